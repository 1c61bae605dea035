package symmetry

import (
	"math/bits"
	"slices"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/testgraph"
)

func keepsGraph(g *instance.Graph, image []int32) bool {
	for v, to := range image {
		if g.Weight[v] != g.Weight[to] {
			return false
		}
		for _, u := range g.Neighbors(int32(v)) {
			if !graphs.Adjacent(g, to, image[u]) {
				return false
			}
		}
	}
	return true
}

func eachPermutation(image []int32, from int, visit func()) {
	if from == len(image) {
		visit()
	}
	for i := from; i < len(image); i++ {
		image[from], image[i] = image[i], image[from]
		eachPermutation(image, from+1, visit)
		image[from], image[i] = image[i], image[from]
	}
}

func TestOrbitsAgainstBruteForce(t *testing.T) {
	for _, g := range slices.AppendSeq(slices.Collect(testgraph.All(5)), testgraph.Random(1, 150, 7)) {
		want := &Group{parent: graphs.Sequence(g.Vertices())}
		image := graphs.Sequence(g.Vertices())
		eachPermutation(image, 0, func() {
			if keepsGraph(g, image) {
				want.add(image)
			}
		})
		got := Find(meter.New(t.Context(), meter.Unlimited), g, image, 0)
		for _, generator := range got.Generators {
			if !keepsGraph(g, generator) {
				t.Fatalf("%v is no automorphism of %v", generator, testgraph.Edges(g))
			}
		}
		for v := range int32(g.Vertices()) {
			for u := range v {
				if (got.Representative(u) == got.Representative(v)) != (want.Representative(u) == want.Representative(v)) {
					t.Fatalf("%d and %d are misplaced in %v with weights %v", u, v, testgraph.Edges(g), g.Weight)
				}
			}
		}
	}
}

func orbitCount(t *testing.T, n int, adjacent func(u, v int) bool) int {
	var edges [][2]int32
	for v := range n {
		for u := range v {
			if adjacent(u, v) {
				edges = append(edges, [2]int32{int32(u), int32(v)})
			}
		}
	}
	group := Find(meter.New(t.Context(), meter.Unlimited), testgraph.Build(slices.Repeat([]int64{1}, n), edges), graphs.Sequence(n), 0)
	orbits := map[int32]bool{}
	for v := range int32(n) {
		orbits[group.Representative(v)] = true
	}
	return len(orbits)
}

// Refinement alone tells no two vertices of these graphs apart.
func TestRegularGraphs(t *testing.T) {
	hamming := func(u, v int) bool { return bits.OnesCount(uint(u^v)) < 4 }
	if got := orbitCount(t, 256, hamming); got != 1 {
		t.Errorf("a Hamming graph has %d orbits", got)
	}
	hexagonAndTriangles := func(u, v int) bool { return v < 6 && (v-u == 1 || v-u == 5) || u >= 6 && u/3 == v/3 }
	if got := orbitCount(t, 12, hexagonAndTriangles); got != 2 {
		t.Errorf("a hexagon and two triangles have %d orbits", got)
	}
}

// Each pair of twins takes a generator of its own, so there are more than the work allows.
func TestTheWorkIsBounded(t *testing.T) {
	const n = 1600
	var edges [][2]int32
	for v := range int32(n) {
		for u := max(0, v/2*2-400); u < v; u++ {
			edges = append(edges, [2]int32{u, v})
		}
	}
	g := testgraph.Build(slices.Repeat([]int64{1}, n), edges)
	for limit, most := range map[int64]int64{meter.Unlimited: mostWork, 1_000_000: 1_000_000} {
		m := meter.New(t.Context(), limit)
		Find(m, g, graphs.Sequence(n), 0)
		if m.Spent() < most/2 || m.Spent() > most+int64(len(g.Head)) {
			t.Errorf("it has spent %d, where %d is allowed", m.Spent(), most)
		}
	}
}
