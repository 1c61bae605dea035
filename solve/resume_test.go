package solve_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/gen"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve"
	"example.com/mwvc/verify"
)

func text(result *solve.Result) string {
	var out strings.Builder
	must(0, result.WriteCertificate(&out))
	return out.String()
}

// stored returns a result as another process would read it, and fails the test unless the checker finds the same.
func stored(t *testing.T, in *instance.Instance, result *solve.Result) *solve.Result {
	t.Helper()
	loaded, err := solve.Load(t.Context(), in, strings.NewReader(text(result)))
	if err != nil || loaded.Cost.Cmp(result.Cost) != 0 || loaded.LowerBound.Cmp(result.LowerBound) != 0 {
		t.Fatalf("%v and %v came back as %+v, %v", result.Cost, result.LowerBound, loaded, err)
	}
	// Load takes an unfinished proof on its seal.
	checked, err := verify.Check(t.Context(), in, strings.NewReader(text(result)))
	if err != nil || checked.LowerBound.Cmp(result.LowerBound) != 0 {
		t.Fatalf("the checker makes %+v, %v of the bound %v", checked, err, result.LowerBound)
	}
	return loaded
}

// searchOnly leaves the finding of covers to the exact search too, so that the way back from each case is used.
var searchOnly = []string{"heuristics", "relaxation", "learning", "theta", "components"}

func hardInstances() map[string]*instance.Instance {
	generate := func(spec gen.Spec) *instance.Instance { return must(gen.Generate(spec)).Instance }
	both := func(a, b *instance.Instance) *instance.Instance {
		var parts []*instance.Graph
		for _, in := range []*instance.Instance{a, b} {
			weights := make([]int64, in.Vertices())
			for v := range weights {
				weights[v], _ = in.Weight(int32(v)).Int64()
			}
			parts = append(parts, in.Graph(weights))
		}
		return testgraph.Instance(testgraph.Union(parts...))
	}
	dense, sparse := generate(gen.Spec{Family: "random", Vertices: 200, Degree: 55}), generate(gen.Spec{Family: "random", Vertices: 200, Degree: 8, Seed: 2})
	return map[string]*instance.Instance{
		"dense": dense, "sparse": sparse,
		"two parts": both(generate(gen.Spec{Family: "random", Vertices: 170, Degree: 40}), generate(gen.Spec{Family: "random", Vertices: 180, Degree: 45, Weights: "1..5"})),
		"mesh":      generate(gen.Spec{Family: "mesh", Vertices: 576, Weights: "80..120"}),
	}
}

func TestAChainOfRunsProvesWhatOneDoes(t *testing.T) {
	for name, in := range hardInstances() {
		for _, without := range [][]string{nil, searchOnly} {
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				if name == "mesh" && without != nil {
					t.Skip("it takes the relaxation")
				} else if name == "mesh" {
					without = []string{"blow-up"} // It would be the one to end the run, and is not saved.
				}
				options := solve.Options{Work: 1e10, Threads: 2, Stats: true, KeepProof: true, Without: without}
				whole, work := must(solve.Solve(t.Context(), in, options)), int64(0)
				for _, s := range whole.Stats.Techniques {
					if s.PartOf == "" {
						work += s.Work
					}
				}
				options.Work = work / 3
				for runs := 1; ; runs++ {
					result := stored(t, in, must(solve.Solve(t.Context(), in, options)))
					if last := options.Resume; last != nil && (result.Cost.Cmp(last.Cost) > 0 || result.LowerBound.Cmp(last.LowerBound) < 0) {
						t.Fatalf("run %d went from %v and %v to %v and %v", runs, last.Cost, last.LowerBound, result.Cost, result.LowerBound)
					}
					if options.Resume = result; result.Optimal() || runs == 15 {
						t.Log(runs, "runs of", options.Work)
						if !result.Optimal() || result.Cost.Cmp(whole.Cost) != 0 {
							t.Fatalf("%d runs ended at %v and %v, not %v", runs, result.Cost, result.LowerBound, whole.Cost)
						}
						return
					}
				}
			})
		}
	}
}

func TestEveryCheckpointIsACertificate(t *testing.T) {
	for _, in := range hardInstances() {
		var calls, taken int
		must(solve.Solve(t.Context(), in, solve.Options{Work: 1e7, Threads: 2, KeepProof: true, Checkpoint: func(c *solve.Checkpoint) {
			if calls++; calls == 1<<taken {
				stored(t, in, must(c.Result()))
				taken++
			}
		}}))
		if taken < 4 {
			t.Errorf("only %d checkpoints", taken)
		}
	}
}

func TestPartsAddUpToTheWhole(t *testing.T) {
	const parts = 3
	for name, in := range hardInstances() {
		t.Run(name, func(t *testing.T) {
			if t.Parallel(); name == "mesh" {
				t.Skip("it takes the relaxation")
			}
			base := stored(t, in, must(solve.Split(t.Context(), in, parts, solve.Options{Work: 1e5, Threads: 1, Without: searchOnly})))
			run := func(from *solve.Result, part int, work int64) *solve.Result {
				job := must(solve.Solve(t.Context(), in, solve.Options{Resume: from, Part: part, Work: work, Threads: part, KeepProof: true}))
				must(verify.Check(t.Context(), in, strings.NewReader(text(job))))
				return must(solve.Load(t.Context(), in, strings.NewReader(text(job))))
			}
			if !slices.Equal(base.OpenParts(), []int{1, 2, 3}) {
				t.Fatalf("the parts are %v", base.OpenParts())
			}
			// One part is done, one begun and one missing. The rest is cut again.
			first := map[int]*solve.Result{1: run(run(base, 1, 1e5), 1, 1e10), 2: run(base, 2, 1e5)}
			half := stored(t, in, must(solve.Merge(t.Context(), in, base, first)))
			if slices.Contains(half.OpenParts(), 1) || !half.Optimal() && !slices.Contains(half.OpenParts(), 3) || half.LowerBound.Cmp(base.LowerBound) < 0 {
				t.Fatalf("parts %v are open, and the bound went from %v to %v", half.OpenParts(), base.LowerBound, half.LowerBound)
			}
			base = stored(t, in, must(solve.Split(t.Context(), in, 2, solve.Options{Work: 1, Resume: half})))
			if old := must(solve.Merge(t.Context(), in, base, first)); !base.Optimal() && len(old.Notes) != 2 {
				t.Errorf("the old parts gave the notes %q", old.Notes)
			}
			whole := stored(t, in, must(solve.Merge(t.Context(), in, base, map[int]*solve.Result{1: run(base, 1, 1e10), 2: run(base, 2, 1e10)})))
			if want := must(solve.Solve(t.Context(), in, solve.Options{})); !whole.Optimal() || whole.Cost.Cmp(want.Cost) != 0 {
				t.Errorf("got %v and %v, want %v", whole.Cost, whole.LowerBound, want.Cost)
			}
		})
	}
}

func TestAKernelsOptimumLiftsToTheOptimum(t *testing.T) {
	left := 0
	for g := range testgraph.Random(5, 300, 70) {
		in := testgraph.Instance(g)
		kernel := must(stored(t, in, must(solve.Reduce(t.Context(), in, solve.Options{}))).Kernel())
		lifted := must(kernel.Lift(must(solve.Solve(t.Context(), kernel.Instance, solve.Options{})).Cover))
		if want := must(solve.Solve(t.Context(), in, solve.Options{})); lifted.Cost.Cmp(want.Cost) != 0 {
			t.Fatalf("%v: got %v, want %v", g, lifted.Cost, want.Cost)
		}
		if n := kernel.Instance.Vertices(); n > 0 && n < in.Vertices() {
			left++
			if _, err := kernel.Lift(nil); !errors.As(err, new(*verify.Error)) {
				t.Fatalf("no cover gave %v", err)
			}
		}
	}
	if left < 20 {
		t.Errorf("only %d kernels were neither empty nor whole", left)
	}
}
