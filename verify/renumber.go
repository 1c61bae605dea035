package verify

import (
	"math/bits"
	"slices"
)

// renumber returns the graph on the open vertices, and all of that one's. From the last
// number down, each goes to the vertex with the greatest score: bias times its weight,
// plus that of its neighbours which have none yet. Any order would be sound.
func (m *matrix) renumber(open bitSet, bias int64) (*matrix, bitSet) {
	r := newRanking(m, open, bias)
	order := r.order
	for last := len(order) - 1; last >= 0; last-- {
		best := last
		if most := slices.Max(r.score[:last+1]); most > r.score[last] {
			best = slices.Index(r.score, most)
		}
		order[best], order[last] = order[last], order[best]
		r.score[best] = r.score[last]
		r.place[order[best]] = int32(best)
		r.place[order[last]] = int32(last)
		r.left.remove(order[last])
		r.spread(order[last], -m.weight[order[last]])
	}
	return m.induce(open, order, r.place)
}

// A ranking has the scores of the vertices that are yet to get a number.
type ranking struct {
	*matrix
	left  bitSet
	order []int
	place []int32 // in order, by vertex
	score []int64 // by place
	flip  uint64  // all ones if spread goes through the vertices that are not neighbours
}

func newRanking(m *matrix, open bitSet, bias int64) *ranking {
	n := open.count()
	r := &ranking{matrix: m, left: slices.Clone(open), place: make([]int32, len(m.weight)), score: make([]int64, n)}
	r.order = slices.AppendSeq(make([]int, 0, n), shared(open, open))
	var union int64
	arcs := 0
	for i, v := range r.order {
		r.place[v] = int32(i)
		r.score[i] = bias * m.weight[v]
		union |= m.weight[v]
		arcs += open.countShared(m.row(v))
	}
	if 2*arcs > n*n {
		r.flip = ^r.flip
		arcs = n*n - arcs
	}
	digits := bits.Len64(uint64(union))
	if digits*n*m.words >= 2*arcs {
		for _, v := range r.order {
			r.spread(v, m.weight[v])
		}
		return r
	}
	// Short weights are quicker to add up digit by digit.
	plane := make(bitSet, m.words)
	for digit := range digits {
		clear(plane)
		for _, v := range r.order {
			plane[v>>6] |= uint64(m.weight[v]>>digit&1) << (v & 63)
		}
		for i, v := range r.order {
			r.score[i] += int64(plane.countShared(m.row(v))) << digit
		}
	}
	return r
}

// spread adds an amount to the scores of v's neighbours. Where most pairs are joined, it takes
// that off the others instead, which changes all scores alike.
func (r *ranking) spread(v int, amount int64) {
	score, place := r.score, r.place
	if r.flip != 0 {
		amount = -amount
	}
	for j, word := range r.row(v) {
		for word = (word ^ r.flip) & r.left[j]; word != 0; word &= word - 1 {
			score[place[64*j+bits.TrailingZeros64(word)]] += amount
		}
	}
}

// induce returns the graph on the open vertices in some order, and all of its vertices. The matrix is
// symmetric, so the transpose of its rows in that order is its rows in the new numbers.
func (m *matrix) induce(open bitSet, order []int, place []int32) (*matrix, bitSet) {
	sub := newMatrix(make([]int64, len(order)))
	all := make(bitSet, sub.words)
	for i, v := range order {
		sub.weight[i] = m.weight[v]
		all.add(i)
	}
	for j, columns := range open {
		for k := 0; k < sub.words && columns != 0; k++ {
			var block [64]uint64
			for i, v := range order[64*k : min(64*k+64, len(order))] {
				block[i&63] = m.rows[v*m.words+j]
			}
			transpose(&block)
			for word := columns; word != 0; word &= word - 1 {
				bit := bits.TrailingZeros64(word) & 63
				sub.rows[int(place[64*j+bit])*sub.words+k] = block[bit]
			}
		}
	}
	return sub, all
}

// transpose mirrors a square of bits, by swapping the corners of ever smaller squares.
func transpose(block *[64]uint64) {
	mask := uint64(1)<<32 - 1
	for half := uint(32); half > 0; half >>= 1 {
		for i := uint(0); i < 64; i = (i + half + 1) &^ half {
			differ := (block[i]>>(half&63) ^ block[(i+half)&63]) & mask
			block[i] ^= differ << (half & 63)
			block[(i+half)&63] ^= differ
		}
		mask ^= mask << (half >> 1)
	}
}
