package solve_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve"
)

// grouped returns an instance with the given weights and groups, and the same by its edges alone.
func grouped(weights []int64, groups [][]int32) (in, plain *instance.Instance) {
	var edges [][2]int32
	for _, group := range groups {
		for _, u := range group {
			for _, v := range group {
				if u < v {
					edges = append(edges, [2]int32{u, v})
				}
			}
		}
	}
	return must(must(instance.New(weights, nil)).WithGroups(groups)), must(instance.New(weights, edges))
}

func TestGroupsAgreeWithTheirEdges(t *testing.T) {
	r := rand.New(rand.NewPCG(18, 18))
	for i := range *graphCount / 10 {
		n := 1 + r.IntN(30+100*(i%2))
		groups := make([][]int32, r.IntN(n)/(1+2*(n%2)))
		for i := range groups {
			for range r.IntN(9 + 12*(n%2)) {
				groups[i] = append(groups[i], r.Int32N(int32(n)))
			}
		}
		weights := testgraph.Weights(r, n)
		weights[0] = -weights[0]
		in, plain := grouped(weights, groups)
		got, _ := certified(t, in, solve.Options{Threads: 1})
		if want := must(solve.Solve(t.Context(), plain, solve.Options{Threads: 1})); in.Hash() != plain.Hash() || !got.Optimal() || got.Cost.Cmp(want.Cost) != 0 {
			t.Fatalf("weights %v, groups %v: got %v and %v, want %v", weights, groups, got.Cost, got.LowerBound, want.Cost)
		}
	}
}

func TestIntervalsAsGroupsNeedNoSearch(t *testing.T) {
	r, times := rand.New(rand.NewPCG(19, 19)), make([][]int32, 400)
	weights, best := make([]int64, 900), make([]int64, len(times)+1) // best[t] is of the jobs that end by t
	ending := make([][][2]int64, len(times)+1)
	for v := range weights {
		from := r.IntN(len(times))
		to := min(len(times), from+1+r.IntN(40))
		weights[v] = int64(to-from)*50 + r.Int64N(100)
		ending[to] = append(ending[to], [2]int64{int64(from), weights[v]})
		for at := from; at < to; at++ {
			times[at] = append(times[at], int32(v))
		}
	}
	for at := 1; at < len(best); at++ {
		best[at] = best[at-1]
		for _, job := range ending[at] {
			best[at] = max(best[at], best[job[0]]+job[1])
		}
	}
	r.Shuffle(len(times), func(i, j int) { times[i], times[j] = times[j], times[i] })
	in, _ := grouped(weights, times)
	if result, _ := certified(t, must(in.WithObjective(instance.Set)), solve.Options{Quick: true}); !result.Optimal() || whole(result.Weight) != best[len(times)] {
		t.Errorf("got %v and %v, want %d", result.Weight, result.UpperBound, best[len(times)])
	}
}

func TestGroupsUnderEveryObjectiveAndConstraint(t *testing.T) {
	agreeWithBruteForce(t, rand.New(rand.NewPCG(21, 21)), *graphCount/8, func(r *rand.Rand) statement {
		const n = 12
		s := statementOfSize(r, n, r.Float64()/8)
		s.inSet = s.inSet[:min(1, len(s.inSet))]
		// Wide weights and the count together may pass what can be searched exactly.
		s.countFirst = s.countFirst && s.weigh(1<<n-1).Num().BitLen() < 60
		for range 3 {
			var group []int32
			for _, v := range r.Perm(n)[:7+r.IntN(3)] {
				for _, u := range group {
					s.edges = append(s.edges, [2]int32{min(u, int32(v)), max(u, int32(v))})
				}
				group = append(group, int32(v))
			}
			s.groups = append(s.groups, group)
		}
		return s
	})
}

// auction returns so many bids, each on three of some items.
func auction(bids, items int) (in, plain *instance.Instance) {
	r := rand.New(rand.NewPCG(20, 20))
	groups := make([][]int32, items)
	weights := make([]int64, bids)
	for v := range weights {
		for _, item := range r.Perm(items)[:3] {
			groups[item] = append(groups[item], int32(v))
			weights[v] += 50 + r.Int64N(50)
		}
	}
	return grouped(weights, groups)
}

func TestASplitAKernelAndAMergeGoOnFromARunOnGroups(t *testing.T) {
	in, _ := auction(150, 22)
	options := solve.Options{Work: 1000, Threads: 1, KeepProof: true}
	options.Resume = stored(t, in, must(solve.Solve(t.Context(), in, options)))
	split := must(solve.Split(t.Context(), in, 3, options))
	if len(split.OpenParts()) == 0 || split.Cost.Cmp(options.Resume.Cost) > 0 {
		t.Errorf("the split has the parts %v, and costs %v after %v", split.OpenParts(), split.Cost, options.Resume.Cost)
	}
	if kernel := must(must(solve.Reduce(t.Context(), in, options)).Kernel()); kernel.Instance.Edges() == 0 {
		t.Error("the kernel has no edges")
	}
	merged := stored(t, in, must(solve.Merge(t.Context(), in, options.Resume, nil)))
	if merged.Cost.Cmp(options.Resume.Cost) > 0 || merged.LowerBound.Cmp(options.Resume.LowerBound) < 0 {
		t.Errorf("the merge has %v and %v", merged.Cost, merged.LowerBound)
	}
}

func TestRunsOnGroupsRepeatAndGoOnFromEachOther(t *testing.T) {
	in, plain := auction(150, 22)
	want := must(solve.Solve(t.Context(), plain, solve.Options{Threads: 1}))
	// The first run ends before the core is listed, and the next ones after.
	options := solve.Options{Work: 1000, Threads: 2, KeepProof: true}
	for ; options.Resume == nil || !options.Resume.Optimal(); options.Work *= 8 {
		result := must(solve.Solve(t.Context(), in, options))
		if !strings.Contains(text(result), "\ngroups "+in.GroupsHash()) || text(result) != text(must(solve.Solve(t.Context(), in, options))) {
			t.Fatalf("work %d: the certificate is not on the groups, or does not repeat", options.Work)
		}
		options.Resume = stored(t, in, result)
	}
	if options.Resume.Cost.Cmp(want.Cost) != 0 {
		t.Errorf("got %v, want %v", options.Resume.Cost, want.Cost)
	}
}

func TestAProofOnEdgesGoesOnWithGroups(t *testing.T) {
	in, plain := auction(250, 30)
	earlier := must(solve.Solve(t.Context(), plain, solve.Options{Work: 1e5, Threads: 1, KeepProof: true}))
	result, certificate := certified(t, in, solve.Options{Threads: 1, Resume: stored(t, in, earlier)})
	if earlier.Optimal() || !result.Optimal() || !bytes.Contains(certificate, []byte("\ninstance "+plain.Hash())) {
		t.Errorf("it went from %v and %v to %v and %v", earlier.Cost, earlier.LowerBound, result.Cost, result.LowerBound)
	}
}

func TestGroupsWithTooManyPairsAreSolved(t *testing.T) {
	// A set has one vertex of each half, and no two that are half the vertices apart.
	const half = 15_000
	weights := make([]int64, 2*half)
	groups := [][]int32{graphs.Sequence(half), graphs.Sequence(2 * half)[half:]}
	for v := range int32(half) {
		weights[v] = int64(v)
		weights[v+half] = int64(2 * v)
		groups = append(groups, []int32{v, v + half})
	}
	in := must(must(must(instance.New(weights, nil)).WithGroups(groups)).WithObjective(instance.Set))
	quick, _ := certified(t, in, solve.Options{Quick: true, Without: []string{"prices"}})
	if quick.LPBound != nil || quick.Proof != "packing" || whole(quick.Cost) > 2*whole(quick.LowerBound) {
		t.Errorf("the quick result has the LP bound %v, the bound %v and the cost %v", quick.LPBound, quick.LowerBound, quick.Cost)
	}
	result, _ := certified(t, in, solve.Options{Threads: 1})
	if !result.Optimal() || !slices.Equal(result.Set, []int32{half - 2, 2*half - 1}) {
		t.Errorf("got %v, with the bound %v", result.Set, result.UpperBound)
	}
	if _, err := solve.Reduce(t.Context(), in, solve.Options{}); err == nil || !strings.Contains(err.Error(), "too many to list") {
		t.Errorf("a kernel gives the error %v", err)
	}
}

func TestLargeCliquesAmongEdgesAreFoundEarly(t *testing.T) {
	in, plain := auction(2500, 70)
	for _, options := range []solve.Options{{Quick: true}, {Work: 1e8, Threads: 1}} {
		with, _ := certified(t, must(in.WithObjective(instance.Set)), options)
		without, _ := certified(t, must(plain.WithObjective(instance.Set)), options)
		if with.LPBound.Cmp(*without.LPBound) != 0 || 10*whole(without.UpperBound) > 13*whole(with.UpperBound) {
			t.Errorf("%+v: the bound is %v with the groups and %v without", options, with.UpperBound, without.UpperBound)
		}
	}
}

func TestARunAmongLargeCliquesRepeatsAndGoesOn(t *testing.T) {
	_, plain := auction(1500, 50)
	options := solve.Options{Work: 1e8, Threads: 2, KeepProof: true, Stats: true}
	first := must(solve.Solve(t.Context(), plain, options))
	evicted := slices.ContainsFunc(first.Stats.Techniques, func(s solve.TechniqueStats) bool { return s.Name == "evictions" && s.Work > 0 })
	if !evicted || text(first) != text(must(solve.Solve(t.Context(), plain, options))) {
		t.Fatalf("evictions ran: %v; if so, the run does not repeat", evicted)
	}
	options.Resume = stored(t, plain, first)
	if second := stored(t, plain, must(solve.Solve(t.Context(), plain, options))); second.LowerBound.Cmp(first.LowerBound) < 0 {
		t.Errorf("the bound fell from %v to %v", first.LowerBound, second.LowerBound)
	}
}
