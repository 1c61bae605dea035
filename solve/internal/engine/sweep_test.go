package engine

import (
	"math"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/levels"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/proof/prooftest"
	"example.com/mwvc/solve/internal/sweep"
)

// sharedOn returns the shared state of a search on g, for a test that runs subsolvers itself.
func sharedOn(t *testing.T, g *instance.Graph, memory int64) *shared {
	stack := levels.New(g, new(proof.Log), func(technique.ID, technique.Entry) {})
	return newEngine(t.Context(), stack, Options{Threads: 1, Memory: memory}).newShared(stack.Outermost())
}

func TestATrialOfStripsLeadsToAWholeRound(t *testing.T) {
	g := testgraph.Atoms(1, 20, 220, 1.5)
	s := sharedOn(t, g, 0)
	relaxation := newRelaxation(s)
	defer relaxation.stop()
	for s.solutions < 3 {
		relaxation.synchronize(s, math.Inf(1))
		relaxation.run(t.Context(), 1<<18)
	}
	relaxation.synchronize(s, math.Inf(1))
	linear := s.Bound()

	strips := newStripBound(s).(*stripBound)
	defer strips.stop()
	if p := strips.synchronize(s, math.Inf(1)); p.threads > 0 || s.pricesWanted {
		t.Fatal("a trial was due before any work")
	}
	// With a set this good, a small gain is a large part of the gap.
	solver := sweep.NewSolver(g, 1)
	solver.Run(meter.New(t.Context(), meter.Unlimited))
	set := make(graphs.Set, g.Vertices())
	for _, c := range solver.Solved {
		set.Place(c.Vertices, c.Set)
	}
	s.Offer(set, technique.Sweep)
	s.worked = meter.Unlimited
	for _, vertices := range []int{trialVertices, g.Vertices()} {
		strips.synchronize(s, math.Inf(1))
		relaxation.synchronize(s, math.Inf(1))
		if p := strips.synchronize(s, math.Inf(1)); p.threads == 0 || strips.vertices != vertices {
			t.Fatalf("%+v for %d vertices, want %d", p, strips.vertices, vertices)
		}
		strips.run(t.Context(), meter.Unlimited)
	}
	strips.synchronize(s, math.Inf(1))
	log := new(proof.Log)
	s.stack.Prove(log, false)
	if proved := prooftest.Alpha(t, g, log); proved != s.Bound() || proved >= linear || proved < s.Target() {
		t.Errorf("claimed %d and proved %d, from %d; the best set weighs %d", s.Bound(), proved, linear, s.Target())
	}
}

func TestASweepStaysWithinTheMemoryBudget(t *testing.T) {
	g := testgraph.Atoms(1, 19, 19, 3)
	for _, c := range []struct {
		room   int64
		solved bool
	}{{1 << 18, false}, {1 << 26, true}} {
		s := sharedOn(t, g, 1<<30)
		s.reserve(technique.Sweep, s.room()-c.room)
		w := newSweeper(s).(*sweeper)
		for w.synchronize(s, math.Inf(1)).threads > 0 {
			w.run(t.Context(), 1<<16)
			if w.solver.Memory() > 2*c.room {
				t.Fatalf("the states take %d bytes of %d", w.solver.Memory(), c.room)
			}
		}
		w.stop()
		if solved := s.gap() == 0; solved != c.solved {
			t.Errorf("with %d bytes the gap is %d", c.room, s.gap())
		}
	}
}
