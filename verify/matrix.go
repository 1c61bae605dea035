package verify

import (
	"iter"
	"math/bits"
	"slices"
)

// A bitSet holds vertices of a matrix.
type bitSet []uint64

func (s bitSet) has(v int) bool { return s[v>>6]>>(v&63)&1 == 1 }
func (s bitSet) add(v int)      { s[v>>6] |= 1 << (v & 63) }
func (s bitSet) remove(v int)   { s[v>>6] &^= 1 << (v & 63) }

// shared yields the vertices that are in both sets, in ascending order.
func shared(a, b bitSet) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range a {
			for word := a[i] & b[i]; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

func (s bitSet) count() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

func (s bitSet) countShared(other bitSet) (n int) {
	for i, word := range s {
		n += bits.OnesCount64(word & other[i])
	}
	return n
}

// intersect keeps the vertices that are also in another set, and reports whether there are any.
func (s bitSet) intersect(other bitSet) bool {
	var union uint64
	for i, word := range other[:len(s)] {
		s[i] &= word
		union |= s[i]
	}
	return union != 0
}

// A matrix is a graph as rows of bits.
type matrix struct {
	weight []int64
	words  int
	rows   bitSet
}

func newMatrix(weight []int64) *matrix {
	words := (len(weight) + 63) / 64
	return &matrix{weight, words, make(bitSet, words*len(weight))}
}

func (m *matrix) row(v int) bitSet { return m.rows[v*m.words:][:m.words] }

// without returns the vertices of open that are not next to v, in the room of another set.
func (m *matrix) without(room, open bitSet, v int) bitSet {
	room = append(room[:0], open...)
	for i, word := range m.row(v) {
		room[i] &^= word
	}
	return room
}

// matrix returns the block's graph as it is now, and its vertices of at least some weight.
func (b *block) matrix(least int64) (*matrix, bitSet) {
	m := newMatrix(slices.Clone(b.weight))
	b.spend(b.size + len(m.rows))
	open := make(bitSet, m.words)
	for v, w := range m.weight {
		if w >= least {
			open.add(v)
		}
		for _, u := range b.rows[v] {
			m.row(v).add(int(u))
		}
	}
	return m, open
}

// renumber returns the graph on the open vertices, and all of that one's. From the last
// number down, each goes to the vertex with the greatest score: bias times its weight,
// plus that of its neighbours which have none yet. The order matters only for speed.
func (m *matrix) renumber(open bitSet, bias int64) (*matrix, bitSet) {
	order := slices.AppendSeq(make([]int, 0, open.count()), shared(open, open))
	place, score := make([]int32, len(m.weight)), make([]int64, len(order))
	arcs := 0
	for i, v := range order {
		place[v], score[i] = int32(i), bias*m.weight[v]
		for j, word := range m.row(v) {
			arcs += bits.OnesCount64(word & open[j])
		}
	}
	// Where most pairs are joined, the others are quicker to go through. Counting their
	// weight against a vertex changes all scores alike.
	flip, sign := uint64(0), int64(1)
	if 2*arcs > len(order)*len(order) {
		flip, sign = ^flip, -1
	}
	spread := func(v int, weight int64) {
		for j, word := range m.row(v) {
			for word = (word ^ flip) & open[j]; word != 0; word &= word - 1 {
				score[place[64*j+bits.TrailingZeros64(word)]] += weight
			}
		}
	}
	for _, v := range order {
		spread(v, sign*m.weight[v])
	}
	weight := make([]int64, len(order))
	for last := len(order) - 1; last >= 0; last-- {
		best, most := last, score[last]
		for i, s := range score[:last] {
			if s > most {
				best, most = i, s
			}
		}
		v, other := order[best], order[last]
		order[best], score[best], place[other] = other, score[last], int32(best)
		order[last], weight[last], place[v] = v, m.weight[v], int32(last)
		spread(v, -sign*m.weight[v])
	}
	sub := newMatrix(weight)
	all := make(bitSet, sub.words)
	for i := range order {
		all.add(i)
	}
	for i, v := range order {
		row := sub.row(i)
		for j, word := range m.row(v) {
			for word = (word ^ flip) & open[j]; word != 0; word &= word - 1 {
				row.add(int(place[64*j+bits.TrailingZeros64(word)]))
			}
		}
		for j := range row {
			row[j] ^= flip & all[j]
		}
	}
	return sub, all
}
