package engine

import (
	"context"
	"math"
	"time"

	"example.com/mwvc/bipartite"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/levels"
	"example.com/mwvc/solve/internal/strip"
)

// Options limit and steer a run.
type Options struct {
	Work    int64 // in all; 0 for no limit, and for tasks that are measured by the clock
	Memory  int64 // in bytes, for the whole process; 0 for no limit
	Threads int
	Seed    uint64
	Part    int // if not 0, only this part of a split search is worked on
	// Watch is called after each change of the stack, and reports whether to go on. Tasks may
	// be running, so it must call pause before it has the stack write a proof.
	Watch func(pause func()) bool
}

// An engine is one call of Run.
type engine struct {
	Options
	stack  *levels.Stack
	ledger *technique.Ledger

	deadline time.Time // zero for none
	limit    float64   // about the work that the limits allowed at the start
	spent    int64
	memory   int64 // the bytes that are reserved
	finished bool  // Watch has said so, or no subsolver has a task
	blownUp  bool  // the innermost graph came from the blow-up

	rebuilt   *kernelSearch // an earlier run's, until its subsolver takes it up
	root      *shared       // of the graph before reductions; its subsolvers outlast restarts
	scheduler *scheduler    // nil unless subsolvers are at work
}

// Run works on a stack until its gap is closed or a limit is reached. The LP, which
// may be nil, is that of its innermost graph. It fails only if a saved state cannot be read.
func Run(ctx context.Context, stack *levels.Stack, lp *bipartite.LP, options Options) error {
	e := newEngine(ctx, stack, options)
	if err := e.rebuildSearch(); err != nil {
		return err
	}
	if !e.listGroups(ctx) {
		return nil
	}
	e.root = e.newShared(stack.Listed())
	e.tryBranchAndCut(ctx)
	if lp != nil {
		e.settleCrown(ctx, lp)
	}
	e.run(ctx)
	return nil
}

func newEngine(ctx context.Context, stack *levels.Stack, options Options) *engine {
	e := &engine{Options: options, stack: stack, ledger: technique.Of(ctx)}
	e.deadline, _ = ctx.Deadline()
	e.limit = e.workToLimit()
	e.memory = runtimeBytes + problemFootprint.of(stack.Outermost().Graph)
	e.root = e.newShared(stack.Outermost())
	return e
}

func (e *engine) run(ctx context.Context) {
	defer e.root.stop()
	for e.open(ctx) {
		if !e.stack.Innermost().Resumed(technique.Exact, technique.Relaxation) {
			e.reduce(ctx)
			e.solveSmallComponents(ctx)
			e.coverByCliques(ctx)
		}
		e.search(ctx)
	}
}

// search sets the subsolvers on the innermost graph, until the run is no longer open or
// one of them has a much smaller graph to go on with.
func (e *engine) search(ctx context.Context) {
	if !e.open(ctx) {
		return
	}
	s := e.newShared(e.stack.Innermost())
	e.ledger.Log.Info("phase", "name", "search", "vertices", s.Graph.Vertices(), "edges", s.Graph.Edges())
	e.memory += levelFootprint.of(s.Graph)
	s.layered = strip.Suits(meter.New(ctx, meter.Unlimited), s.Graph)
	s.start(subsolvers)
	if e.root.accounts == nil {
		e.root.start(rootSubsolvers)
	}
	e.schedule(ctx, s, e.root)
}

// open reports whether there is a gap left, and time and work to narrow it.
func (e *engine) open(ctx context.Context) bool {
	if !e.finished && !e.Watch(e.scheduler.pause) {
		e.finished = true
	}
	return e.gap() > 0 && !e.finished && !meter.New(ctx, e.workLeft()).Out()
}

func (e *engine) gap() int64 {
	weight, bound := e.stack.Range()
	return bound - weight
}

// byClock reports whether tasks are measured by the clock, and not in counted work.
func (e *engine) byClock() bool { return e.Work == 0 }

// workLeft returns the counted work that may still be spent.
func (e *engine) workLeft() int64 {
	if e.byClock() {
		return meter.Unlimited
	}
	return min(e.Work, meter.Unlimited) - e.spent
}

// workToLimit returns about the work that all threads can do before a limit. It is
// infinite if there is none.
func (e *engine) workToLimit() float64 {
	switch {
	case !e.byClock():
		return float64(e.workLeft())
	case e.deadline.IsZero():
		return math.Inf(1)
	}
	return float64(time.Until(e.deadline)/workTime) * float64(e.Threads)
}

// size measures a graph as the work of one pass over it.
func size(g *instance.Graph) int64 { return int64(g.Vertices() + g.Edges()) }
