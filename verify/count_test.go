package verify_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/verify"
)

const rotation = "symmetry 1 2 3 4 0;"

func TestCountsAndOrbitsProveWhatTheyShould(t *testing.T) {
	for steps, bound := range map[string]string{
		"count 1;search 2":                                                    "3",
		"count 2;search 2":                                                    "3",
		"count 1;open 0":                                                      "2",
		"count 1 0 0 1 1 2;search 2":                                          "3",
		"count 1 0 0 1 2 4;open 0":                                            "1",
		"count 1;take 0;search 1;search 2":                                    "3",
		"count 1 0 0 1 1 2;greedy;search 4":                                   "2",
		"count 1;" + rotation + "search 2":                                    "3",
		"dense 1 1;" + rotation + "open 0":                                    "2",
		"count 1;" + rotation + "orbit 2 0 1 3 4;search 1;search 0":           "3",
		"dense 1 1;symmetry 0 4 3 2 1;orbit 1 4;open 0;orbit 0;open 0;open 0": "3",
		"dense 1 1;symmetry 0 4 3 2 1;symmetry 1 0 4 3 2;orbit 0 1 2 3 4;search 1;search 0": "3",
	} {
		if report, err := check(t.Context(), pentagon, steps); err != nil || report.LowerBound.String() != bound {
			t.Errorf("%s: got %+v, %v; want %s", steps, report, err, bound)
		}
	}
}

func TestFalseCountsAndOrbitsAreRefused(t *testing.T) {
	const mirror = "count 1;symmetry 0 4 3 2 1;"
	for steps, cause := range map[string]string{
		"count 1;search 1":                       "finds a heavier set",
		"count 5;search 1":                       "finds a heavier set",
		"count 1 0 0 1 1 2;search 1":             "finds a heavier set",
		"count 0;search 2":                       "must be positive",
		"count 1 0 0 1 1 1;open 0":               "not a clique",
		"count 1 0 0 1 1;open 0":                 "missing",
		"count 1 0 0 1 1 2 2;open 0":             "more on it",
		"count 1 0 0 1 1 5;open 0":               "too high",
		"count 1;symmetry 1 0 2 3 4":             "does not keep an edge",
		"count 1;symmetry 0 1 0 1 2":             "not a permutation",
		"count 1;symmetry 1 2 3 4":               "missing",
		"count 1;symmetry 1 2 3 4 5":             "no such vertex is open",
		"count 1;orbit 0 1":                      "no symmetry before it",
		mirror + "orbit 1 2":                     "not in one orbit",
		mirror + "orbit 1":                       "not whole",
		mirror + "orbit 1 1":                     "named twice",
		mirror + "orbit 1 4;orbit 3":             "no symmetry before it",
		mirror + "orbit 1 4;search 0;search 2":   "finds a heavier set",
		mirror + "orbit 1 4;open 0;orbit 4 1":    "no such vertex is open",
		mirror + "take 1;open 0;orbit 2 3":       "no symmetry before it",
		"count 1;take 0;open 0;symmetry 2 3 4 1": "does not keep an edge",
	} {
		requireRefusal(t, pentagon, steps, cause)
	}
	requireRefusal(t, testgraph.Build([]int64{1, 2}, [][2]int32{{0, 1}}), "dense 1 1;symmetry 1 0", "changes a weight")
	requireRefusal(t, cycle(4097), "count 1 0", "more than 4,096")
	requireRefusal(t, cycle(4097), "count 1;symmetry 0", "more than 4,096")
	in := testgraph.Instance(pentagon)
	for _, steps := range []string{"count 1;search 2", "dense 1 1;" + rotation + "search 2"} {
		old := strings.Replace(testgraph.Certificate(in, "unit 1;"+steps, 0), "certificate 3", "certificate 2", 1)
		if _, err := verify.Check(t.Context(), in, strings.NewReader(old)); err == nil {
			t.Errorf("version 2 took %s", steps)
		}
	}
}

// Each node on the way down asks to be renumbered. If all were, their matrices would take 512 MiB
// before the limit on renumbering ended the search.
func TestADeepCountKeepsFewMatrices(t *testing.T) {
	requireRefusal(t, cycle(4096), "count 1;search 400", "finds a heavier set")
}

// firstFit puts each vertex into the first clique that it fits, and returns their numbers.
func firstFit(g *instance.Graph) (numbers string) {
	var cliques [][]int32
	for v := range int32(g.Vertices()) {
		c := slices.IndexFunc(cliques, func(clique []int32) bool {
			return !slices.ContainsFunc(clique, func(u int32) bool { return !graphs.Adjacent(g, u, v) })
		})
		if c < 0 {
			c = len(cliques)
			cliques = append(cliques, nil)
		}
		cliques[c] = append(cliques[c], v)
		numbers += fmt.Sprint(" ", c)
	}
	return numbers
}

// A claim of one less than alpha tempts every bound at the nodes to prune too much.
func TestCountingSearchesAreExact(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for i := range 400 {
		weights := slices.Repeat([]int64{2}, 10+r.IntN(26))
		density := 0.1 + 0.4*r.Float64()
		var edges [][2]int32
		for v := range int32(len(weights)) {
			if i%3 == 0 && r.IntN(8) == 0 {
				weights[v] = 1 + r.Int64N(5)
			}
			for u := range v {
				if r.Float64() < density {
					edges = append(edges, [2]int32{u, v})
				}
			}
		}
		g := testgraph.Build(weights, edges)
		alpha := graphs.Total(g) - testgraph.Optimum(g)
		for _, step := range []string{"count 2", "count 2" + firstFit(g)} {
			if _, err := check(t.Context(), g, fmt.Sprint(step, ";search ", alpha)); err != nil {
				t.Fatalf("graph %d: %v", i, err)
			}
			requireRefusal(t, g, fmt.Sprint(step, ";search ", alpha-1), "finds a heavier set")
		}
	}
}
