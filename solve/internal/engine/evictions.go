package engine

import (
	"context"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/packing"
)

// evictions is the subsolver that anneals on a level's packing, with one walk for each thread.
type evictions struct {
	walks []*packing.Walk
	jobs  []*meter.Job
	runs  int
	best  int64 // the heaviest set that they have found
}

func newEvictions(s *shared) subsolver {
	e := new(evictions)
	for i := range min(s.Threads, mostWalks) {
		if s.Packing == nil || !s.reserve(technique.Evictions, walkBytes*int64(s.Graph.Vertices())) {
			break
		}
		walk := s.Packing.NewWalk(s.Seed*mostWalks + uint64(i))
		e.walks = append(e.walks, walk)
		e.jobs = append(e.jobs, meter.Start(walk.Run))
	}
	return e
}

// newCrowdEvictions leaves a level with groups to the root's walks.
func newCrowdEvictions(s *shared) subsolver {
	if !s.isCrowd() {
		return new(evictions)
	}
	return newEvictions(s)
}

func (e *evictions) synchronize(s *shared, left float64) prospect {
	for _, walk := range e.walks {
		for _, set := range walk.Found {
			e.runs++
			e.best = max(e.best, graphs.Weigh(s.Graph, set))
			if e.leads(s) || s.isCrowd() {
				s.offerPacked(set, technique.Evictions)
			}
		}
		walk.Found = nil
		walk.Left = walkPart * left / float64(s.Threads)
	}
	switch {
	case e.leads(s):
		return prospect{threads: len(e.walks), hope: goodHope}
	case e.runs < trialRuns || s.isCrowd():
		return prospect{threads: len(e.walks), hope: fairHope}
	}
	return prospect{threads: len(e.walks), hope: remoteHope}
}

// leads reports whether the walks are the way to a better set: there is no other local search
// yet, or what others have added to their best is under a tenth of the gap. The crumbs that
// recombination would get from trailing walks at the root only take time from the leaders.
func (e *evictions) leads(s *shared) bool {
	return s.Unlisted || s.Target()-e.best <= s.gap()/10
}

func (e *evictions) run(ctx context.Context, work int64) (spent int64) {
	threads := pool.Of(ctx)
	each := make([]int64, min(len(e.jobs), threads.Threads()))
	threads.For(len(each), func(_, i int) {
		each[i], _ = e.jobs[i].Run(ctx, work/int64(len(each)))
	})
	for _, part := range each {
		spent += part
	}
	return spent
}

func (e *evictions) stop() {
	for _, job := range e.jobs {
		job.Stop()
	}
}

// offerPacked joins the best parts of a set and of the incumbent, on a level that has a packing.
func (s *shared) offerPacked(set graphs.Set, by technique.ID) {
	incumbent, _ := s.Best()
	s.Offer(s.Packing.Recombine(context.Background(), incumbent, set), by)
}
