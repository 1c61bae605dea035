package engine

import (
	"context"
	"time"

	"example.com/mwvc/bipartite"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/exact"
	"example.com/mwvc/solve/internal/reduce"
)

// settleCrown removes the vertices that the innermost graph's LP puts at 0 or 1.
func (e *engine) settleCrown(ctx context.Context, lp *bipartite.LP) {
	if !e.ledger.On(technique.Crowns) || !e.open(ctx) {
		return
	}
	began := time.Now()
	steps := e.stack.Draft()
	e.stack.EnterKernel(reduce.Crown(e.stack.Innermost().Graph, lp, steps), steps, technique.Crowns)
	e.ledger.Add(technique.Reductions, technique.Entry{Time: time.Since(began)})
}

// reduce applies the rules that never enlarge the innermost graph. They get a tenth of the
// limit at a time, for as long as they have something to show for it.
func (e *engine) reduce(ctx context.Context) {
	if e.blownUp || !e.ledger.On(technique.Reductions) {
		return
	}
	for again := true; again && e.open(ctx); {
		before := size(e.stack.Innermost().Graph)
		cutShort := e.reduceOnce(ctx)
		again = cutShort && float64(size(e.stack.Innermost().Graph)) < (1-worthReducing)*float64(before)
	}
}

// reduceOnce reports whether the rules were stopped before they were done.
func (e *engine) reduceOnce(ctx context.Context) (cutShort bool) {
	g := e.stack.Innermost().Graph
	if !e.fits(technique.Reductions, reductionFootprint.of(g)) {
		return false
	}
	e.ledger.Log.Info("phase", "name", "reduce")
	ctx, cancel := e.stage(ctx, fruitlessPart)
	defer cancel()
	allowed := e.workLeft()
	if !e.byClock() {
		allowed = min(allowed, int64(fruitlessPart*e.limit))
	}
	if exact.IsDense(g) {
		allowed = min(allowed, denseReductionWork+denseReductionPasses*size(g))
	}
	began := time.Now()
	m := meter.New(ctx, allowed)
	steps := e.stack.Draft()
	kernel := reduce.Shrink(m, g, steps)
	cutShort = m.Out()
	e.stack.EnterKernel(kernel, steps, technique.Reductions)
	e.spent += m.Spent()
	e.ledger.Add(technique.Reductions, technique.Entry{Time: time.Since(began), Work: m.Spent()})
	return cutShort
}

// stage returns the context of a stage before the search. That has all the threads and,
// unless work is counted, a part of the time that is left.
func (e *engine) stage(ctx context.Context, part float64) (context.Context, context.CancelFunc) {
	ctx = pool.New(e.Threads).In(ctx)
	if e.deadline.IsZero() || !e.byClock() {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(part*float64(time.Until(e.deadline))))
}
