package improve

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
)

// Iterated local search forces a vertex in, and lets the swaps make the best of that: one
// vertex for all its neighbours, or one for two or more (Nogueira, Pinheiro and Subramanian,
// 2018). Only then is the change judged, as in annealing. So it crosses in one step a barrier
// that single moves would take long to climb, such as that around a vertex of high degree.

// Each run draws its settings from these ranges, in units of the mean weight. A higher
// start or a longer reach changes more of the set, and refines less.
const (
	leastKickHeat    = 0.08
	mostKickHeat     = 0.25
	leastKickCooling = 4
	mostKickCooling  = 60
	leastKickReach   = 0.2
	mostKickReach    = 20

	// A run takes up to this part of the work so far, and at least so many passes.
	iterationPart   = 0.1
	iterationPasses = 20
	// kicksPerTemperature trades a smooth schedule against the cost of a power.
	kicksPerTemperature = 64
)

// A schedule steers a run of iterated local search.
type schedule struct {
	hot, cold float64 // the temperatures at its start and end
	reach     float64 // a vertex is tried if forcing it in loses about this much at once, or less
	work      float64
}

// iterate is the turn that runs iterated local search from the best set.
func (w *worker) iterate() bool {
	if w.swapper == nil {
		w.swapper = newSwapper(newSet(w.g))
	}
	hot := w.mean * w.between(leastKickHeat, mostKickHeat)
	plan := schedule{
		hot:   hot,
		cold:  hot / w.between(leastKickCooling, mostKickCooling),
		reach: w.mean * w.between(leastKickReach, mostKickReach),
		work:  float64(iterationPasses*w.size) + float64(w.meter.Spent())*w.between(iterationPart/10, iterationPart),
	}
	s := w.swapper
	return s.load(w.meter, w.best.in) && s.iterate(w.meter, w.rng, plan) && s.descend(w.meter) && w.best.merge(w.meter, s.in)
}

// iterate kicks vertices in, each with a chance in proportion to its degree. It reports whether it got to the end.
func (s *swapper) iterate(m *meter.Meter, rng *rand.Rand, plan schedule) bool {
	began := m.Spent()
	for done := 0.0; done < 1 && len(s.g.Head) > 0; done = float64(m.Spent()-began) / plan.work {
		temperature := plan.hot * math.Pow(plan.cold/plan.hot, done)
		for range kicksPerTemperature {
			v := s.g.Head[rng.IntN(len(s.g.Head))]
			if s.in[v] || float64(-s.nodes[v].gain) > plan.reach*rng.ExpFloat64() {
				continue
			}
			if !s.kick(m, v) {
				return false
			}
			if float64(-s.progress) > temperature*rng.ExpFloat64() {
				s.undo()
			}
		}
		if !m.Spend(6 * kicksPerTemperature) {
			return false
		}
	}
	return true
}

// kick forces v in, and makes all the swaps that gain and keep it.
func (s *swapper) kick(m *meter.Meter, v int32) bool {
	s.moves = s.moves[:0]
	s.progress = 0
	s.pinned = v
	s.shift(v, -instance.WeightLimit, 0) // so that no neighbour gains by joining
	s.force(v)
	going := s.settle(m)
	s.shift(v, instance.WeightLimit, 0)
	s.pinned = -1
	s.work += 2 * degree(s.g, v)
	return going
}

// undo takes the last kick back.
func (s *swapper) undo() {
	for _, v := range slices.Backward(s.moves) {
		if s.in[v] {
			s.remove(v)
		} else {
			s.add(v)
		}
		s.work += degree(s.g, v)
	}
}
