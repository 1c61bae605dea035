package clique

import (
	"slices"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/testgraph"
)

// heaviestClique is by brute force on the complement.
func heaviestClique(g *instance.Graph) int64 {
	var edges [][2]int32
	for v := range int32(g.Vertices()) {
		for u := range v {
			if !graphs.Adjacent(g, u, v) {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	return graphs.Total(g) - testgraph.Optimum(testgraph.Build(g.Weight, edges))
}

// The slices are so short that most searches are paused on the way.
func TestEachPauseBracketsTheOptimumAndTheCoreHoldsIt(t *testing.T) {
	count := 0
	for g := range testgraph.Random(2, 150, 30) {
		ctx := pool.New([]int{1, 3, 32}[count%3]).In(t.Context())
		count++
		want := heaviestClique(g)
		s := New(g, nil)
		for going := true; going; going = s.Run(ctx, 300) > 0 {
			if s.Weight() > want || s.Bound() < want {
				t.Fatalf("%v: %d and %d, for an optimum of %d", g, s.Weight(), s.Bound(), want)
			}
			if _, core := s.Core(nil); s.Weight() < want && graphs.Total(core)-testgraph.Optimum(core) != want {
				t.Fatalf("%v: the core %v lacks the optimum", g, core)
			}
		}
		members := graphs.Members(s.Best())
		for i, v := range members {
			if slices.ContainsFunc(members[:i], func(u int32) bool { return !graphs.Adjacent(g, u, v) }) {
				t.Fatalf("%v: %v is no clique", g, members)
			}
		}
		if got := graphs.Weigh(g, s.Best()); got != want || s.Bound() != want {
			t.Fatalf("%v: got %d and %d, want %d", g, got, s.Bound(), want)
		}
	}
}
