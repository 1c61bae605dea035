package tabu

import (
	"math"
	"math/bits"
)

// settings steer one run of tabu search. All are in moves.
type settings struct {
	swapTenure   int64 // a vertex that is swapped out stays out so long, and up to a move more for each candidate
	dropTenure   int64
	kickInterval int64
}

// A span is a range of a setting.
type span struct{ low, high float64 }

// draw returns a number of the span whose logarithm is uniform.
func (w *Walk) draw(s span) int64 {
	return int64(s.low * math.Pow(s.high/s.low, w.random.Float64()))
}

func (w *Walk) drawSettings() settings {
	dropTenures := weightedDropTenures
	if w.equal {
		dropTenures = equalDropTenures
	}
	return settings{w.draw(swapTenures), w.draw(dropTenures), w.draw(kickIntervals)}
}

// tabuSearch moves until the meter reaches some count.
func (w *Walk) tabuSearch(s settings, end int64) {
	kickAt := w.move + s.kickInterval
	for w.goesOn(end) {
		w.move++
		if w.move >= kickAt {
			w.force(w.random.Int32N(w.none), w.move+s.dropTenure)
			kickAt = w.move + s.kickInterval
		}
		candidates := w.offerCandidates()
		if w.choice.score < 0 && w.retreat(w.move+s.dropTenure) {
			continue
		}
		if w.choice.count > 0 {
			w.swap(w.choice.pick(w.random), w.move+s.swapTenure+w.random.Int64N(candidates+1))
		}
	}
}

// offerCandidates fills the choice with the adds and swaps that gain the most, and returns the
// number of all. It passes over the tabu ones, but for an add that makes a new best set.
func (w *Walk) offerCandidates() (candidates int64) {
	w.choice.reset()
	weight := w.g.Weight
	for _, i := range w.near {
		for word := w.counts[i].candidates(); word != 0; word &= word - 1 {
			v := 64*i + int32(bits.TrailingZeros64(word))
			candidates++
			tabu := w.tabuUntil[v] > w.move
			switch {
			case w.isFree(v):
				if !tabu || w.weight+weight[v] > w.bestWeight {
					w.choice.offer(v, weight[v])
				}
			case tabu:
			case w.equal:
				w.choice.offer(v, 0)
			default:
				w.choice.offer(v, weight[v]-weight[w.blockerOf(v)])
			}
		}
	}
	w.work += 2 + 3*int(candidates)
	return candidates
}

// retreat makes the set smaller, unless the choice's swaps lose much less, and reports
// whether it did. The vertices that leave stay out until some move.
func (w *Walk) retreat(until int64) bool {
	if len(w.members) == 0 {
		return false
	}
	if w.equal && w.tradeTwoForOne(until) {
		return true
	}
	weight := w.g.Weight
	lightest := w.members[w.random.IntN(len(w.members))]
	least := weight[lightest]
	for _, v := range w.members {
		if weight[v] < least {
			lightest = v
			least = weight[v]
		}
	}
	w.work += len(w.members) / 4
	if -least/dropDiscount <= w.choice.score {
		return false
	}
	w.drop(lightest, until)
	return true
}

// tradeTwoForOne forces in a random vertex that has two blockers, and reports whether there was one.
// The choice must be empty.
func (w *Walk) tradeTwoForOne(until int64) bool {
	for i := range w.counts {
		for word := w.counts[i].twiceBlocked(); word != 0; word &= word - 1 {
			if v := int32(64*i + bits.TrailingZeros64(word)); w.tabuUntil[v] <= w.move {
				w.choice.offer(v, 0)
			}
		}
	}
	w.work += 2 * (w.words + w.choice.count)
	if w.choice.count == 0 {
		return false
	}
	w.force(w.choice.pick(w.random), until)
	return true
}
