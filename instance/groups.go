package instance

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"example.com/mwvc/internal/incidence"
)

// MaxListed is the most edges that groups may imply, if those are to be listed. It is
// as many as the largest complement has.
const MaxListed = MaxComplement * MaxComplement / 2

// A grouping holds an instance's groups, and works out the edges that they imply only
// when it is asked for them. Instances that differ in nothing else share it.
type grouping struct {
	vertices int
	groups   [][]int32
	index    incidence.Index

	starts func() []int32 // of the rows; nil past MaxListed
	heads  func() []int32
}

// WithGroups returns the instance in which the members of each group are also joined
// to each other, so that at most one of them is in a set. A member may be repeated.
//
// The pairs are not listed: time and memory follow the memberships, here and in packages
// solve and verify. They are listed, once, on the first call of a method that gives out edges.
func (in *Instance) WithGroups(groups [][]int32) (*Instance, error) {
	all := slices.Clone(in.Groups())
	for i, group := range groups {
		for _, v := range group {
			if v < 0 || int(v) >= in.Vertices() {
				return nil, &InvalidError{fmt.Sprintf("group %d has vertex %d, but there are %d vertices", i, v, in.Vertices())}
			}
		}
		members := slices.Clone(group)
		slices.Sort(members)
		members = slices.Compact(members)
		if len(members) > 1 {
			all = append(all, members)
		}
	}
	if len(all) == 0 {
		return in, nil
	}
	slices.SortFunc(all, slices.Compare)
	all = slices.CompactFunc(all, slices.Equal)
	memberships := 0
	for _, group := range all {
		memberships += len(group)
	}
	if memberships > math.MaxInt32 {
		return nil, &InvalidError{"the groups are past the limit of 2 billion memberships"}
	}
	out := *in
	out.grouping = newGrouping(&Graph{Start: in.start, Head: in.head}, all)
	return out.unlessContradictory()
}

func newGrouping(edges *Graph, groups [][]int32) *grouping {
	n := len(edges.Start) - 1
	g := &grouping{vertices: n, groups: groups, index: incidence.New(n, groups)}
	g.starts = sync.OnceValue(func() []int32 { return g.countRows(edges) })
	g.heads = sync.OnceValue(func() []int32 { return g.listRows(edges) })
	return g
}

// Groups returns the distinct groups of two or more members. Each is ascending, and
// they are in dictionary order. The caller must not change them.
func (in *Instance) Groups() [][]int32 {
	if in.grouping == nil {
		return nil
	}
	return in.grouping.groups
}

// GroupsOf returns the places in [Instance.Groups] of those that hold v, in ascending
// order. The caller must not change them.
func (in *Instance) GroupsOf(v int32) []int32 {
	if in.grouping == nil {
		return nil
	}
	return in.grouping.index.Of(v)
}

// WithoutGroups returns the instance with only the edges that it had before any groups.
func (in *Instance) WithoutGroups() *Instance {
	out := *in
	out.grouping = nil
	return &out
}

// Size returns the number of vertices, of edges that were given as such, and of memberships
// of groups. That is what the instance takes to store, and it lists no edge.
func (in *Instance) Size() int {
	size := in.Vertices() + len(in.head)/2 + len(in.loops)
	if in.grouping != nil {
		size += in.grouping.index.Size()
	}
	return size
}

// Listable returns an [InvalidError] if the groups imply more than [MaxListed] edges.
// Such an instance can be solved and verified, but has no [Instance.Graph].
func (in *Instance) Listable() error {
	if in.grouping != nil && in.grouping.starts() == nil {
		return &InvalidError{"the groups imply more than 200 million pairs, which are too many to list"}
	}
	return nil
}

// nextTo marks the vertices that are joined to another one among some, which must be distinct.
// It lists no edge of a group.
func (in *Instance) nextTo(vertices []int32) []bool {
	next := make([]bool, in.Vertices())
	const none, several = -1, -2
	holder := slices.Repeat([]int32{none}, len(in.Groups()))
	for _, v := range vertices {
		for _, u := range in.head[in.start[v]:in.start[v+1]] {
			next[u] = true
		}
		for _, i := range in.GroupsOf(v) {
			if holder[i] == none {
				holder[i] = v
			} else {
				holder[i] = several
			}
		}
	}
	for i, group := range in.Groups() {
		if holder[i] == none {
			continue
		}
		for _, u := range group {
			next[u] = next[u] || u != holder[i]
		}
	}
	return next
}

// firstEdgeAmong returns the first edge, in the order of [Instance.AllEdges] and but for
// loops, between some distinct vertices in ascending order. It lists no edge of a group.
func (in *Instance) firstEdgeAmong(vertices []int32) (u, v int32, found bool) {
	next := in.nextTo(vertices)
	at := slices.IndexFunc(vertices, func(v int32) bool { return next[v] })
	if at < 0 {
		return 0, 0, false
	}
	u = vertices[at]
	around := in.gather(u)
	at = slices.IndexFunc(around, func(v int32) bool { return holds(vertices, v) })
	return u, around[at], true
}

// gather works out the neighbours of one vertex.
func (in *Instance) gather(v int32) []int32 {
	row := slices.Clone(in.head[in.start[v]:in.start[v+1]])
	for _, i := range in.GroupsOf(v) {
		row = append(row, in.grouping.groups[i]...)
	}
	slices.Sort(row)
	return slices.DeleteFunc(slices.Compact(row), func(u int32) bool { return u == v })
}
