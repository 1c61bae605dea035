package solve

import (
	"context"
	"fmt"
	"hash/fnv"
	"io"
	"maps"
	"slices"
	"time"

	"example.com/mwvc/instance"
	"example.com/mwvc/solve/internal/engine"
	"example.com/mwvc/solve/internal/proof"
)

const (
	// A split keeps cutBase of its time for cutting, and cutPerPart for each part, but at most half.
	cutBase    = time.Second
	cutPerPart = 5 * time.Millisecond
	// leastCut is how long it may cut past its limit, so that a short limit still gives some jobs.
	leastCut = 200 * time.Millisecond
)

// Split solves within the limits, and then cuts what is open into parts 1 to parts, of about
// equal size. There are fewer if Options.Time or the search runs out first. Each is a job for a run
// with Options.Resume and Options.Part. The result keeps its proof, and may be optimal already.
func Split(ctx context.Context, in *instance.Instance, parts int, options Options) (*Result, error) {
	if parts < 1 {
		return nil, &instance.InvalidError{Cause: "a split needs one part or more"}
	}
	options.KeepProof = true
	options.Quick = false
	options.parts = parts
	return solveWith(ctx, in, options, false)
}

// cuttingTime is kept back from the limit of a split.
func (r *run) cuttingTime() time.Duration {
	if r.options.parts == 0 {
		return 0
	}
	return min(cutBase+cutPerPart*time.Duration(r.options.parts), r.options.Time/2)
}

// cut deals the open nodes of the search out to the parts, and names the split.
func (r *run) cut(ctx context.Context) error {
	if r.options.Time > 0 {
		// A quarter of the time for cutting goes to bounding and writing the nodes.
		left := r.options.Time - time.Since(r.began) - r.cuttingTime()/4
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, max(left, leastCut))
		defer cancel()
	}
	if r.report() && !r.options.Quick {
		if err := r.requireEdges(); err != nil {
			return err
		}
		if err := engine.Split(ctx, r.stack, r.options.parts); err != nil {
			return unresumable(err)
		}
	}
	// The name of a split is a digest of it, so that Merge can tell its parts from others.
	steps := r.stack.Draft()
	r.stack.Prove(steps, true)
	digest := fnv.New64a()
	_, err := io.Copy(digest, steps.Bytes())
	r.split = int64(digest.Sum64()>>1) | 1
	return err
}

// Merge joins what the parts of a split have done. Each that is missing or unfinished counts
// with the bound that it has. One of another split is left out, with a note. If any of
// them came from elsewhere, the joined proof is checked in full.
func Merge(ctx context.Context, in *instance.Instance, base *Result, parts map[int]*Result) (*Result, error) {
	if base.kept == nil {
		return nil, errNoProof
	}
	if !base.kept.isOf(in) {
		return nil, &instance.InvalidError{Cause: "the split is of another instance"}
	}
	joined, notes, err := join(in, base, parts)
	if err != nil {
		return nil, unresumable(err)
	}
	r, err := reopen(ctx, in, joined)
	if err != nil {
		return nil, err
	}
	r.notes = append(r.notes, notes...)
	// A run that had not yet listed the pairs of its groups has no search to conclude.
	if joined.resumable() && r.report() && !r.stack.Innermost().Unlisted {
		if err := engine.Conclude(ctx, r.stack); err != nil {
			return nil, unresumable(err)
		}
	}
	r.split = 0
	merged, err := r.finish(ctx)
	if err == nil && merged.resumable() {
		merged.kept.state = joined.kept.state // It is the same search, and is decoded already.
	}
	return merged, err
}

// join returns the base with the best cover of any part, and with their work in its state.
func join(in *instance.Instance, base *Result, parts map[int]*Result) (joined *Result, notes []string, err error) {
	joined = new(*base)
	numbers := slices.Sorted(maps.Keys(parts))
	for _, number := range numbers {
		joined.Adopt(in, parts[number]) // A part's proof wins only if nothing else was left open.
	}
	if !joined.resumable() {
		return joined, nil, nil
	}
	kept := *joined.kept
	state, err := kept.state()
	if err != nil {
		return nil, nil, err
	}
	work := proof.NewJoin(state)
	for _, number := range numbers {
		part := parts[number]
		err := proof.ErrOtherSplit
		if part.resumable() && part.kept.isOf(in) {
			err = work.Add(part.kept.Body, number)
		}
		if err != nil {
			notes = append(notes, fmt.Sprintf("part %d was left out: %v", number, err))
		} else if part.kept.Trust != proof.Own {
			kept.Trust = proof.Checked
		}
	}
	state = work.State()
	kept.state = func() (*proof.State, error) { return state, nil }
	joined.kept = &kept
	return joined, notes, nil
}

// OpenParts lists the parts of a split that still have open nodes in a kept proof.
func (r *Result) OpenParts() []int {
	if !r.resumable() {
		return nil
	}
	return r.kept.openParts()
}

// IsPartOf reports whether a result is the work of a job on one part of a split, so that the job can go on from it.
func (r *Result) IsPartOf(split *Result, part int) bool {
	if !r.resumable() || !split.resumable() {
		return r.settled()
	}
	if r.kept.place != (proof.Place{Split: split.kept.place.Split, Part: part}) {
		return false
	}
	_, err := r.kept.state()
	return err == nil
}
