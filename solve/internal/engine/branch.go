package engine

import (
	"context"
	"time"

	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/branch"
	"example.com/mwvc/solve/internal/levels"
)

// tryBranchAndCut gives the search a short turn on a graph whose cliques are known. Its work
// follows the cliques' sizes, while that of the reductions follows the edges.
func (e *engine) tryBranchAndCut(ctx context.Context) {
	level := e.stack.Innermost()
	cliques := level.Cliques()
	members := 0
	for _, clique := range cliques {
		members += len(clique)
	}
	if members == 0 || members > mostTrialMembers || e.Part != 0 || !e.ledger.On(technique.BranchAndCut) {
		return
	}
	if !e.open(ctx) || !e.fits(technique.BranchAndCut, branch.Memory(level.Graph, trialSquares)) {
		return
	}
	ctx, cancel := e.stage(ctx, fruitlessPart)
	defer cancel()
	began := time.Now()
	m := meter.New(ctx, int64(min(trialWork*float64(members), fruitlessPart*e.limit)))
	search := branch.New(level.Graph, components(level.Graph), e.Seed, e.stack.Draft())
	search.GiveCliques(cliques)
	trade(search, level)
	search.Run(m)
	trade(search, level)
	e.spent += m.Spent()
	e.ledger.Add(technique.BranchAndCut, technique.Entry{Time: time.Since(began), Work: m.Spent()})
}

// trade gives a search the level's incumbent, and the level the search's best set and bound.
func trade(search *branch.Search, level *levels.Level) {
	incumbent, weight := level.Best()
	search.Offer(incumbent, level.Target())
	if search.Weight() > weight {
		level.Offer(search.Best(), technique.BranchAndCut)
	}
	if search.Bound() < level.Bound() {
		level.Claim(search.Bound(), technique.BranchAndCut, search.Proof())
	}
}

// branchAndCut is the subsolver for branch and bound on the linear relaxation. It waits
// until the relaxation's solution shows that the tree may be within reach, and takes its cuts from there.
type branchAndCut struct {
	search *branch.Search // nil while it waits
	job    *meter.Job
	done   bool
	worked bool  // since the last trade
	target int64 // at the last trade

	components [][]int32
	survey     survey
	solutions  int // how many of the relaxation's it has seen
}

// A survey sums up a solution of the relaxation. It is zero if the support is too large.
type survey struct {
	members    float64 // the sum of its values
	components float64
	squares    float64 // of the sizes of the components' supports, summed
	rootWork   float64
}

func newBranchAndCut(*shared) subsolver { return new(branchAndCut) }

func (b *branchAndCut) synchronize(s *shared, left float64) prospect {
	if b.search == nil && !b.done && !s.stopped && b.isPromising(s, left) {
		b.start(s)
	}
	if b.search == nil {
		return prospect{}
	}
	if b.worked || b.target < s.Target() {
		trade(b.search, s.Level)
		b.worked = false
		b.target = s.Target()
	}
	if b.done {
		return prospect{}
	}
	b.takeRows(s)

	p := prospect{threads: 1, hope: b.hope(s), work: b.search.Forecast()}
	if p.work > 0 {
		p.gain = 1
	}
	return p
}

// hope is high for the search's first few passes, and after those lasts only while it has the best bound.
func (b *branchAndCut) hope(s *shared) float64 {
	switch {
	case s.Bound()-s.Target() == 1:
		return slightHope // Its one pass that is left may be endless, with nothing to show on the way.
	case float64(b.job.Spent()) < leastRoots*b.survey.rootWork:
		return goodHope
	case b.search.Bound() == s.Bound():
		return fairHope
	}
	return remoteHope
}

// isPromising reports whether the gap is narrow, and the roots are cheap beside the work that is left.
func (b *branchAndCut) isPromising(s *shared, left float64) bool {
	gap := float64(s.Bound()-s.Target()) / float64(s.Bound())
	if gap > branchablePart {
		return false
	}
	if b.solutions < s.solutions {
		b.solutions = s.solutions
		b.survey = b.takeSurvey(s)
	}
	narrow := gap*b.survey.members < branchableGap*b.survey.components
	return narrow && leastRoots*b.survey.rootWork <= left
}

func (b *branchAndCut) takeSurvey(s *shared) survey {
	var result survey
	total := 0
	for _, x := range s.solution {
		result.members += float64(x)
		if x > leastSupportValue {
			total++
		}
	}
	if total > mostSupportInAll {
		return survey{}
	}
	if b.components == nil {
		b.components = components(s.Graph)
	}
	for _, vertices := range b.components {
		var support float64
		for _, v := range vertices {
			if s.solution[v] > leastSupportValue {
				support++
			}
		}
		if support > mostSupport {
			return survey{}
		}
		result.components++
		result.squares += support * support
		result.rootWork += support * (support*support + pricingWork*float64(len(vertices)))
	}
	return result
}

// start begins the search once the relaxation has posted its rows.
func (b *branchAndCut) start(s *shared) {
	if s.rows == nil {
		s.rowsWanted = true
		return
	}
	if !s.reserve(technique.BranchAndCut, branch.Memory(s.Graph, b.survey.squares)) {
		b.done = true
		return
	}
	b.search = branch.New(s.Graph, b.components, s.Seed, s.stack.Draft())
	b.search.GiveCliques(s.Cliques())
	b.job = meter.Start(b.search.Run)
	b.worked = true
}

// takeRows gives the search the rows that the relaxation has posted, and asks for them again
// once the search has taken those up and the relaxation has moved on.
func (b *branchAndCut) takeRows(s *shared) {
	b.search.Give(s.rows...)
	s.rows = nil
	if b.solutions < s.solutions && b.search.Hungry() {
		b.solutions = s.solutions
		s.rowsWanted = true
	}
}

func (b *branchAndCut) run(ctx context.Context, work int64) (spent int64) {
	if b.done {
		return 0
	}
	b.worked = true
	spent, b.done = b.job.Run(ctx, work)
	return spent
}

func (b *branchAndCut) stop() { b.job.Stop() }
