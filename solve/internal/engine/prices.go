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
	if e.markCrowd(ctx) && !e.stack.Innermost().HasCliques() {
		e.pack(ctx)
		e.markCrowd(ctx)
	}
}

// markCrowd gives the innermost level a packing if it is such a graph, and reports whether it is.
func (e *engine) markCrowd(ctx context.Context) bool {
	level := e.stack.Innermost()
	if e.Part != 0 || e.stack.Outermost().Unlisted || !e.ledger.On(technique.Prices) || !e.open(ctx) || !packing.Crowded(level.Graph) {
		return false
	}
	level.Packing = packing.New(level.Graph, nil)
	return true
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

// pricing is the subsolver that prices the cliques. At first it works ahead of the others, and ends that
// with a restart on the core. On a large graph with listed edges it then goes on beside them, in cycles,
// as it finds cliques there far sooner than the relaxation does.
type pricing struct {
	state   *packing.Pricing // nil until the first task
	job     *meter.Job       // nil once it is done
	rounded graphs.Set       // the last stage's set, until it is offered
	beside  bool             // the other subsolvers are at work too

	ripe       bool  // further stages of this cycle would gain little of the gap
	cycleBound int64 // when this cycle began
	idleCycles int   // in a row

	// As of the last review.
	gap       int64
	members   int // of the incumbent
	coreSize  int
	coreEdges int64
}

func newPricing(s *shared) subsolver {
	p := &pricing{beside: s.HasCliques()}
	if s.Unlisted || s.isCrowd() {
		groups := s.Packing
		cliques := s.Cliques()
		seed := s.Seed
		p.job = meter.Start(func(m *meter.Meter) {
			p.state = groups.NewPricing(groups.Greedy(m), seed)
			p.state.Give(cliques)
			p.cool(m)
		})
	}
	return p
}

// isCrowd reports whether the level's graph came as edges, and was found to be made of large cliques.
func (s *shared) isCrowd() bool { return s.Packing != nil && len(s.Packing.Groups) == 0 }

func (p *pricing) cool(m *meter.Meter) {
	for !m.Out() {
		p.state.Cool(m)
		p.rounded = p.state.Best.Round()
		p.ripe = p.state.Cold() || p.state.Temperature()*float64(p.members) < ripePart*float64(p.gap)
		switch {
		case p.beside && p.ripe:
			p.idleCycles++
			if bound := p.state.Best.Bound(); p.cycleBound == 0 || float64(p.cycleBound-bound) > ripePart*float64(p.gap) {
				p.cycleBound = bound
				p.idleCycles = 0
			}
			p.state.Reheat()
		case p.state.Cold():
			return
		}
	}
}

func (p *pricing) synchronize(s *shared, left float64) prospect {
	if p.state != nil && p.state.Best != nil {
		p.publish(s, left)
	}
	switch {
	case p.job == nil:
		return prospect{}
	case p.idleCycles > 1:
		return prospect{threads: 1, hope: remoteHope}
	case p.idleCycles > 0 || p.ripe && !p.beside:
		return prospect{threads: 1, hope: slightHope}
	}
	return prospect{threads: 1, hope: goodHope}
}

// publish shares the bound and the set, and asks for a restart on the core when the time has come.
func (p *pricing) publish(s *shared, left float64) {
	prices := p.state.Best
	s.Claim(prices.Bound(), technique.Prices, prices.Prove)
	if p.rounded != nil {
		s.offerPacked(p.rounded, technique.Prices)
		p.rounded = nil
	}
	gap := prices.Bound() - s.Target()
	if s.stopped || s.restart != nil || s.gap() <= 0 {
		return
	}
	if p.gap == 0 || 8*gap < 7*p.gap {
		p.review(s, gap)
	}
	if p.canHandOver(s, left) {
		s.restart = func() { s.enterCore(prices) }
	}
}

// review sizes up the core. It takes a pass or two, and so comes only when the gap has shrunk.
func (p *pricing) review(s *shared, gap int64) {
	p.gap = gap
	incumbent, _ := s.Best()
	p.members = len(graphs.Members(incumbent))
	core := s.core(p.state.Best)
	p.coreSize = len(core)
	if s.Unlisted {
		p.coreEdges = s.Packing.EstimateEdges(core)
	}
}

func (p *pricing) canHandOver(s *shared, left float64) bool {
	edges := p.coreEdges
	switch {
	case p.beside:
		return float64(p.coreSize) < restartAt*float64(s.Graph.Vertices())
	case !s.Unlisted:
		return p.ripe
	case edges <= min(tinyCore, int64(s.Packing.Size())):
		return true
	case !p.ripe || edges > largestCore || coreFootprint.edge*edges > s.room():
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
