package branch

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mwvc/internal/meter"
	"example.com/mwvc/solve/internal/proof"
)

// requireOptimal checks that the solution meets the rows of the basis, and weighs as much as
// its duals prove. By duality it is then optimal.
func requireOptimal(t *testing.T, tr *tree) {
	t.Helper()
	weight := float64(tr.weight)
	for _, v := range tr.open() {
		if x := tr.x(v); x < -1e-6 || x > 1+1e-6 {
			t.Fatalf("vertex %d has the value %g", v, x)
		}
		weight += tr.x(v) * float64(tr.graph.Weight[v])
	}
	for i, row := range tr.rows {
		var load float64
		for _, v := range row.Members {
			if tr.isOpen(v) {
				load += tr.x(v)
			} else if slices.Contains(tr.taken, v) {
				load++
			}
		}
		if over := load - float64(row.Limit); over > leastViolation || over > 1e-6 && tr.holds(int32(i)) {
			t.Fatalf("row %d is exceeded by %g", i, over)
		}
	}
	tr.pack.round(finePrecision)
	if proven := float64(tr.pack.proven()); math.Abs(proven-weight) > 1.5 || math.Abs(tr.bound()-weight) > 0.5 {
		t.Fatalf("the solution weighs %g, the simplex has %g, and the pack %g", weight, tr.bound(), proven)
	}
}

func TestEachWarmStartEndsAtTheOptimum(t *testing.T) {
	for seed := range uint64(8) {
		g, groups := auction(seed, 150)
		r := rand.New(rand.NewPCG(seed, 1))
		tr := newTree(meter.New(t.Context(), meter.Unlimited), g, new(goal), r)
		for _, group := range groups {
			tr.add(proof.Row{Members: group, Limit: 1})
		}
		root := tr.mark()
		for range 60 {
			tr.solve(-1)
			requireOptimal(t, tr)
			switch {
			case tr.opened < 20:
				tr.undo(root)
			case r.IntN(3) == 0:
				tr.take(tr.open()[r.IntN(tr.opened)])
			default:
				tr.drop(tr.open()[r.IntN(tr.opened)])
			}
		}
	}
}

func TestDualsThatHaveDriftedAreFoundAnew(t *testing.T) {
	g, _ := auction(1, 90)
	tr := newTree(meter.New(t.Context(), meter.Unlimited), g, new(goal), rand.New(rand.NewPCG(1, 1)))
	tr.solve(-1)
	for _, spoilt := range []float64{0.5, math.NaN()} {
		tr.dual[0] += spoilt
		tr.solve(-1)
		requireOptimal(t, tr)
	}
}

func TestKernelsAgreeWithPlainGo(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for length := lanes; length <= 5*lanes; length += lanes {
		// Small integers make both exact. The last entries lie outside the slices.
		got := make([]float64, 3*length+lanes)
		for i := range got {
			got[i] = float64(r.IntN(200) - 100)
		}
		want := slices.Clone(got)
		third := func(all []float64, i int) []float64 { return all[i*length:][:length] }
		eliminate(third(got, 2), third(got, 1), third(got, 0), 3)
		eliminatePlain(third(want, 2), third(want, 1), third(want, 0), 3)
		addMultiple(third(got, 0), third(got, 1), -2)
		addMultiplePlain(third(want, 0), third(want, 1), -2)
		if !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
