package instance

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mwvc/internal/pool"
)

func randomEdges(r *rand.Rand, n, m int) [][2]int32 {
	edges := make([][2]int32, m)
	for i := range edges {
		edges[i] = [2]int32{r.Int32N(int32(n)), r.Int32N(int32(n))}
	}
	return edges
}

func TestRowsMatchPlainLists(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, size := range [][2]int{{0, 0}, {1, 0}, {1, 3}, {2, 9}, {7, 12}, {3, 70_001}, {64, 300}, {256, 40_000}, {4096, 50_000}, {65_536, 10}, {200_000, 60_000}, {1 << 20, 200}, {1 << 20, 9000}, {5000, 100_002}, {1 << 20, 140_003}} {
		n := size[0]
		edges := randomEdges(r, n, size[1])
		for i := 0; i < len(edges); i += 3 {
			edges[i][0] = int32(n - 1) // a hub
		}
		rows := make([][]int32, n)
		var loops []int32
		for _, e := range edges {
			if u, v := e[0], e[1]; u == v {
				loops = append(loops, u)
			} else {
				rows[u], rows[v] = append(rows[u], v), append(rows[v], u)
			}
		}
		distinct := func(list []int32) []int32 { return slices.Compact(slices.Sorted(slices.Values(list))) }
		in, err := NewOn(1+size[1]%4, make([]int64, n), edges)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(in.Loops(), distinct(loops)) {
			t.Errorf("%v: loops %v, want %v", size, in.Loops(), distinct(loops))
		}
		for v, row := range rows {
			if got := in.Neighbors(int32(v)); !slices.Equal(got, distinct(row)) {
				t.Fatalf("%v: row %d is %v, want %v", size, v, got, distinct(row))
			}
		}
	}
}

func TestThreadsNameTheFirstBadEdge(t *testing.T) {
	edges := randomEdges(rand.New(rand.NewPCG(2, 2)), 10, 4*leastShare)
	edges[2*leastShare+5] = [2]int32{3, 10}
	edges[3*leastShare+1] = [2]int32{-1, 0}
	want := fmt.Sprintf("edge %d joins 3 and 10, but there are 10 vertices", 2*leastShare+5)
	if _, err := NewOn(4, make([]int64, 10), edges); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestNewGraphRefuses(t *testing.T) {
	for name, c := range map[string]struct {
		weights []int64
		edges   [][2]int32
	}{
		"an end too high":   {[]int64{1, 1}, [][2]int32{{0, 2}}},
		"a negative end":    {[]int64{1, 1}, [][2]int32{{-1, 0}}},
		"a loop":            {[]int64{1, 1}, [][2]int32{{1, 1}}},
		"a negative weight": {[]int64{1, -1}, nil},
		"a total of 2^60":   {[]int64{1, WeightLimit - 1}, nil},
	} {
		_, err := NewGraph(c.weights, c.edges)
		if _, ok := errors.AsType[*InvalidError](err); !ok {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func BenchmarkBuildRows(b *testing.B) {
	const n = 1_000_000
	edges := randomEdges(rand.New(rand.NewPCG(1, 1)), n, 4*n)
	for b.Loop() {
		if _, _, _, err := buildRows(pool.New(1), n, edges); err != nil {
			b.Fatal(err)
		}
	}
}
