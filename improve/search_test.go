package improve

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/testgraph"
)

func TestSearchReachesTheOptimumOfSmallGraphs(t *testing.T) {
	for g := range testgraph.Random(5, 300, 32) {
		s, optimum := NewSearch(g, make([]bool, g.Vertices()), 1), testgraph.Optimum(g)
		cover, cost := s.Best()
		for i := 0; i < 500 && cost > optimum; i++ {
			last := cost
			s.Run(t.Context(), 10_000)
			if cover, cost = s.Best(); cost > last {
				t.Fatalf("%v: the cost rose from %d to %d", g, last, cost)
			}
		}
		if !testgraph.IsCover(g, cover) || graphs.Weigh(g, cover) != cost || cost != optimum {
			t.Fatalf("%v: got %v for %d, want %d", g, cover, cost, optimum)
		}
	}
}

func TestSearchDoesNotDependOnItsSlices(t *testing.T) {
	for g := range testgraph.Random(6, 5, 600) {
		whole, sliced := NewSearch(g, make([]bool, g.Vertices()), 3), NewSearch(g, make([]bool, g.Vertices()), 3)
		var spent int64
		for range 300 {
			spent += sliced.Run(t.Context(), 5000)
		}
		whole.Run(t.Context(), spent)
		a, _ := whole.Best()
		if b, _ := sliced.Best(); !slices.Equal(a, b) {
			t.Fatalf("the covers differ on %d vertices", g.Vertices())
		}
	}
}

// started returns a worker that is ready for any turn.
func started(ctx context.Context, g *instance.Graph) *worker {
	w := newWorker(g, make([]bool, g.Vertices()), 1)
	w.meter = meter.New(ctx, meter.Unlimited)
	w.annealer, w.maxSum = newAnnealer(g, w.rng), newMaxSum(w.meter, g, w.rng)
	return w
}

func TestAHugeGraphGainsBeforeTheFirstFullRunEnds(t *testing.T) {
	for g := range testgraph.Random(8, 10, 600) {
		w := started(t.Context(), g)
		w.size = hastySize + 1
		early := int64(-1)
		job := meter.Start(func(m *meter.Meter) {
			w.meter = m
			w.passAfresh()
		})
		for returned := false; !returned; _, returned = job.Run(t.Context(), 1) {
			if w.freshRuns == 1 && early < 0 {
				early = w.best.weight
			}
		}
		if early < w.best.weight/2 {
			t.Errorf("%d at the start of the full run, and %d after it", early, w.best.weight)
		}
	}
}

func TestEachTechniqueAloneKeepsTheSetIndependentAndGains(t *testing.T) {
	for g := range testgraph.Random(7, 60, 40) {
		for i := range started(t.Context(), g).heuristics() {
			w := started(t.Context(), g)
			for range 3 {
				w.guide = slices.Repeat([]float32{0.5}, g.Vertices())
				w.heuristics()[i].turn()
			}
			if !testgraph.IsCover(g, graphs.Others(w.best.in)) || w.best.weight != graphs.Weigh(g, w.best.in) || w.best.weight == 0 && w.total > 0 {
				t.Fatalf("%v: technique %d leaves %v, said to weigh %d", g, i, w.best.in, w.best.weight)
			}
		}
	}
}

func TestAnnealerGainsEqualRecomputedOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	for g := range testgraph.Random(8, 200, 60) {
		a := newAnnealer(g, random)
		for range 10 {
			a.sweep(meter.New(t.Context(), meter.Unlimited), float64(slices.Max(g.Weight))*random.Float64())
			for v, want := range g.Weight {
				for _, u := range g.Neighbors(int32(v)) {
					if a.has(u) && a.has(int32(v)) {
						t.Fatalf("%v: neighbours %d and %d are both in", g, u, v)
					} else if a.has(u) {
						want -= g.Weight[u]
					}
				}
				if a.has(int32(v)) {
					want += member
				}
				if a.gain[v] != want {
					t.Fatalf("%v: vertex %d has gain %d, want %d", g, v, a.gain[v], want)
				}
			}
		}
	}
}

func TestPenalizerKeysEqualRecomputedOnes(t *testing.T) {
	for g := range testgraph.Random(9, 200, 30) {
		w, alpha := started(t.Context(), g), graphs.Total(g)-testgraph.Optimum(g)
		if alpha == w.total {
			continue
		}
		z := newPenalizer(g, w.rng, w.mean)
		z.load(w.trial)
		z.walk(w.meter, alpha, 50_000) // cannot succeed, and so goes on
		conflicts := 0
		for v := range int32(g.Vertices()) {
			var want uint64
			for arc := g.Start[v]; arc < g.Start[v+1]; arc++ {
				if z.has(g.Head[arc]) {
					if want += uint64(z.penalty[arc]) * z.price[v]; z.has(v) {
						conflicts++
					}
				}
			}
			if got := z.keys[v] &^ (inside | stampMask); got != want {
				t.Fatalf("%v: vertex %d has key %d, want %d", g, v, got, want)
			}
		}
		if conflicts != 2*len(z.conflicts) || conflicts == 0 {
			t.Fatalf("%v: %d arcs are in conflict, and %d edges listed", g, conflicts, len(z.conflicts))
		}
	}
}
