package solve_test

import (
	"bytes"
	"errors"
	"log/slog"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/gen"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve"
)

func decimal(x int64) *instance.Decimal { return new(instance.NewDecimal(big.NewInt(x), 0)) }

func TestATargetIsMetOrRefuted(t *testing.T) {
	for seed := range uint64(12) {
		objective := []instance.Objective{instance.Cover, instance.Set, instance.Clique}[seed%3]
		in := must(testgraph.Instance(sparse(seed, 110, 1200+200*int(seed))).WithObjective(objective))
		// The value and the bound are negated for a cover, so that more is always better.
		sign := int64(1)
		standing := func(r *solve.Result) (value, bound int64) { return whole(r.Weight), whole(r.UpperBound) }
		if objective == instance.Cover {
			sign = -1
			standing = func(r *solve.Result) (value, bound int64) { return -whole(r.Cost), -whole(r.LowerBound) }
		}
		best, _ := standing(must(solve.Solve(t.Context(), in, solve.Options{Threads: 1})))
		for _, target := range []int64{best - 150, best, best + 1, best + 150} {
			options := solve.Options{Threads: 2, Target: decimal(sign * target)}
			proved, _ := certified(t, in, options)
			for _, result := range []*solve.Result{proved, must(solve.Solve(t.Context(), in, options))} {
				value, bound := standing(result)
				if value > best || bound < best || value < target && bound >= target {
					t.Fatalf("seed %d: %d and %d for the target %d and the optimum %d", seed, value, bound, target, best)
				}
			}
		}
	}
}

func TestATargetEndsASearchThatWouldNot(t *testing.T) {
	in := must(testgraph.Instance(sparse(1, 2000, 40_000)).WithObjective(instance.Set))
	quick := must(solve.Solve(t.Context(), in, solve.Options{Quick: true}))
	for _, target := range []int64{whole(quick.Weight) + 1, whole(quick.UpperBound) - 100} {
		if result := must(solve.Solve(t.Context(), in, solve.Options{Target: decimal(target)})); result.Optimal() {
			t.Errorf("the target %d was passed over", target)
		}
	}
	var invalid *instance.InvalidError
	if _, err := solve.Solve(t.Context(), in.CountFirst(), solve.Options{Target: decimal(1)}); !errors.As(err, &invalid) {
		t.Errorf("with the count first, the error is %v", err)
	}
}

func TestWhatDoesNotFitIsLeftOut(t *testing.T) {
	in := must(gen.Generate(gen.Spec{Family: "random", Vertices: 3000, Degree: 30})).Instance
	without := slices.DeleteFunc(technique.Switches(), func(name string) bool { return name == "theta" || name == "heuristics" })
	for memory, leftOut := range map[int64]map[string]bool{
		1 << 40:  {"theta": false, "heuristics": false},
		40 << 20: {"theta": true, "heuristics": false},
		1:        {"theta": true, "heuristics": true},
	} {
		var log bytes.Buffer
		certified(t, in, solve.Options{Work: 6e7, Threads: 2, Memory: memory, Without: without,
			Logger: slog.New(slog.NewTextHandler(&log, nil))})
		for name, want := range leftOut {
			got := false
			for line := range strings.Lines(log.String()) {
				got = got || strings.Contains(line, "technique="+name) && strings.Contains(line, "memory budget")
			}
			if got != want {
				t.Errorf("in %d bytes, %s is left out: %v", memory, name, got)
			}
		}
	}
}

func TestADenseCoreGoesToTheWholeEngine(t *testing.T) {
	const n, core = 3000, 170
	r := rand.New(rand.NewPCG(5, 5))
	weights := make([]int64, n)
	var edges [][2]int32
	for v := range int32(n) {
		weights[v] = 1 + r.Int64N(200)
		for u := int32(0); u < v && v < core; u++ {
			if r.IntN(10) > 0 {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	alone := must(must(instance.New(weights[:core], edges)).WithObjective(instance.Clique))
	best := must(solve.Solve(t.Context(), alone, solve.Options{Threads: 2}))
	for v := int32(core); v < n; v++ {
		edges = append(edges, [2]int32{v, r.Int32N(v)}, [2]int32{v, r.Int32N(v)})
	}
	in := must(must(instance.New(weights, edges)).WithObjective(instance.Clique))
	handedOver := false
	for work := int64(1e6); work < 1e8; work *= 4 {
		result, certificate := certified(t, in, solve.Options{Work: work, Threads: 3})
		if result.Weight.Cmp(best.Weight) > 0 || result.UpperBound.Cmp(best.Weight) < 0 {
			t.Fatalf("work %d: %v and %v, for an optimum of %v", work, result.Weight, result.UpperBound, best.Weight)
		}
		handedOver = handedOver || bytes.Contains(certificate, []byte("\namong ")) && result.Weight.Cmp(best.Weight) == 0
	}
	if !handedOver {
		t.Error("no run found the optimum in a core")
	}
}
