package solve

import (
	"context"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/engine"
)

// Solve returns the best answer to the instance's objective, and the best bound, that
// it finds within the limits. The end of ctx is no error: it returns what it has by then. It fails
// if Start names no vertex or Without no technique, with an [*instance.InvalidError], or if the
// certificate cannot be written.
func Solve(ctx context.Context, in *instance.Instance, options Options) (*Result, error) {
	return solveWith(ctx, in, options, byNeighbourhoods(in, options.memory()) && !options.Resume.resumable())
}

// solveWith is Solve, with a clique sought by neighbourhoods or else on the complement.
func solveWith(ctx context.Context, in *instance.Instance, options Options, sparse bool) (*Result, error) {
	if options.givesOutEdges() && options.Resume.endsOnGroups(in) {
		// Going on with that search might never list them, so only its answer is used.
		options.Starts = append(slices.Clone(options.Starts), in.Answer(options.Resume.Cover))
		options.Resume = nil
	}
	r, err := newRun(in, options, sparse)
	if err != nil {
		return nil, err
	}
	ctx = pool.New(r.options.Threads).In(r.ledger.In(ctx))
	if options.Logger != nil {
		defer r.beat()()
	}
	if r.form == inverted {
		err = r.solveCliques(ctx)
	} else {
		err = r.solveCovers(ctx)
	}
	if err == nil && options.parts > 0 {
		err = r.cut(ctx)
	}
	if err != nil {
		return nil, err
	}
	return r.finish(ctx)
}

// solveCovers is the pipeline of a problem whose edges are conflicts.
func (r *run) solveCovers(ctx context.Context) error {
	lp := r.quick(ctx)
	if err := r.resume(r.options.Resume); err != nil {
		return err
	}
	if !r.watch() || r.options.Quick || ended(ctx) {
		return nil
	}
	if innermost := r.stack.Innermost(); innermost != r.stack.Outermost() || innermost.Resumed(technique.Exact, technique.Relaxation) {
		lp = nil // An earlier run has gone past it.
	}
	return r.runEngine(ctx, func(ctx context.Context, options engine.Options) error {
		return engine.Run(ctx, r.stack, lp, options)
	})
}

// solveCliques is the pipeline of a sparse problem.
func (r *run) solveCliques(ctx context.Context) error {
	search := r.quickCliques(ctx)
	if !r.watch() || r.options.Quick {
		return nil
	}
	return r.runEngine(ctx, func(ctx context.Context, options engine.Options) error {
		return engine.RunCliques(ctx, r.stack, search, options)
	})
}
