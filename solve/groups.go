package solve

import (
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/technique"
)

// A form says how a problem holds its conflicts.
type form uint8

const (
	listed   form = iota // each is an edge of the graph
	grouped              // those within the instance's groups are left out of the graph
	inverted             // the edges are those of a graph whose heaviest clique is sought
)

// leastSaving is how many times its own size the pairs within an instance's groups must be, for those
// to stay unlisted. Below that the edges cost little, and give reductions and cuts at once.
const leastSaving = 2

// formOf chooses between listed and grouped.
func formOf(in *instance.Instance, options *Options, off technique.Set) form {
	switch {
	case len(in.Groups()) == 0 || in.Objective() == instance.Clique:
		return listed
	case options.Resume.resumable():
		return options.Resume.kept.form()
	case options.givesOutEdges():
		return listed
	case off.Has(technique.Prices) || pairsIn(in.Groups()) < leastSaving*in.Size():
		if in.Listable() == nil {
			return listed
		}
	}
	return grouped
}

// givesOutEdges reports whether the run is for a split or a kernel, whose graph must have its edges listed.
func (o *Options) givesOutEdges() bool { return o.parts > 0 || o.keepKernel }

func pairsIn(groups [][]int32) (pairs int) {
	for _, group := range groups {
		pairs += len(group) * (len(group) - 1) / 2
	}
	return pairs
}

// form returns that of the problem which the proof is about.
func (p *keptProof) form() form {
	switch {
	case p.Cliques:
		return inverted
	case p.Groups:
		return grouped
	}
	return listed
}

// endsOnGroups reports whether a result is an unfinished search of an instance that had not yet
// listed the pairs of its groups.
func (r *Result) endsOnGroups(in *instance.Instance) bool {
	if !r.resumable() || !r.kept.Groups || !r.kept.isOf(in) {
		return false
	}
	state, err := r.kept.state()
	return err == nil && len(state.Levels) <= 1
}

// requireEdges fails if the search has not come to a graph whose edges are listed.
func (r *run) requireEdges() error {
	if r.stack.Innermost().Unlisted {
		return &instance.InvalidError{Cause: "the search ended before it had listed the pairs of its groups"}
	}
	return nil
}
