package bipartite_test

import (
	"slices"
	"testing"

	"example.com/mwvc/bipartite"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/testgraph"
)

// solve returns g's LP, once its flow has proved it optimal.
func solve(t testing.TB, g *instance.Graph) *bipartite.LP {
	t.Helper()
	return solveOn(t, g, 1)
}

func solveOn(t testing.TB, g *instance.Graph, threads int) *bipartite.LP {
	t.Helper()
	lp, err := bipartite.Solve(t.Context(), g, threads)
	if err != nil {
		t.Fatal(err)
	}
	var sum, cost int64
	received := make([]int64, g.Vertices())
	for v, w := range g.Weight {
		var sent int64
		for a := g.Start[v]; a < g.Start[v+1]; a++ {
			u, f := g.Head[a], lp.Flow[a]
			if both := lp.X[v] + lp.X[u]; both < 2 || f < 0 || f > 0 && both != 2 {
				t.Fatalf("arc %d to %d has flow %d between values %d and %d", v, u, f, lp.X[v], lp.X[u])
			}
			sent += f
			if received[u] += f; received[u] > g.Weight[u] {
				t.Fatalf("vertex %d receives more than its weight", u)
			}
		}
		if lp.X[v] > 2 || sent > w || lp.X[v] > 0 && sent != w {
			t.Fatalf("vertex %d of weight %d and value %d sends %d", v, w, lp.X[v], sent)
		}
		sum += sent
		cost += w * int64(lp.X[v])
	}
	if sum != lp.Twice || cost != lp.Twice {
		t.Fatalf("Twice is %d, the flow %d and the cost %d", lp.Twice, sum, cost)
	}
	requirePacking(t, g, lp)
	return lp
}

func requirePacking(t testing.TB, g *instance.Graph, lp *bipartite.LP) {
	t.Helper()
	var total int64
	load := make([]int64, g.Vertices())
	for v := range int32(g.Vertices()) {
		lp.Packing(g, v, func(u int32, amount int64) {
			load[u] += amount
			load[v] += amount
			total += amount
		})
		if load[v] > 2*g.Weight[v] {
			t.Fatalf("vertex %d of weight %d is packed with %d", v, g.Weight[v], load[v])
		}
	}
	if total != lp.Twice {
		t.Fatalf("Twice is %d, and the packing %d", lp.Twice, total)
	}
}

// bruteForce tries every half-integral solution.
func bruteForce(g *instance.Graph) (twice int64, halves int) {
	x := make([]uint8, g.Vertices())
	twice = -1
	var try func(v int32, cost int64, count int)
	try = func(v int32, cost int64, count int) {
		if int(v) == len(x) {
			if twice < 0 || cost < twice || cost == twice && count < halves {
				twice, halves = cost, count
			}
			return
		}
		for x[v] = 0; x[v] <= 2; x[v]++ {
			if !slices.ContainsFunc(g.Neighbors(v), func(u int32) bool { return u < v && x[u]+x[v] < 2 }) {
				try(v+1, cost+g.Weight[v]*int64(x[v]), count+int(x[v]&1))
			}
		}
	}
	try(0, 0, 0)
	return twice, halves
}

func countHalves(lp *bipartite.LP) (halves int) {
	for _, x := range lp.X {
		halves += int(x & 1)
	}
	return halves
}

func TestSolveMatchesBruteForce(t *testing.T) {
	for _, g := range slices.AppendSeq(slices.Collect(testgraph.All(6)), testgraph.Random(1, 4000, 11)) {
		lp := solve(t, g)
		if twice, halves := bruteForce(g); lp.Twice != twice || countHalves(lp) != halves {
			t.Fatalf("%v: got %d with %v, want %d with %d halves", g, lp.Twice, lp.X, twice, halves)
		}
	}
}

// Beside a long cycle, the whole graph goes to push-relabel, whose flow differs
// between the two directions of an edge. The cycle has halves only if it is odd.
func TestSolveMatchesBruteForceBesideALongCycle(t *testing.T) {
	for _, n := range []int32{60_000, 60_001} {
		var edges [][2]int32
		for v := range n {
			edges = append(edges, [2]int32{v, (v + 1) % n})
		}
		parts := []*instance.Graph{testgraph.Build(slices.Repeat([]int64{3}, int(n)), edges)}
		wantTwice, wantHalves := 3*int64(n), int(n%2*n)
		for g := range testgraph.Random(4, 400, 10) {
			twice, halves := bruteForce(g)
			parts, wantTwice, wantHalves = append(parts, g), wantTwice+twice, wantHalves+halves
		}
		if lp := solveOn(t, testgraph.Union(parts...), 3); lp.Twice != wantTwice || countHalves(lp) != wantHalves {
			t.Errorf("got %d with %d halves, want %d with %d", lp.Twice, countHalves(lp), wantTwice, wantHalves)
		}
	}
}
