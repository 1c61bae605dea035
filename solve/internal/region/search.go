package region

import (
	"context"
	"math/rand/v2"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/exact"
)

// A Search improves one set. Guide and StartFrom come before the first Run.
type Search struct {
	g        *instance.Graph
	random   *rand.Rand
	set      graphs.Set
	gained   bool // since TakeGains
	favoured []bool
	vertices float64 // in the next region
	scratch  [mostThreads]*scratch
}

// scratch is one thread's working space.
type scratch struct {
	inside  []bool // all false between regions
	ball    []int32
	inducer *graphs.Inducer
}

// A move is the outcome of one region.
type move struct {
	entering []int32 // the vertices that a better set has, and the present one lacks
	solved   bool
	work     int64
}

// New returns a search of g.
func New(g *instance.Graph, seed uint64) *Search {
	return &Search{g: g, random: rand.New(rand.NewPCG(seed, 0)), vertices: firstVertices}
}

// Threads returns the most that the search can use.
func (s *Search) Threads() int { return min(1+s.g.Vertices()/verticesPerThread, mostThreads) }

// Guide takes each vertex's value, from 0 to 1, in a relaxation.
func (s *Search) Guide(x []float32) {
	s.favoured = s.favoured[:0]
	for _, value := range x {
		s.favoured = append(s.favoured, value > leastValue)
	}
}

// StartFrom replaces the set by a copy of another.
func (s *Search) StartFrom(set graphs.Set) { s.set = append(s.set[:0], set...) }

// TakeGains returns a copy of the set if it has gained since the last call, and else nil.
func (s *Search) TakeGains() graphs.Set {
	if !s.gained {
		return nil
	}
	s.gained = false
	return slices.Clone(s.set)
}

// Run spends about so much work on the threads of the context's pool, which must be no
// more than Threads. It returns what it spent.
func (s *Search) Run(ctx context.Context, work int64) (spent int64) {
	threads := pool.Of(ctx)
	moves := make([]move, 1+regionsPerThread*(threads.Threads()-1))
	centres := make([]int32, len(moves))
	ctx = technique.Aside(ctx)
	for !meter.New(ctx, work-spent).Out() {
		for i := range centres {
			centres[i] = s.random.Int32N(int32(s.g.Vertices()))
		}
		threads.For(len(moves), func(thread, i int) {
			if s.scratch[thread] == nil {
				s.scratch[thread] = &scratch{inside: make([]bool, s.g.Vertices()), inducer: graphs.NewInducer(s.g)}
			}
			moves[i] = s.solve(ctx, s.scratch[thread], centres[i])
		})
		for _, m := range moves {
			spent += m.work
			s.apply(m)
		}
	}
	return spent
}

// solve looks for a better set in the region around a centre. It changes nothing but its scratch space.
func (s *Search) solve(ctx context.Context, own *scratch, centre int32) move {
	arcs := s.growBall(own, centre)
	var free []int32
	for _, v := range own.ball {
		arcs += len(s.g.Neighbors(v))
		blocked := slices.ContainsFunc(s.g.Neighbors(v), func(u int32) bool { return s.set[u] && !own.inside[u] })
		if !blocked {
			free = append(free, v)
		}
	}
	for _, v := range own.ball {
		own.inside[v] = false
	}

	m := meter.New(ctx, regionWork)
	better, solved := exact.Beat(m, own.inducer.Induce(free), graphs.WeighAmong(s.g, s.set, free), nil)
	const setupWork = 500
	result := move{solved: solved, work: setupWork + 2*int64(arcs) + m.Spent()}
	for i, in := range better {
		if in && !s.set[free[i]] {
			result.entering = append(result.entering, free[i])
		}
	}
	return result
}

// growBall lists and marks the vertices of use that are nearest to a centre. It returns the arcs that it visited.
func (s *Search) growBall(own *scratch, centre int32) (arcs int) {
	wanted := int(s.vertices)
	ball := append(own.ball[:0], centre)
	own.inside[centre] = true
	for i := 0; i < len(ball) && len(ball) < wanted; i++ {
		for _, u := range s.g.Neighbors(ball[i]) {
			if !own.inside[u] && (s.favoured[u] || s.set[u]) && len(ball) < 2*wanted {
				ball = append(ball, u)
				own.inside[u] = true
			}
		}
		arcs += len(s.g.Neighbors(ball[i]))
	}
	own.ball = ball
	return arcs
}

// apply makes a move if it still gains, and adapts the size of the regions.
func (s *Search) apply(m move) {
	if m.solved {
		s.vertices = min(s.vertices*growth, mostVertices)
	} else {
		s.vertices = max(s.vertices*shrinkage, leastVertices)
	}
	var flipped []int32
	var gain int64
	for _, v := range m.entering {
		if s.set[v] {
			continue
		}
		for _, u := range s.g.Neighbors(v) {
			if s.set[u] {
				s.set[u] = false
				gain -= s.g.Weight[u]
				flipped = append(flipped, u)
			}
		}
		s.set[v] = true
		gain += s.g.Weight[v]
		flipped = append(flipped, v)
	}
	if gain > 0 {
		s.gained = true
		return
	}
	for _, v := range flipped {
		s.set[v] = !s.set[v]
	}
}
