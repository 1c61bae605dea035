package solve

import (
	"context"
	"errors"
	"time"

	"example.com/mwvc/bipartite"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/engine"
)

// search narrows the gap that quick has left.
func (r *run) search(ctx context.Context, lp *bipartite.LP) error {
	ctx, cancel := r.withDeadline(ctx)
	defer cancel()
	if r.options.Resume.sealed() && (r.stack.Innermost() != r.stack.Outermost() || r.stack.Innermost().Resumed(technique.Exact, technique.Relaxation)) {
		r.stack.Give(r.in.Groups())
		lp = nil
	} else {
		lp = r.useGroups(ctx, lp)
	}
	o := r.options
	if err := engine.Run(ctx, r.stack, lp, engine.Options{Work: o.Work, Threads: o.Threads, Seed: o.Seed, Part: o.Part, Watch: r.watchTasks}); err != nil {
		return unresumable(err)
	}
	if r.report() {
		r.ledger.Log.Info("gave up", "why", whyStopped(ctx, r.options))
	}
	return nil
}

func (r *run) withDeadline(ctx context.Context) (context.Context, context.CancelFunc) {
	if r.options.Time <= 0 {
		return ctx, func() {}
	}
	return context.WithDeadline(ctx, r.began.Add(r.options.Time-r.closingTime()))
}

func whyStopped(ctx context.Context, options Options) string {
	switch {
	case errors.Is(context.Cause(ctx), context.Canceled):
		return "it was interrupted"
	case meter.New(ctx, meter.Unlimited).Ended():
		return "the time is up"
	case options.Work > 0:
		return "the work is spent"
	}
	return "no technique has anything left to try"
}

// closingTime is kept back from the limit for lifting, checking and writing.
func (r *run) closingTime() time.Duration {
	each := 50 * time.Nanosecond // for each vertex and edge
	if r.proving {
		each *= 3
	}
	return each * time.Duration(r.graph.Vertices()+r.graph.Edges())
}
