package region

import (
	"slices"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/testgraph"
)

func started(g *instance.Graph) *Search {
	s := New(g, 1)
	s.Guide(slices.Repeat([]float32{0.5}, g.Vertices()))
	s.StartFrom(make(graphs.Set, g.Vertices()))
	return s
}

// On these graphs every region is a whole component, so the threads' moves collide.
func TestSmallGraphsReachTheOptimum(t *testing.T) {
	for _, threads := range []int{1, 3, mostThreads} {
		ctx := pool.New(threads).In(t.Context())
		for g := range testgraph.Random(3, 40, 24) {
			s := started(g)
			s.Run(ctx, 1e6)
			want := graphs.Total(g) - testgraph.Optimum(g)
			if got := graphs.Weigh(g, s.set); got != want || !testgraph.IsCover(g, s.set.Cover()) {
				t.Fatalf("%v on %d threads: got %v for %d, want %d", g, threads, s.set, got, want)
			}
		}
	}
}

func TestAMoveThatNoLongerGainsIsTakenBack(t *testing.T) {
	s := started(testgraph.Build([]int64{2, 3, 3, 2}, [][2]int32{{0, 1}, {1, 2}, {2, 3}}))
	s.StartFrom(graphs.Set{true, false, false, true})
	s.apply(move{entering: []int32{1}})
	s.apply(move{entering: []int32{2}})
	if got, want := s.TakeGains(), (graphs.Set{false, true, false, true}); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if s.TakeGains() != nil {
		t.Error("the gain was given twice")
	}
}
