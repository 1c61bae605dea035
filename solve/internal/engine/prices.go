package engine

import (
	"context"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/packing"
)

// listGroups works on a graph whose groups are not listed, until the core that their prices
// leave is small enough for the other techniques. It reports whether it has come to that.
func (e *engine) listGroups(ctx context.Context) bool {
	if level := e.stack.Innermost(); level.Unlisted && e.open(ctx) {
		e.pack(ctx)
	}
	return !e.stack.Innermost().Unlisted
}

// coverByCliques finds the cliques of a graph that came as edges, if it seems to be made of
// large ones. The relaxation would take long to get past the edges by itself.
func (e *engine) coverByCliques(ctx context.Context) {
	level := e.stack.Innermost()
	if e.Part == 0 && e.ledger.On(technique.Prices) && !level.HasCliques() && e.open(ctx) && packing.Crowded(level.Graph) {
		level.Packing = packing.New(level.Graph, nil)
		e.pack(ctx)
	}
}

func (e *engine) pack(ctx context.Context) {
	s := e.newShared(e.stack.Innermost())
	e.ledger.Log.Info("phase", "name", technique.Prices.String(), "vertices", s.Graph.Vertices(), "groups", len(s.Packing.Groups))
	s.start(packingSubsolvers)
	e.schedule(ctx, s)
}

// cliquesAreNear reports whether the graph was priced as one of large cliques, and little of the gap is left.
func (s *shared) cliquesAreNear() bool {
	weight, bound := s.stack.Range()
	return s.stack.Packed() && float64(bound-weight) < packedGap*float64(bound)
}

// pricing is the subsolver that prices the cliques. It ends the search with a restart on their core.
type pricing struct {
	state   *packing.Pricing // nil until the first task
	job     *meter.Job       // nil once the prices are cold
	rounded graphs.Set       // the last stage's set, until it is offered

	// As of the last review.
	gap       int64
	members   int // of the incumbent
	coreEdges int64
}

func newPricing(s *shared) subsolver {
	p := new(pricing)
	groups := s.Packing
	seed := s.Seed
	p.job = meter.Start(func(m *meter.Meter) {
		p.state = groups.NewPricing(groups.Greedy(m), seed)
		for !p.state.Cold() && !m.Out() {
			p.state.Cool(m)
			p.rounded = p.state.Best.Round()
		}
	})
	return p
}

func (p *pricing) synchronize(s *shared, left float64) prospect {
	if p.state == nil || p.state.Best == nil {
		return prospect{threads: 1, hope: goodHope}
	}
	prices := p.state.Best
	s.Claim(prices.Bound(), technique.Prices, prices.Prove)
	if p.rounded != nil {
		s.offerPacked(p.rounded, technique.Prices)
		p.rounded = nil
	}
	gap := prices.Bound() - s.Target()
	if s.stopped || s.gap() <= 0 {
		return prospect{}
	}
	if p.gap == 0 || 8*gap < 7*p.gap {
		p.review(s, gap)
	}
	ripe := p.job == nil || p.state.Temperature()*float64(p.members) < ripePart*float64(gap)
	if p.canHandOver(s, ripe, left) {
		s.restart = func() { s.enterCore(prices) }
	}
	switch {
	case p.job == nil:
		return prospect{}
	case ripe:
		return prospect{threads: 1, hope: slightHope}
	}
	return prospect{threads: 1, hope: goodHope}
}

// review sizes up the core. It takes a pass or two, and so comes only when the gap has shrunk.
func (p *pricing) review(s *shared, gap int64) {
	p.gap = gap
	incumbent, _ := s.Best()
	p.members = len(graphs.Members(incumbent))
	if s.Unlisted {
		p.coreEdges = s.Packing.EstimateEdges(s.core(p.state.Best))
	}
}

func (p *pricing) canHandOver(s *shared, ripe bool, left float64) bool {
	edges := p.coreEdges
	switch {
	case !s.Unlisted:
		return ripe
	case edges <= min(tinyCore, int64(s.Packing.Size())):
		return true
	case !ripe || edges > largestCore || coreFootprint.edge*edges > s.room():
		return false
	}
	return edges <= smallCore || float64(listingPasses*edges) < min(float64(s.worked), left)
}

// core returns the vertices that may be in a better set.
func (s *shared) core(prices *packing.Prices) []int32 {
	if !s.ledger.On(technique.Fixing) {
		return graphs.Sequence(s.Graph.Vertices())
	}
	return prices.Core(s.Target())
}

// enterCore takes the stack to the core, with its cliques. A listed graph stays as it is unless that drops enough.
func (s *shared) enterCore(prices *packing.Prices) {
	if s.gap() <= 0 {
		return
	}
	if !s.Unlisted {
		s.Give(prices.Cliques())
	}
	core := s.core(prices)
	dropped := s.Graph.Vertices() - len(core)
	if !s.Unlisted && float64(dropped) < fixableShare*float64(s.Graph.Vertices()) {
		return
	}
	steps := s.stack.Draft()
	if dropped > 0 {
		prices.Fix(s.Target(), steps)
	} else {
		prices.Prove(steps)
	}
	if err := s.stack.Narrow(core, prices.Bound(), steps); err != nil {
		s.ledger.Log.Info("gave up", "technique", technique.Prices.String(), "why", err.Error())
	}
}

func (p *pricing) run(ctx context.Context, work int64) int64 {
	if p.job == nil {
		return 0
	}
	spent, returned := p.job.Run(ctx, work)
	if returned {
		p.job = nil
	}
	return spent
}

func (p *pricing) stop() { p.job.Stop() }
