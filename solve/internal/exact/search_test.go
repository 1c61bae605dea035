package exact

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/proof/prooftest"
)

// methods are the ways into a search. Small graphs would never reach some of them through Beat.
var methods = map[string]func(*searcher, *instance.Graph){
	"whole":  func(s *searcher, g *instance.Graph) { s.reduced(g, nil, new(place), -1) },
	"branch": func(s *searcher, g *instance.Graph) { s.branch(g, new(place)) },
	"dense":  func(s *searcher, g *instance.Graph) { s.dense(g, new(place)) },
	"cases": func(s *searcher, g *instance.Graph) {
		d := &denseGraph{settings: settings{bias: int64(g.Edges() % 8), patience: g.Edges() % 3}, at: new(place)}
		d.load(g)
		s.log.Dense(d.bias, d.patience)
		s.guesses = slices.Repeat([]int64{1 << 40}, 3)
		s.denseCase(denseCase{denseGraph: d, open: d.all})
	},
}

func TestAgainstBruteForce(t *testing.T) {
	for name, method := range methods {
		t.Run(name, func(t *testing.T) {
			for g := range testgraph.Random(1, 500, 32) {
				alpha := graphs.Total(g) - testgraph.Optimum(g)
				for _, floor := range []int64{-1, alpha - 1, alpha, alpha + 1} {
					s := &searcher{floor: floor, apart: true}
					s.run(meter.New(t.Context(), meter.Unlimited), new(proof.Log), func(s *searcher) { method(s, g) })
					set := s.best
					if s.failed || (set != nil) != (floor < alpha) {
						t.Fatalf("floor %d, alpha %d: got %v", floor, alpha, set)
					}
					if set != nil && (graphs.Weigh(g, set) != alpha || !testgraph.IsCover(g, graphs.Others(set))) {
						t.Fatalf("alpha %d: got %v", alpha, set)
					}
					if proved := prooftest.Alpha(t, g, s.log); proved < alpha || proved > max(alpha, floor) {
						t.Fatalf("floor %d, alpha %d: proved %d", floor, alpha, proved)
					}
				}
			}
		})
	}
}

// Past the reach of brute force, a valid set that meets the checker's bound is optimal all the same.
func TestLargerGraphsAreProved(t *testing.T) {
	for g := range testgraph.Random(2, 120, 130) {
		log := new(proof.Log)
		set, done := Beat(meter.New(t.Context(), meter.Unlimited), g, -1, log)
		if !done || !testgraph.IsCover(g, graphs.Others(set)) || graphs.Weigh(g, set) != prooftest.Alpha(t, g, log) {
			t.Fatalf("%d vertices, %d edges: not proved", g.Vertices(), g.Edges())
		}
	}
}

func TestStoppedSearchLeavesNoSteps(t *testing.T) {
	stopped := 0
	for g := range testgraph.Random(3, 100, 130) {
		log := new(proof.Log)
		set, done := Beat(meter.New(t.Context(), 30_000), g, -1, log)
		if set != nil && !testgraph.IsCover(g, graphs.Others(set)) {
			t.Fatal("the set is not independent")
		}
		if !done {
			stopped++
			if log.Len() != 0 {
				t.Fatal("an unfinished search left steps in the log")
			}
		}
	}
	if stopped == 0 {
		t.Fatal("no search was stopped")
	}
}

func random(seed uint64, n int, density float64, most int64) *instance.Graph {
	r := rand.New(rand.NewPCG(seed, 1))
	weights, edges := make([]int64, n), [][2]int32{}
	for v := range int32(n) {
		weights[v] = 1 + r.Int64N(most)
		for u := range v {
			if r.Float64() < density {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	return testgraph.Build(weights, edges)
}

func hardGraphs() []*instance.Graph {
	return []*instance.Graph{random(1, 160, 0.25, 200), random(2, 125, 0.06, 1), random(3, 330, 0.75, 1<<50), random(4, 170, 0.035, 200)}
}

func newFrontier(g *instance.Graph) *Frontier {
	return NewFrontier(g, make(graphs.Set, g.Vertices()), new(proof.Log))
}

// requireProof holds a frontier's bound against the checker's, and returns it.
func requireProof(t *testing.T, f *Frontier) int64 {
	t.Helper()
	log := new(proof.Log)
	f.Prove(log)
	bound := f.Bound(math.MaxInt64)
	if checked := prooftest.Alpha(t, f.graph, log); checked != bound || !testgraph.IsCover(f.graph, f.Best().Cover()) {
		t.Fatalf("the bound is %d, and the checker finds %d", bound, checked)
	}
	return bound
}

func TestAFrontierIsAProofAtEveryMoment(t *testing.T) {
	for i, g := range hardGraphs() {
		f, last, rounds := newFrontier(g), graphs.Total(g), 0
		for work := int64(20_000); !f.Done(); work, rounds = work+work/2, rounds+1 {
			f.Racing = rounds%2 == 1
			f.Run(t.Context(), work, 1+i)
			bound := requireProof(t, f)
			if bound > last {
				t.Fatalf("graph %d: the bound rose from %d to %d", i, last, bound)
			}
			last = bound
		}
		if weight := graphs.Weigh(g, f.Best()); weight != last || rounds < 5 {
			t.Errorf("graph %d: ended after %d rounds with %d and %d", i, rounds, weight, last)
		}
	}
}

func TestThreadsShareTheWorkAndRepeat(t *testing.T) {
	for i, g := range hardGraphs()[:2] {
		run := func() (text string, busy float64) {
			const work, threads = 1 << 17, 3
			f := newFrontier(g)
			for !f.Done() {
				busy = max(busy, float64(f.Run(t.Context(), work, threads))/work)
			}
			var out strings.Builder
			log := proof.Stream(&out)
			f.Prove(log)
			log.Flush()
			return out.String(), busy
		}
		a, busy := run()
		if b, _ := run(); a != b || busy < 2 {
			t.Errorf("graph %d: at most %.1f threads were busy; the same proof twice: %v", i, busy, a == b)
		}
	}
}

// The searcher's share of the work rests on this forecast.
func TestADenseSearchForecastsItsEnd(t *testing.T) {
	g := random(1, 230, 0.3, 200)
	best, _ := Beat(meter.New(t.Context(), meter.Unlimited), g, 0, nil)
	f := NewFrontier(g, best, nil)
	for forecast := math.Inf(1); ; {
		if math.IsInf(forecast, 1) {
			f.Run(t.Context(), 1<<20, 1)
			forecast, _ = f.Forecast(t.Context())
			continue
		}
		if left := float64(f.Run(t.Context(), meter.Unlimited, 1)); !f.Done() || forecast < left/3 || forecast > 3*left {
			t.Errorf("the forecast was %g with %g left", forecast, left)
		}
		return
	}
}

func TestALargeSparseGraphIsBounded(t *testing.T) {
	const triangles = 2000
	var edges [][2]int32
	for v := int32(0); v < 3*triangles; v += 3 {
		edges = append(edges, [][2]int32{{v, v + 1}, {v, v + 2}, {v + 1, v + 2}, {v + 2, (v + 7) % (3 * triangles)}}...)
	}
	f := newFrontier(testgraph.Build(slices.Repeat([]int64{1}, 3*triangles), edges))
	f.Raise(triangles)
	if f.Run(t.Context(), 50_000, 1); !f.Done() || requireProof(t, f) != triangles {
		t.Error("cliques pay for all of it, and yet it is open")
	}
}

func TestASearchGivesUpAtItsFirstWall(t *testing.T) {
	f := newFrontier(random(5, 7000, 0.015, 200))
	for !f.Idle() {
		f.Run(t.Context(), 1<<20, 2)
	}
	if f.Stop(); !f.Stuck() || len(f.open) > 30 {
		t.Errorf("it has %d open cases, and Stuck is %t", len(f.open), f.Stuck())
	}
}
