package bench

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"example.com/mwvc/bench/internal/process"
	"example.com/mwvc/bench/internal/solvers"
	"example.com/mwvc/instance"
	"example.com/mwvc/verify"
)

const (
	// Solvers read before their clock starts, write after it stops, and look at
	// it only now and then. The default grace pays for each: more of it keeps more
	// late answers, and wastes more time on a solver that hangs.
	fixedGrace    = 500 * time.Millisecond
	gracePerEntry = 500 * time.Nanosecond // for each vertex and edge
	graceShare    = 4                     // and one part in so many of the limit,
	maxGraceShare = 30 * time.Second      // up to this

	// signalLag is how long after a solver has died of a signal ours may still
	// come. A scheduler signals every process of a job, in no fixed order.
	signalLag = 100 * time.Millisecond

	// lastCheck is how long an interrupted benchmark spends on a certificate.
	lastCheck = 250 * time.Millisecond
)

func (b *benchmark) deadline(in *instance.Instance) time.Duration {
	if b.Grace > 0 {
		return b.Time + b.Grace
	}
	return b.Time + fixedGrace + min(b.Time/graceShare, maxGraceShare) + gracePerEntry*time.Duration(in.Vertices()+in.Edges())
}

// attempt makes one run and fills in r. An error is the benchmark's own, such
// as a full disk: whatever the solver does wrong becomes r's status.
func (b *benchmark) attempt(ctx context.Context, solver *solvers.Solver, in *instance.Instance, r *Result) error {
	job, reason := solver.Take(solvers.Job{Instance: in, Time: b.Time, Threads: b.Threads, Seed: r.Seed})
	if reason != nil {
		r.Status, r.Note = Unsupported, reason.Error()
		return nil
	}
	dir, err := os.MkdirTemp("", "mwvc-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if job.Dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	spec, err := unlessDone(ctx, func() (process.Spec, error) { return solver.Prepare(job) })
	var outcome process.Outcome
	if err == nil {
		spec.Deadline = b.deadline(in)
		outcome, err = process.Run(ctx, b.worker, spec)
	}
	if outcome.Ending == process.Failed && solver.Excuses(outcome) {
		outcome.Ending = process.Exited
	}
	if err != nil || outcome.Ending == process.Failed || outcome.Ending == process.Interrupted {
		select {
		case <-ctx.Done():
		case <-time.After(signalLag):
		}
	}
	if r.Interrupted = ctx.Err() != nil; err != nil {
		return err
	}

	r.Seconds, r.CPUSeconds, r.PeakBytes = seconds(outcome.Wall), seconds(outcome.CPU), outcome.PeakBytes
	var answer Answer
	switch {
	case outcome.Ending == process.Overran:
		r.Status, r.Note = Timeout, fmt.Sprintf("killed after %v", spec.Deadline.Round(time.Millisecond))
	case outcome.Ending == process.Flooded:
		r.Status, r.Note = Invalid, fmt.Sprintf("killed for printing more than %d bytes", spec.MaxStdout)
	case outcome.Ending == process.Failed:
		r.Status, r.Note = Crashed, outcome.Cause+lastWords(outcome.Log)
	case outcome.Ending == process.Interrupted && !r.Interrupted:
		r.Status, r.Note = Crashed, "stopped by a signal"
	default:
		answer = judge(ctx, solver, job, outcome, r)
	}
	if r.Cost == nil {
		return job.Cramped(outcome.Log)
	}
	noteImprovements(solver.Improvements(job, outcome), r)
	if b.Keep == nil {
		return nil
	}
	return b.Keep(answer)
}

// noteImprovements keeps what a solver reported, unless its checked answer belies that.
func noteImprovements(reported []solvers.Improvement, r *Result) {
	if n := len(reported); n > 0 && reported[n-1].Cost.Cmp(*r.Cost) < 0 {
		r.Note = fmt.Sprintf("its improvements are left out: it reported a cost of %v, and its answer costs %v", reported[n-1].Cost, r.Cost)
		return
	}
	for _, i := range reported {
		r.Improvements = append(r.Improvements, Improvement{seconds(i.At), i.Cost})
	}
}

// judge checks the answer of a solver that ended by itself, and returns it if it is valid.
func judge(ctx context.Context, solver *solvers.Solver, job solvers.Job, outcome process.Outcome, r *Result) (answer Answer) {
	bound, claimsOptimum := solver.Claims(job, outcome.Log)
	cover, err := solver.Cover(job)
	if errors.Is(err, solvers.ErrNoCover) {
		r.Status, r.Note = Crashed, err.Error()+lastWords(outcome.Log)
		if outcome.Wall >= job.Time || solvers.OutOfTime(outcome.Log) {
			r.Status, r.Note, r.LowerBound = Timeout, err.Error(), bound
		}
		return answer
	}
	var cost instance.Decimal
	if err == nil {
		cost, err = verify.Cover(job.Instance, cover)
	}
	if err != nil {
		r.Status, r.Note = Invalid, err.Error()
		return answer
	}
	if claimsOptimum && !r.Interrupted {
		bound = &cost
	}

	checking, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(lastCheck, cancel) })()
	proof, err := unlessDone(checking, func() (*solvers.Proof, error) { return solver.Proof(checking, job, outcome) })
	switch {
	case err != nil && ctx.Err() != nil:
		r.Interrupted = true
	case err != nil:
		r.Status, r.Note = Invalid, "certificate: "+err.Error()
		return answer
	case proof != nil:
		bound, r.Certified = &proof.Bound, true
		answer.Certificate = proof.Path
		for _, p := range proof.Trace {
			r.Trace = append(r.Trace, Point{seconds(p.Elapsed), p.Cost, p.LowerBound})
		}
	}
	r.Status, r.Cost, r.LowerBound = Feasible, &cost, bound
	if bound != nil && bound.Cmp(cost) == 0 {
		r.Status = Optimal
	}
	answer.Name = r.Instance
	answer.Instance = job.Instance
	answer.Solver = r.Solver
	answer.Cover = cover
	return answer
}

func seconds(d time.Duration) float64 { return math.Round(d.Seconds()*1e6) / 1e6 }

// lastWords returns a colon and the line of a log that best explains a failure,
// or nothing. That is the last line, unless a stack trace or a MIP solver's
// timings follow the cause.
func lastWords(log string) string {
	cause := regexp.MustCompile(`(?m)^(panic: |fatal error: |Problem is infeasible|Result - ).*`).FindString(log)
	if cause == "" {
		log = strings.TrimSpace(log)
		cause = log[strings.LastIndexByte(log, '\n')+1:]
	}
	if cause == "" {
		return ""
	}
	return fmt.Sprintf(": %.200s", strings.TrimSpace(cause))
}
