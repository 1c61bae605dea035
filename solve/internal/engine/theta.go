package engine

import (
	"context"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/relax"
	"example.com/mwvc/solve/internal/theta"
)

// thetaBound is the subsolver that bounds the components of a graph by Lovász's theta, where
// that is better than the relaxation.
type thetaBound struct {
	graph *instance.Graph
	seed  uint64

	components [][]int32      // nil until the first task
	searches   []*thetaSearch // by component; nil for a small one
	open       []*thetaSearch // those that have not ended, smallest first
	next       *thetaSearch   // for the next task

	spent     int64
	compareAt int64 // of spent
	newProof  bool  // since the components were last compared
	solutions int   // how many the relaxation had posted by then
}

// A thetaSearch is the search of one component.
type thetaSearch struct {
	theta.Search
	job      *meter.Job
	reserved int64 // bytes
}

func newTheta(s *shared) subsolver { return &thetaBound{graph: s.Graph, seed: s.Seed} }

func (t *thetaBound) run(ctx context.Context, work int64) int64 {
	if t.components == nil {
		t.start(technique.Of(ctx))
		return 4 * size(t.graph)
	}
	next := t.next
	if next == nil {
		return 0
	}
	before := next.Proof
	spent, returned := next.job.Run(ctx, work)
	if returned {
		t.open = slices.DeleteFunc(t.open, func(c *thetaSearch) bool { return c == next })
		t.next = nil
	}
	t.newProof = t.newProof || next.Proof != before
	t.spent += spent
	next.Left -= spent
	return spent
}

// start makes a job for each component that is large enough.
func (t *thetaBound) start(ledger *technique.Ledger) {
	t.components = graphs.Components(t.graph)
	slices.SortStableFunc(t.components, func(a, b []int32) int { return len(a) - len(b) })
	t.searches = make([]*thetaSearch, len(t.components))
	inducer := graphs.NewInducer(t.graph)
	for i, vertices := range t.components {
		if len(vertices) < leastThetaVertices {
			continue
		}
		c := new(thetaSearch)
		c.job = meter.Start(func(m *meter.Meter) {
			g := t.graph
			if len(t.components) > 1 {
				g = inducer.Induce(vertices)
			}
			if err := c.Run(m, g, t.seed); err != nil {
				ledger.Log.Info("left out", "technique", technique.Theta.String(), "vertices", len(vertices), "reason", err.Error())
			}
		})
		t.searches[i] = c
		t.open = append(t.open, c)
	}
}

func (t *thetaBound) synchronize(s *shared, left float64) prospect {
	if t.components == nil {
		// One hard component may hide among much that is easy, so the gap in mean weights counts too.
		wide := theta.WideGap(s.Target(), s.Bound()) || s.gapInWeights() > hopefulGap
		if !wide || s.Graph.Vertices() < leastThetaVertices {
			return prospect{}
		}
		return prospect{threads: 1, hope: t.trialHope(s)}
	}
	t.claim(s)
	for _, c := range t.searches {
		if c != nil && c.Bytes != c.reserved {
			s.release(c.reserved)
			c.reserved = min(c.Bytes, s.room())
			s.reserve(technique.Theta, c.reserved)
		}
	}

	left = min(thetaShare*left, meter.Unlimited)
	p := t.choose(s, left)
	if t.next != nil {
		t.next.Left = int64(left)
		t.next.Memory = t.next.reserved + s.room()
		p.threads = t.next.Threads()
	}
	return p
}

// trialHope is that of a search which has no forecast to show. A small graph's plan is
// hastened, but only once the relaxation has a bound to fall back on.
func (t *thetaBound) trialHope(s *shared) float64 {
	planned := slices.ContainsFunc(t.searches, func(c *thetaSearch) bool { return c != nil && c.Cost > 0 })
	if !planned && s.solutions > 0 && t.graph.Vertices() <= quickPlanVertices {
		return fairHope
	}
	return slightHope
}

// choose picks the search for the next task: the most promising, or else the hopeful one
// that has had least. It returns the prospect but for its threads.
func (t *thetaBound) choose(s *shared, left float64) prospect {
	var cost float64
	for _, c := range t.open {
		if c.Promise() > 0 {
			cost += float64(c.Cost)
		}
	}
	late := left < lastCall*cost

	p := prospect{hope: t.trialHope(s)}
	t.next = nil
	var bestRate float64
	for _, c := range t.open {
		pastSearch := float64(c.Bound-c.Set) > hopefulGap*s.meanWeight
		if c.Promise() > 0 && (late || pastSearch) {
			p.gain += c.Promise() / float64(s.gap()+1)
			if rate := c.Promise() / float64(c.Cost+1); rate > bestRate {
				t.next = c
				bestRate = rate
			}
		} else if bestRate == 0 && theta.WideGap(c.Set, c.Bound) && (t.next == nil || c.job.Spent() < t.next.job.Spent()) {
			t.next = c
		}
	}
	// A search cuts its sweeps short to be done in time, so the work is no obstacle.
	p.gain = min(p.gain, mostThetaGain)
	p.work = min(cost, left*thetaClaim/thetaShare)

	// Where theta pays on one component, the others are worth a plan.
	unplanned := slices.IndexFunc(t.open, func(c *thetaSearch) bool { return c.Cost == 0 && theta.WideGap(c.Set, c.Bound) })
	if bestRate > 0 && unplanned >= 0 {
		t.next = t.open[unplanned]
	}
	return p
}

// claim gives the level theta's bound, and tells each search what it has to beat.
func (t *thetaBound) claim(s *shared) {
	proved := slices.ContainsFunc(t.searches, func(c *thetaSearch) bool { return c != nil && c.Proof != nil })
	switch {
	case len(t.open) == 0 && !proved:
		s.components = nil
		s.componentParts = nil
	case len(t.components) == 1:
		c := t.searches[0]
		c.Set = max(s.Target(), 0)
		c.Bound = s.Bound()
		if proved {
			s.Claim(c.Proof.Bound, technique.Theta, c.Proof.Write)
		}
	case t.newProof || t.spent >= t.compareAt || s.solutions > t.solutions || s.stopped && proved:
		s.components = t.components
		t.newProof = false
		t.compareAt = t.spent + comparePasses*size(s.Graph)
		t.solutions = s.solutions
		t.compare(s)
	}
}

// compare sets each search against the relaxation's bound on its component, and claims
// the sum of the better ones.
func (t *thetaBound) compare(s *shared) {
	parts := s.componentParts
	if parts == nil {
		parts = relax.New(t.graph, t.seed).Split(t.components)
	}
	incumbent, _ := s.Best()
	proofs := make([]*theta.Proof, len(t.components))
	var sum int64
	for i, c := range t.searches {
		bound := parts[i].Bound
		if c != nil {
			c.Set = graphs.WeighAmong(t.graph, incumbent, t.components[i])
			c.Bound = bound
		}
		if c != nil && c.Proof != nil && c.Proof.Bound < bound {
			proofs[i] = c.Proof
			bound = c.Proof.Bound
		}
		sum += bound
	}
	if slices.ContainsFunc(proofs, func(p *theta.Proof) bool { return p != nil }) {
		s.Claim(sum, technique.Theta, func(log *proof.Log) { t.prove(log, proofs, parts) })
	}
}

// prove bounds each component by theta's proof, or if it has none by the relaxation's part.
func (t *thetaBound) prove(log *proof.Log, proofs []*theta.Proof, parts []relax.Part) {
	log.Pack(1)
	for i, vertices := range t.components {
		weights := make([]int64, len(vertices))
		for place, v := range vertices {
			weights[place] = t.graph.Weight[v]
		}
		log.Patch(1, vertices, weights)
		if proofs[i] != nil {
			proofs[i].Write(log)
		} else {
			parts[i].Prove(log)
		}
		log.End()
	}
	log.Done()
}

func (t *thetaBound) stop() {
	for _, c := range t.open {
		c.job.Stop()
	}
}
