package exact

import (
	"math/bits"
	"slices"
)

// An orderer numbers vertices for the search, which branches on the last ones. It fills
// the order from the back with the vertex of the greatest score: bias times its weight,
// plus that of its neighbours which are not yet placed. The checker does the same.
type orderer struct {
	order  []int32
	place  []int32 // by vertex
	score  []int64 // by place
	left   []uint64
	planes []uint64 // for each binary digit of the weights, the open vertices that have it
}

// sort orders the open vertices, and returns the work.
func (o *orderer) sort(g *matrix, open []uint64, bias int64) int {
	o.order = appendMembers(o.order[:0], open)
	o.place = slices.Grow(o.place[:0], len(g.weight))[:len(g.weight)]
	order, place := o.order, o.place
	n := len(order)
	arcs := 0
	for i, v := range order {
		place[v] = int32(i)
		arcs += countShared(open, g.row(v))
	}
	// Where most pairs are joined, the others are quicker to go through. Counting their
	// weight against a vertex changes all scores alike.
	var flip uint64
	sign := int64(1)
	if 2*arcs > n*n {
		flip = ^flip
		sign = -1
		arcs = n*n - arcs
	}
	work := o.weighNeighbours(g, open, flip, arcs)
	score := o.score
	for i, v := range order {
		score[i] = bias*g.weight[v] + sign*score[i]
	}
	o.left = append(o.left[:0], open...)
	for last := n - 1; last > 0; last-- {
		chosen := greatest(score[:last+1])
		v := order[chosen]
		order[chosen] = order[last]
		score[chosen] = score[last]
		place[order[chosen]] = int32(chosen)
		order[last] = v
		o.left[v>>6] &^= 1 << (v & 63)
		lower(score, place, g.row(v), o.left, flip, sign*g.weight[v])
	}
	return work + arcs/4 + n*(n/16+2*g.words+6)
}

// weighNeighbours sets each score to the weight of the open vertices in its row, with some bits
// flipped. There are so many arcs in all. It returns the work.
func (o *orderer) weighNeighbours(g *matrix, open []uint64, flip uint64, arcs int) int {
	o.score = resize(o.score, len(o.order))
	var union int64
	for _, v := range o.order {
		union |= g.weight[v]
	}
	digits := bits.Len64(uint64(union))
	if words := digits * len(o.order) * g.words; words < 2*arcs {
		o.planes = resize(o.planes, digits*g.words)
		for _, v := range o.order {
			for digit := range digits {
				o.planes[digit*g.words+int(v>>6)] |= uint64(g.weight[v]>>digit&1) << (v & 63)
			}
		}
		for i, v := range o.order {
			for digit := range digits {
				ones := 0
				for j, word := range g.row(v) {
					ones += bits.OnesCount64((word ^ flip) & o.planes[digit*g.words+j])
				}
				o.score[i] += int64(ones) << digit
			}
		}
		return words / 4
	}
	for i, v := range o.order {
		var sum int64
		for j, word := range g.row(v) {
			for word = (word ^ flip) & open[j]; word != 0; word &= word - 1 {
				sum += g.weight[64*j+bits.TrailingZeros64(word)]
			}
		}
		o.score[i] = sum
	}
	return arcs / 2
}

// lower takes a weight off the scores of a row's vertices that are left. Apart from its
// caller, its loop keeps to registers.
//
//go:noinline
func lower(score []int64, place []int32, row, left []uint64, flip uint64, weight int64) {
	for j, word := range row[:len(left)] {
		for word = (word ^ flip) & left[j]; word != 0; word &= word - 1 {
			score[place[64*j+bits.TrailingZeros64(word)]] -= weight
		}
	}
}

// greatest returns the last place if nothing is greater than what is there, and else the first of the greatest.
func greatest(score []int64) int {
	last := len(score) - 1
	even, odd := score[last], score[last]
	for i := 0; i < last; i += 2 {
		even = max(even, score[i])
		odd = max(odd, score[i+1])
	}
	most := max(even, odd)
	if most == score[last] {
		return last
	}
	return slices.Index(score, most)
}

// renumber makes sub the graph on the open vertices, in order, and returns the work. The matrix is
// symmetric, so the transpose of its rows in the new order is the old rows in the new numbers.
func (o *orderer) renumber(sub, g *matrix, open []uint64, bias int64) int {
	const transposeWork = 110
	work := o.sort(g, open, bias)
	sub.reset(len(o.order))
	for i, v := range o.order {
		o.place[v] = int32(i)
		sub.weight[i] = g.weight[v]
		sub.names = append(sub.names, g.names[v])
		sub.all[i>>6] |= 1 << (i & 63)
	}
	for j, columns := range open {
		for first := 0; first < len(o.order) && columns != 0; first += 64 {
			var block [64]uint64
			for i, v := range o.order[first:min(first+64, len(o.order))] {
				block[i&63] = g.rows[int(v)*g.words+j]
			}
			transpose(&block)
			for word := columns; word != 0; word &= word - 1 {
				bit := bits.TrailingZeros64(word) & 63
				sub.rows[int(o.place[64*j+bit])*sub.words+first>>6] = block[bit]
			}
			work += transposeWork
		}
	}
	return work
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
