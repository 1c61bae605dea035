package strip

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/proof/prooftest"
	"example.com/mwvc/solve/internal/relax"
)

func alpha(g *instance.Graph) int64 { return graphs.Total(g) - testgraph.Optimum(g) }

func onThreads(t *testing.T, threads int) *meter.Meter {
	return meter.New(pool.New(threads).In(t.Context()), meter.Unlimited)
}

// mesh returns a grid with a random diagonal in each square, and unit weights.
func mesh(side int32) *instance.Graph {
	random := rand.New(rand.NewPCG(1, 1))
	var edges [][2]int32
	for v := range side * (side - 1) {
		edges = append(edges, [2]int32{v, v + side})
		if v%side < side-1 {
			flip := random.Int32N(2)
			edges = append(edges, [2]int32{v, v + 1}, [2]int32{v + flip, v + side + 1 - flip})
		}
	}
	return testgraph.Build(slices.Repeat([]int64{1}, int(side*side)), edges)
}

func pricesOf(t *testing.T, g *instance.Graph, work int64) *relax.Prices {
	r := relax.New(g, 1)
	r.Memory = 1 << 30
	r.Threads = 1
	r.Improve(meter.New(t.Context(), work))
	return r.Prices()
}

// Thin bands and few states make many borders, and many cuts across, even in a small graph.
func TestAnyStripsGiveATrueSetAndBound(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	gains := 0
	for g := range testgraph.Random(1, 250, 32) {
		best := alpha(g)
		states := 2 + random.IntN(20)
		p := NewImprover(g, 1)
		set := make(graphs.Set, g.Vertices())
		for range 3 {
			p.thickness = 1 + 2*random.Float64()
			next := p.Round(onThreads(t, 1), set, states)
			if !testgraph.IsCover(g, next.Cover()) || graphs.Weigh(g, next) < graphs.Weigh(g, set) {
				t.Fatalf("%v became %v: %v %v", set, next, g.Weight, testgraph.Edges(g))
			}
			set = next
		}

		b := NewBounder(g, 1, 1)
		b.states = states
		b.thickness = 1 + 2*random.Float64()
		prices := pricesOf(t, g, 3000)
		m := meter.New(t.Context(), 1<<(10+random.IntN(12))) // Some rounds are cut short.
		bound := b.Round(m, prices, 1+random.IntN(2*g.Vertices()), states)
		log := new(proof.Log)
		bound.Prove(log)
		if proved := prooftest.Alpha(t, g, log); bound.Weight < best || proved != bound.Weight || bound.Gain < 0 {
			t.Fatalf("claimed %d with a gain of %g, and proved %d; alpha is %d: %v %v", bound.Weight, bound.Gain, proved, best, g.Weight, testgraph.Edges(g))
		}
		if bound.Gain > 0 {
			gains++
		}
	}
	if gains < 50 {
		t.Errorf("only %d bounds beat their prices", gains)
	}
}

func TestStripsNarrowTheGapOfAMeshOnAnyThreads(t *testing.T) {
	g := mesh(36)
	prices := pricesOf(t, g, 2e6)
	var sets []graphs.Set
	var bounds []int64
	for _, threads := range []int{1, 3} {
		p := NewImprover(g, 1)
		set := make(graphs.Set, g.Vertices())
		for range 4 {
			set = p.Round(onThreads(t, threads), set, 256)
		}
		bound := NewBounder(g, 1, 1).Round(onThreads(t, threads), prices, g.Vertices(), 1024)
		log := new(proof.Log)
		bound.Prove(log)
		sets = append(sets, set)
		bounds = append(bounds, prooftest.Alpha(t, g, log))
	}
	if !slices.Equal(sets[0], sets[1]) || bounds[0] != bounds[1] {
		t.Errorf("the threads changed the set or the bounds %v", bounds)
	}
	weight := graphs.Weigh(g, sets[0])
	if linear := prices.Value / prices.Denominator; 4*(bounds[0]-weight) > 3*(linear-weight) || 100*weight < 96*bounds[0] {
		t.Errorf("the set weighs %d, the strips give %d, and the prices %d", weight, bounds[0], linear)
	}
}

func TestAMeshSuitsAndARandomGraphDoesNot(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	var edges [][2]int32
	for range 6000 {
		v := random.Int32N(4000)
		edges = append(edges, [2]int32{v, (v + 1 + random.Int32N(3999)) % 4000})
	}
	if !Suits(onThreads(t, 1), mesh(60)) || Suits(onThreads(t, 1), testgraph.Build(make([]int64, 4000), edges)) {
		t.Error("one of them is misjudged")
	}
}
