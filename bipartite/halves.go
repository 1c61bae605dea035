package bipartite

import (
	"context"
	"math"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
)

// settleHalves gives the value 0 or 1 to each half that has it in some optimum.
//
// The optima are the covers in which every edge with flow is covered exactly
// once. So among the halves, "v is 0" implies "u is 1" for each neighbour u, and
// "v is 1" implies "u is 0" where there is flow between them: these are the arcs
// of the residual network. A vertex must stay a half just when its two claims
// imply each other. Otherwise the one that is later in a topological order holds.
//
// Colouring settles most graphs, at a fraction of the cost of a depth-first
// search. Halves that edges with flow join to an odd cycle of such edges are
// stuck. And if the halves have no odd cycle at all, either colour is an optimum.
func settleHalves(ctx context.Context, threads *pool.Pool, g *instance.Graph, lp *LP) error {
	if !slices.Contains(lp.X, 1) {
		return nil
	}
	m := meter.New(ctx, meter.Unlimited)
	c := newColouring(len(lp.X))
	switch {
	case c.joinSupport(m, threads, g, lp):
		(&implications{g: g, lp: lp, stuck: c.onOddCycles(), meter: m}).settle()
	case c.joinAll(m, threads, g, lp):
		(&implications{g: g, lp: lp, stuck: make([]bool, len(lp.X)), meter: m}).settle()
	default:
		for v, x := range lp.X {
			if x == 1 {
				_, colour := c.find(int32(v))
				lp.X[v] = 2 * uint8(colour)
			}
		}
	}
	if m.Ended() {
		return m.Err()
	}
	return nil
}

// implications finds the strongly connected components among the claims about
// halves that are not known to be stuck. Claim 2v is "v is 0" and 2v+1 is "v is 1".
type implications struct {
	g     *instance.Graph
	lp    *LP
	stuck []bool
	meter *meter.Meter

	// 0 for a claim not yet seen, its height in open while it is there, and then
	// its component. Components count down from the top, in the order found, so
	// nothing implies a claim of lower rank.
	rank       []int32
	components int32
	open       []int32
	path       []step
}

// A step is a claim on the path of the search.
type step struct {
	claim int32
	arc   int32 // the next to follow
	low   int32 // the lowest rank that it is known to imply
}

// settle gives each half the value whose claim ranks higher, if one does.
func (s *implications) settle() {
	var free []int32
	for v, x := range s.lp.X {
		if x == 1 && !s.stuck[v] {
			free = append(free, int32(v))
		}
	}
	s.rank = make([]int32, 2*len(s.stuck))
	s.open, s.path = make([]int32, 0, 2*len(free)), make([]step, 0, 2*len(free))
	for _, v := range free {
		s.search(2 * v)
		s.search(2*v + 1)
	}
	for _, v := range free {
		if zero, one := s.rank[2*v], s.rank[2*v+1]; zero > one {
			s.lp.X[v] = 0
		} else if zero < one {
			s.lp.X[v] = 2
		}
	}
}

// search is Tarjan's method from one claim.
func (s *implications) search(root int32) {
	if s.rank[root] == 0 && !s.meter.Out() {
		s.enter(root)
	}
	for len(s.path) > 0 && s.meter.Spend(4) {
		top := &s.path[len(s.path)-1]
		if next := s.advance(top); next >= 0 {
			s.enter(next)
			continue
		}
		s.path = s.path[:len(s.path)-1]
		if height := s.rank[top.claim]; top.low < height {
			below := &s.path[len(s.path)-1]
			below.low = min(below.low, top.low)
		} else {
			for _, claim := range s.open[height-1:] {
				s.rank[claim] = math.MaxInt32 - s.components
			}
			s.open = s.open[:height-1]
			s.components++
		}
	}
}

func (s *implications) enter(claim int32) {
	s.open = append(s.open, claim)
	s.rank[claim] = int32(len(s.open))
	s.path = append(s.path, step{claim, s.g.Start[claim/2], s.rank[claim]})
}

// advance returns the next unseen claim that a step implies, or -1.
func (s *implications) advance(top *step) int32 {
	v, one := top.claim/2, top.claim&1
	for arc, end := top.arc, s.g.Start[v+1]; arc < end; arc++ {
		u := s.g.Head[arc]
		if one == 1 && s.lp.Flow[arc] == 0 || s.lp.X[u] != 1 {
			continue
		}
		next := 2*u + 1 - one
		if s.stuck[u] {
			next = 2*v + 1 // beside a half, v cannot be 0
		}
		if s.rank[next] == 0 {
			top.arc = arc + 1
			return next
		}
		top.low = min(top.low, s.rank[next])
	}
	return -1
}
