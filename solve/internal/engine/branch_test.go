package engine

import (
	"math/rand/v2"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/levels"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/proof/prooftest"
)

// packingOf returns the conflicts of n bids, and the bids on each item.
func packingOf(n, items int, bid func() (weight int64, wanted []int)) (*instance.Graph, [][]int32) {
	weights := make([]int64, n)
	groups := make([][]int32, items)
	var edges [][2]int32
	for v := range int32(n) {
		weight, wanted := bid()
		weights[v] = weight
		for _, item := range wanted {
			for _, u := range groups[item] {
				edges = append(edges, [2]int32{u, v})
			}
			groups[item] = append(groups[item], v)
		}
	}
	return testgraph.Build(weights, edges), groups
}

// proveByBranchAndCut requires a checked proof of the optimum from that technique.
func proveByBranchAndCut(t *testing.T, g *instance.Graph, cliques [][]int32, threads int, without ...string) (optimum int64, entries []technique.Entry) {
	t.Helper()
	off, err := technique.Parse(without)
	if err != nil {
		t.Fatal(err)
	}
	ledger := technique.NewLedger(off, nil)
	var log proof.Log
	stack := levels.New(g, &log, func(technique.ID, technique.Entry) {})
	stack.Outermost().Give(cliques)
	options := Options{Work: 2e9, Threads: threads, Watch: func(func()) bool { return true }}
	if err := Run(ledger.In(t.Context()), stack, nil, options); err != nil {
		t.Fatal(err)
	}
	stack.Prove(&log, false)
	set, _ := stack.Outermost().Best()
	optimum = prooftest.Alpha(t, g, &log)
	if !testgraph.IsCover(g, set.Cover()) || graphs.Weigh(g, set) != optimum || stack.Prover() != technique.BranchAndCut {
		t.Fatalf("a set of %d, and a bound of %d by %v", graphs.Weigh(g, set), optimum, stack.Prover())
	}
	return optimum, ledger.Entries()
}

func TestAnAssignmentIsProvedBeforeTheReductions(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	g, groups := packingOf(600, 60, func() (int64, []int) {
		return 1 + r.Int64N(1000), []int{r.IntN(20), 20 + r.IntN(40)}
	})
	_, entries := proveByBranchAndCut(t, g, groups, 1)
	if work := entries[technique.Reductions].Work; work > 0 {
		t.Errorf("the reductions took %d", work)
	}
}

func TestBranchAndCutClosesWhatTheRelaxationLeaves(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	g, _ := packingOf(250, 60, func() (int64, []int) {
		size := 2 + r.IntN(3)
		return int64(size) * (900 + r.Int64N(200)), r.Perm(60)[:size]
	})
	others := []string{"exact", "sweep", "theta"}
	optimum, first := proveByBranchAndCut(t, g, nil, 3, others...)
	_, second := proveByBranchAndCut(t, g, nil, 3, others...)
	if a, b := first[technique.BranchAndCut].Work, second[technique.BranchAndCut].Work; a != b {
		t.Errorf("one run took %d, and its repetition %d", a, b)
	}
	if twice, _ := proveByBranchAndCut(t, testgraph.Union(g, g), nil, 1, others...); twice != 2*optimum {
		t.Errorf("two copies have %d, and one has %d", twice, optimum)
	}
}
