package reduce

import (
	"errors"
	"math"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/solve/internal/sweep"
)

// A separator is a few vertices that cut a small side off the graph. All that matters of a
// set on that side is its weight, and which vertices of the separator it blocks. So a sweep
// finds the best set for each case, and the side is replaced by a clique with a vertex
// for each case that is of use. The other rules then fold most of that clique away.

const (
	largestSeparator = 3
	// A region is given up at this size, or with so many vertices on its border. Larger
	// ones are dearer to look for, and are left to the sweep of the whole component.
	largestSide = 256
	widestSide  = 64
	// The work that the sweep of one side may take, and that all which fail may take together.
	sideWork  = 1 << 22
	sideWaste = 1 << 24
	// The search for sides may take so much work, and so much more for each that it finds.
	// That is a whole pass over some 10,000 vertices, and little of the time that a larger graph takes.
	sideSearch = 1 << 22
	sideReward = 1 << 18
)

// A side is a region that grows from one vertex, in search of a separator.
type side struct {
	inside []int32 // in the order in which they were taken in
	border []borderVertex
	clique []int32 // the vertices that have been made for it so far

	tried    []bool // by vertex: it is to start no region
	searched int64  // the work of growing regions, less the rewards
	wasted   int64  // the work of the sweeps that did not get to their end
}

// A borderVertex is outside the side and has a neighbour inside.
type borderVertex struct {
	vertex int32
	beyond int32 // its neighbours that are neither inside nor on the border
}

// The reducer's marks, while a side grows. A vertex of the border has onBorder plus its place there.
const (
	isInside = 1
	onBorder = 2
)

// replaceSide grows a side from v, always by the vertex of the border that widens it least, and
// replaces it if the border comes down to a separator.
func (r *reducer) replaceSide(v int32) bool {
	s := &r.side
	if s.searched > sideSearch || s.wasted > sideWaste {
		return false
	}
	s.tried = append(s.tried, make([]bool, len(r.weight)-len(s.tried))...)
	if s.tried[v] {
		return false
	}
	began := r.meter.Spent()
	s.inside = s.inside[:0]
	s.border = s.border[:0]
	r.widenBorder(v)
	found := r.growSide()
	s.searched += r.meter.Spent() - began
	vertices := slices.Clone(s.inside)
	for _, b := range s.border {
		vertices = append(vertices, b.vertex)
	}
	for _, u := range vertices {
		r.marks[u] = 0
	}
	return found && r.sweepSide(vertices, len(s.inside))
}

func (r *reducer) growSide() (found bool) {
	s := &r.side
	for len(s.border) > 0 && len(s.border) <= widestSide && len(s.inside) <= min(largestSide, r.vertices/2) {
		next := 0
		for i, b := range s.border {
			if b.beyond < s.border[next].beyond {
				next = i
			}
		}
		r.meter.Spend(8 + len(s.border)/2)
		v := s.border[next].vertex
		if len(s.border) <= largestSeparator && len(s.inside) > 1<<len(s.border) && s.border[next].beyond > 0 {
			return true
		}
		if r.degree[v] > maxLocalDegree {
			return false
		}
		// A region from outside may run into a side and fill it. The vertices that it takes in last
		// widen nothing, and they are left to find that side.
		s.tried[v] = s.border[next].beyond > 0
		last := len(s.border) - 1
		s.border[next] = s.border[last]
		r.marks[s.border[next].vertex] = onBorder + uint64(next)
		s.border = s.border[:last]
		s.inside = append(s.inside, v)
		r.marks[v] = isInside
		for _, u := range r.neighbors(v) {
			if r.marks[u] == 0 {
				r.widenBorder(u)
			}
		}
	}
	return false
}

// widenBorder puts v on the border. A hub stays there, and its row is never read.
func (r *reducer) widenBorder(v int32) {
	s := &r.side
	added := borderVertex{vertex: v}
	if r.degree[v] > maxLocalDegree {
		added.beyond = math.MaxInt32
		for i, b := range s.border {
			if r.adjacent(v, b.vertex) {
				s.border[i].beyond--
			}
		}
		r.meter.Spend(searchCost * len(s.border))
	} else {
		for _, u := range r.neighbors(v) {
			if r.marks[u] == 0 {
				added.beyond++
			} else if r.marks[u] >= onBorder {
				s.border[r.marks[u]-onBorder].beyond--
			}
		}
		r.meter.Spend(4 + int(r.degree[v]))
	}
	r.marks[v] = onBorder + uint64(len(s.border))
	s.border = append(s.border, added)
}

// sweepSide replaces the first so many of some vertices, which the others separate from the
// rest of the graph, unless that is too much work or would add edges.
func (r *reducer) sweepSide(vertices []int32, count int) bool {
	g := r.subgraph(vertices)
	s := sweep.New(g, graphs.Sequence(count))
	m := meter.New(r.meter.Context(), sideWork)
	done := s.Run(m)
	r.meter.Spend(int(m.Spent()))
	if !done {
		r.side.wasted += m.Spent()
		return false
	}
	ends := s.Ends()
	total := r.total
	edges := len(ends) * (len(ends) - 1) / 2
	for _, end := range ends {
		total += min(end.Weight, instance.WeightLimit-total)
		edges += len(end.Blocked)
	}
	removed := g.Edges() - len(vertices[count:]) // at least, as the separator keeps its own
	if total >= instance.WeightLimit || edges > removed && !r.thickening {
		return false
	}
	s.Prove(r.log, vertices)
	for _, end := range ends {
		r.addCase(end.Weight, namesOf(end.Blocked, vertices), namesOf(end.Set, vertices))
	}
	r.dropSide()
	r.side.searched -= sideReward
	for _, v := range vertices[count:] {
		r.side.tried[v] = false // it may now be in a small side itself
	}
	return true
}

// addCase makes the vertex that stands for a set of the side.
func (r *reducer) addCase(weight int64, blocked, set []int32) {
	row := slices.Concat(blocked, r.side.clique)
	slices.Sort(row)
	v := r.add(weight, row)
	r.liftWith(v, set...)
	r.side.clique = append(r.side.clique, v)
}

func (r *reducer) dropSide() {
	for _, v := range r.side.inside {
		r.drop(v)
	}
	r.side.inside = r.side.inside[:0]
	r.side.clique = r.side.clique[:0]
}

// replayState is addCase for a proof, which does not list the set. Any heaviest one will do
// that blocks no other vertices.
func (r *reducer) replayState(weight int64, blocked []int32) error {
	inside := r.side.inside
	free := slices.DeleteFunc(slices.Clone(inside), func(v int32) bool {
		return slices.ContainsFunc(r.neighbors(v), func(u int32) bool {
			return !slices.Contains(inside, u) && !slices.Contains(blocked, u)
		})
	})
	s := sweep.New(r.subgraph(free), graphs.Sequence(len(free)))
	s.Unchecked = true
	if !s.Run(r.meter) || s.Ends()[0].Weight < weight {
		return errors.New("a side has no set of the weight that its state claims")
	}
	r.addCase(weight, blocked, namesOf(s.Ends()[0].Set, free))
	return nil
}

// subgraph returns the graph on a few vertices, without reading the row of any hub among them.
func (r *reducer) subgraph(vertices []int32) *instance.Graph {
	g := &instance.Graph{Start: make([]int32, 1, len(vertices)+1)}
	for _, v := range vertices {
		for i, u := range vertices {
			if r.adjacent(v, u) {
				g.Head = append(g.Head, int32(i))
			}
		}
		g.Start = append(g.Start, int32(len(g.Head)))
		g.Weight = append(g.Weight, r.weight[v])
	}
	r.meter.Spend(2 * len(vertices) * len(vertices))
	return g
}

func namesOf(vertices, names []int32) []int32 {
	named := make([]int32, len(vertices))
	for i, v := range vertices {
		named[i] = names[v]
	}
	return named
}
