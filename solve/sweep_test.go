package solve_test

import (
	"slices"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/gen"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve"
)

// only returns the switches that turn off each search but the given ones.
func only(ids ...technique.ID) (without []string) {
	for id, t := range technique.All() {
		if t.Switch && t.Whole == technique.ID(id) && t.Whole > technique.Reductions && !slices.Contains(ids, t.Whole) {
			without = append(without, t.Name)
		}
	}
	return without
}

func statsOf(result *solve.Result, id technique.ID) solve.TechniqueStats {
	all := result.Stats.Techniques
	return all[slices.IndexFunc(all, func(s solve.TechniqueStats) bool { return s.Name == id.String() })]
}

func TestTheSweepAloneAgreesWithBruteForce(t *testing.T) {
	without := append(only(technique.Sweep), "reductions")
	for g := range testgraph.Random(25, 150, 36) {
		result, _ := certified(t, testgraph.Instance(g), solve.Options{Work: 1e9, Threads: 2, Without: without})
		if !result.Optimal() || whole(result.Cost) != testgraph.Optimum(g) {
			t.Fatalf("got %v and %v, want %d: %v %v", result.Cost, result.LowerBound, testgraph.Optimum(g), g.Weight, testgraph.Edges(g))
		}
	}
}

func TestThinGraphsAreProved(t *testing.T) {
	for name, g := range map[string]*instance.Graph{
		"a strip":   testgraph.Atoms(1, 14, 150, 2.3),
		"a lattice": testgraph.Atoms(1, 22, 22, 3), // enough work to be pruned
		"blocks":    testgraph.Blocks(1, 30, 50),
	} {
		if result, _ := certified(t, testgraph.Instance(g), solve.Options{Work: 3e8, Threads: 2}); !result.Optimal() {
			t.Errorf("%s: got %v and %v", name, result.Cost, result.LowerBound)
		}
	}
}

func TestNarrowComponentsAreSettledBesideAWideOne(t *testing.T) {
	narrow := testgraph.Atoms(2, 13, 60, 2.3)
	in := testgraph.Instance(testgraph.Union(narrow, sparse(1, 1500, 7500), narrow))
	options := solve.Options{Work: 1e7, Threads: 1, Stats: true, KeepProof: true, Without: only(technique.Sweep, technique.Relaxation)}
	first := must(solve.Solve(t.Context(), in, options))
	if removed := statsOf(first, technique.Sweep).VerticesRemoved; removed < int64(narrow.Vertices()) {
		t.Errorf("the sweep removed %d vertices", removed)
	}
	options.Resume = stored(t, in, first)
	options.Work = 1e6
	if next := stored(t, in, must(solve.Solve(t.Context(), in, options))); next.LowerBound.Cmp(first.LowerBound) < 0 {
		t.Errorf("the bound fell from %v to %v", first.LowerBound, next.LowerBound)
	}
}

func TestStripsGainOnAWideLatticeAndRepeat(t *testing.T) {
	in := testgraph.Instance(testgraph.Atoms(3, 75, 75, 1.5))
	options := solve.Options{Work: 3e7, Threads: 2, Stats: true, Without: only(technique.Strips)}
	result, certificate := certified(t, in, options)
	if gain := statsOf(result, technique.Strips).CoverGain; whole(gain) < 30 {
		t.Errorf("the strips gained %v", gain)
	}
	if _, again := certified(t, in, options); !slices.Equal(again, certificate) {
		t.Error("a second run gave another certificate")
	}
}

// Blocks hang on a hard core by one, two and three edges, so that its kernel has sweeps in its proof.
func TestSeparatorsSurviveAKernelAResumeAndASplit(t *testing.T) {
	core := must(gen.Generate(gen.Spec{Family: "random", Vertices: 175, Degree: 50})).Instance
	parts := []*instance.Graph{core.Graph(slices.Repeat([]int64{1}, core.Vertices()))}
	for seed := range uint64(9) {
		parts = append(parts, testgraph.Blocks(seed, 1, 30))
	}
	apart := testgraph.Union(parts...)
	edges := testgraph.Edges(apart)
	for block := range int32(9) {
		for i := range block%3 + 1 {
			edges = append(edges, [2]int32{5*block + i, int32(core.Vertices()) + 30*block + i})
		}
	}
	for v := range apart.Weight {
		apart.Weight[v] = 20 + int64(v*v%17)
	}
	in := must(instance.New(apart.Weight, edges))
	const enough = 3e8
	want, _ := certified(t, in, solve.Options{Work: enough, Threads: 1})
	if !want.Optimal() {
		t.Fatalf("got %v and %v", want.Cost, want.LowerBound)
	}
	check := func(how string, got *solve.Result) {
		if got.Cost.Cmp(want.Cost) != 0 {
			t.Errorf("%s: got %v, want %v", how, got.Cost, want.Cost)
		}
	}

	// A struction at the end of such an edge would widen the separator.
	trail := stored(t, in, must(solve.Reduce(t.Context(), in, solve.Options{Without: []string{"struction", "blow-up"}})))
	kernel := must(trail.Kernel())
	if left := kernel.Instance.Vertices() - core.Vertices(); left > 20 {
		t.Fatalf("%d vertices are left of the blocks", left)
	}
	check("a kernel", must(kernel.Lift(must(solve.Solve(t.Context(), kernel.Instance, solve.Options{Work: enough, Threads: 1})).Cover)))

	begun := stored(t, in, must(solve.Solve(t.Context(), in, solve.Options{Work: 3e5, Threads: 1, Resume: trail, KeepProof: true, Without: only(technique.Exact)})))
	if begun.Optimal() {
		t.Fatal("there is nothing left to resume")
	}
	check("a resume", stored(t, in, must(solve.Solve(t.Context(), in, solve.Options{Work: enough, Threads: 1, Resume: begun, KeepProof: true}))))

	base := stored(t, in, must(solve.Split(t.Context(), in, 2, solve.Options{Work: 3e5, Threads: 1, Resume: trail, Without: only(technique.Exact)})))
	done := map[int]*solve.Result{}
	for _, part := range base.OpenParts() {
		done[part] = must(solve.Solve(t.Context(), in, solve.Options{Work: enough, Threads: 1, Resume: base, Part: part, KeepProof: true}))
	}
	merged := stored(t, in, must(solve.Merge(t.Context(), in, base, done)))
	check("a split", merged)
	if len(done) != 2 || !merged.Optimal() {
		t.Errorf("%d parts gave the bound %v", len(done), merged.LowerBound)
	}
}
