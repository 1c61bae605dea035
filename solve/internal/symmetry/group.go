package symmetry

import (
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
)

// A Group is some automorphisms of a graph, and the orbits that they make.
type Group struct {
	// Generators has the image of each vertex under each automorphism.
	Generators [][]int32
	parent     []int32 // a forest with a tree for each orbit
}

// Representative returns the same vertex for all those of one orbit.
func (g *Group) Representative(v int32) int32 {
	for g.parent[v] != v {
		g.parent[v] = g.parent[g.parent[v]]
		v = g.parent[v]
	}
	return v
}

func (g *Group) add(image []int32) {
	g.Generators = append(g.Generators, image)
	for v, u := range image {
		g.parent[g.Representative(int32(v))] = g.Representative(u)
	}
}

type finder struct {
	g      *instance.Graph
	meter  *meter.Meter
	marks  []bool
	wanted []bool

	pass    int64 // the work of one over the graph
	attempt int64 // the work that one may take

	// The meter's counts at which the attempt ends, the search unless it finds more, and the search in any case.
	attemptEnd, searchEnd, last int64
}

// Find returns the automorphisms that it finds within a bounded amount of work. It looks only
// for those that move one of some vertices. Most graphs need no effort. Those of designs, where
// refinement tells few vertices apart, may need some millions.
func Find(m *meter.Meter, g *instance.Graph, wanted []int32, effort int64) *Group {
	n := g.Vertices()
	f := &finder{g: g, meter: m, marks: make([]bool, n), pass: int64(len(g.Head)/4 + vertexWork*n)}
	f.wanted = make([]bool, n)
	for _, v := range wanted {
		f.wanted[v] = true
	}
	f.attempt = max(effort, attemptPasses*f.pass)
	f.last = m.Spent() + mostWork + mostEfforts*effort
	f.extendSearch()
	f.beginAttempt()
	group := &Group{parent: graphs.Sequence(n)}
	colour := make([]uint64, n)
	for v, weight := range g.Weight {
		colour[v] = mix(uint64(weight) + 1)
	}
	base := f.refine(colour)
	for _, class := range base.classes() {
		if f.isWanted(class) {
			f.joinClass(group, base, class)
		}
	}
	return group
}

func (f *finder) isWanted(class []int32) bool {
	return slices.ContainsFunc(class, func(v int32) bool { return f.wanted[v] })
}

func (f *finder) extendSearch() {
	f.searchEnd = min(f.meter.Spent()+fruitlessAttempts*f.attempt, f.last)
}

func (f *finder) beginAttempt() { f.attemptEnd = min(f.meter.Spent()+f.attempt, f.searchEnd) }

func (f *finder) goesOn() bool { return f.meter.Spent() < f.attemptEnd && !f.meter.Out() }

// joinClass sorts a class into orbits, by trying to take the first vertex of each orbit to the others.
func (f *finder) joinClass(group *Group, base *colouring, class []int32) {
	firsts := []*path{{vertex: class[0]}}
	for _, v := range class[1:] {
		known := func(first *path) bool { return group.Representative(first.vertex) == group.Representative(v) }
		f.beginAttempt()
		if !f.goesOn() || slices.ContainsFunc(firsts, known) {
			continue
		}
		target := f.individualize(base, v)
		var image []int32
		for _, first := range firsts {
			if image == nil && f.goesOn() {
				image = f.match(f.follow(first, base), target)
			}
		}
		if image == nil {
			firsts = append(firsts, &path{vertex: v, colouring: target})
			continue
		}
		group.add(image)
		f.extendSearch()
	}
}

// A path individualizes one vertex after another. It is worked out as far as it is needed.
type path struct {
	vertex     int32
	*colouring // after that vertex
	next       *path
}

func (f *finder) follow(p *path, before *colouring) *path {
	if p.colouring == nil {
		p.colouring = f.individualize(before, p.vertex)
	}
	return p
}

// match returns an automorphism that takes a path's colouring to another, or nil.
func (f *finder) match(p *path, target *colouring) []int32 {
	if p.signature != target.signature || !f.goesOn() {
		return nil
	}
	// Pairing the classes' members in order is right if they are single, and often before.
	image := make([]int32, len(p.sorted))
	f.meter.Spend(len(image))
	for i, v := range p.sorted {
		image[v] = target.sorted[i]
	}
	if f.isAutomorphism(image) {
		return image
	}
	if p.next == nil {
		classes := p.classes()
		if len(classes) == 0 {
			return nil
		}
		// The wanted vertices are those of high degree, which split the other classes soonest.
		class := classes[max(0, slices.IndexFunc(classes, f.isWanted))]
		p.next = &path{vertex: class[0]}
	}
	for _, v := range target.sorted {
		if target.colour[v] != p.colour[p.next.vertex] || !f.goesOn() {
			continue
		}
		if image := f.match(f.follow(p.next, p.colouring), f.individualize(target, v)); image != nil {
			return image
		}
	}
	return nil
}

// isAutomorphism reports whether a permutation keeps all weights and edges, and false if the meter runs out.
func (f *finder) isAutomorphism(image []int32) bool {
	for v, to := range image {
		if int(to) == v {
			continue // Its edges to the vertices that move are tested from their ends.
		}
		row := f.g.Neighbors(int32(v))
		for _, u := range f.g.Neighbors(to) {
			f.marks[u] = true
		}
		lost := slices.ContainsFunc(row, func(u int32) bool { return !f.marks[image[u]] })
		for _, u := range f.g.Neighbors(to) {
			f.marks[u] = false
		}
		if !f.meter.Spend(1+len(row)) || lost || f.g.Weight[v] != f.g.Weight[to] {
			return false
		}
	}
	return true
}
