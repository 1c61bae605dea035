package tabu

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/testgraph"
)

func TestWalksFindTheOptimumOfSmallGraphs(t *testing.T) {
	for g := range testgraph.Random(1, 200, 24) {
		if g.Vertices() == 0 {
			continue
		}
		w := NewWalk(NewMatrix(g), 1)
		w.Run(meter.New(t.Context(), 300_000))
		alpha := graphs.Total(g) - testgraph.Optimum(g)
		if set := w.Best(); !testgraph.IsCover(g, set.Cover()) || graphs.Weigh(g, set) != alpha || w.Weight() != alpha {
			t.Fatalf("got %v of weight %d, want %d", set, w.Weight(), alpha)
		}
	}
}

// Half of the vertices are independent, so the counts of the others pass into the upper bits.
func TestCountsFollowTheSet(t *testing.T) {
	const n = 300
	r := rand.New(rand.NewPCG(1, 1))
	var edges [][2]int32
	for v := int32(n / 2); v < n; v++ {
		density := r.Float64()
		for u := range int32(n / 2) {
			if r.Float64() < density*density {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	g := testgraph.Build(slices.Repeat([]int64{1}, n), edges)
	w := NewWalk(NewMatrix(g), 1)
	for step := range 1500 {
		if v := r.Int32N(n / 2); step%150 == 149 {
			w.force(n/2+v, 0)
		} else {
			w.force(v, 0)
		}
		for v := range int32(n) {
			blockers := slices.DeleteFunc(slices.Clone(g.Neighbors(v)), func(u int32) bool { return !w.has(u) })
			c := &w.counts[v>>6]
			candidate := c.candidates()>>(v&63)&1 == 1
			if candidate != (len(blockers) <= 1 && !w.has(v)) || (c.twiceBlocked()>>(v&63)&1 == 1) != (len(blockers) == 2) {
				t.Fatalf("step %d: vertex %d has %d blockers, and the counts differ", step, v, len(blockers))
			}
			if candidate && (w.blockerOf(v) != append(blockers, w.none)[0] || !slices.Contains(w.near, v>>6)) {
				t.Fatalf("step %d: candidate %d has the blockers %v", step, v, blockers)
			}
		}
	}
}

// hiddenSet returns a random graph with a set whose members have more neighbours than the other vertices.
func hiddenSet(n, size int32) *instance.Graph {
	r := rand.New(rand.NewPCG(2, 2))
	var edges [][2]int32
	for v := size; v < n; v++ {
		for u := range v {
			if draw := r.Float64(); draw < 0.25 || u < size && draw < 0.31 {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	return testgraph.Build(slices.Repeat([]int64{1}, int(n)), edges)
}

func TestPenaltiesFindAHiddenSet(t *testing.T) {
	const size = 33
	w := NewWalk(NewMatrix(hiddenSet(400, size)), 1)
	w.meter = meter.New(t.Context(), meter.Unlimited)
	w.penaltySearch(30_000_000)
	if w.Weight() < size {
		t.Errorf("got %d, want %d", w.Weight(), size)
	}
}
