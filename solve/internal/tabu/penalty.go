package tabu

import "math/bits"

// penalties count how often each vertex has lately been in a finished set.
type penalties struct {
	of    []int32
	delay int // the sets between two decays
	sets  int // since the last
}

// charge raises the penalties of a finished set, and lets all decay when that is due. It returns the work.
func (p *penalties) charge(members []int32) (work int) {
	for _, v := range members {
		p.of[v]++
	}
	p.sets++
	if p.sets < p.delay {
		return len(members)
	}
	p.sets = 0
	var penalized int32
	for v, penalty := range p.of {
		p.of[v] = max(penalty-1, 0)
		penalized += min(p.of[v], 1)
	}
	if float64(penalized) < penalizedShare*float64(len(p.of)) {
		p.delay++
	} else {
		p.delay = max(p.delay-1, 1)
	}
	return len(members) + len(p.of)/2
}

// penaltySearch grows sets, each from a random vertex, until the meter reaches some count.
func (w *Walk) penaltySearch(end int64) {
	for w.goesOn(end) {
		// One set counts as one move, so a vertex that is swapped out stays out of this set alone.
		w.move++
		w.clear()
		w.force(w.random.Int32N(w.none), w.move)
		for swaps := 0; swaps < mostSwaps; {
			w.offerByPenalty(true)
			if w.choice.count == 0 {
				w.offerByPenalty(false)
				swaps++
			}
			if w.choice.count == 0 {
				break
			}
			w.swap(w.choice.pick(w.random), w.move+1)
		}
		w.work += w.penalties.charge(w.members)
	}
}

// offerByPenalty fills the choice with the candidates of least penalty: the free ones, or else
// those that have not left this set.
func (w *Walk) offerByPenalty(free bool) {
	w.choice.reset()
	for _, i := range w.near {
		word := w.counts[i].candidates()
		if free {
			word &^= w.counts[i].ones
		}
		w.work += 1 + bits.OnesCount64(word)
		for ; word != 0; word &= word - 1 {
			if v := 64*i + int32(bits.TrailingZeros64(word)); free || w.tabuUntil[v] != w.move+1 {
				w.choice.offer(v, -int64(w.penalties.of[v]))
			}
		}
	}
}
