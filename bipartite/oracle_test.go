package bipartite_test

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/yourbasic/graph"
	"github.com/yourbasic/graph/build"

	"example.com/mwvc/bipartite"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/testgraph"
)

// byTensorProduct returns twice the LP's optimum, by the double cover and the
// maximum flow of github.com/yourbasic/graph.
func byTensorProduct(g *instance.Graph) int64 {
	n := g.Vertices()
	double := build.Kn(2).Tensor(build.Generic(n, func(u, v int) bool { return graphs.Adjacent(g, int32(u), int32(v)) }))
	network, source, sink := graph.New(2*n+2), 2*n, 2*n+1
	for v, w := range g.Weight {
		network.AddCost(source, v, w)
		network.AddCost(n+v, sink, w)
		double.Visit(v, func(u int, _ int64) bool {
			network.AddCost(v, u, w)
			return false
		})
	}
	value, _ := graph.MaxFlow(network, source, sink)
	return value
}

func TestSolveMatchesAnotherLibrary(t *testing.T) {
	for g := range testgraph.Random(2, 300, 50) {
		want := byTensorProduct(g)
		for _, threads := range []int{1, 3, 32} {
			if got := solveOn(t, g, threads).Twice; got != want {
				t.Fatalf("%v: got %d on %d threads, want %d", g, got, threads, want)
			}
		}
	}
}

// shuffled renumbers a graph, so that each of its components is spread over all threads.
func shuffled(g *instance.Graph, random *rand.Rand) *instance.Graph {
	number := random.Perm(g.Vertices())
	weights := make([]int64, len(number))
	for v, w := range g.Weight {
		weights[number[v]] = w
	}
	var edges [][2]int32
	for _, e := range testgraph.Edges(g) {
		edges = append(edges, [2]int32{int32(number[e[0]]), int32(number[e[1]])})
	}
	return testgraph.Build(weights, edges)
}

// The other library is too slow for a graph that keeps many threads busy, so it solves the
// components, and those are repeated.
func TestThreadsMatchAnotherLibrary(t *testing.T) {
	const copies = 30
	random := rand.New(rand.NewPCG(5, 5))
	var parts []*instance.Graph
	var twice int64
	var halves int
	for range 30 {
		weights := make([]int64, 60)
		top := []int64{1, 5, 200, 200, 1 << 31}[random.IntN(5)]
		var edges [][2]int32
		for v := range weights {
			weights[v] = 1 + random.Int64N(top)
			for range 1 + random.IntN(4) {
				edges = append(edges, [2]int32{int32(v), int32(v+1+random.IntN(59)) % 60})
			}
		}
		part := testgraph.Build(weights, edges)
		parts = append(parts, part)
		twice += copies * byTensorProduct(part)
		halves += copies * countHalves(solve(t, part))
	}
	g := shuffled(testgraph.Union(slices.Repeat(parts, copies)...), random)
	first := solve(t, g)
	for _, threads := range []int{1, 3, 32} {
		lp := solveOn(t, g, threads)
		if lp.Twice != twice || countHalves(lp) != halves || !reflect.DeepEqual(lp, first) {
			t.Errorf("%d threads give %d with %d halves, want %d with %d and one solution", threads, lp.Twice, countHalves(lp), twice, halves)
		}
	}
}

func TestCoverIsExactOnBipartiteGraphs(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for g := range testgraph.Random(3, 1000, 24) {
		var edges [][2]int32
		colours := random.Uint32()
		for _, e := range testgraph.Edges(g) {
			if (colours>>e[0]^colours>>e[1])&1 == 1 {
				edges = append(edges, e)
			}
		}
		g = testgraph.Build(g.Weight, edges)
		cover, err := bipartite.Cover(t.Context(), g)
		if err != nil || !testgraph.IsCover(g, cover) || graphs.Weigh(g, cover) != testgraph.Optimum(g) {
			t.Fatalf("%v: got %v, %v", g, cover, err)
		}
	}
	triangle := testgraph.Build([]int64{1, 1, 1}, [][2]int32{{0, 1}, {1, 2}, {0, 2}})
	if _, err := bipartite.Cover(t.Context(), triangle); !errors.Is(err, bipartite.ErrOddCycle) {
		t.Fatalf("a triangle gives %v", err)
	}
}
