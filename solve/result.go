package solve

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"sync"

	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/verify"
)

// snapshot returns the result so far, with the cover checked on the instance itself.
func (r *run) snapshot() (*Result, error) {
	if r.pause != nil {
		r.pause()
	}
	result := r.result
	set, _ := r.stack.Outermost().Best()
	result.Cover = r.answer(set.Cover())
	result.LowerBound = r.state().LowerBound
	result.Proof = r.proofName()
	result.Notes = slices.Clone(r.notes)
	var err error
	checker := verify.Options{Threads: r.options.Threads}
	if result.Cost, err = checker.Cover(r.in, result.Cover); err != nil {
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
		result.kept = r.keepProof(&result)
	}
	if earlier := r.options.Resume; earlier != nil {
		result.ReadWith = earlier.ReadWith
		result.Adopt(r.stated, earlier)
	}
	return &result, nil
}

// keepProof writes the proof so far. An unfinished one has the notes that a later run needs.
func (r *run) keepProof(result *Result) *keptProof {
	if r.hash == "" {
		r.hash = hashOf(r.in, r.form)
	}
	kept := &keptProof{in: r.stated, cover: result.Cover, bound: result.LowerBound}
	kept.Header = proof.Header{Hash: r.hash, Cliques: r.form == inverted, Groups: r.form == grouped, Objective: r.stated.Objective()}
	kept.Steps = proof.NewDraft()
	kept.unsearched = r.options.Quick && !r.options.Resume.resumable()
	if r.options.keepKernel {
		kept.reduced = r
	}
	r.writeWeights(kept.Steps)
	if weight, bound := r.stack.Range(); weight >= bound || r.form == inverted || kept.unsearched {
		r.stack.Prove(kept.Steps, false)
		return kept
	}

	kept.Trust = proof.Own
	if r.checkedBound != nil {
		kept.Trust = proof.Checked
	}
	kept.place = proof.Place{Split: r.split, Part: r.options.Part}
	kept.Steps.Place(kept.place)
	r.stack.Prove(kept.Steps, true)
	kept.state = sync.OnceValues(kept.Decode)
	var open []int
	if search := r.stack.Innermost().Search(); search != nil {
		open = search.OpenParts()
	}
	kept.openParts = func() []int { return slices.Clone(open) }
	return kept
}

// finish returns the run's result, and writes its certificate.
func (r *run) finish(ctx context.Context) (*Result, error) {
	if err := r.checkBound(ctx); err != nil {
		return nil, err
	}
	result, err := r.snapshot()
	if err != nil {
		return nil, err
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

// proofName words the technique behind the bound for Result.Proof.
func (r *run) proofName() string {
	if r.boundIsUnchecked() {
		return earlierRun
	}
	switch by := technique.All()[r.stack.Prover()].Whole; by {
	case technique.LP:
		if r.result.LPBound == nil {
			return "packing"
		}
		return "LP"
	case technique.Start:
		return earlierRun
	case technique.Reductions, technique.BlowUp:
		return "reductions"
	case technique.Prices:
		return "cliques"
	case technique.Relaxation:
		return "cliques, cycles"
	case technique.Components, technique.Exact:
		return "exact search"
	default:
		return by.String()
	}
}
