package strip

import (
	"slices"

	"example.com/mwvc/improve"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
)

// An Improver makes independent sets heavier, by rounds.
type Improver struct {
	*cutter
	beam      int // of the last round
	fruitless int // rounds in a row
}

// NewImprover returns an Improver for a graph that [Suits].
func NewImprover(g *instance.Graph, seed uint64) *Improver {
	p := &Improver{cutter: newCutter(g, seed, 1), beam: firstBeam}
	p.thickness *= beamThickness
	return p
}

// Beam returns how many states the next round is to keep in each strip.
func (p *Improver) Beam() int {
	if p.fruitless >= patience {
		return beamGrowth * p.beam
	}
	return p.beam
}

// Round returns a set that is at least as heavy as the given one. It sweeps each strip with a
// beam of so many states, and keeps the changes that gain.
func (p *Improver) Round(m *meter.Meter, from graphs.Set, beam int) graphs.Set {
	if beam > p.beam {
		p.fruitless = 0
	}
	p.beam = beam
	set := slices.Clone(from)
	weigh := func(strip []int32) []int64 { return p.free(m, set, strip) }
	p.round(m, p.bands(m), method{weigh: weigh, states: beam, losses: p.losses(from)}, func(s *strip) {
		best, _ := s.sweep.Best()
		set.Place(s.swept, best)
	})
	set = graphs.Cover(improve.Recombine(m.Context(), p.g, set.Cover(), from.Cover())).Set()
	m.Spend(inducingWork(p.g))
	p.fruitless++
	if graphs.Weigh(p.g, set) > graphs.Weigh(p.g, from) {
		p.fruitless = 0
	}
	return set
}

// losses guesses what a state forfeits by blocking each vertex. That is more for the members of the
// present set, which keeps the beam near enough to it to improve on it.
func (p *Improver) losses(set graphs.Set) []float32 {
	density := float32(graphs.Weigh(p.g, set)) / float32(graphs.Total(p.g)+1)
	losses := make([]float32, len(set))
	for v, weight := range p.g.Weight {
		part := densityLoss * density
		if set[v] {
			part += memberLoss
		}
		losses[v] = part * float32(weight)
	}
	return losses
}

// free returns the weights, with 0 for the vertices that may not join the set. Those are next to a
// member in another strip. And so that strips can change at once, only the later end of an edge between two may join.
func (p *Improver) free(m *meter.Meter, set graphs.Set, strip []int32) []int64 {
	weights := make([]int64, len(set))
	for v, own := range strip {
		inTheWay := func(u int32) bool { return strip[u] > own || strip[u] < own && set[u] }
		if own > 0 && (set[v] || !slices.ContainsFunc(p.g.Neighbors(int32(v)), inTheWay)) {
			weights[v] = p.g.Weight[v]
		}
	}
	m.Spend(len(set) + len(p.g.Head))
	return weights
}
