package solve_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/solve"
)

// kellerComplement joins two words of some digits from 0 to 3, unless they differ by 2 in one place and also in another place.
func kellerComplement(digits int) *instance.Instance {
	n := int32(1) << (2 * digits)
	var edges [][2]int32
	for v := range n {
		for u := range v {
			differing, opposite := 0, false
			for x := u ^ v; x > 0; x >>= 2 {
				differing += int(min(x&3, 1))
				opposite = opposite || x&3 == 2
			}
			if differing < 2 || !opposite {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	return must(instance.New(slices.Repeat([]int64{1}, int(n)), edges))
}

// The clique number of the Keller graph of dimension 5 is 28 (Corrádi and Szabó, 1990).
func TestASearchByOrbitsAndGivenCliquesIsResumed(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	in := kellerComplement(5)
	options := solve.Options{Work: 7e7, Threads: 2, KeepProof: true, Without: append([]string{"reductions", "blow-up", "tabu"}, searchOnly...)}
	first := must(solve.Solve(t.Context(), in, options))
	for _, step := range []string{"\ncount 1 ", "\nsymmetry ", "\norbit ", "\nopen "} {
		if !strings.Contains(text(first), step) {
			t.Fatalf("the unfinished proof has no %q", step)
		}
	}
	options.Resume = stored(t, in, first)
	options.Work = 2e9
	last := stored(t, in, must(solve.Solve(t.Context(), in, options)))
	if cost, _ := last.Cost.Int64(); !last.Optimal() || cost != 1024-28 {
		t.Errorf("the cost is %v, and the bound %v", last.Cost, last.LowerBound)
	}
}

// unsatisfiable returns a random binary constraint problem of 40 variables with 11 values, of which 39 can be set.
func unsatisfiable() *instance.Instance {
	const variables, values = 40, 11
	r := rand.New(rand.NewPCG(1, 1))
	var edges [][2]int32
	for x := range int32(variables) {
		for y := range x + 1 {
			constrained := r.Float64() < 0.55
			for pair := range int32(values * values) {
				u, v := y*values+pair/values, x*values+pair%values
				if u < v && (x == y || constrained && r.Float64() < 0.2) {
					edges = append(edges, [2]int32{u, v})
				}
			}
		}
	}
	return must(instance.New(slices.Repeat([]int64{1}, variables*values), edges))
}

func TestAConstraintProblemIsRefuted(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	result, _ := certified(t, unsatisfiable(), solve.Options{Work: 5e8, Threads: 1})
	if cost, _ := result.Cost.Int64(); !result.Optimal() || cost != 440-39 {
		t.Errorf("the cost is %v, and the bound %v", result.Cost, result.LowerBound)
	}
}

func TestFindingAndRefutingShareTheLastStep(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	options := solve.Options{Work: 1.2e8, Threads: 1, Stats: true, Without: []string{"exact", "theta"}}
	work := map[string]int64{}
	for _, s := range must(solve.Solve(t.Context(), unsatisfiable(), options)).Stats.Techniques {
		work[s.Name] = s.Work
	}
	if work["choices"] == 0 || 2*work["learning"] < work["choices"] {
		t.Errorf("refuting has had %d, and finding %d", work["learning"], work["choices"])
	}
}
