package relax

import "math/bits"

// rounds sets the stiffness and length of each, and watches the progress.
type rounds struct {
	unit  float64 // the mean weight, times the denominator
	round int

	best, aim int64 // the bound and the best set's weight, times the denominator; 0 until known

	mark      int64 // the best value when it last fell by enough to count
	markRound int
}

// A stiff proximal term moves the multipliers fast and x slowly. It softens with
// the rounds, since the bound's error at a round's end is in proportion to it.
const (
	firstStiffness = 2
	leastStiffness = 0.02
	softening      = 0.1
)

// Within nearGap mean weights of the best set, the term softens with the gap too, down
// to the factor leastNear. What is left to settle is then far finer than the mean
// weight, as with weights in tiers. Softening sooner or further stalls the multipliers.
const (
	nearGap   = 0.5
	leastNear = 0.02
)

// Early rounds are short, as their rows are soon replaced. A small core gets more
// sweeps, until they cost as much as the passes that a round makes over everything.
const (
	firstSweeps    = 10
	usualSweeps    = 30
	mostSweeps     = 300
	passesPerRound = 15
)

// stiffness returns the proximal term's factor, in mean weights.
func (s *rounds) stiffness() float64 {
	near := 1.0
	if s.aim > 0 && s.round > 0 {
		near = min(1, max(leastNear, float64(s.best-s.aim)/(nearGap*s.unit)))
	}
	return near * max(leastStiffness, firstStiffness/(1+float64(s.round)*softening))
}

// one returns the integer that stands for x = 1 in this round.
func (s *rounds) one() int64 { return max(int64(s.unit*s.stiffness()), leastOne) }

// shrink returns the power of two by which recentring divides. It grows with the rounds, so
// that the optimum is the relaxation's own in the limit.
func (s *rounds) shrink() int { return firstShrink + bits.Len(uint(s.round)) }

// firstShrink sets the pull towards 1/4 in the first round. A stronger one biases the bound.
const firstShrink = 3

// leastOne keeps x from being too coarse when the denominator is small.
const leastOne = 16

// sweeps returns how many sweeps to run on a core of the given size.
func (s *rounds) sweeps(whole, core int) int {
	return min(firstSweeps+s.round, max(usualSweeps, min(passesPerRound*whole/(core+1), mostSweeps)))
}

// advance ends a round. Open is the weight of the hot vertices, in the units of best.
func (s *rounds) advance(best, open int64) {
	s.round, s.best = s.round+1, best
	if s.mark-best > open>>18 {
		s.mark, s.markRound = best, s.round
	}
}

func (s *rounds) stalled() bool { return s.round-s.markRound > 20+s.markRound/2 }
