package engine

import (
	"context"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/tabu"
)

// tabuSearch is the subsolver for local search on bit sets. It has a walk for each thread that it is given.
type tabuSearch struct {
	graph  *instance.Graph
	seed   uint64
	fit    float64
	matrix *tabu.Matrix // nil until the first task
	walks  []*tabu.Walk
	jobs   []*meter.Job

	spent       int64
	spentAtGain int64
}

func newTabuSearch(s *shared) subsolver {
	t := &tabuSearch{graph: s.Graph, seed: s.Seed}
	if s.stack.Packed() && s.Graph.Vertices() > mostPackedForTabu {
		return t
	}
	incumbent, _ := s.Best()
	fit := tabu.Fit(s.Graph, len(graphs.Members(incumbent)))
	if fit > 0 && s.reserve(technique.Tabu, tabu.Bytes(s.Graph)) {
		t.fit = fit
	}
	return t
}

func (t *tabuSearch) synchronize(s *shared, _ float64) prospect {
	if t.fit == 0 {
		return prospect{}
	}
	var own int64
	for _, walk := range t.walks {
		own = max(own, walk.Weight())
		if _, weight := s.Best(); walk.Weight() > weight {
			s.Offer(walk.Best(), technique.Tabu)
			t.spentAtGain = t.spent
		}
	}
	s.tabuFit = t.fit
	if _, weight := s.Best(); t.spent > tabuTrialPasses*size(t.graph) {
		keptUp := fairShortfall / max(fairShortfall, float64(weight-own)/float64(weight+1))
		s.tabuFit *= keptUp * keptUp
	}
	return prospect{threads: s.Threads, hope: goodHope * s.tabuFit * patienceLeft(t.graph, tabuPatience, t.spent-t.spentAtGain)}
}

func (t *tabuSearch) run(ctx context.Context, work int64) (spent int64) {
	if t.matrix == nil {
		t.matrix = tabu.NewMatrix(t.graph)
		spent = size(t.graph)
	}
	threads := pool.Of(ctx).Threads()
	for len(t.walks) < threads {
		walk := tabu.NewWalk(t.matrix, t.seed+uint64(len(t.walks))*seedStride)
		t.walks = append(t.walks, walk)
		t.jobs = append(t.jobs, meter.Start(walk.Run))
	}
	each := make([]int64, threads)
	pool.Of(ctx).For(threads, func(_, i int) {
		each[i], _ = t.jobs[i].Run(ctx, work/int64(threads)+1)
	})
	for _, work := range each {
		spent += work
	}
	t.spent += spent
	return spent
}

func (t *tabuSearch) stop() {
	for _, job := range t.jobs {
		job.Stop()
	}
}
