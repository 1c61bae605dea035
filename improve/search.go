package improve

import (
	"context"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
)

// A Search looks for ever cheaper covers of one graph, for as long as it is
// run. Its methods must not be called at the same time.
type Search struct {
	worker *worker
	job    *meter.Job
}

// NewSearch returns a Search that starts from cover, which it repairs if need be.
func NewSearch(g *instance.Graph, cover []bool, seed uint64) *Search {
	cover = slices.Clone(cover)
	Repair(g, cover)
	w := newWorker(g, graphs.Cover(cover).Set(), seed)
	return &Search{w, meter.Start(w.work)}
}

// Run searches until about work units are spent or ctx ends, and returns the
// work spent. The next call goes on from the same point.
func (s *Search) Run(ctx context.Context, work int64) (spent int64) {
	if work > 0 {
		spent, _ = s.job.Run(ctx, work)
	}
	return spent
}

// Best returns a copy of the cheapest cover so far, and its cost.
func (s *Search) Best() (cover []bool, cost int64) { return s.worker.best.in.Cover(), s.Cost() }

// Cost returns that of the cheapest cover so far.
func (s *Search) Cost() int64 { return s.worker.total - s.worker.best.weight }

// Finder names the technique that last made the cover cheaper.
func (s *Search) Finder() string {
	s.worker.noteFinder()
	return s.worker.finder.String()
}

// Offer recombines another cover with the best.
func (s *Search) Offer(ctx context.Context, cover []bool) {
	best := s.worker.best
	gained := best.gained
	best.merge(meter.New(ctx, meter.Unlimited), graphs.Cover(cover).Set())
	best.gained = gained // No technique has earned this.
}

// Guide gives the search a hint: each vertex's value, from 0 to 1, in a strong
// relaxation of the heaviest independent set.
func (s *Search) Guide(x []float32) { s.worker.guide = slices.Clone(x) }

// Stop ends the search, and frees its working space sooner than the garbage collector would.
func (s *Search) Stop() { s.job.Stop() }
