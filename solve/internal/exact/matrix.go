package exact

import (
	"math/bits"
	"slices"

	"example.com/mwvc/instance"
)

// A matrix is a graph on bit sets. Its rows have two words at least, for the sake of coverNarrow.
type matrix struct {
	words  int
	rows   []uint64
	weight []int64
	all    []uint64 // its vertices of positive weight
	names  []int32  // of its vertices, in the graph that it was first loaded from
}

func (g *matrix) row(v int32) []uint64 { return g.rows[int(v)*g.words:][:g.words] }

// resize returns n zeros, in the old array if it has room.
func resize[T int32 | int64 | uint64](old []T, n int) []T {
	old = slices.Grow(old[:0], n)[:n]
	clear(old)
	return old
}

func (g *matrix) reset(n int) {
	g.words = max(2, (n+63)/64)
	g.rows, g.all = resize(g.rows, n*g.words), resize(g.all, g.words)
	g.weight, g.names = resize(g.weight, n), g.names[:0]
}

// load takes a graph, and returns the work.
func (g *matrix) load(from *instance.Graph) int {
	g.reset(from.Vertices())
	for v := range int32(from.Vertices()) {
		if g.weight[v], g.names = from.Weight[v], append(g.names, v); g.weight[v] > 0 {
			g.all[v>>6] |= 1 << (v & 63)
		}
		// A word is gathered in a register, as a chain of updates in memory is slow.
		row, at, word := g.row(v), int32(0), uint64(0)
		for _, u := range from.Neighbors(v) {
			if u>>6 != at {
				row[at], at, word = word, u>>6, 0
			}
			word |= 1 << (u & 63)
		}
		row[at] = word
	}
	return len(from.Head)/2 + len(g.rows)/8 + 4*len(g.weight)
}

// take removes v from open, and returns those of the rest that are not next to it, in the room of another set.
func (g *matrix) take(room, open []uint64, v int32) []uint64 {
	open[v>>6] &^= 1 << (v & 63)
	room = slices.Grow(room[:0], len(open))[:len(open)]
	for i, word := range g.row(v) {
		room[i] = open[i] &^ word
	}
	return room
}

func count(set []uint64) (n int) {
	for _, word := range set {
		n += bits.OnesCount64(word)
	}
	return n
}

func appendMembers(list []int32, set []uint64) []int32 {
	for i, word := range set {
		for ; word != 0; word &= word - 1 {
			list = append(list, int32(64*i+bits.TrailingZeros64(word)))
		}
	}
	return list
}

func countShared(a, b []uint64) (n int) {
	for i, word := range b[:len(a)] {
		n += bits.OnesCount64(word & a[i])
	}
	return n
}

func removeAll(set []uint64, vertices []int32) {
	for _, v := range vertices {
		set[v>>6] &^= 1 << (v & 63)
	}
}
