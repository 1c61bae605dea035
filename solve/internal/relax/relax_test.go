package relax

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/proof/prooftest"
)

// precision is the part of a bound by which it may miss the relaxation's optimum
// for good, as x is a float32.
const precision = 10_000_000

func alpha(g *instance.Graph) int64 { return graphs.Total(g) - testgraph.Optimum(g) }

// running is a Relaxation that goes on in slices.
type running struct {
	*Relaxation
	job *meter.Job
}

func start(g *instance.Graph, seed uint64) running {
	r := New(g, seed)
	return running{r, meter.Start(r.Improve)}
}

func (r running) Run(ctx context.Context, work int64) int64 {
	spent, _ := r.job.Run(ctx, work)
	return spent
}

// requireProof checks that the checker draws exactly Bound from Prove.
func requireProof(t *testing.T, r running) {
	t.Helper()
	var log proof.Log
	r.Prove(&log)
	if got := prooftest.Alpha(t, r.g, &log); got != r.Bound() {
		t.Fatalf("the checker finds %d, and Bound says %d", got, r.Bound())
	}
}

// runUntil runs r until its bound is at most target, and fails if that takes more work.
func runUntil(t *testing.T, r running, target, work int64) {
	t.Helper()
	for work > 0 && r.Bound() > target {
		work -= r.Run(t.Context(), 20_000)
	}
	if r.Bound() > target {
		t.Fatalf("the bound is %d, above %d, on %d vertices", r.Bound(), target, r.g.Vertices())
	}
}

func drawWeights(random *rand.Rand, n int, most int64) []int64 {
	weights := make([]int64, n)
	for v := range weights {
		weights[v] = 1 + random.Int64N(most)
	}
	return weights
}

// joined returns the graph with an edge wherever adjacent says so, for u < v.
func joined(weights []int64, adjacent func(u, v int32) bool) *instance.Graph {
	var edges [][2]int32
	for v := range int32(len(weights)) {
		for u := range v {
			if adjacent(u, v) {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	return testgraph.Build(weights, edges)
}

// boxes returns the conflicts of unit squares dropped at random.
func boxes(seed uint64, n int, side float64, most int64) *instance.Graph {
	random := rand.New(rand.NewPCG(seed, 1))
	x, y := make([]float64, n), make([]float64, n)
	for v := range n {
		x[v], y[v] = side*random.Float64(), side*random.Float64()
	}
	return joined(drawWeights(random, n, most), func(u, v int32) bool {
		return max(x[u]-x[v], x[v]-x[u], y[u]-y[v], y[v]-y[u]) < 1
	})
}

func TestBoundIsTrueProvedAndNeverRises(t *testing.T) {
	check := func(g *instance.Graph, slices int) {
		r, least := start(g, 1), alpha(g)
		last := graphs.Total(g)
		for i := range slices {
			if r.Bound() < least || r.Bound() > last {
				t.Fatalf("the bound went from %d to %d; alpha is %d", last, r.Bound(), least)
			}
			last = r.Bound()
			if i%3 == 0 {
				requireProof(t, r)
			}
			r.Run(t.Context(), 300<<i)
		}
		for _, x := range r.X() {
			if !(x >= 0 && x <= 1) {
				t.Fatalf("x is %v", x)
			}
		}
	}
	for g := range testgraph.All(4) {
		check(g, 7)
	}
	for g := range testgraph.Random(1, 150, 30) {
		check(g, 10)
	}
}

func TestExtremeWeights(t *testing.T) {
	const most = instance.WeightLimit - 1
	for name, weights := range map[string][]int64{
		"empty":  {},
		"zero":   make([]int64, 7),
		"huge":   slices.Repeat([]int64{most / 7}, 7),
		"one":    {most, 0, 0, 0, 0, 0, 0},
		"heavy":  {most/2 - 3, most / 4, 1, 1, 1, 1, most / 4},
		"spread": {1 << 59, 1 << 50, 1 << 40, 1 << 30, 1 << 20, 1 << 10, 1},
	} {
		t.Run(name, func(t *testing.T) {
			g := joined(weights, func(u, v int32) bool { return v-u == 1 || v-u == 6 })
			r := start(g, 1)
			runUntil(t, r, alpha(g)+alpha(g)/precision, 5e6)
			requireProof(t, r)
			for _, x := range r.Prices().Dive(meter.New(t.Context(), meter.Unlimited), 1, 1<<20) {
				if !(x >= 0 && x <= 1) {
					t.Fatalf("a dive ends with an x of %v", x)
				}
			}
		})
	}
}

func TestFixSparesEveryHeavierSet(t *testing.T) {
	total := 0
	for g := range testgraph.Random(2, 100, 20) {
		r := start(g, 1)
		r.Run(t.Context(), 50_000)
		for _, level := range []int64{alpha(g), max(alpha(g)-1, 0), alpha(g) - alpha(g)/10} {
			var log proof.Log
			dropped := r.Fix(level, &log)
			total += len(dropped)
			var left []int32
			for v := range int32(g.Vertices()) {
				if !slices.Contains(dropped, v) {
					left = append(left, v)
				} else if with := heaviestWith(g, v); with > level {
					t.Fatalf("dropped a vertex of a set of %d at level %d", with, level)
				}
			}
			// A part can name only vertices that are left, and the end counts the others.
			log.Part(left)
			log.Pack(1)
			log.Done()
			log.End()
			want := min(r.Bound(), max(level, graphs.Total(graphs.NewInducer(g).Induce(left))))
			if got := prooftest.Alpha(t, g, &log); got != want {
				t.Fatalf("the checker finds %d, not %d", got, want)
			}
		}
	}
	if total < 500 {
		t.Fatalf("only %d vertices were dropped", total)
	}
}

func heaviestWith(g *instance.Graph, v int32) int64 {
	var rest []int32
	for u := range int32(g.Vertices()) {
		if u != v && !graphs.Adjacent(g, u, v) {
			rest = append(rest, u)
		}
	}
	return g.Weight[v] + alpha(graphs.NewInducer(g).Induce(rest))
}

func TestRepeatableByWork(t *testing.T) {
	g := boxes(1, 400, 7, 200)
	run := func() running {
		r := start(g, 7)
		for range 500 {
			r.Run(t.Context(), 7777)
		}
		return r
	}
	if a, b := run(), run(); a.bestValue != b.bestValue || !slices.Equal(a.X(), b.X()) {
		t.Fatalf("the values are %d and %d", a.bestValue, b.bestValue)
	}
}

func TestRunStops(t *testing.T) {
	r := start(boxes(1, 1000, 10, 200), 1)
	for range 100 {
		if spent := r.Run(t.Context(), 100_000); spent < 100_000 || spent > 100_000+batchWork {
			t.Fatalf("spent %d of 100000", spent)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if spent := r.Run(ctx, meter.Unlimited); spent > 1 {
		t.Fatalf("spent %d after the context ended", spent)
	}
}

func TestStallsOnlyWhenDone(t *testing.T) {
	for g := range testgraph.Random(3, 30, 25) {
		r := start(g, 1)
		for i := 0; !r.Stalled(); i++ {
			if i == 10_000 {
				t.Fatal("it never stalls")
			}
			r.Run(t.Context(), 10_000)
		}
		stalled := r.Bound()
		r.Run(t.Context(), 500_000)
		if stalled-r.Bound() > stalled/50 {
			t.Fatalf("stalled at %d, and went on to %d", stalled, r.Bound())
		}
	}
}

// Interval graphs are perfect, so cliques alone describe their independent sets.
func TestIntegralRelaxationIsMet(t *testing.T) {
	const n = 1000
	for seed, weigh := range []func(*rand.Rand) int64{
		func(r *rand.Rand) int64 { return r.Int64N(200) },
		func(r *rand.Rand) int64 { return r.Int64N(1 << 31) },
		func(r *rand.Rand) int64 { return 1<<31 - r.Int64N(1000) },
		func(r *rand.Rand) int64 { return 1 + r.Int64N(1<<r.IntN(32)) },
	} {
		random := rand.New(rand.NewPCG(uint64(seed), 3))
		weights, first := make([]int64, n), make([]int32, n)
		best := make([]int64, n+1) // of the first so many intervals
		for v := range int32(n) {
			weights[v], first[v] = weigh(random), max(0, v-random.Int32N(8))
			best[v+1] = max(best[v], best[first[v]]+weights[v])
		}
		r := start(joined(weights, func(u, v int32) bool { return u >= first[v] }), 1)
		runUntil(t, r, best[n]+best[n]/precision, 3e8)
		requireProof(t, r)
	}
}

func TestCutsPassCliquesAndCycles(t *testing.T) {
	// On a wheel of five spokes whose hub weighs 20, cliques and cycles allow 0.4
	// on the rim and 0.2 on the hub: 24. The best set weighs 20.
	wheel := joined([]int64{10, 10, 10, 10, 10, 20}, func(u, v int32) bool { return v == 5 || v-u == 1 || v-u == 4 })
	r := start(wheel, 1)
	runUntil(t, r, 20, 1e6)
	requireProof(t, r)

	r = start(boxes(2, 500, 7, 200), 1)
	r.Run(t.Context(), 3e7)
	if !slices.ContainsFunc(r.best.rows, func(r row) bool { return r.patch != nil }) {
		t.Fatal("no cut is in use")
	}
	requireProof(t, r)
}

// Each pair of a path makes a triangle with one of a few hubs, which weighs as much
// as its pairs' triangles can pay. So the hubs are the best set, and cliques prove it.
func TestHeavyHubsArePaidOff(t *testing.T) {
	const n, hubs = 6000, 10
	random := rand.New(rand.NewPCG(1, 1))
	weights := make([]int64, n+hubs)
	var edges [][2]int32
	var best int64
	for v := int32(0); v < n; v += 2 {
		w, hub := 1+random.Int64N(200), n+random.Int32N(hubs)
		weights[v], weights[v+1], weights[hub], best = w, w, weights[hub]+w, best+w
		edges = append(edges, [][2]int32{{v, v + 1}, {v + 1, (v + 2) % n}, {v, hub}, {v + 1, hub}, {v, n + random.Int32N(hubs)}, {v + 1, n + random.Int32N(hubs)}}...)
	}
	r := start(testgraph.Build(weights, edges), 1)
	runUntil(t, r, best+best/100, 5e6)
	requireProof(t, r)
}
