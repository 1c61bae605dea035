package flow

import (
	"math"

	"example.com/mwvc/internal/meter"
)

// A layout is a graph in breadth-first order, which keeps neighbours close in memory if the
// graph is long. Its hubs come after the rest, and its vertices of no capacity last.
type layout struct {
	vertex      []int32 // by place
	start, head []int32 // the rows by place, each in its old order
	odd         bitset  // the vertices at an odd depth
	live        int32   // the places from here on have no capacity
	bipartite   bool    // whether each edge between live places has one odd end
}

// A surveyor makes a layout, and learns on the way what the graph is like.
type surveyor struct {
	layout
	network    Symmetric
	aside      bitset // the vertices that the search does not enter
	seen       bitset
	components int
	oddArcs    int     // those between two vertices of one depth
	unevenness float64 // the sum of |a-b|/(a+b), for the capacities of each vertex and its parent
}

// layOut returns the layout, or nil if the meter ran out. If only a lattice is wanted, it also
// returns nil as soon as what it has seen is not like one.
func (s Symmetric) layOut(m *meter.Meter, onlyLattice bool) *layout {
	n := len(s.Capacity)
	v := &surveyor{network: s, aside: newBitset(n), seen: newBitset(n)}
	v.odd = newBitset(n)
	v.start = []int32{0}
	v.setAside()
	reserved := false
	for root := range int32(n) {
		if v.seen.has(root) {
			continue
		}
		v.components++
		v.seen.add(root)
		v.vertex = append(v.vertex, root)
		for len(v.start) <= len(v.vertex) {
			if !m.Spend(v.extend()) {
				return nil
			}
			if len(v.vertex) < leastLattice {
				continue
			}
			if onlyLattice && !v.isLattice() {
				return nil
			}
			if !reserved {
				v.reserve()
				reserved = true
			}
		}
	}
	if onlyLattice && len(v.vertex) < leastLattice {
		return nil
	}
	searched := len(v.vertex)
	v.placeAside(true)
	v.bipartite = v.oddArcs == 0 && len(v.vertex) == searched
	v.live = int32(len(v.vertex))
	v.placeAside(false)
	return &v.layout
}

// setAside keeps the search from the hubs and the vertices of no capacity.
func (v *surveyor) setAside() {
	s := v.network
	hub := hubDegree(s.Start)
	for u, capacity := range s.Capacity {
		if capacity == 0 || s.Start[u+1]-s.Start[u] > hub {
			v.aside.add(int32(u))
		}
	}
	copy(v.seen, v.aside)
}

// placeAside places the vertices that were set aside and have capacity, or those that have none.
func (v *surveyor) placeAside(live bool) {
	for u, capacity := range v.network.Capacity {
		if v.aside.has(int32(u)) && (capacity > 0) == live {
			v.vertex = append(v.vertex, int32(u))
			v.copyRow(int32(u))
		}
	}
}

// reserve makes room for the whole graph.
func (v *surveyor) reserve() {
	s := v.network
	v.vertex = append(make([]int32, 0, len(s.Capacity)), v.vertex...)
	v.start = append(make([]int32, 0, len(s.Start)), v.start...)
	v.head = append(make([]int32, 0, len(s.Head)), v.head...)
}

// extend copies the next few rows, places the vertices that are new in them, and returns its work.
func (v *surveyor) extend() int {
	done := len(v.start) - 1
	arcs := len(v.head)
	batch := v.vertex[done:min(done+fetchBatch, len(v.vertex))]
	if len(batch) > 2 {
		fetchRows(v.network.Start, v.network.Head, batch)
	}
	for _, parent := range batch {
		odd := v.odd.has(parent)
		for _, u := range v.copyRow(parent) {
			if !v.seen.has(u) {
				v.place(u, parent, !odd)
			} else if v.odd.has(u) == odd && !v.aside.has(u) {
				v.oddArcs++
			}
		}
	}
	return len(batch) + len(v.head) - arcs
}

func (v *surveyor) copyRow(u int32) []int32 {
	row := v.network.Head[v.network.Start[u]:v.network.Start[u+1]]
	v.head = append(v.head, row...)
	v.start = append(v.start, int32(len(v.head)))
	return row
}

func (v *surveyor) place(u, parent int32, odd bool) {
	v.seen.add(u)
	if odd {
		v.odd.add(u)
	}
	if len(v.vertex)%unevennessStride == 0 {
		a := float64(v.network.Capacity[u])
		b := float64(v.network.Capacity[parent])
		v.unevenness += unevennessStride * math.Abs(a-b) / (a + b)
	}
	v.vertex = append(v.vertex, u)
}

// isLattice reports whether flow has far to go in what has been placed. That takes a graph that
// grows no faster than one of three dimensions. It takes neighbours of nearly equal capacity,
// as others make bottlenecks that keep the flow local. And it takes few odd cycles, as each of
// them absorbs the slack around it.
func (v *surveyor) isLattice() bool {
	placed := float64(len(v.vertex))
	rim := float64(len(v.vertex)-len(v.start)+1) / widestRim
	oddArcs := float64(v.oddArcs) / longestSeam
	long := rim*rim*rim <= placed*placed && v.components*leastComponent <= len(v.vertex)
	return long && v.unevenness <= uneven*placed && oddArcs*oddArcs*oddArcs <= placed*placed
}

func (l *layout) row(place int) []int32 { return l.head[l.start[place]:l.start[place+1]] }
