package engine

import (
	"context"

	"example.com/mwvc/improve"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
)

// heuristics is the subsolver for local search of the whole graph. It has one search, or on a
// small graph one for each thread that it is given.
type heuristics struct {
	graph    *instance.Graph
	total    int64 // of the graph's weights
	seed     uint64
	searches []*localSearch

	spent       int64
	spentAtGain int64

	// What the shared state held at the last synchronization.
	incumbent graphs.Set
	weight    int64
	solution  []float32
	solutions int
}

type localSearch struct {
	*improve.Search
	spent       int64
	recombineAt int64 // of spent
	taken       int64 // the weight of the last incumbent that it has taken in
	given       int64 // its own weight when the incumbent last had all its gains
	solutions   int   // how many of the relaxation's it has followed
}

func newHeuristics(s *shared) subsolver {
	return &heuristics{graph: s.Graph, total: graphs.Total(s.Graph), seed: s.Seed}
}

func (h *heuristics) synchronize(s *shared, _ float64) prospect {
	for _, l := range h.searches {
		weight := h.total - l.Cost()
		if weight <= l.given {
			continue
		}
		_, before := s.Best()
		cover, _ := l.Best()
		s.recombine(graphs.Cover(cover).Set(), l.taken, technique.Named(l.Finder()))
		l.given = weight
		_, after := s.Best()
		if after == weight {
			l.taken = weight
		}
		if after > before {
			h.spentAtGain = h.spent
		}
	}
	h.incumbent, h.weight = s.Best()
	h.solution = s.solution
	h.solutions = s.solutions

	return prospect{
		threads: int(max(1, searchesSize/size(h.graph))),
		hope:    (heuristicsHope - s.tabuFit*(heuristicsHope-slightHope)) * patienceLeft(h.graph, fruitlessPasses, h.spent-h.spentAtGain),
	}
}

// patienceLeft is the part of its hope that a local search keeps after so much fruitless work,
// if it may make so many passes over the graph for each vertex.
func patienceLeft(g *instance.Graph, passes float64, fruitless int64) float64 {
	patience := passes * float64(g.Vertices()) * float64(size(g))
	return min(1, patience/float64(fruitless+1))
}

// seedStride keeps the searches of nearby seeds apart.
const seedStride = 0x9E3779B97F4A7C15

func (h *heuristics) run(ctx context.Context, work int64) (spent int64) {
	threads := pool.Of(ctx).Threads()
	for len(h.searches) < threads {
		search := improve.NewSearch(h.graph, h.incumbent.Cover(), h.seed+uint64(len(h.searches))*seedStride)
		h.searches = append(h.searches, &localSearch{Search: search, taken: h.weight, given: h.weight})
	}
	each := make([]int64, threads)
	pool.Of(ctx).For(threads, func(_, i int) {
		l := h.searches[i]
		h.catchUp(ctx, l)
		each[i] = l.Run(ctx, work/int64(threads)+1)
		l.spent += each[i]
	})
	for _, work := range each {
		spent += work
	}
	h.spent += spent
	return spent
}

// catchUp gives a search what the others have found.
func (h *heuristics) catchUp(ctx context.Context, l *localSearch) {
	if l.taken < h.weight && l.spent >= l.recombineAt {
		l.Offer(ctx, h.incumbent.Cover())
		l.taken = h.weight
		l.given = h.weight
		l.recombineAt = l.spent + recombinePasses*size(h.graph)
	}
	if l.solutions < h.solutions {
		l.Guide(h.solution)
		l.solutions = h.solutions
	}
}

func (h *heuristics) stop() {
	for _, l := range h.searches {
		l.Stop()
	}
}
