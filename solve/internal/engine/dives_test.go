package engine

import (
	"math"
	"testing"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/testgraph"
)

// Rounding the same solution greedily falls about 2% short.
func TestADiveComesNearTheOptimumOfALattice(t *testing.T) {
	for seed := range uint64(3) {
		g := testgraph.Atoms(seed, 24, 120, 1.5)
		s, relaxation := relaxedOn(t, g, firstDiveRound)
		reserved := s.reserved
		d := newDives(s)
		d.synchronize(s, math.Inf(1))
		relaxation.synchronize(s, math.Inf(1))
		if d.synchronize(s, math.Inf(1)).threads == 0 || s.reserved <= reserved {
			t.Fatal("no dive has begun, or it has reserved no memory")
		}
		d.run(t.Context(), meter.Unlimited)
		if d.synchronize(s, math.Inf(1)).threads > 0 || s.reserved != reserved {
			t.Error("the dive was repeated at once, or has kept its memory")
		}
		d.stop()

		set, weight := s.Best()
		if optimum := graphs.Weigh(g, sweptSet(t, g)); float64(weight) < 0.997*float64(optimum) {
			t.Errorf("the dive's set weighs %d, and the best %d", weight, optimum)
		}
		for _, v := range graphs.Members(set) {
			for _, u := range g.Neighbors(v) {
				if set[u] {
					t.Fatalf("the set holds both %d and %d", u, v)
				}
			}
		}
	}
}

func TestNoDiveBeginsWithoutRoomForIt(t *testing.T) {
	s, relaxation := relaxedOn(t, testgraph.Atoms(1, 24, 24, 1.5), firstDiveRound)
	d := newDives(s)
	defer d.stop()
	d.synchronize(s, math.Inf(1))
	relaxation.synchronize(s, math.Inf(1))
	s.Memory = 1
	if p := d.synchronize(s, math.Inf(1)); p.threads > 0 {
		t.Errorf("the prospect is %+v", p)
	}
}
