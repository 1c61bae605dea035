package clique

import (
	"context"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/solve/internal/exact"
	"example.com/mwvc/solve/internal/proof"
)

// A worker is one thread's share of the search. Workers learn of each other's cliques
// only between passes, so that a run repeats.
type worker struct {
	neighbourhood
	best found

	queue    []task
	job      *meter.Job // on the first of the queue
	searched []int32    // the places that it has finished in this pass
	blocks   *proof.Log // and their proofs
}

// A task is a place whose neighbourhood is to be searched, with the bound that it has.
type task struct {
	place int32
	bound int64
}

// found is a clique, by places in the order.
type found struct {
	members []int32
	weight  int64
}

func (f *found) offer(later *instance.Graph, members []int32) {
	var weight int64
	for _, v := range members {
		weight += later.Weight[v]
	}
	if weight > f.weight {
		*f = found{slices.Clone(members), weight}
	}
}

// dive looks for a better clique that begins at v, whose chains have just been worked out.
func (w *worker) dive(v int32) { w.best.offer(w.later, w.greedyClique(v)) }

// searchQueue spends at most about so much work on the queue, and returns what it spent.
func (w *worker) searchQueue(ctx context.Context, work int64) (spent int64) {
	if len(w.queue) == 0 {
		return 0
	}
	if w.job == nil {
		w.job = meter.Start(func(m *meter.Meter) {
			w.meter = m
			for ; len(w.queue) > 0 && m.Spend(1); w.queue = w.queue[1:] {
				if w.queue[0].bound > w.best.weight {
					w.search(w.queue[0].place)
				}
			}
		})
	}
	spent, returned := w.job.Run(ctx, work)
	if returned {
		w.job = nil
	}
	return spent
}

// search looks for a better clique that begins at v. If it finishes, it keeps
// the block that shows there to be none better still.
func (w *worker) search(v int32) {
	w.load(v)
	steps := w.blocks.Draft()
	set, done := exact.Beat(w.meter, w.complement(), w.best.weight-w.later.Weight[v], steps)
	members := []int32{v}
	for _, i := range graphs.Members(set) {
		members = append(members, w.row[i])
	}
	w.best.offer(w.later, members)
	if done {
		w.searched = append(w.searched, v)
		w.blocks.First(v)
		w.blocks.Append(steps)
		w.blocks.End()
	}
}
