package bipartite

import (
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/pool"
)

// A peeling takes a graph down to its core, which has no leaf and no vertex of weight 0.
type peeling struct {
	g      *instance.Graph
	pool   *pool.Pool
	x      []uint8
	nodes  []node  // nil if the graph is its own core
	ripe   []int32 // the vertices that have been leaves
	leaves []int32 // those that were removed as such, in that order
}

// A node is all that peeling needs of a vertex. It lies together because each step
// along a path waits for the last one's cache miss.
type node struct {
	weight int64 // still unpaid; for a removed leaf, what its edge was packed with
	degree int32 // among the vertices that remain, or else taken or peeled
	stem   int32 // those neighbours combined by xor, which names a leaf's only one
}

// The degrees of a vertex that has gone into the cover, and of a leaf that was removed.
const (
	taken  = 0
	peeled = -1
)

// peel packs each leaf's edge until one end is paid for, as some optimal packing
// does, and removes the leaf. A vertex with nothing left to pay covers its edges
// for free: it gets the value 2 in x, and goes too.
func peel(threads *pool.Pool, g *instance.Graph, x []uint8) *peeling {
	p := &peeling{g: g, pool: threads, x: x}
	if isCore(g) {
		return p
	}
	p.nodes = make([]node, len(x))
	threads.Ranges(len(x), rangeVertices, func(_, from, to int) {
		for v := from; v < to; v++ {
			row := g.Neighbors(int32(v))
			var stem int32
			for _, u := range row {
				stem ^= u
			}
			p.nodes[v] = node{g.Weight[v], int32(len(row)), stem}
		}
	})
	p.ripe = make([]int32, 0, len(x))
	for v := range x {
		if g.Start[v+1]-g.Start[v] == 1 {
			p.ripe = append(p.ripe, int32(v))
		}
	}
	for v, w := range g.Weight {
		if w == 0 && p.nodes[v].degree > 0 {
			p.take(int32(v))
		}
	}
	p.leaves = p.ripe[:0]
	for i := 0; i < len(p.ripe); i++ {
		if v := p.ripe[i]; p.nodes[v].degree > 0 {
			p.remove(v)
		}
	}
	return p
}

func isCore(g *instance.Graph) bool {
	for v, w := range g.Weight {
		if w == 0 || g.Start[v+1]-g.Start[v] < 2 {
			return false
		}
	}
	return true
}

// remove packs the edge of a leaf.
func (p *peeling) remove(v int32) {
	leaf := &p.nodes[v]
	stem := &p.nodes[leaf.stem]
	leaf.weight = min(leaf.weight, stem.weight)
	leaf.degree = peeled
	stem.weight -= leaf.weight
	p.leaves = append(p.leaves, v)
	switch {
	case stem.weight > 0:
		p.unlink(leaf.stem, v)
	case stem.degree == 2: // This is take, without the misses of reading a row.
		p.x[leaf.stem] = 2
		stem.degree = taken
		p.unlink(stem.stem^v, leaf.stem)
	default:
		p.take(leaf.stem)
	}
}

// take puts a vertex into the cover.
func (p *peeling) take(v int32) {
	p.x[v] = 2
	p.nodes[v].degree = taken
	for _, u := range p.g.Neighbors(v) {
		p.unlink(u, v)
	}
}

// unlink tells v that a neighbour has gone.
func (p *peeling) unlink(v, gone int32) {
	n := &p.nodes[v]
	if n.degree <= 0 {
		return
	}
	n.stem ^= gone
	n.degree--
	if n.degree == 1 {
		p.ripe = append(p.ripe, v)
	}
}

// core returns the graph with what is unpaid as its weights, or nil if no edge is left.
func (p *peeling) core() *instance.Graph {
	if p.nodes == nil {
		return p.g
	}
	if !slices.ContainsFunc(p.nodes, func(n node) bool { return n.degree > 0 }) {
		return nil
	}
	weights := make([]int64, len(p.nodes))
	p.pool.Ranges(len(weights), rangeVertices, func(_, from, to int) {
		for v := from; v < to; v++ {
			if p.nodes[v].degree > 0 {
				weights[v] = p.nodes[v].weight
			}
		}
	})
	return &instance.Graph{Start: p.g.Start, Head: p.g.Head, Weight: weights}
}

// lift extends a solution of the core to the graph. Each leaf gets what its stem leaves
// uncovered of their edge.
func (p *peeling) lift(lp *LP) {
	for _, v := range slices.Backward(p.leaves) {
		leaf := &p.nodes[v]
		lp.X[v] = 2 - lp.X[leaf.stem]
		lp.Twice += 2 * leaf.weight
	}
	arc := func(from, to int32) int {
		i, _ := slices.BinarySearch(p.g.Neighbors(from), to)
		return int(p.g.Start[from]) + i
	}
	p.pool.Ranges(len(p.nodes), rangeVertices, func(_, from, to int) {
		for v := int32(from); int(v) < to; v++ {
			if leaf := p.nodes[v]; leaf.degree == peeled {
				lp.Flow[arc(v, leaf.stem)] = leaf.weight
				lp.Flow[arc(leaf.stem, v)] = leaf.weight
			}
		}
	})
}
