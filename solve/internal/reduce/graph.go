package reduce

import (
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/proof"
)

const dropped = -1

// A reducer is a graph under reduction. Its vertices have the names that the
// checker gives them. A new vertex gets the next number, so appending it to its
// neighbours' rows keeps them sorted.
type reducer struct {
	weight []int64   // dropped for a vertex that is gone
	rows   [][]int32 // ascending; may still hold dropped vertices
	degree []int32
	size
	originals int // the number of vertices at first

	lifts []int32 // see lift.go
	log   *proof.Log
	meter *meter.Meter

	off        technique.Set
	thickening bool              // lets the struction add edges
	entries    []technique.Entry // by rule, if they are kept

	queue  workQueue
	trial  bool     // whether changes are noted, so as to be undone
	trail  []change // those changes
	marks  []uint64 // scratch; all 0 between rules
	around neighborhood
	side   side
	sure   []int32
	near   []int32
	chain  []int32
}

// size sums up a reducer's state.
type size struct {
	vertices, edges int
	total           int64 // the weight of the vertices that are left
	offset          int64 // alpha(original) = offset + alpha(what is left)
}

func newReducer(m *meter.Meter, g *instance.Graph, log *proof.Log) *reducer {
	n := g.Vertices()
	room := n + n/4 // for new vertices
	r := &reducer{
		weight:    append(make([]int64, 0, room), g.Weight...),
		rows:      make([][]int32, n, room),
		degree:    make([]int32, n, room),
		marks:     make([]uint64, n, room),
		size:      size{vertices: n, edges: g.Edges(), total: graphs.Total(g)},
		originals: n,
		log:       log,
		meter:     m,
		off:       technique.Of(m.Context()).Off,
	}
	r.queue.waiting = make([]uint8, n, room)
	heads := slices.Clone(g.Head)
	for v := range n {
		r.rows[v] = heads[g.Start[v]:g.Start[v+1]:g.Start[v+1]]
		r.degree[v] = int32(len(r.rows[v]))
	}
	m.Spend(4*n + len(heads)/4)
	return r
}

func (r *reducer) has(v int32) bool { return r.weight[v] != dropped }

func (r *reducer) neighbors(v int32) []int32 {
	if row := r.rows[v]; len(row) == int(r.degree[v]) {
		return row
	}
	return r.compact(v)
}

func (r *reducer) compact(v int32) []int32 {
	row, kept := r.rows[v], 0
	for _, u := range row {
		row[kept] = u
		kept += int(uint64(^r.weight[u]) >> 63)
	}
	r.meter.Spend(len(row))
	r.rows[v] = row[:kept]
	return row[:kept]
}

// adjacent is for two vertices that are both left.
func (r *reducer) adjacent(u, v int32) bool {
	if len(r.rows[u]) > len(r.rows[v]) {
		u, v = v, u
	}
	_, found := slices.BinarySearch(r.rows[u], v)
	return found
}

// drop removes v. Its row stays as it is now.
func (r *reducer) drop(v int32) {
	row := r.neighbors(v)
	r.note(v, dropping)
	r.vertices--
	r.edges -= len(row)
	r.total -= r.weight[v]
	r.weight[v] = dropped
	for _, u := range row {
		r.degree[u]--
		r.wake(u)
	}
	r.meter.Gain(1 + len(row))
	r.meter.Spend(2 * len(row))
}

func (r *reducer) setWeight(v int32, weight int64) {
	r.note(v, weighing)
	r.total += weight - r.weight[v]
	r.weight[v] = weight
	r.wake(v)
	if r.degree[v] <= maxLocalDegree { // a hub may change as often as it has neighbours
		for _, u := range r.neighbors(v) {
			r.wake(u)
		}
	}
}

// add makes a vertex, and keeps row, which is ascending.
func (r *reducer) add(weight int64, row []int32) int32 {
	v := int32(len(r.weight))
	r.weight, r.rows, r.degree = append(r.weight, weight), append(r.rows, row), append(r.degree, int32(len(row)))
	r.marks, r.queue.waiting = append(r.marks, 0), append(r.queue.waiting, 0)
	r.note(v, adding)
	r.vertices++
	r.edges += len(row)
	r.total += weight
	for _, u := range row {
		if len(r.rows[u]) == cap(r.rows[u]) {
			r.neighbors(u)
		}
		r.rows[u] = append(r.rows[u], v)
		r.degree[u]++
	}
	r.wake(v)
	r.meter.Gain(-1 - len(row))
	r.meter.Spend(3*len(row) + 16)
	return v
}
