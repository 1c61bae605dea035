package strip

import (
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
)

// An Improver makes independent sets heavier, by rounds.
type Improver struct {
	*cutter
	fruitless int // rounds in a row
}

// NewImprover returns an Improver for a graph that [Suits].
func NewImprover(g *instance.Graph, seed uint64) *Improver {
	return &Improver{cutter: newCutter(g, seed, firstImprovingStates, 1)}
}

// States returns the most that one strip of the next round is to hold.
func (p *Improver) States() int {
	if p.fruitless >= patience {
		return growth * p.mostStates
	}
	return p.mostStates
}

// Round returns a set that is at least as heavy as the given one, and optimal within each of some
// strips. None of those holds more than so many states, which must be 2 or more.
func (p *Improver) Round(m *meter.Meter, from graphs.Set, states int) graphs.Set {
	if states > p.mostStates {
		p.fruitless = 0
	}
	p.allow(states)
	set := slices.Clone(from)
	weigh := func(strip []int32) []int64 { return p.free(m, set, strip) }
	p.round(m, p.bands(m), weigh, func(s *strip) {
		best, _ := s.sweep.Best()
		set.Place(s.swept, best)
	})
	p.fruitless++
	if graphs.Weigh(p.g, set) > graphs.Weigh(p.g, from) {
		p.fruitless = 0
	}
	return set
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
