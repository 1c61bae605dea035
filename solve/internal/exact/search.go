package exact

import (
	"math"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/reduce"
)

// Limits on branch and reduce, which are within the checker's.
const (
	maxDepth = 3000
	maxHeld  = 1 << 22 // vertices and arcs of the graphs on the way to a node, past the first two
)

// Beat looks for an independent set of g that weighs more than floor, and returns
// the heaviest that it finds, or nil. If done, there is no better one, and it has
// written steps for a block on g whose bound is at most the larger of floor and
// that set's weight. Otherwise the log, which must be a draft, is as it was.
func Beat(m *meter.Meter, g *instance.Graph, floor int64, log *proof.Log) (set graphs.Set, done bool) {
	s := &searcher{floor: floor, width: firstWidth, apart: true}
	start := log.Len()
	s.run(m, log, func(s *searcher) {
		if IsDense(g) && g.Vertices() > smallVertices {
			s.connected(g, new(place))
		} else {
			s.reduced(g, nil, new(place), -1)
		}
	})
	if s.failed {
		log.Rewind(start)
	}
	return s.best, !s.failed
}

// A place says how a graph within the search stands to the first one.
type place struct {
	outer       *place
	offset      int64                       // what a set of it gains by being lifted all the way
	lift        func(graphs.Set) graphs.Set // to outer's graph
	depth, held int
}

// within returns the place of g, whose sets gain offset by being lifted to p's graph.
func (p *place) within(g *instance.Graph, offset int64, lift func(graphs.Set) graphs.Set) *place {
	inner := &place{outer: p, offset: p.offset + offset, lift: lift, depth: p.depth + 1, held: p.held}
	if inner.depth > 2 {
		inner.held += g.Vertices() + len(g.Head)
	}
	return inner
}

// walled reports whether the search may branch no further.
func (p *place) walled() bool { return p.depth > maxDepth || p.held > maxHeld }

// A searcher is one thread's search.
type searcher struct {
	meter  *meter.Meter
	log    *proof.Log
	leaves *leafSearch
	nodes  int64

	floor int64      // the weight to beat, in the first graph
	best  graphs.Set // of that weight, if the searcher has found it

	// width is how many branches a sparse graph may have, to be tried as a leaf. It follows what
	// such leaves have cost, as the count of branches foretells that well within one search.
	width   float64
	guesses []int64 // at the work of a dense case, by depth

	yieldAt int64       // the work from which cases are left open
	apart   bool        // none may be, as the result is waited for
	left    []*openNode // those that were
	failed  bool        // the log is of no use
}

func (s *searcher) run(m *meter.Meter, log *proof.Log, search func(*searcher)) {
	s.meter, s.log, s.leaves = m, log, leafSearches.Get().(*leafSearch)
	s.leaves.meter = m
	search(s)
	s.leaves.meter = nil
	leafSearches.Put(s.leaves)
	technique.Of(m.Context()).Nodes.Add(s.nodes)
	s.nodes = 0
}

// mustYield reports whether the next case is to be left open. So a search that is stopped
// loses only the leaf that it was in, unless that was apart.
func (s *searcher) mustYield() bool {
	out := s.meter.Out()
	s.failed = s.failed || out && s.apart
	return s.failed || out || !s.apart && s.meter.Spent() >= s.yieldAt
}

// leaveOpen ends the steps so far at an open node, which is to be searched later.
func (s *searcher) leaveOpen(c subproblem) {
	if !s.failed {
		s.left, s.log = append(s.left, &openNode{subproblem: c, before: s.log, ceiling: math.MaxInt64}), s.log.Draft()
	}
}

// keep takes note of a set that beats the floor.
func (s *searcher) keep(at *place, set graphs.Set, weight int64) {
	for s.floor = at.offset + weight; at.outer != nil; at = at.outer {
		set = at.lift(set)
	}
	s.best = set
}

// reduced searches g without the vertices that are gone, of which one may be taken, and is else -1.
// It solves all components but the largest apart, since only then is the floor of that one known.
func (s *searcher) reduced(g *instance.Graph, gone []int32, at *place, taken int32) {
	k := reduce.Without(s.meter, g, gone, s.log)
	components, set, offset := k.Components(), make(graphs.Set, k.Graph.Vertices()), k.Offset
	if taken >= 0 {
		offset += g.Weight[taken]
	}
	var last []int32
	lift := func(found graphs.Set) graphs.Set {
		whole := slices.Clone(set)
		whole.Place(last, found)
		if whole = k.Lift(whole); taken >= 0 {
			whole[taken] = true
		}
		return whole
	}
	if len(components) == 0 && at.offset+offset > s.floor {
		s.keep(at.within(k.Graph, offset, lift), nil, 0)
	}
	part, inducer := k.Graph, (*graphs.Inducer)(nil)
	if len(components) > 1 {
		inducer = graphs.NewInducer(k.Graph)
	}
	for i, vertices := range components {
		if inducer != nil {
			part = inducer.Induce(vertices)
		}
		s.log.Part(k.Named(vertices))
		if inner := at.within(k.Graph, offset, lift); i == len(components)-1 {
			last = vertices
			s.connected(part, inner)
		} else if found := s.solveApart(part, inner); s.failed {
			return
		} else {
			set.Place(vertices, found)
			offset += graphs.Weigh(part, found)
			s.log.NoteSet(found)
		}
		s.log.End()
	}
}

func (s *searcher) solveApart(g *instance.Graph, at *place) graphs.Set {
	floor, best, apart := s.floor, s.best, s.apart
	defer func() { s.floor, s.best, s.apart = floor, best, apart }()
	s.floor, s.apart = -1, true
	s.connected(g, &place{depth: at.depth, held: at.held})
	return s.best
}

// IsDense reports whether a graph is searched on bit sets alone, without reductions.
func IsDense(g *instance.Graph) bool {
	n := g.Vertices()
	return n <= smallVertices || n <= maxDenseVertices && float64(len(g.Head)) >= denseShare*float64(n*n)
}

// IsVast reports whether a graph's nodes have only the greedy bound, and each writes about as much as the graph.
func IsVast(g *instance.Graph) bool { return g.Vertices() > maxNodeVertices && !IsDense(g) }

// A sparseCase is a reduced component, whose block has been opened.
type sparseCase struct {
	g  *instance.Graph
	at *place
}

func (c sparseCase) search(s *searcher)      { s.connected(c.g, c.at) }
func (c sparseCase) bound(*leafSearch) int64 { return c.at.offset + greedyBound(c.g) }

// connected writes the steps of a block on a reduced component.
func (s *searcher) connected(g *instance.Graph, at *place) {
	s.nodes++
	walled := at.walled()
	switch n := g.Vertices(); {
	case s.mustYield():
		s.leaveOpen(sparseCase{g, at})
	case IsDense(g), walled && n <= maxNodeVertices:
		s.dense(g, at)
	case n <= maxNodeVertices && s.tryLeaf(g, at):
	case n > maxNodeVertices && s.meter.Spend(len(g.Head)) && at.offset+greedyBound(g) <= s.floor:
		s.log.Greedy()
	case walled:
		s.failed = true
	default:
		s.branch(g, at)
	}
}

// tryLeaf searches a sparse graph as one leaf, if that promises to be quick and then is.
// Otherwise it writes nothing.
func (s *searcher) tryLeaf(g *instance.Graph, at *place) (closed bool) {
	d := &s.leaves.trial
	d.at = at
	d.settings = settings{bias: 1, patience: maxNodeVertices}
	s.meter.Spend(d.load(g))
	usual, began, start := trialWork*int64(g.Vertices()+g.Edges()), s.meter.Spent(), s.log.Len()
	d.prove(s.log)
	if closed = s.leaf(&denseCase{denseGraph: d, open: d.all}, overrun*usual, int(s.width)); !closed {
		s.log.Rewind(start)
	}
	d.at = nil
	if ratio := float64(s.meter.Spent()-began) / float64(usual); !closed && s.leaves.nodes == 1 {
		s.width += 0.02 + s.width/200
	} else if ratio > 1 {
		s.width *= 1 - min(ratio, overrun)/50
	}
	return closed
}

// branch tries the sets with some vertex, and then those without.
func (s *searcher) branch(g *instance.Graph, at *place) {
	v := pickVertex(g)
	s.meter.Spend(len(g.Head))
	s.log.Branch(v)
	s.reduced(g, append([]int32{v}, g.Neighbors(v)...), at, v)
	if s.log.End(); !s.failed {
		s.reduced(g, []int32{v}, at, -1)
	}
}

// pickVertex returns the vertex that removes the most weight when it is taken.
func pickVertex(g *instance.Graph) (best int32) {
	most := int64(-1)
	for v := range int32(g.Vertices()) {
		var around int64
		for _, u := range g.Neighbors(v) {
			around += g.Weight[u]
		}
		if around > most {
			best, most = v, around
		}
	}
	return best
}
