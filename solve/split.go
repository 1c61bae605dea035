package solve

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"io"
	"maps"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/solve/internal/engine"
	"example.com/mwvc/solve/internal/levels"
	"example.com/mwvc/solve/internal/proof"
)

// Split solves within the limits, and then cuts what is open into parts 1 to parts, of
// about equal size. Each is a job for a run with Options.Resume and Options.Part. The
// result keeps its proof, and may be optimal already.
func Split(ctx context.Context, in *instance.Instance, parts int, options Options) (*Result, error) {
	if parts < 1 {
		return nil, &instance.InvalidError{Cause: "a split needs one part or more"}
	}
	options.KeepProof, options.Quick = true, false
	certificate := options.Certificate
	options.Certificate = nil
	first, err := solveWith(ctx, in, options, false)
	if err != nil {
		return nil, err
	}
	r, err := reopen(ctx, in, first)
	if err == nil && r.report() && !first.Optimal() {
		err = engine.Split(ctx, r.stack, parts)
	}
	if err != nil {
		return nil, err
	}
	// The name of a split is a digest of it, so that Merge can tell its parts from others.
	digest := fnv.New64a()
	if _, err := io.Copy(digest, r.body().Bytes()); err != nil {
		return nil, err
	}
	r.split, r.options.Certificate = int64(digest.Sum64()>>1), certificate
	result, err := r.finish()
	if err == nil {
		result.Stats = first.Stats
	}
	return result, err
}

// Merge joins what the parts of a split have done. Each that is missing or unfinished counts
// with the bound that it has. One of another split is left out, with a note.
func Merge(ctx context.Context, in *instance.Instance, base *Result, parts map[int]*Result) (*Result, error) {
	r, err := reopen(ctx, in, base)
	if err != nil {
		return nil, err
	}
	searches := map[int]*proof.Log{}
	for _, number := range slices.Sorted(maps.Keys(parts)) {
		part := parts[number]
		(&Checkpoint{r}).Offer(part.Cover)
		if part.Optimal() && part.kept != nil { // nothing else was left open
			return part, nil
		}
		if proof.Guard(func() {
			text, split, own := r.steps(part)
			if !part.sealed() || split != r.split || own != number {
				panic("another split")
			}
			searches[number] = levels.SavedSearch(text)
		}) != nil {
			r.notes = append(r.notes, fmt.Sprintf("part %d is not of this split, and was left out", number))
		}
	}
	if r.report() && len(searches) > 0 {
		if err := engine.Join(ctx, r.stack, searches); err != nil {
			return nil, err
		}
	}
	r.split = 0
	return r.finish()
}

// OpenParts lists the parts of a split that still have open cases in a kept proof.
func (r *Result) OpenParts() []int {
	open := map[int]bool{}
	if r.sealed() {
		for text := r.kept.Read(); text.Peek() != ""; {
			if text.At("note claim") { // an older state of the search, kept for its bound
				text.Section("claim")
			} else if text.At("open") {
				open[int(text.Expect("open").Numbers[0])] = true
			} else {
				text.Copy(nil)
			}
		}
	}
	delete(open, 0)
	return slices.Sorted(maps.Keys(open))
}

// reopen returns a run that has an earlier one's state, and has not searched.
func reopen(ctx context.Context, in *instance.Instance, earlier *Result) (*run, error) {
	if earlier.kept == nil {
		return nil, errors.New("the result has no proof: see Options.KeepProof")
	}
	r, err := newRun(in, Options{Resume: earlier, KeepProof: true, Quick: true}, false)
	if err != nil {
		return nil, err
	}
	r.quick(ctx)
	return r, r.resume(earlier)
}
