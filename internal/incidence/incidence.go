// Package incidence finds, for each vertex, the sets of a family that hold it.
package incidence

import "slices"

// An Index lists the sets at each vertex. The zero Index has none.
type Index struct {
	start []int32 // by vertex, into sets
	sets  []int32
}

// New returns the index of some sets of the vertices below n.
func New(n int, sets [][]int32) Index {
	var index Index
	index.Build(n, len(sets), func(i int) []int32 { return sets[i] })
	return index
}

// Build makes it the index of so many sets, in the memory that it has. It asks for each set's members twice.
func (x *Index) Build(n, sets int, members func(set int) []int32) {
	x.start = x.start[:0]
	x.sets = x.sets[:0]
	if sets == 0 {
		return
	}
	x.start = slices.Grow(x.start, n+1)[:n+1]
	clear(x.start)
	for set := range sets {
		for _, v := range members(set) {
			x.start[v]++
		}
	}
	for v := range n {
		x.start[v+1] += x.start[v]
	}
	// Each list is filled from its end, which leaves start at its beginning.
	x.sets = slices.Grow(x.sets, int(x.start[n]))[:x.start[n]]
	for set := sets - 1; set >= 0; set-- {
		for _, v := range members(set) {
			x.start[v]--
			x.sets[x.start[v]] = int32(set)
		}
	}
}

// Of returns the places of the sets that hold v, in ascending order. The caller must not change them.
func (x *Index) Of(v int32) []int32 {
	if len(x.start) == 0 {
		return nil
	}
	return x.sets[x.start[v]:x.start[v+1]]
}

// Size returns the sum of the sets' sizes.
func (x *Index) Size() int { return len(x.sets) }
