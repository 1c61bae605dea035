package branch

import (
	"cmp"
	"slices"
)

// A rounder turns the simplex's solutions into sets, and keeps the heaviest in a goal.
type rounder struct {
	*simplex
	goal *goal

	set       []int32 // the one that is being built
	setWeight int64
	blocked   []bool // by vertex: in that set or next to it
	queue     []int32
}

// round completes the taken vertices greedily to a set: first by the solution's values, and
// then by weight.
func (r *rounder) round() {
	r.set = append(r.set[:0], r.taken...)
	r.setWeight = r.weight
	clear(r.blocked)
	r.extend(r.x)
	r.extend(func(v int32) float64 { return float64(r.graph.Weight[v]) })
	if r.setWeight > r.goal.weight {
		r.goal.set = slices.Clone(r.set)
		r.goal.weight = r.setWeight
	}
}

// extend adds to the set those open vertices of positive rank that fit, highest first.
func (r *rounder) extend(rank func(v int32) float64) {
	r.queue = r.queue[:0]
	for _, v := range r.open() {
		if !r.blocked[v] && rank(v) > primalTolerance {
			r.queue = append(r.queue, v)
		}
	}
	slices.SortFunc(r.queue, func(u, v int32) int { return cmp.Compare(rank(v), rank(u)) })
	work := r.opened + 30*len(r.queue)
	for _, v := range r.queue {
		if r.blocked[v] {
			continue
		}
		r.set = append(r.set, v)
		r.setWeight += r.graph.Weight[v]
		r.blocked[v] = true
		for _, u := range r.graph.Neighbors(v) {
			r.blocked[u] = true
		}
		work += len(r.graph.Neighbors(v)) / 2
	}
	r.meter.Spend(work)
}
