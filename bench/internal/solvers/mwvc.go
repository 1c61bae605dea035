package solvers

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"time"

	"example.com/mwvc/bench/internal/process"
	"example.com/mwvc/instance"
	"example.com/mwvc/solve"
	"example.com/mwvc/verify"
)

// mwvc solves as the solve command does with a certificate, and leaves a trace.
func mwvc(quick bool) func(context.Context, Job) ([]int32, *instance.Decimal, error) {
	return func(ctx context.Context, job Job) ([]int32, *instance.Decimal, error) {
		certificate, err := os.Create(job.path(certificateFile))
		if err != nil {
			return nil, nil, err
		}
		defer certificate.Close()
		began := time.Now().Add(-job.spent)
		var trace []solve.Progress
		result, err := solve.Solve(ctx, job.Instance, solve.Options{
			Time: max(job.Time-job.spent, 1), Quick: quick, Seed: job.Seed, Threads: job.Threads, Certificate: certificate,
			Progress: func(p solve.Progress) {
				p.Elapsed += job.spent
				// The point at which the cover last improved stays, as the time to the best.
				if last := len(trace) - 1; last >= 0 && traceSlot(trace[last].Elapsed) == traceSlot(p.Elapsed) &&
					(p.Cost.Cmp(trace[last].Cost) < 0 || last > 0 && trace[last-1].Cost.Cmp(trace[last].Cost) == 0) {
					trace = trace[:last]
				}
				trace = append(trace, p)
			},
		})
		if err != nil {
			return nil, nil, err
		}
		text, err := json.Marshal(savedTrace{began, trace})
		return result.Cover, nil, errors.Join(err, os.WriteFile(job.path(traceFile), text, 0o666), certificate.Close())
	}
}

// A savedTrace has the moment from which its times count, which is a little after the process began.
type savedTrace struct {
	Began  time.Time
	Points []solve.Progress
}

// A Proof is a bound that the checker accepted, and how the run came to it.
type Proof struct {
	Bound instance.Decimal
	Trace []solve.Progress // timed from the start of the process, as other solvers are
	Path  string           // of the certificate
}

// Proof checks the certificate of a finished run. It returns nil for a solver
// that writes none.
func (s *Solver) Proof(ctx context.Context, job Job, outcome process.Outcome) (*Proof, error) {
	if !s.certifies {
		return nil, nil
	}
	certificate, err := os.Open(job.path(certificateFile))
	if err != nil {
		return nil, err
	}
	defer certificate.Close()
	report, err := verify.Check(ctx, job.model.Instance, certificate)
	if err != nil {
		return nil, err
	}
	if report.LowerBound == nil {
		return nil, errors.New("it proves no bound")
	}
	text, err := os.ReadFile(job.path(traceFile))
	if err != nil {
		return nil, err
	}
	var trace savedTrace
	if err := json.Unmarshal(text, &trace); err != nil {
		return nil, err
	}
	lag := max(trace.Began.Sub(outcome.Started), 0)
	for i, point := range trace.Points {
		trace.Points[i].Elapsed = min(point.Elapsed+lag, outcome.Wall)
	}
	return &Proof{Bound: *report.LowerBound, Trace: trace.Points, Path: certificate.Name()}, nil
}
