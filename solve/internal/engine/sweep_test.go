package engine

import (
	"math"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/levels"
	"example.com/mwvc/solve/internal/proof"
)

// sharedOn returns the shared state of a search on g, for a test that runs subsolvers itself.
func sharedOn(t *testing.T, g *instance.Graph, memory int64) *shared {
	stack := levels.New(g, new(proof.Log), func(technique.ID, technique.Entry) {})
	return newEngine(t.Context(), stack, Options{Threads: 1, Memory: memory}).newShared(stack.Outermost())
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
