package cmd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"time"

	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
	"example.com/mwvc/report"
	"example.com/mwvc/solve"
)

// checkGrace is how long after a signal an old certificate may still be checked, or a lock waited for.
const checkGrace = 400 * time.Millisecond

// A job takes one instance from its file to a saved result.
type job struct {
	*app
	began   time.Time // where the time limit counts from
	label   string    // for the live line
	options solve.Options
	files   *solution.Files
	resume  bool // begin from the answer that files would replace, as well as from the certificate
	streams bool // the certificate goes to standard output
	parts   int  // if not 0, split what is left open into so many

	in    *instance.Instance
	row   report.Row
	notes []string
}

// newRow describes an instance that has just been read.
func newRow(path string, file *format.File, began time.Time) report.Row {
	return report.Row{
		Instance: displayName(path), Format: file.Format,
		Vertices: file.Instance.Vertices(), Edges: file.Instance.Edges(),
		ReadTime: time.Since(began),
	}
}

func (j *job) note(notes ...string) {
	j.notes = append(j.notes, notes...)
	j.printNotes(j.row.Instance, notes...)
}

// run solves the instance, saves the files and completes the row.
func (j *job) run(ctx context.Context) (*solve.Result, error) {
	checking, release := withGrace(ctx, checkGrace)
	defer release()
	options, err := j.recall(checking)
	if err != nil {
		return nil, err
	}
	result, err := j.search(ctx, options)
	if result == nil {
		return nil, err
	}
	// After a save that failed, the last may yet succeed.
	return result, cmp.Or(err, j.save(checking, result))
}

// save writes the files and completes the row. The result is left with all the job's notes.
func (j *job) save(ctx context.Context, result *solve.Result) error {
	if err := j.files.Save(ctx, j.in, result); err != nil {
		return err
	}
	if j.streams {
		if err := result.WriteCertificate(j.stdout); err != nil {
			return fmt.Errorf("writing the certificate: %w", err)
		}
	}
	j.note(append(j.files.Notes(), result.Notes...)...)
	result.Notes = j.notes
	j.row.LPBound, j.row.LowerBound, j.row.Proof = result.LPBound, &result.LowerBound, result.Proof
	j.row.RoundedCost, j.row.Cost = result.RoundedCost, &result.Cost
	j.row.Stats = result.Stats
	j.row.LPTime, j.row.TotalTime = result.LPTime, time.Since(j.began)
	return nil
}

// recall reads the result that is to be replaced, and returns the options that go on from it.
// That counts as reading.
func (j *job) recall(ctx context.Context) (solve.Options, error) {
	options := j.options
	options.KeepProof = options.KeepProof || j.files.Certifies() || j.streams
	if options.Time > 0 {
		j.files.Deadline = j.began.Add(options.Time)
	}
	if err := j.files.Recall(ctx, j.in); err != nil {
		return options, err
	}
	j.note(j.files.Notes()...)
	answer := j.files.Answer()
	certified := j.files.Certificate()
	if certified != nil && !options.Quick {
		options.Resume = new(*certified)
		options.Resume.Adopt(j.in, answer)
		if options.Part == 0 && !options.Resume.Optimal() {
			row := report.Row{Cost: &options.Resume.Cost, LowerBound: &options.Resume.LowerBound}
			j.note("going on from the earlier certificate: " + row.Restate(j.in).String())
		}
	} else if j.resume {
		for _, earlier := range []*solve.Result{answer, certified} {
			if earlier != nil {
				options.Starts = append(options.Starts, j.in.Answer(earlier.Cover))
			}
		}
	}
	if certified != nil {
		j.note(certified.Notes...)
	}
	return options, nil
}

// search may return both a result and the error of a save that ended it.
func (j *job) search(ctx context.Context, options solve.Options) (*solve.Result, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	asked := make(chan os.Signal, 1)
	if j.files.Any() { // listening takes longer than solving a small graph
		notifySave(asked)
		defer signal.Stop(asked)
	}
	keeper := &solution.Keeper{Files: j.files, Instance: j.in, Began: j.began, Asked: asked, Stop: stop}
	if !options.Quick {
		options.Checkpoint = keeper.Checkpoint
	}
	if options.Logger != nil {
		options.Logger = options.Logger.With("instance", j.row.Instance)
	}
	if line := j.startLiveLine(j.in, j.label, j.began); line != nil {
		defer line.stop()
		options.Progress = line.update
	}
	result, err := j.solveInTime(ctx, options)
	if _, refused := errors.AsType[*instance.InvalidError](err); refused && options.Resume != j.options.Resume {
		j.note(fmt.Sprintf("%v; only its cover is used", err))
		options.Starts = append(options.Starts, j.in.Answer(options.Resume.Cover))
		options.Resume = j.options.Resume
		result, err = j.solveInTime(ctx, options)
	}
	return result, cmp.Or(err, keeper.Close())
}

func (j *job) solveInTime(ctx context.Context, options solve.Options) (*solve.Result, error) {
	if options.Time > 0 {
		options.Time = max(options.Time-time.Since(j.began), time.Nanosecond)
	}
	if j.parts > 0 {
		return solve.Split(ctx, j.in, j.parts, options)
	}
	return solve.Solve(ctx, j.in, options)
}
