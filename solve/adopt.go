package solve

import (
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/verify"
)

// Adopt takes into a result of some instance whatever is better in an earlier one, and reports
// what it took. A proof bounds every cover, so the two are chosen apart. The earlier cover is
// checked, and the earlier bound counts only if a proof of this instance was kept with it.
// Earlier may be nil.
func (r *Result) Adopt(in *instance.Instance, earlier *Result) (cover, bound bool) {
	if earlier == nil {
		return false, false
	}
	if cost, err := verify.Cover(in, earlier.Cover); err == nil && cost.Cmp(r.Cost) < 0 {
		r.Cover = slices.Sorted(slices.Values(earlier.Cover))
		r.Cost = cost
		cover = true
	}
	if earlier.kept.isOf(in) && r.yieldsTo(earlier) {
		bound = earlier.kept.bound.Cmp(r.LowerBound) != 0
		r.LowerBound = earlier.kept.bound
		r.kept = new(*earlier.kept)
		r.kept.in = in // Its ids may be others.
		r.kept.Objective = in.Objective()
	}
	if bound {
		r.Proof = earlierRun
	}
	if cover || bound {
		r.maximise(in)
	}
	return cover, bound
}

// yieldsTo reports whether an earlier result's proof is worth more than this one's.
func (r *Result) yieldsTo(earlier *Result) bool {
	own := r.kept
	old := earlier.kept
	order := old.bound.Cmp(r.LowerBound)
	switch {
	case own == nil:
		return order >= 0
	case r.Optimal():
		return order > 0
	case own.place.Split != 0:
		// The bound of a split or of its part is weak on purpose. What counts is to be finished.
		part := own.place.Part
		if part != 0 && old.place == own.place {
			return slices.Contains(r.OpenParts(), part) && !slices.Contains(earlier.OpenParts(), part)
		}
		return order > 0 && earlier.settled()
	case own.reduced != nil && !earlier.resumable():
		// A trail is wanted for its kernel, which the earlier proof cannot give.
		return order > 0 && earlier.settled()
	case own.unsearched:
		return order >= 0 || old.place.Part != 0
	}
	return order > 0
}

// settled reports whether a kept proof leaves nothing to search. That falls short of
// optimal where the search had to round the weights.
func (r *Result) settled() bool {
	if r == nil || r.kept == nil {
		return false
	}
	kept := r.kept
	if kept.bound.Cmp(r.Cost) >= 0 {
		return true
	}
	if r.resumable() {
		return false
	}
	p, err := newProblem(kept.in, kept.form())
	return err == nil && p.rounded && p.value(graphs.Weigh(p.graph, marks(p.in, kept.cover))).Cmp(kept.bound) <= 0
}
