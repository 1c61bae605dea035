package engine

import (
	"context"
	"math"

	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/clique"
	"example.com/mwvc/solve/internal/levels"
)

// RunCliques is Run for a stack whose one level asks for the heaviest clique of its graph.
// It goes on with a search of that graph by neighbourhoods. If those cannot be settled in
// time, and lie in a small core, all the other subsolvers get the core's complement.
func RunCliques(ctx context.Context, stack *levels.Stack, search *clique.Search, options Options) error {
	e := newEngine(ctx, stack, options)
	e.root.start([]kind{{id: technique.Neighbourhoods, start: func(*shared) subsolver {
		return &neighbourhoods{search: search, reviewAt: int64(min(fruitlessPart*e.limit/2, firstCoreReview))}
	}}})
	e.schedule(ctx, e.root)
	if stack.Innermost() == stack.Outermost() {
		return nil
	}
	e.root = e.newShared(stack.Innermost())
	e.run(ctx)
	return nil
}

// neighbourhoods is the subsolver for the heaviest clique of a sparse graph.
type neighbourhoods struct {
	search   *clique.Search
	idle     bool
	spent    int64
	reviewAt int64 // of spent
}

func (n *neighbourhoods) synchronize(s *shared, left float64) prospect {
	if n.search.Weight() > s.Target() {
		s.Offer(n.search.Best(), technique.Neighbourhoods)
	}
	s.Claim(n.search.Bound(), technique.Neighbourhoods, n.search.Prove)
	if n.spent >= n.reviewAt && !s.stopped {
		n.reviewAt = n.spent * 5 / 4
		n.review(s, left)
	}
	if n.idle {
		return prospect{}
	}
	return prospect{threads: s.Threads, hope: fairHope}
}

// review asks for a restart on the core, if the search would not end in time and the core is small enough.
func (n *neighbourhoods) review(s *shared, left float64) {
	if math.IsInf(left, 1) {
		left = unlimitedHorizon
	}
	if n.search.Forecast() <= left {
		return
	}
	vertices := int64(n.search.CoreSize())
	if vertices > mostCoreVertices || !s.fits(technique.Heuristics, ComplementBytes*vertices*vertices/2) {
		return
	}
	s.restart = func() {
		if s.gap() > 0 {
			steps := s.stack.Draft()
			vertices, complement := n.search.Core(steps)
			s.stack.EnterCore(vertices, complement, steps)
		}
	}
}

func (n *neighbourhoods) run(ctx context.Context, work int64) int64 {
	spent := n.search.Run(ctx, work)
	n.idle = spent == 0
	n.spent += spent
	return spent
}

func (n *neighbourhoods) stop() { n.search.Stop() }
