package solve

import (
	"runtime"
	"sync/atomic"
	"time"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/levels"
	"example.com/mwvc/solve/internal/proof"
)

func newRun(in *instance.Instance, options Options, sparse bool) (r *run, err error) {
	if err := options.checkStarts(in); err != nil {
		return nil, err
	}
	off, err := technique.Parse(options.Without)
	if err != nil {
		return nil, &instance.InvalidError{Cause: err.Error()}
	}
	settled := options.Resume.settled() && options.Resume.kept.isOf(in)
	if options.Part != 0 && !options.Resume.resumable() && !settled {
		return nil, &instance.InvalidError{Cause: "a part needs a split to resume"}
	}
	options.Threads = threadCount(options.Threads)
	if options.Work == 0 || options.Time > 0 {
		// More would only take memory and delay each stop. Counted work must repeat on any machine.
		options.Threads = min(options.Threads, runtime.GOMAXPROCS(0))
	}
	if options.Target != nil && in.CountsFirst() {
		return nil, &instance.InvalidError{Cause: "a target is a weight, and cannot be met where the count comes first"}
	}
	options.Memory = options.memory()
	options.Quick = options.Quick || settled
	r = &run{stated: in, options: options, began: time.Now(), ledger: technique.NewLedger(off, options.Logger)}
	form := inverted
	if !sparse {
		form = formOf(in, &options, off)
	}
	if r.problem, err = newProblem(in, form); err != nil {
		return nil, err
	}
	var drafts *proof.Log
	r.proving = options.Certificate != nil || options.KeepProof || options.Resume.resumable()
	if r.proving {
		drafts = proof.NewDraft()
	}
	r.total = graphs.Total(r.graph)
	r.stack = levels.New(r.graph, drafts, r.tell)
	switch r.form {
	case grouped:
		r.stack.KeepGroups(r.packing)
	case listed:
		r.stack.Outermost().Give(r.in.Groups())
	}
	return r, nil
}

// A run is one call of Solve.
type run struct {
	*problem
	stated  *instance.Instance // as the caller gave it, where the problem may have its complement
	hash    string             // of the problem's instance, once a proof has needed it
	options Options
	began   time.Time
	proving bool
	split   int64 // names the split that the run is of; 0 for none
	ledger  *technique.Ledger
	result  Result

	total int64 // of the graph's weights; a cover is what an independent set leaves of it
	stack *levels.Stack
	pause func() // waits for the engine's tasks; nil if none is running

	// checkedBound is set if the run goes on from a certificate made elsewhere. It is the
	// best bound that is known to be true, and no better one is given out: see checkBound.
	checkedBound *instance.Decimal

	reported *[2]int64 // the stack's range at the last report; nil before the first
	open     bool      // whether that was too wide
	latest   atomic.Pointer[Progress]
}

// state returns the cost and the bound that may be shown.
func (r *run) state() Progress {
	state := r.searchState()
	if r.boundIsUnchecked() {
		state.LowerBound = *r.checkedBound
	}
	return state
}

// searchState returns the cost and the bound that the search goes by.
func (r *run) searchState() Progress {
	weight, bound := r.stack.Range()
	return Progress{Elapsed: time.Since(r.began), Cost: r.value(r.total - weight), LowerBound: r.value(r.total - bound)}
}

// report tells Progress of a change, and reports whether the gap is still too wide.
func (r *run) report() bool {
	weight, bound := r.stack.Range()
	if r.reported == nil || *r.reported != [2]int64{weight, bound} {
		r.reported = &[2]int64{weight, bound}
		if r.options.Progress != nil {
			r.options.Progress(r.state())
		}
		state := r.searchState()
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
