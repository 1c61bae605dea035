package solve

import (
	"context"
	"errors"
	"time"

	"example.com/mwvc/internal/meter"
	"example.com/mwvc/solve/internal/engine"
)

// runEngine narrows the gap that the first result has left, within the run's limits.
func (r *run) runEngine(ctx context.Context, run func(context.Context, engine.Options) error) error {
	ctx, cancel := r.withDeadline(ctx)
	defer cancel()
	r.cutOff()
	o := r.options
	err := run(ctx, engine.Options{Work: o.Work, Memory: o.Memory, Threads: o.Threads, Seed: o.Seed, Part: o.Part, Watch: r.watchTasks})
	if err != nil {
		return unresumable(err)
	}
	if r.report() {
		r.ledger.Log.Info("gave up", "why", whyStopped(ctx, o))
	}
	return nil
}

func (r *run) withDeadline(ctx context.Context) (context.Context, context.CancelFunc) {
	if r.options.Time <= 0 {
		return ctx, func() {}
	}
	return context.WithDeadline(ctx, r.began.Add(r.options.Time-r.closingTime()-r.cuttingTime()-r.checkingTime()))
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
	return each * time.Duration(r.packing.Size()-r.graph.Edges())
}
