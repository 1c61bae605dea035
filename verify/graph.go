package verify

import "slices"

// graph is the checker's own copy of a block's graph. A new vertex gets the
// next number, so appending it to its neighbours' rows keeps them sorted.
type graph struct {
	weight []int64   // dropped for a vertex that is gone
	rows   [][]int32 // ascending; may still hold dropped vertices
	marks  []int32   // scratch; all 0 between steps
	size   int       // the room that it was ever given

	held int // that part of it which the open blocks have counted

	branches int      // that are open on it
	trail    []change // what they have changed
	taken    []int32  // their vertices

	named []namedRow
}

type change struct {
	vertex int32
	weight int64
	row    []int32
}

const dropped = -1

func newGraph(n int) *graph {
	return &graph{weight: make([]int64, n), rows: make([][]int32, n), marks: make([]int32, n), size: vertexRoom * n}
}

func (g *graph) has(v int32) bool { return g.weight[v] != dropped }

// set is the one way in which a vertex changes.
func (g *graph) set(v int32, weight int64, row []int32) {
	if g.branches > 0 {
		g.trail, g.size = append(g.trail, change{v, g.weight[v], g.rows[v]}), g.size+vertexRoom
	}
	g.weight[v], g.rows[v] = weight, row
}

func (g *graph) drop(v int32) { g.set(v, dropped, nil) }

// try calls a function, and then puts the graph back as it was.
func (g *graph) try(branch func()) {
	n, changes, size := len(g.weight), len(g.trail), g.size
	named, taken := len(g.named), len(g.taken)
	g.branches++
	branch()
	g.branches--
	g.named, g.taken = g.named[:named], g.taken[:taken]
	for _, c := range slices.Backward(g.trail[changes:]) {
		g.weight[c.vertex], g.rows[c.vertex] = c.weight, c.row
	}
	g.weight, g.rows, g.marks, g.trail, g.size = g.weight[:n], g.rows[:n], g.marks[:n], g.trail[:changes], size
}

func (g *graph) neighbors(v int32) []int32 {
	gone := func(u int32) bool { return !g.has(u) }
	if row := g.rows[v]; slices.ContainsFunc(row, gone) {
		if g.branches > 0 {
			row, g.size = slices.Clone(row), g.size+len(row)
		}
		g.set(v, g.weight[v], slices.DeleteFunc(row, gone))
	}
	return g.rows[v]
}

// adjacent is for two vertices that are both left.
func (g *graph) adjacent(u, v int32) bool {
	_, found := slices.BinarySearch(g.rows[u], v)
	return found
}

// add makes a vertex, and keeps neighbors as its row.
func (g *graph) add(weight int64, neighbors []int32) int32 {
	v := int32(len(g.weight))
	slices.Sort(neighbors)
	neighbors = slices.Compact(neighbors)
	for _, u := range neighbors {
		if g.branches > 0 && len(g.rows[u]) == cap(g.rows[u]) {
			g.size += 2 * len(g.rows[u]) // the trail keeps the old row
		}
		g.set(u, g.weight[u], append(g.rows[u], v))
	}
	g.weight, g.rows, g.marks = append(g.weight, weight), append(g.rows, neighbors), append(g.marks, 0)
	g.size += vertexRoom + 2*len(neighbors)
	return v
}

// induce returns the subgraph on distinct vertices; vertices[i] becomes i.
func (b *block) induce(vertices []int32) *graph {
	sub, arcs := newGraph(len(vertices)), 0
	for i, v := range vertices {
		b.marks[v] = int32(i + 1)
		arcs += len(b.rows[v])
	}
	b.spend(arcs)
	heads := make([]int32, 0, arcs)
	for i, v := range vertices {
		first := len(heads)
		for _, u := range b.rows[v] {
			if b.marks[u] != 0 {
				heads = append(heads, b.marks[u]-1)
			}
		}
		sub.weight[i], sub.rows[i] = b.weight[v], heads[first:len(heads):len(heads)]
		slices.Sort(sub.rows[i])
	}
	b.unmark(vertices)
	sub.size += arcs
	return sub
}

// neighbors counts the work of going through them.
func (b *block) neighbors(v int32) []int32 {
	b.spend(len(b.rows[v]))
	return b.graph.neighbors(v)
}

func (g *graph) unmark(vertices []int32) {
	for _, v := range vertices {
		g.marks[v] = 0
	}
}
