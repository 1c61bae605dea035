package relax

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mwvc/internal/technique"
	"example.com/mwvc/internal/testgraph"
)

var withoutCuts = technique.NewLedger(1<<technique.HalfCuts, nil)

// On an odd cycle of cliques, x can spread evenly within each. No plain cycle is then violated,
// and the bound would stay half a vertex too high.
func TestACycleOfCliquesIsMet(t *testing.T) {
	const length, weight = 21, 100
	for size := int32(2); size <= 4; size++ {
		g := joined(slices.Repeat([]int64{weight}, length*int(size)), func(u, v int32) bool {
			apart := v/size - u/size
			return apart <= 1 || apart == length-1
		})
		r := start(g, 1)
		r.Run(withoutCuts.In(t.Context()), 3e6)
		if r.Bound() != length/2*weight {
			t.Errorf("with cliques of %d, the bound is %d", size, r.Bound())
		}
		requireProof(t, r)
	}
}

// Every ring of the pool is tested, and not only those that the bound ends up using.
func TestNoSetExceedsARing(t *testing.T) {
	rings, repeating := 0, 0
	for seed := range uint64(12) {
		g := testgraph.Atoms(seed, 7, 7, []float64{1.5, 2, 2.3}[seed%3])
		random := rand.New(rand.NewPCG(seed, 1))
		for v := range g.Weight {
			g.Weight[v] = 100 + random.Int64N(3)
		}
		r := start(g, seed)
		seen := map[*patch]bool{nil: true}
		for range 30 {
			r.Run(withoutCuts.In(t.Context()), 20_000)
			for _, row := range r.pool.rows {
				if seen[row.patch] {
					continue
				}
				seen[row.patch] = true
				weighed := *g
				weighed.Weight = make([]int64, g.Vertices())
				for i, v := range row.patch.vertices {
					weighed.Weight[v] = row.patch.coefficients[i]
				}
				if most := alpha(&weighed); most > int64(row.limit) {
					t.Fatalf("a set holds %d of a ring whose limit is %d", most, row.limit)
				}
				rings++
				if slices.Max(row.patch.coefficients) > 1 {
					repeating++
				}
			}
		}
		requireProof(t, r)
	}
	if rings < 100 || repeating == 0 {
		t.Fatalf("there were only %d rings, and %d with a vertex twice", rings, repeating)
	}
}

// The bundles of a dense core would take all the work of the search for cycles, which the rest needs.
func TestADenseCoreLeavesTheCyclesAroundItTheirShare(t *testing.T) {
	const core, pentagons, weight = 150, 1000, 100
	random := rand.New(rand.NewPCG(1, 1))
	g := joined(slices.Repeat([]int64{weight}, core+5*pentagons), func(u, v int32) bool {
		if v < core {
			return random.IntN(10) > 0
		}
		return u >= core && (u-core)/5 == (v-core)/5 && (v-u == 1 || v-u == 4)
	})
	r := start(g, 1)
	r.Run(withoutCuts.In(t.Context()), 5e7)
	// Each pentagon holds two, and by its edges alone two and a half. The core is allowed twenty.
	if r.Bound() > (2*pentagons+20)*weight {
		t.Errorf("the bound is %d", r.Bound())
	}
}
