package exact

import (
	"context"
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

func textOf(draft *proof.Log) string {
	var text strings.Builder
	log := proof.Stream(&text)
	log.Append(draft)
	log.Flush()
	return text.String()
}

// requireAlpha searches with some settings, and with cases down to some depth. It holds the set
// and the checked proof against alpha, and returns the last proof.
func requireAlpha(t *testing.T, g *instance.Graph, alpha int64, depth int, choose func(*matrix) settings) string {
	t.Helper()
	var s *searcher
	for _, floor := range []int64{-1, alpha - 1, alpha} {
		s = &searcher{floor: floor, apart: true, guesses: slices.Repeat([]int64{1 << 40}, depth)}
		s.run(meter.New(t.Context(), meter.Unlimited), new(proof.Log), func(s *searcher) {
			d := &denseGraph{at: new(place)}
			d.load(g)
			d.settings = choose(&d.matrix)
			d.prove(s.log)
			s.denseCase(denseCase{denseGraph: d, open: slices.Clone(d.all)})
		})
		if floor < alpha && (s.best == nil || graphs.Weigh(g, s.best) != alpha || !testgraph.IsCover(g, s.best.Cover())) {
			t.Fatalf("floor %d, alpha %d: got %v for the edges %v", floor, alpha, s.best, testgraph.Edges(g))
		}
		if proved := prooftest.Alpha(t, g, s.log); proved != alpha {
			t.Fatalf("floor %d, alpha %d: proved %d", floor, alpha, proved)
		}
	}
	return textOf(s.log)
}

func byCounting(unit int64) func(*matrix) settings {
	return func(g *matrix) settings { return countingSettings(g.weight, unit, nil) }
}

func byPartition(unit int64) func(*matrix) settings {
	return func(g *matrix) settings {
		cliqueOf := findPartition(meter.New(context.Background(), meter.Unlimited), g)
		return countingSettings(g.weight, unit, cliqueOf)
	}
}

func byWeighing(*matrix) settings { return settings{bias: 1, patience: 1} }

func bruteAlpha(g *instance.Graph) int64 { return graphs.Total(g) - testgraph.Optimum(g) }

func TestCountingAgainstBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for seed := range uint64(120) {
		g := random(seed, 1+r.IntN(34), 0.05+0.6*r.Float64(), 1)
		for v := range g.Weight {
			g.Weight[v] = 3
			if seed%2 == 1 && r.IntN(8) == 0 {
				g.Weight[v] = r.Int64N(9)
			}
		}
		requireAlpha(t, g, bruteAlpha(g), r.IntN(3), byCounting(3))
		requireAlpha(t, g, bruteAlpha(g), r.IntN(3), byPartition(3))
	}
}

// constraints returns a random binary constraint problem, with its vertices shuffled.
func constraints(seed uint64, variables, values int, tightness float64) *instance.Graph {
	r := rand.New(rand.NewPCG(seed, 2))
	name := r.Perm(variables * values)
	var edges [][2]int32
	for v := range name {
		for u := range v {
			if u/values == v/values || r.Float64() < tightness {
				edges = append(edges, [2]int32{int32(name[u]), int32(name[v])})
			}
		}
	}
	return testgraph.Build(slices.Repeat([]int64{1}, len(name)), edges)
}

// Past brute force and one machine word, the nodes that weigh are the oracle.
func TestCountingAgreesWithWeighing(t *testing.T) {
	for seed := range uint64(4) {
		for _, g := range []*instance.Graph{random(seed, 135, 0.4, 1), constraints(seed, 14, 10, 0.28+0.03*float64(seed))} {
			s := &searcher{floor: -1, apart: true}
			s.run(meter.New(t.Context(), meter.Unlimited), nil, func(s *searcher) {
				d := &denseGraph{settings: byWeighing(nil), at: new(place)}
				d.load(g)
				s.leaf(&denseCase{denseGraph: d, open: d.all}, math.MaxInt32, math.MaxInt)
			})
			requireAlpha(t, g, s.floor, int(seed%2), byCounting(1))
			requireAlpha(t, g, s.floor, int(seed%2), byPartition(1))
		}
	}
}

// circulant returns a graph that a rotation by some period maps to itself.
func circulant(r *rand.Rand, turns, period int, density float64, most int64) *instance.Graph {
	n := turns * period
	weights := make([]int64, period)
	var edges [][2]int32
	for v := range period {
		weights[v] = 1 + r.Int64N(most)
		for u := v + 1; u < n; u++ {
			if r.Float64() >= density/2 {
				continue
			}
			for shift := 0; shift < n; shift += period {
				edges = append(edges, [2]int32{int32(v + shift), int32((u + shift) % n)})
			}
		}
	}
	return testgraph.Build(slices.Repeat(weights, turns), edges)
}

func TestOrbitsAgainstBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	symmetric := 0
	for i := range 100 {
		g := circulant(r, 2+r.IntN(6), 1+r.IntN(5), 0.15+0.5*r.Float64(), int64(1+i%2*9))
		choose := []func(*matrix) settings{byCounting(1), byWeighing, byPartition(1), byWeighing}[i%4]
		if strings.Contains(requireAlpha(t, g, bruteAlpha(g), 3, choose), "orbit") {
			symmetric++
		}
	}
	if symmetric < 10 {
		t.Errorf("only %d proofs have an orbit", symmetric)
	}
}
