package instance

import (
	"math/bits"
	"slices"
)

// countRows returns where each vertex's row begins, in the graph of some edges and all
// the pairs of the groups. It returns nil as soon as that is known to be past MaxListed.
func (g *grouping) countRows(edges *Graph) []int32 {
	n := int32(g.vertices)
	limit := 2*MaxListed + len(edges.Head)
	least := 0
	for v := range n {
		largest := 1
		for _, i := range g.index.Of(v) {
			largest = max(largest, len(g.groups[i]))
		}
		least += largest - 1
	}
	if least > limit {
		return nil
	}
	u := newUniter(edges, g)
	start := make([]int32, n+1)
	arcs := 0
	for v := range n {
		for _, p := range u.row(v) {
			arcs += bits.OnesCount64(p.bits)
		}
		if arcs > min(limit, 2*MaxEdges) {
			return nil
		}
		start[v+1] = int32(arcs)
	}
	return start
}

// listRows fills the rows of countRows. Each vertex in turn enters its neighbours' rows,
// which so come out ascending.
func (g *grouping) listRows(edges *Graph) []int32 {
	n := int32(g.vertices)
	u := newUniter(edges, g)
	next := slices.Clone(g.starts())
	head := make([]int32, next[n])
	for v := range n {
		for _, p := range u.row(v) {
			for word := p.bits; word != 0; word &= word - 1 {
				x := u.ranked[64*int(p.word)+bits.TrailingZeros64(word)]
				head[next[x]] = v
				next[x]++
			}
		}
	}
	return head
}

// pairs counts the pairs within groups, each once for every group that holds it.
func (g *grouping) pairs() (count int) {
	for _, group := range g.groups {
		count += len(group) * (len(group) - 1) / 2
	}
	return count
}

// A uniter finds the union of each vertex's groups. Groups that overlap imply the
// same pairs many times over, so it works on 64 vertices at once, and ranks the
// vertices by first appearance, which puts a group's members into few words.
type uniter struct {
	*grouping
	edges        *Graph
	rank, ranked []int32
	packed       [][]piece // the groups

	words  []uint64 // all 0 between calls
	pieces []piece
}

// A piece is one word of a set of ranks.
type piece struct {
	word int32
	bits uint64
}

func newUniter(edges *Graph, g *grouping) *uniter {
	n := g.vertices
	u := &uniter{grouping: g, edges: edges, rank: slices.Repeat([]int32{-1}, n), words: make([]uint64, n/64+1)}
	meet := func(v int32) {
		if u.rank[v] < 0 {
			u.rank[v] = int32(len(u.ranked))
			u.ranked = append(u.ranked, v)
		}
	}
	for _, group := range g.groups {
		for _, v := range group {
			meet(v)
		}
		u.addEach(group)
		u.packed = append(u.packed, slices.Clone(u.take()))
	}
	for v := range int32(n) {
		meet(v)
	}
	return u
}

func (u *uniter) add(p piece) {
	if u.words[p.word] == 0 {
		u.pieces = append(u.pieces, p)
	}
	u.words[p.word] |= p.bits
}

func (u *uniter) addEach(vertices []int32) {
	for _, v := range vertices {
		u.add(piece{u.rank[v] / 64, 1 << (u.rank[v] % 64)})
	}
}

// take returns what was added. The next add overwrites it.
func (u *uniter) take() []piece {
	pieces := u.pieces
	for i, p := range pieces {
		pieces[i].bits = u.words[p.word]
		u.words[p.word] = 0
	}
	u.pieces = pieces[:0]
	return pieces
}

// row returns v's neighbours.
func (u *uniter) row(v int32) []piece {
	u.addEach(u.edges.Neighbors(v))
	for _, group := range u.index.Of(v) {
		for _, p := range u.packed[group] {
			u.add(p)
		}
	}
	u.words[u.rank[v]/64] &^= 1 << (u.rank[v] % 64)
	return u.take()
}
