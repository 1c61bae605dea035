package engine

import (
	"context"
	"fmt"
	"math"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/exact"
	"example.com/mwvc/solve/internal/levels"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/reduce"
)

// exactSearch is the subsolver for branch and bound, on the blow-up's kernel if there is one.
type exactSearch struct {
	search   *kernelSearch // nil while it waits for the blow-up
	forecast forecast
	byClock  bool

	spent        int64 // on this kernel
	spentAtSolve int64 // when it last finished a component
	worked       int64 // by all subsolvers of the level, for a later run to go on from

	incumbent graphs.Set // for the next task to take in, or nil
	weight    int64      // of the last one

	resumed   bool
	split     bool  // into parts, whose open nodes must keep their places
	kept      bool  // the search is worth its place in a proof
	claimed   int64 // its lowest bound
	forgotten bool  // its proof would grow too long, so that it is left out after all
	toldStuck bool
}

// A forecast estimates the work that is left on the current component.
type forecast struct {
	work   float64 // infinite if it is not known
	made   int64   // when the search had spent so much
	dueAt  int64   // and when the next is made
	weight int64   // of the incumbent then; 0 if the search had not yet branched
}

// left returns what is left of the forecast. It is only an estimate, and so never reaches 0.
func (f forecast) left(spent int64) float64 { return max(f.work-float64(spent-f.made), f.work/8) }

var noForecast = forecast{work: math.Inf(1), dueAt: firstForecast}

func newExactSearch(s *shared) subsolver {
	x := &exactSearch{forecast: noForecast, byClock: s.byClock(), weight: -1, claimed: graphs.Total(s.Graph)}
	x.resume(s)
	return x
}

// adopt begins anew on a kernel.
func (x *exactSearch) adopt(kernel *reduce.Kernel, steps *proof.Log) {
	x.stop()
	x.search = newKernelSearch(kernel, steps)
	x.forecast = noForecast
	x.spent = 0
	x.spentAtSolve = 0
	x.weight = -1
}

// chooseKernel adopts the blow-up's kernel when that comes, or the graph as it is if the
// blow-up is not worth waiting for. A search that has something to lose stays as it is.
func (x *exactSearch) chooseKernel(s *shared) {
	switch {
	case x.kept || x.search != nil && x.search.solved > 0 || s.restart != nil || s.stopped:
	case s.kernel != nil && (x.search == nil || x.search.kernel != s.kernel):
		x.adopt(s.kernel, s.kernelSteps)
	case x.search == nil && !s.kernelIsNear:
		steps := s.stack.Draft()
		x.adopt(reduce.Without(meter.New(context.Background(), meter.Unlimited), s.Graph, []int32{}, steps), steps)
	}
}

func (x *exactSearch) synchronize(s *shared, _ float64) prospect {
	s.root.searchIsShort = false
	if x.search != nil && x.search.hasNews {
		s.Offer(x.search.best(), technique.Exact)
		x.search.hasNews = false
	}
	x.chooseKernel(s)
	k := x.search
	if k == nil {
		return prospect{}
	}
	if incumbent, weight := s.Best(); weight > x.weight {
		x.incumbent = incumbent
		x.weight = weight
	}
	k.target = s.Target()
	x.worked = s.worked

	x.kept = x.kept || x.spent >= worthKeeping*size(s.Graph) && !k.vast()
	outlook := x.outlook(s)
	if outlook.endless {
		x.forget(s)
	} else if x.kept && k.solved < len(k.components) {
		x.claim(s)
	}
	if outlook.full && !x.toldStuck {
		x.toldStuck = true
		s.ledger.Log.Info("gave up", "technique", technique.Exact.String(), "why", "its proof would be past the checker's limit on size")
	}
	if k.stuck() && !x.toldStuck {
		x.toldStuck = true
		s.ledger.Log.Info("gave up", "technique", technique.Exact.String(), "why", "a branch is past the limits on depth and memory")
	}
	if x.canRestart(s) && s.restart == nil {
		s.restart = func() { x.restart(s) }
	}
	if k.open() == 0 || x.canRestart(s) || outlook.full {
		return prospect{}
	}
	return x.prospect(s)
}

func (x *exactSearch) prospect(s *shared) prospect {
	k := x.search
	p := prospect{threads: s.Threads, hope: remoteHope, gain: 1, work: x.forecast.left(x.spent)}
	if k.vast() {
		p.threads = 1 // Each thread would hold copies of the graph.
	}
	// The forecast is for a search on bit sets. Branch and reduce may be far quicker.
	unforeseen := math.IsInf(p.work, 1) || !exact.IsDense(k.components[k.current].Graph())
	s.root.searchIsShort = !s.stopped && !unforeseen && k.open() == 1 && p.work < shortSearch
	switch {
	case k.open() > 1 && x.spent <= 2*(x.spentAtSolve+smallWork):
		p.hope = goodHope
	case x.spent < max(firstForecast, firstPasses*size(s.Graph)):
		p.hope = fairHope
		if exact.IsDense(s.Graph) {
			p.work = denseWarmingPasses * float64(size(s.Graph)) / warmingPart
		}
	case k.vast():
	case x.weight > x.forecast.weight && exact.IsDense(s.Graph) && s.gapInWeights() < hopefulGap:
		p.hope = goodHope // One vertex more can bring the end in sight, which only the next forecast shows.
	case unforeseen && s.gapInWeights() < hopefulGap*float64(k.open()):
		p.hope = fairHope
		if x.resumed {
			p.hope = goodHope // The others begin afresh, but have had their turn.
		}
	}
	return p
}

// claim gives the level the search so far, and its bound if that is the best.
func (x *exactSearch) claim(s *shared) {
	if bound := x.search.bound(s.Bound()); bound < s.Bound() {
		x.claimed = bound
		s.Claim(bound, technique.Exact, func(log *proof.Log) { log.Apart(s.Graph, x.save) })
	}
	x.forgotten = false
	s.Keep(levels.State{By: technique.Exact, Bound: x.claimed, Write: x.save, Search: x})
}

// canRestart reports whether the solved components are all, or enough for a new start on the rest.
func (x *exactSearch) canRestart(s *shared) bool {
	k := x.search
	return k.solved == len(k.components) || k.solved > 0 && !x.split && float64(k.openSize) < restartAt*float64(size(s.Graph))
}

// restart leaves the stack with the open components.
func (x *exactSearch) restart(s *shared) {
	k := x.search
	s.stack.EnterKernel(k.kernel, k.steps.Written(k.steps.AppendTo), technique.BlowUp)
	s.stack.Settle(k.pieces(), technique.Exact)
	s.blownUp = true
}

// takeIncumbent tightens the search by the last synchronization's news. A better set
// shortens the search, so the next forecast comes sooner.
func (x *exactSearch) takeIncumbent() {
	if x.incumbent != nil {
		x.search.offer(x.incumbent)
		x.incumbent = nil
		x.forecast.dueAt = min(x.forecast.dueAt, x.spent+x.spent/4+firstForecast)
	}
	x.search.aim()
}

func (x *exactSearch) run(ctx context.Context, work int64) int64 {
	x.takeIncumbent()
	k := x.search
	threads := pool.Of(ctx).Threads()
	if x.byClock {
		work = max(work, min(x.spent/(2*tasksPerAge), longestStep*int64(threads)))
	}
	// A step by the clock falls short of its work, and the remainder is not worth one of its own.
	began := x.spent
	for 2*(x.spent-began) < work && k.open() > 0 && !meter.New(ctx, work).Out() {
		c := k.components[k.current]
		floor := c.Floor()
		c.Racing = x.byClock
		x.spent += c.Run(ctx, (work-(x.spent-began))/int64(threads)+1, threads)
		k.hasNews = k.hasNews || c.Floor() > floor
		if k.advance() {
			x.forecast.work = math.Inf(1)
			x.spentAtSolve = x.spent
		} else if x.spent >= x.forecast.dueAt {
			x.renewForecast(ctx, c)
		}
	}
	return x.spent - began
}

func (x *exactSearch) renewForecast(ctx context.Context, c component) {
	work, used := c.Forecast(ctx)
	x.spent += used
	x.forecast = forecast{work: work, made: x.spent, dueAt: 2 * (x.spent + 4*used)}
	if c.HasBranched() {
		x.forecast.weight = x.weight
	}
	technique.Of(ctx).Log.Info("forecast", "technique", technique.Exact.String(), "done", x.spent, "left", fmt.Sprintf("%.1e", work))
}

func (x *exactSearch) stop() {
	if x.search != nil {
		x.search.stop()
	}
}
