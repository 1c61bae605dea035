package engine

import (
	"context"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/exact"
	"example.com/mwvc/solve/internal/sat"
)

// A fit is how well a graph suits satisfiability, going by the bound of its cliques and cores.
type fit int

const (
	looseFit  fit = iota // that bound is far above the incumbent
	behindFit            // it is near, but another method's is lower
	bestFit              // it is near, and none is lower
	tightFit             // it is the best, and only a few vertices are missing
)

func fitOf(s *shared, bound int64) fit {
	gap := float64(bound - s.Target())
	few := gap <= min(tightGap*s.meanWeight, tightPart*float64(bound))
	outdone := bound > s.Bound()
	switch {
	case !few && gap > nearPart*float64(bound), outdone && gap > behindGap*s.meanWeight:
		return looseFit
	case outdone:
		return behindFit
	case few:
		return tightFit
	}
	return bestFit
}

// A formula is a graph's split into cliques, as CDCL shares it with the walk over choices.
type formula struct {
	split *sat.Split
	fit   fit
	// The walk is the favourite if the cliques are large, and no core has shown that a set must miss one.
	favoursWalk bool
}

// hope is that of the favourite of the two searches, or of the other, after so much work.
func (f formula) hope(s *shared, favourite bool, spent int64) float64 {
	row := fits[f.fit]
	hope := max(row.least, row.hope*fading(row.patience, spent))
	if !favourite {
		hope *= underdogsPart
	}
	if s.root.searchIsShort {
		return min(hope, fairHope)
	}
	return hope
}

// fading is 1 while patience lasts. It then falls so fast that the work grows only as the cube root of the run's.
func fading(patience float64, spent int64) float64 {
	part := min(1, patience/float64(spent+1))
	return part * part
}

// A satJob runs one of the two searches, and keeps its best set for the next synchronization.
type satJob struct {
	job      *meter.Job
	returned bool
	found    graphs.Set
	weight   int64 // of the heaviest set so far
}

func (j *satJob) run(ctx context.Context, work int64) (spent int64) {
	spent, j.returned = j.job.Run(ctx, work)
	return spent
}

func (j *satJob) keeper(g *instance.Graph) func(graphs.Set) {
	return func(set graphs.Set) {
		if weight := graphs.Weigh(g, set); weight > j.weight {
			j.found = set
			j.weight = weight
		}
	}
}

func (j *satJob) offer(s *shared, by technique.ID) {
	if j.found != nil && j.weight > s.Target() {
		s.Offer(j.found, by)
	}
	j.found = nil
}

func (j *satJob) stop() { j.job.Stop() }

// cdcl is the subsolver that splits its graph into cliques and, if their bound is near the
// incumbent, closes the gap by conflict-driven clause learning. One works on the graph
// before reductions, and one on a kernel that is much smaller.
type cdcl struct {
	satJob
	formula
	search    *sat.Search // nil until the split is done
	searching bool        // the job is the search, and no longer the split
	evenness  float64
}

func newCDCL(s *shared) subsolver {
	g := s.Graph
	c := &cdcl{evenness: evenness(g)}
	c.job = meter.Start(func(m *meter.Meter) {
		c.split = sat.NewSplit(m, g)
		if c.split != nil {
			c.search = sat.NewSearch(c.split)
			c.favoursWalk = graphs.Total(g)/largeCliques >= c.split.Bound()
		}
	})
	return c
}

// evenness estimates the part of the edges whose ends weigh the same. Tight splits
// are mostly of cliques that pay off all their members at once.
func evenness(g *instance.Graph) float64 {
	samples := min(256, len(g.Head))
	equal := 0
	for i := range samples {
		v := g.Head[len(g.Head)/samples*i]
		if row := g.Neighbors(v); g.Weight[row[i%len(row)]] == g.Weight[v] {
			equal++
		}
	}
	return float64(equal) / float64(max(samples, 1))
}

func (c *cdcl) synchronize(s *shared, _ float64) prospect {
	c.offer(s, technique.Learning)
	s.formula.fit = looseFit
	if rootHasTheBetterChance(s) {
		return prospect{}
	}
	if c.search != nil {
		c.post(s)
	}
	switch {
	case c.returned:
		return prospect{}
	case c.searching:
		return prospect{threads: 1, hope: c.hope(s, !c.favoursWalk || isLastStep(s), c.job.Spent())}
	}
	splitHope := fairHope
	if exact.IsDense(s.Graph) {
		splitHope = slightHope // The split is dear there, and exact search has cliques of its own.
	}
	return prospect{threads: 1, hope: max(remoteHope, splitHope*c.evenness*fading(longSplit, c.job.Spent()))}
}

// isLastStep reports whether the bound is one vertex above the incumbent. A set that meets it
// is then no likelier than a refutation, so the walk and CDCL share the time evenly.
func isLastStep(s *shared) bool { return s.gapInWeights() <= 1 }

func rootHasTheBetterChance(s *shared) bool {
	return s != s.root && (s.root.formula.fit >= bestFit || float64(s.Graph.Vertices()) > restartAt*float64(s.root.Graph.Vertices()))
}

// post shares the formula. Unless that fits loosely, it claims the bound and begins the search.
func (c *cdcl) post(s *shared) {
	bound := c.search.Bound()
	c.fit = fitOf(s, bound)
	c.favoursWalk = c.favoursWalk && bound == c.split.Bound()
	s.formula = c.formula
	if c.fit == looseFit {
		return // Its claim would only take work from the relaxation.
	}
	s.Claim(bound, technique.Learning, c.search.Prove)
	if c.searching || s.stopped {
		return
	}
	start, _ := s.Best()
	keep := c.keeper(s.Graph)
	c.job = meter.Start(func(m *meter.Meter) { c.search.Run(m, start, keep) })
	c.searching = true
	c.returned = false
}

// choiceWalk is the subsolver that looks for a set which meets all of a formula's cliques, by local search.
type choiceWalk struct{ satJob }

func newChoiceWalk(*shared) subsolver { return &choiceWalk{} }

func (w *choiceWalk) synchronize(s *shared, _ float64) prospect {
	w.offer(s, technique.Choices)
	if s.formula.fit < bestFit || w.returned || s.stopped {
		return prospect{}
	}
	if w.job == nil {
		start, _ := s.Best()
		split := s.formula.split
		seed := s.Seed
		keep := w.keeper(s.Graph)
		w.job = meter.Start(func(m *meter.Meter) { split.Walk(m, start, seed, keep) })
	}
	return prospect{threads: 1, hope: s.formula.hope(s, s.formula.favoursWalk, w.job.Spent())}
}
