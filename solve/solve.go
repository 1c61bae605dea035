package solve

import (
	"context"
	"fmt"
	"log/slog"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/levels"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/verify"
)

// Solve returns the best answer to the instance's objective, and the best bound, that
// it finds within the limits. The end of ctx is no error: it returns what it has by then. It fails
// if Start names no vertex or Without no technique, with an [*instance.InvalidError], or if the
// certificate cannot be written.
func Solve(ctx context.Context, in *instance.Instance, options Options) (*Result, error) {
	return solveWith(ctx, in, options, byNeighbourhoods(in, options.memory()) && !options.Resume.sealed())
}

// solveWith is Solve, with a clique sought by neighbourhoods or else on the complement.
func solveWith(ctx context.Context, in *instance.Instance, options Options, sparse bool) (*Result, error) {
	r, err := newRun(in, options, sparse)
	if err != nil {
		return nil, err
	}
	ctx = pool.New(r.options.Threads).In(r.ledger.In(ctx))
	if options.Logger != nil {
		defer r.beat()()
	}
	if r.sparse {
		err = r.solveCliques(ctx)
	} else {
		err = r.solveCovers(ctx)
	}
	if err != nil {
		return nil, err
	}
	return r.finish()
}

func newRun(in *instance.Instance, options Options, sparse bool) (r *run, err error) {
	if err := options.checkStarts(in); err != nil {
		return nil, err
	}
	off, err := technique.Parse(options.Without)
	if err != nil {
		return nil, &instance.InvalidError{Cause: err.Error()}
	}
	if options.Part != 0 && (options.Resume == nil || !options.Resume.sealed() && !options.Resume.Optimal()) {
		return nil, &instance.InvalidError{Cause: "a part needs a split to resume"}
	}
	if options.Threads = threadCount(options.Threads); options.Work == 0 || options.Time > 0 {
		// More would only take memory and delay each stop. Counted work must repeat on any machine.
		options.Threads = min(options.Threads, runtime.GOMAXPROCS(0))
	}
	if options.Target != nil && in.CountsFirst() {
		return nil, &instance.InvalidError{Cause: "a target is a weight, and cannot be met where the count comes first"}
	}
	options.Memory = options.memory()
	options.Quick = options.Quick || options.Resume != nil && options.Resume.Optimal()
	r = &run{options: options, began: time.Now(), ledger: technique.NewLedger(off, options.Logger)}
	if r.problem, err = newProblem(in, sparse); err != nil {
		return nil, err
	}
	var drafts *proof.Log
	if r.proving = options.Certificate != nil || options.KeepProof || options.Resume.sealed(); r.proving {
		drafts = proof.NewDraft()
	}
	r.total, r.stack = graphs.Total(r.graph), levels.New(r.graph, drafts, r.tell)
	return r, nil
}

// A run is one call of Solve.
type run struct {
	*problem
	options Options
	began   time.Time
	proving bool
	split   int64 // names the split that the run is of; 0 for none
	ledger  *technique.Ledger
	result  Result

	total int64 // of the graph's weights; a cover is what an independent set leaves of it
	stack *levels.Stack
	pause func() // waits for the engine's tasks; nil if none is running

	reported [2]int64 // the stack's range at the last report, plus one
	open     bool     // whether that was too wide
	latest   atomic.Pointer[Progress]
}

func (r *run) state() Progress {
	weight, bound := r.stack.Range()
	return Progress{Elapsed: time.Since(r.began), Cost: r.value(r.total - weight), LowerBound: r.value(r.total - bound)}
}

// report tells Progress of a change, and reports whether the gap is still too wide.
func (r *run) report() bool {
	weight, bound := r.stack.Range()
	if now := [2]int64{weight + 1, bound + 1}; now != r.reported {
		state := r.state()
		if r.reported = now; r.options.Progress != nil {
			r.options.Progress(state)
		}
		r.open = weight < bound && r.gapIsOpen(state) && !r.targetIsDecided(state)
	}
	return r.open
}

// watch is report at a moment when the run could end.
func (r *run) watch() bool {
	if r.report() && r.options.Checkpoint != nil {
		r.options.Checkpoint(&Checkpoint{r})
	}
	return r.report()
}

// watchTasks is watch while the engine's tasks may be running. A snapshot must pause them.
func (r *run) watchTasks(pause func()) bool {
	r.pause = pause
	defer func() { r.pause = nil }()
	return r.watch()
}

// proofName words the technique behind the bound for Result.Proof.
func (r *run) proofName() string {
	switch by := technique.All()[r.stack.Prover()].Whole; by {
	case technique.LP:
		if r.result.LPBound == nil {
			return "packing"
		}
		return "LP"
	case technique.Start:
		return "earlier run"
	case technique.Reductions, technique.BlowUp:
		return "reductions"
	case technique.Relaxation:
		return "cliques, cycles"
	case technique.Components, technique.Exact:
		return "exact search"
	default:
		return by.String()
	}
}

// snapshot returns the result so far, with the cover checked on the instance itself.
func (r *run) snapshot() (*Result, error) {
	if r.pause != nil {
		r.pause()
	}
	result := r.result
	set, _ := r.stack.Outermost().Best()
	result.Cover, result.LowerBound, result.Proof, result.Notes = r.answer(set.Cover()), r.state().LowerBound, r.proofName(), slices.Clone(r.notes)
	var err error
	if result.Cost, err = verify.Cover(r.in, result.Cover); err != nil {
		return nil, fmt.Errorf("internal error: the cover failed its check: %v", err)
	}
	r.restate(&result)
	if result.Cost.Cmp(result.LowerBound) < 0 {
		return nil, fmt.Errorf("internal error: the bound %v is above the cost %v", result.LowerBound, result.Cost)
	}
	if r.options.Stats {
		result.Stats = r.stats()
	}
	if r.proving {
		result.kept = &keptProof{r.body(), r.in, result.Cover, result.LowerBound}
	}
	return &result, nil
}

// body writes the proof so far. An unfinished one is sealed, and has what a later run needs.
func (r *run) body() proof.Body {
	weight, bound := r.stack.Range()
	body := proof.Body{Log: proof.NewDraft(), Sealed: weight < bound && !r.sparse && (!r.options.Quick || r.options.Resume.sealed())}
	if r.writeOpening(body.Log); body.Sealed {
		body.Note("split", r.split, int64(r.options.Part))
	}
	r.stack.Prove(body.Log, body.Sealed)
	return body
}

func (r *run) finish() (*Result, error) {
	result, err := r.snapshot()
	if err != nil {
		return nil, err
	}
	if earlier := r.options.Resume; earlier != nil && earlier.Optimal() && !result.Optimal() {
		result.LowerBound, result.Proof, result.kept = earlier.LowerBound, earlier.Proof, earlier.kept
		result.maximise(r.in)
	}
	if r.options.Logger != nil {
		r.logState("done", &Progress{Cost: result.Cost, LowerBound: result.LowerBound}, slog.Bool("optimal", result.Optimal()))
	}
	if r.options.Certificate != nil {
		if err := result.WriteCertificate(r.options.Certificate); err != nil {
			return nil, fmt.Errorf("writing the certificate: %w", err)
		}
	}
	if !r.options.KeepProof {
		result.kept = nil
	}
	return result, nil
}
