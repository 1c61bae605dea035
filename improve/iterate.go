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

// Each run draws its settings from these ranges. Its heat is in units of the mean weight. Short
// runs try more valleys, and long ones reach the bottom of one on a larger graph.
const (
	leastKickHeat    = 0.045
	mostKickHeat     = 0.1
	leastKickCooling = 5
	mostKickCooling  = 20
	fewestKickPasses = 100
	mostKickPasses   = 800

	// kicksPerTemperature trades a smooth schedule against the cost of a power.
	kicksPerTemperature = 64
)

// iterate is the turn that runs iterated local search. It goes on from its own last set, as
// starting from the best each time would keep it in one valley.
func (w *worker) iterate() bool {
	if w.swapper == nil {
		w.swapper = newSwapper(newSet(w.g))
		if !w.swapper.load(w.meter, w.best.in) {
			return false
		}
	}
	s := w.swapper
	hot := w.mean * w.between(leastKickHeat, mostKickHeat)
	cooling := w.between(leastKickCooling, mostKickCooling)
	work := float64(w.size) * w.between(fewestKickPasses, mostKickPasses)
	return s.iterate(w.meter, w.rng, hot, cooling, work) && s.descend(w.meter) && w.best.merge(w.meter, s.in)
}

// iterate kicks vertices in, each with a chance in proportion to its degree, while the temperature
// falls by a factor. It reports whether it got to the end of the work.
func (s *swapper) iterate(m *meter.Meter, rng *rand.Rand, hot, cooling, work float64) bool {
	began := m.Spent()
	for done := 0.0; done < 1 && len(s.g.Head) > 0; done = float64(m.Spent()-began) / work {
		temperature := hot / math.Pow(cooling, done)
		for range kicksPerTemperature {
			v := s.g.Head[rng.IntN(len(s.g.Head))]
			if s.in[v] {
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
