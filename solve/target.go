package solve

import (
	"sort"

	"example.com/mwvc/instance"
)

// meetsTarget reports whether a cover of some cost is an answer at least as good as the target.
func (r *run) meetsTarget(cost instance.Decimal) bool {
	if r.in.Objective().Maximises() {
		return r.in.Standing(cost, cost).Weight.Cmp(*r.options.Target) >= 0
	}
	return cost.Cmp(*r.options.Target) <= 0
}

// targetIsDecided reports whether the answer meets the target, or the bound shows that none does.
func (r *run) targetIsDecided(state Progress) bool {
	return r.options.Target != nil && (r.meetsTarget(state.Cost) || !r.meetsTarget(state.LowerBound))
}

// cutOff lets the search pass over the sets that miss the target. A search that is saved
// must not, as a later run may want them.
func (r *run) cutOff() {
	if r.options.Target == nil || r.proving {
		return
	}
	least := sort.Search(int(r.total), func(weight int) bool { return r.meetsTarget(r.value(r.total - int64(weight))) })
	r.stack.CutOff(int64(least) - 1)
}
