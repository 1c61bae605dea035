package relax

import (
	"math"
	"slices"

	"example.com/mwvc/internal/meter"
)

// An odd cycle is violated when the slacks 1 - x(u) - x(v) of its edges sum to
// less than one. Slacks are counted in steps of 1/resolution.
const resolution = 256

const (
	// A toll on each edge favours short cycles, which gain more for what they cost
	// in every sweep. Leaving out the edges with much slack speeds the search. Both
	// hide cycles that the last gains need, so both are eased round by round.
	firstToll  = 0.03
	firstSlack = 0.4
	easing     = 0.05
	// A search ends at the distance reach, at treeRoom vertices or after
	// cyclesPerRoot. Going on finds weaker cycles than a new root does.
	reach         = 220
	treeRoom      = 8000
	cyclesPerRoot = 10
)

// cycleFamily looks for violated odd cycles by shortest paths among the fractional vertices and their bundles.
type cycleFamily struct {
	r           *Relaxation
	randomRoots         // the vertices and bundles that have two arcs or more
	start       []int32 // by vertex or bundle, into arcs
	arcs        []arc
	links       []link // the same, each once
	bundler     *bundler
}

// A cycleSearch is one thread's part of that.
type cycleSearch struct {
	*finder
	short   *cycleFamily         // has the short arcs
	tree    []node               // of shortest paths, in the order reached; tree[0] is no vertex
	place   []uint16             // by vertex or bundle: its index in tree, or 0
	buckets [resolution][]uint16 // the places that wait at each distance
	closing []uint16
	cycle   []int32
	back    []int32
	ring    ring
}

// A link joins two vertices or bundles that make a clique. Its length is the slack of that, with the toll.
type link struct{ u, v, length int32 }

type arc struct{ head, length int32 }

// A node is a vertex or a bundle in the tree. The tree is kept apart from the graph, and
// small, because the search's time goes to cache misses.
type node struct {
	vertex   int32
	from, to int32 // its arcs; none once they are scanned
	parent   uint16
	distance uint8
	depth    uint8
}

func newCycleFamily(r *Relaxation) family {
	return &cycleFamily{r: r, randomRoots: randomRoots{random: r.random}, bundler: newBundler(r)}
}

// prepare lists the short arcs.
func (c *cycleFamily) prepare(m *meter.Meter) (roots int) {
	ease := 1 + easing*float32(c.r.rounds.round)
	toll := firstToll / ease
	mostSlack := min(firstSlack*ease, float32(reach)/resolution)
	c.links = c.links[:0]
	join := func(u, v int32, slack float32) {
		c.links = append(c.links, link{u, v, 1 + int32((max(slack, 0)+toll)*resolution)})
	}
	x := c.r.x
	for v := int32(0); int(v) < len(x) && m.Spend(1); v++ {
		if !fractional(x[v]) {
			continue
		}
		for _, u := range c.r.g.Neighbors(v) {
			if slack := 1 - x[u] - x[v]; u < v && fractional(x[u]) && slack < mostSlack {
				join(u, v, slack)
			}
		}
		m.Spend(len(c.r.g.Neighbors(v)))
	}
	c.bundler.list(m, mostSlack, join)
	c.sortArcs(m, len(x)+len(c.bundler.bundles.rows))
	return len(c.roots)
}

// sortArcs makes two arcs of each link, and a root of each vertex or bundle that may be on a cycle.
func (c *cycleFamily) sortArcs(m *meter.Meter, ends int) {
	c.start = slices.Grow(c.start[:0], ends+1)[:ends+1]
	clear(c.start)
	for _, l := range c.links {
		c.start[l.u]++
		c.start[l.v]++
	}
	c.roots = c.roots[:0]
	var total int32
	for v, degree := range c.start {
		if degree > 1 {
			c.roots = append(c.roots, int32(v))
		}
		total += degree
		c.start[v] = total
	}
	c.arcs = slices.Grow(c.arcs[:0], int(total))[:total]
	for _, l := range c.links {
		c.start[l.u]--
		c.start[l.v]--
		c.arcs[c.start[l.u]] = arc{l.v, l.length}
		c.arcs[c.start[l.v]] = arc{l.u, l.length}
	}
	m.Spend(ends + 2*len(c.arcs))
}

func (c *cycleFamily) newSearch(f *finder) func(int32, *meter.Meter) {
	s := &cycleSearch{finder: f, short: c, ring: ring{count: make([]int32, len(f.x))}}
	return s.cyclesFrom
}

// cyclesFrom grows a tree of shortest paths. An edge between two vertices whose
// depths have the same parity closes an odd cycle.
func (s *cycleSearch) cyclesFrom(root int32, m *meter.Meter) {
	if ends := len(s.short.start); ends > len(s.place) {
		s.place = make([]uint16, ends)
	}
	work := reach / 4
	s.tree = append(s.tree[:0], node{}, node{vertex: root, from: s.short.start[root], to: s.short.start[root+1]})
	s.place[root], s.buckets[0] = 1, append(s.buckets[0], 1)
	wanted := cyclesPerRoot
	for d := range s.buckets[:reach] {
		for i := 0; i < len(s.buckets[d]) && wanted > 0 && len(s.tree) < treeRoom; i++ {
			at := s.buckets[d][i]
			work += 3*int(s.tree[at].to-s.tree[at].from) + 8
			for _, other := range s.scan(at) {
				if s.closeCycle(m, at, other) {
					wanted--
				}
				work += 2 * len(s.cycle)
			}
		}
		s.buckets[d] = s.buckets[d][:0]
	}
	for _, n := range s.tree[1:] {
		s.place[n.vertex] = 0
	}
	m.Spend(work)
}

// scan extends the tree by a node's arcs, and returns the nodes with which it
// closes a short odd cycle.
func (s *cycleSearch) scan(at uint16) []uint16 {
	here := s.tree[at]
	start := s.short.start
	s.tree[at].to = here.from
	s.closing = s.closing[:0]
	for _, a := range s.short.arcs[here.from:here.to] {
		distance, place := int32(here.distance)+a.length, s.place[a.head]
		if place == 0 {
			if distance >= reach || len(s.tree) > math.MaxUint16 {
				continue
			}
			place = uint16(len(s.tree))
			s.place[a.head] = place
			s.tree = append(s.tree, node{a.head, start[a.head], start[a.head+1], at, uint8(distance), here.depth + 1})
		} else if n := &s.tree[place]; distance < int32(n.distance) {
			n.parent, n.distance, n.depth = at, uint8(distance), here.depth+1
		} else {
			if (n.depth^here.depth)&1 == 0 && n.from < n.to && distance+int32(n.distance) < 2*reach {
				s.closing = append(s.closing, place)
			}
			continue
		}
		s.buckets[distance] = append(s.buckets[distance], place)
	}
	return s.closing
}

// closeCycle offers the cycle of the edge uv and the tree's path between its ends.
func (s *cycleSearch) closeCycle(m *meter.Meter, u, v uint16) bool {
	s.cycle, s.back = s.cycle[:0], s.back[:0]
	for u != v {
		if a, b := &s.tree[u], &s.tree[v]; a.depth >= b.depth {
			s.cycle, u = append(s.cycle, a.vertex), a.parent
		} else {
			s.back, v = append(s.back, b.vertex), b.parent
		}
	}
	slices.Reverse(s.back)
	s.cycle = append(append(s.cycle, s.tree[u].vertex), s.back...)
	if int(slices.Max(s.cycle)) >= len(s.x) {
		return s.offerRing(m)
	}
	return s.offer(s.cycle, int32(len(s.cycle)/2)) != nil
}
