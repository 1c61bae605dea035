package sweep

import (
	"testing"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/testgraph"
)

func TestABeamGivesATrueSetAndTheBestIfItIsWideEnough(t *testing.T) {
	lighter := 0
	for g := range testgraph.Random(5, 200, 24) {
		best := graphs.Total(g) - testgraph.Optimum(g)
		for _, states := range []int{1, 3, 1 << 20} {
			s := New(g, graphs.Sequence(g.Vertices()))
			s.Beam(states, make([]float32, g.Vertices()))
			if !s.Run(meter.New(t.Context(), meter.Unlimited)) {
				t.Fatal("the sweep failed")
			}
			set, weight := s.Best()
			if !testgraph.IsCover(g, set.Cover()) || graphs.Weigh(g, set) != weight || states > 3 && weight != best {
				t.Fatalf("a beam of %d gives %v, of %d and not %d: %v %v", states, set, weight, best, g.Weight, testgraph.Edges(g))
			}
			if weight < best {
				lighter++
			}
		}
	}
	if lighter == 0 {
		t.Error("no beam dropped a state that mattered")
	}
}

// With the best set's members as the only losses, the states that block few of them stay ahead.
func TestLossesLeadABeam(t *testing.T) {
	g := testgraph.Atoms(1, 18, 60, 2)
	m := meter.New(t.Context(), meter.Unlimited)
	order := Layered(m, g, 0)[0].Vertices
	g = graphs.NewInducer(g).Induce(order)
	order = NewOrderer(m, g, 1).Best.Vertices
	sweepWith := func(states int, losses []float32) (graphs.Set, int64) {
		s := New(g, order)
		s.Beam(states, losses)
		s.Run(m)
		return s.Best()
	}
	losses := make([]float32, g.Vertices())
	set, best := sweepWith(MaxStates, losses)
	_, blind := sweepWith(4, losses)
	for _, v := range graphs.Members(set) {
		losses[v] = float32(g.Weight[v])
	}
	if _, led := sweepWith(4, losses); led <= blind || led < best-1 {
		t.Errorf("the beam finds %d with the losses and %d without, of %d", led, blind, best)
	}
}
