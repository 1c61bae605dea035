package engine

import (
	"math"
	"testing"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/internal/testgraph"
)

// narrowTheGap offers a best set, less a sixtieth of its members.
func narrowTheGap(t *testing.T, s *shared) {
	set := sweptSet(t, s.Graph)
	for i, v := range graphs.Members(set) {
		set[v] = i%60 > 0
	}
	s.Offer(set, technique.Start)
}

func TestADiveComesNearTheOptimumOfALattice(t *testing.T) {
	for seed := range uint64(3) {
		g := testgraph.Atoms(seed, 24, 120, 1.5)
		s, relaxation := relaxedOn(t, g, firstDiveRound)
		d := newDives(s)
		if d.synchronize(s, math.Inf(1)); s.pricesWanted {
			t.Fatal("a dive was due while the gap was wide")
		}
		narrowTheGap(t, s)
		reserved := s.reserved
		d.synchronize(s, math.Inf(1))
		relaxation.synchronize(s, math.Inf(1))
		if d.synchronize(s, math.Inf(1)).threads == 0 || s.reserved <= reserved {
			t.Fatal("no dive has begun, or it has reserved no memory")
		}
		d.run(t.Context(), meter.Unlimited)
		set := d.(*dives).found
		if d.synchronize(s, math.Inf(1)).threads > 0 || s.reserved != reserved {
			t.Error("the dive was repeated at once, or has kept its memory")
		}
		d.stop()

		weight := graphs.Weigh(g, set)
		if _, best := s.Best(); best < weight {
			t.Errorf("the incumbent weighs %d, and the dive's set %d", best, weight)
		}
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
	narrowTheGap(t, s)
	d := newDives(s)
	defer d.stop()
	if d.synchronize(s, math.Inf(1)); !s.pricesWanted {
		t.Fatal("no dive was due")
	}
	relaxation.synchronize(s, math.Inf(1))
	s.Memory = 1
	if p := d.synchronize(s, math.Inf(1)); p.threads > 0 {
		t.Errorf("the prospect is %+v", p)
	}
}
