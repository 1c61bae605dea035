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
	for i, word := range other[:len(s)] {
		n += bits.OnesCount64(word & s[i])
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
