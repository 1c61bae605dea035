package reduce

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/proof"
)

// chained returns random blocks in a row, each of which shares some vertices with the next.
func chained(random *rand.Rand, blocks, size, shared int, density float64) *instance.Graph {
	var edges [][2]int32
	for block := range blocks {
		first := int32(block * (size - shared))
		for v := first; v < first+int32(size); v++ {
			for u := first; u < v; u++ {
				if u == v-1 || random.Float64() < density {
					edges = append(edges, [2]int32{u, v})
				}
			}
		}
	}
	return testgraph.Build(testgraph.Weights(random, blocks*(size-shared)+shared), edges)
}

func onlySeparators(t *testing.T, g *instance.Graph, log *proof.Log) *reducer {
	r := newReducer(meter.New(t.Context(), meter.Unlimited), g, log)
	r.off = ^(1 << technique.Separators)
	r.reduce()
	return r
}

func TestSeparatorsOfEachSizeAgainstBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for shared := 1; shared <= largestSeparator; shared++ {
		shrunk := 0
		for i := range 100 {
			g := chained(random, 3, 13, shared, 0.6)
			if i%10 == 0 {
				factor := (instance.WeightLimit - 1) / max(1, graphs.Total(g))
				for v := range g.Weight {
					g.Weight[v] *= factor
				}
			}
			log := new(proof.Log)
			r := onlySeparators(t, g, log)
			checkKernel(t, g, r.kernel(), log)
			if r.total >= instance.WeightLimit || r.edges > g.Edges() {
				t.Fatalf("the kernel weighs %d, and has %d edges of %d", r.total, r.edges, g.Edges())
			}
			if len(r.weight) > g.Vertices() {
				shrunk++
			}
		}
		if shrunk < 70 {
			t.Errorf("a separator of %d was found in only %d of 100 graphs", shared, shrunk)
		}
	}
}

func TestARowOfBlocksVanishes(t *testing.T) {
	g := chained(rand.New(rand.NewPCG(2, 2)), 60, 40, 1, 0.25)
	for v := range g.Weight {
		g.Weight[v] = 1
	}
	if k := Shrink(meter.New(t.Context(), meter.Unlimited), g, nil); k.Graph.Vertices() > 2*40 {
		t.Errorf("%d of %d vertices are left", k.Graph.Vertices(), g.Vertices())
	}
}

// Each pentagon hangs on the same two hubs, whose rows must not be read for each.
func TestSidesOnHubs(t *testing.T) {
	const n = 5 * 2000
	var edges [][2]int32
	for v := range int32(n) {
		edges = append(edges, [2]int32{v, v/5*5 + (v+1)%5}, [2]int32{v, n + v%2})
	}
	r := onlySeparators(t, testgraph.Build(slices.Repeat([]int64{1}, n+2), edges), nil)
	if r.vertices > n*4/5+2 || r.meter.Spent() > 2000*n {
		t.Errorf("%d vertices are left after %d work", r.vertices, r.meter.Spent())
	}
}
