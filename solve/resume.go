package solve

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/verify"
)

// A Checkpoint is a solve between two of its rounds. It is of use only during the call that it is given to.
type Checkpoint struct{ r *run }

// Result returns what Solve would if it ended now.
func (c *Checkpoint) Result() (*Result, error) { return c.r.snapshot() }

// Offer gives the search a cover from elsewhere, which is repaired if need be.
func (c *Checkpoint) Offer(cover []int32) {
	if r := c.r; r.form != inverted {
		start := r.repaired(graphs.Cover(marks(r.in, cover)).Set())
		r.stack.Outermost().Offer(start, technique.Start)
	}
}

// resume rebuilds the levels of an earlier run, whose cover has been offered.
func (r *run) resume(earlier *Result) error {
	if !earlier.resumable() {
		return nil
	}
	state, err := earlier.kept.state()
	switch part := r.options.Part; {
	case err != nil:
	case !earlier.kept.isOf(r.stated) || state.Weights != proof.NewDraft().Written(r.writeWeights).String():
		err = errors.New("it is for another instance")
	case part != 0 && state.Part != 0 && state.Part != part:
		err = errors.New("it is of another part")
	default:
		if earlier.kept.Trust != proof.Own {
			r.checkedBound = new(slices.MaxFunc([]instance.Decimal{earlier.kept.bound, r.state().LowerBound}, instance.Decimal.Cmp))
		}
		err = r.stack.Resume(state.Levels)
	}
	if err != nil {
		return unresumable(err)
	}
	if r.options.Part != 0 {
		r.split = state.Split
		r.stack.DropClaim()
	} else if r.options.Quick {
		r.split = state.Split
	}
	return nil
}

// reopen returns a run that has an earlier one's state, and has not searched.
func reopen(ctx context.Context, in *instance.Instance, earlier *Result) (*run, error) {
	r, err := newRun(in, Options{Resume: earlier, KeepProof: true, Quick: true}, false)
	if err != nil {
		return nil, err
	}
	r.quick(ctx)
	return r, r.resume(earlier)
}

const (
	// A run that may have to check its bound keeps a checkPart of its time for that.
	checkPart = 10
	// leastCheck is how long it may check past its limit, which is enough for most proofs.
	leastCheck = 500 * time.Millisecond
)

// checkingTime is kept back from the limit for checkBound.
func (r *run) checkingTime() time.Duration {
	if r.checkedBound == nil || r.options.Part != 0 {
		return 0
	}
	return r.options.Time / checkPart
}

// boundIsUnchecked reports whether the search's bound rests on notes that nobody has checked.
func (r *run) boundIsUnchecked() bool {
	return r.checkedBound != nil && r.searchState().LowerBound.Cmp(*r.checkedBound) > 0
}

// checkBound puts the run's own proof before the checker, if it went on from a certificate that
// came from elsewhere and has bettered its bound. The check of that certificate vouched for its
// steps, but not for the notes from which the search took its floors and sums.
func (r *run) checkBound(ctx context.Context) error {
	if !r.boundIsUnchecked() || r.options.Part != 0 && r.report() {
		return nil
	}
	if r.options.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, max(r.options.Time-time.Since(r.began), leastCheck))
		defer cancel()
	}
	set, _ := r.stack.Outermost().Best()
	cover := r.answer(set.Cover())
	claim := &Result{Cover: cover, Cost: r.in.Cost(cover), LowerBound: r.searchState().LowerBound}
	claim.kept = r.keepProof(claim)
	claim.kept.Trust = "" // The bound is not yet fit for a seal.

	reader, writer := io.Pipe()
	defer reader.Close()
	go func() { writer.CloseWithError(claim.WriteCertificate(writer)) }()
	_, err := verify.Options{Threads: r.options.Threads}.Check(ctx, r.in, reader)
	switch {
	case err == nil:
		r.checkedBound = &claim.LowerBound
	case errors.Is(err, ctx.Err()):
		r.notes = append(r.notes, "the search goes on from a certificate made elsewhere, and there was no time to check its better bound; verify gives that")
	default:
		return unresumable(fmt.Errorf("its notes do not agree with its steps: %w", err))
	}
	return nil
}

func unresumable(err error) error {
	return &instance.InvalidError{Cause: fmt.Sprintf("the earlier run cannot be resumed: %v", err)}
}
