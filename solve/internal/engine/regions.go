package engine

import (
	"context"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/region"
)

// regions is the subsolver that makes the incumbent optimal within one region after another.
// It waits for the relaxation's first solution, which says what vertices are worth a place in one.
type regions struct {
	search    *region.Search
	taken     int64 // the weight of the incumbent that the search went on from
	spent     int64
	solutions int // how many of the relaxation's it has followed

	// What the next task has yet to take in, or nil.
	incumbent graphs.Set
	solution  []float32
}

func newRegions(s *shared) subsolver {
	return &regions{search: region.New(s.Graph, s.Seed), taken: -1}
}

func (r *regions) synchronize(s *shared, _ float64) prospect {
	if s.solutions == 0 {
		return prospect{}
	}
	if set := r.search.TakeGains(); set != nil {
		s.recombine(set, r.taken, technique.Regions)
	}
	r.incumbent, r.taken = s.Best()
	if r.solutions < s.solutions {
		r.solution = s.solution
		r.solutions = s.solutions
	}
	p := prospect{threads: r.search.Threads(), hope: remoteHope}
	if r.spent < regionTrial*size(s.Graph) {
		p.hope = slightHope
	}
	return p
}

func (r *regions) run(ctx context.Context, work int64) int64 {
	if r.solution != nil {
		r.search.Guide(r.solution)
		r.solution = nil
	}
	if r.incumbent != nil {
		r.search.StartFrom(r.incumbent)
		r.incumbent = nil
	}
	spent := r.search.Run(ctx, work)
	r.spent += spent
	return spent
}

func (r *regions) stop() {}
