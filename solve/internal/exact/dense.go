package exact

import (
	"math"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
)

const maxDenseVertices = instance.MaxComplement // the checker's limit

// A denseGraph is a component that is searched on bit sets, in one step of the proof.
type denseGraph struct {
	matrix
	settings
	at *place
	// symmetryEffort is for the root. It falls to a quarter with each vertex that is taken, as less is at stake.
	symmetryEffort int64
}

// A denseCase is the independent sets that add open vertices to some that are taken.
type denseCase struct {
	*denseGraph
	open   []uint64
	taken  []int32
	weight int64 // of taken
	// asymmetric is set below a case that has no symmetries, as its parts seldom have any of use.
	asymmetric bool
}

// dense searches a whole component on bit sets.
func (s *searcher) dense(g *instance.Graph, at *place) {
	d := &denseGraph{settings: usual(s.meter, g), at: at}
	s.meter.Spend(d.load(g))
	c := denseCase{denseGraph: d, open: slices.Clone(d.all)}
	start := s.log.Len()
	d.prove(s.log)
	if !s.leaf(&c, firstWork, math.MaxInt) {
		s.log.Rewind(start)
		s.tune(&c, g)
		d.prove(s.log)
		s.guesses = append(s.guesses[:0], leafWork)
		s.denseCase(c)
	}
}

// denseCase closes a case, by a leaf or by cases of its own. Once it must yield, each of
// those becomes an open node, so that threads have many to share.
func (s *searcher) denseCase(c denseCase) {
	depth := len(c.taken)
	began := s.leaves.searched()
	s.guesses = append(s.guesses, make([]int64, max(0, depth+2-len(s.guesses)))...)
	for closed := false; !closed; {
		if s.mustYield() {
			s.leaveOpen(&c)
			return
		}
		if s.guesses[depth] < leafWork/4 {
			if s.leaf(&c, leafWork, math.MaxInt) {
				break
			}
			s.guesses[depth] = leafWork
			s.guesses[depth+1] = max(s.guesses[depth+1], leafWork/2)
		}
		s.found(&c, nil, 0)
		s.leaves.settings = c.settings
		branches := s.leaves.branches(&c.matrix, c.open, s.floor-c.at.offset-c.weight)
		s.branchOn(&c, branches)
		if s.failed {
			return
		}
		// The rest was paid for in another order, so it may take a few nodes.
		closed = s.leaf(&c, leafWork, math.MaxInt) || len(branches) == 0 && s.leaf(&c, math.MaxInt64/2, math.MaxInt)
	}
	s.guesses[depth] = max(s.leaves.searched()-began, s.guesses[depth]*2/3)
}

// branchOn searches the cases that hold some vertices, the last first, and leaves c without them.
// Where c has symmetries, one case does for a whole orbit.
func (s *searcher) branchOn(c *denseCase, branches []int32) {
	var group *symmetries
	if len(branches) > 1 && !c.asymmetric {
		group = s.leaves.findSymmetries(&c.matrix, c.open, branches, c.symmetryEffort>>(2*len(c.taken)))
		c.asymmetric = group == nil
	}
	if group != nil {
		group.prove(s.log)
	}
	for _, orbit := range group.orbits(branches) {
		if s.failed {
			return
		}
		if group != nil {
			s.log.Orbit(orbit)
		} else {
			s.log.Take(orbit[0])
		}
		s.denseCase(c.taking(orbit[0]))
		removeAll(c.open, orbit)
	}
}

// taking removes v from the case, and returns the case of the sets that hold it.
func (c *denseCase) taking(v int32) denseCase {
	child := *c
	child.open = c.take(nil, c.open, v)
	child.taken = append(slices.Clip(c.taken), v)
	child.weight += c.matrix.weight[v]
	return child
}

// leaf closes a case by one search, if that takes no more than some work.
func (s *searcher) leaf(c *denseCase, work int64, widest int) (closed bool) {
	t := s.leaves
	t.settings = c.settings
	for {
		closed = t.run(&c.matrix, c.open, s.floor-c.at.offset-c.weight, work, widest)
		s.nodes += int64(t.nodes)
		if t.found {
			s.found(c, t.best, t.floor)
		}
		if !closed {
			return false
		}
		if !t.found || s.log == nil { // or else the checker's search is yet to be seen
			s.log.Search(t.floor)
			return true
		}
	}
}

// found keeps a case's taken vertices with some more, of some weight, if that is the best so far.
func (s *searcher) found(c *denseCase, more []int32, weight int64) {
	if weight += c.weight; c.at.offset+weight > s.floor {
		set := make(graphs.Set, len(c.names))
		for _, v := range slices.Concat(c.taken, more) {
			set[v] = true
		}
		s.keep(c.at, set, weight)
	}
}

func (c *denseCase) search(s *searcher) {
	own := *c
	own.open = slices.Clone(c.open)
	s.denseCase(own)
}

func (c *denseCase) bound(t *leafSearch) int64 {
	t.settings = c.settings
	return c.at.offset + c.weight + t.quickBound(&c.matrix, c.open)
}
