package strip

import (
	"math"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/relax"
)

// A Bounder bounds the heaviest independent set from above, by rounds.
type Bounder struct {
	*cutter
	states int // the limit of the last round
}

// NewBounder returns a Bounder for a graph that [Suits], in a run on so many threads.
func NewBounder(g *instance.Graph, seed uint64, threads int) *Bounder {
	return &Bounder{newCutter(g, seed, max(1, serialBatches/threads)), FirstBoundingStates}
}

// A Bound is the outcome of a round. It never changes.
type Bound struct {
	Weight int64 // no independent set is heavier
	// Gain is by how much the strips lower the bound of the prices, before rounding. They hold so many Vertices.
	Gain     float64
	Vertices int

	prices *relax.Prices
	strips []*strip
	number []int32 // of each vertex's strip
}

// Round returns a bound that is no higher than that of the prices alone, even if m runs out. It takes
// bands until they have so many vertices. No strip holds more than so many states, which must be 2 or more.
func (b *Bounder) Round(m *meter.Meter, prices *relax.Prices, vertices, states int) *Bound {
	// The logarithm of the states is about in proportion to the thickness.
	b.thickness *= math.Log(float64(states)) / math.Log(float64(b.states))
	b.states = states
	var sample []*strip
	for _, s := range b.bands(m) {
		if vertices > 0 {
			s.vertices = s.vertices[:min(vertices, len(s.vertices))] // In breadth-first order, those are connected.
			sample = append(sample, s)
			vertices -= len(s.vertices)
		}
	}
	bound := &Bound{prices: prices}
	weigh := func(strip []int32) []int64 {
		left, _ := prices.Pay(strip)
		m.Spend(prices.Size())
		return left
	}
	b.round(m, sample, method{weigh: weigh, states: states}, func(s *strip) { bound.strips = append(bound.strips, s) })

	bound.number = numbered(b.g, bound.strips)
	left, total := prices.Pay(bound.number)
	for v, weight := range left {
		if bound.number[v] == 0 {
			total += max(0, weight)
		}
	}
	for _, s := range bound.strips {
		_, weight := s.sweep.Best()
		total += weight
		bound.Vertices += len(s.vertices)
	}
	bound.Weight = total / prices.Denominator
	bound.Gain = float64(prices.Value-total) / float64(prices.Denominator)
	return bound
}

// Prove writes the steps that conclude the bound, and leave the graph as it is.
func (b *Bound) Prove(log *proof.Log) {
	if log == nil {
		return
	}
	b.prices.Open(log, b.number)
	for _, s := range b.strips {
		log.Patch(1, s.swept, s.weights)
		s.sweep.Prove(log, nil)
		log.End()
	}
	log.Done()
}
