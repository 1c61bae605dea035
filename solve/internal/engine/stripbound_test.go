package engine

import (
	"math"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/proof/prooftest"
	"example.com/mwvc/solve/internal/sweep"
)

// relaxedOn returns the shared state of a search on a lattice, whose relaxation has done so many rounds.
func relaxedOn(t *testing.T, g *instance.Graph, rounds int) (*shared, subsolver) {
	s := sharedOn(t, g, 0)
	s.layered = true
	relaxation := newRelaxation(s)
	t.Cleanup(relaxation.stop)
	for s.rounds < rounds {
		relaxation.run(t.Context(), 1<<18)
		relaxation.synchronize(s, math.Inf(1))
	}
	return s, relaxation
}

// sweptSet returns a heaviest independent set of a narrow graph.
func sweptSet(t *testing.T, g *instance.Graph) graphs.Set {
	solver := sweep.NewSolver(g, 1)
	solver.Run(meter.New(t.Context(), meter.Unlimited))
	set := make(graphs.Set, g.Vertices())
	solved := 0
	for _, c := range solver.Solved {
		set.Place(c.Vertices, c.Set)
		solved += len(c.Vertices)
	}
	if solved < g.Vertices() {
		t.Fatalf("the sweep solved %d of %d vertices", solved, g.Vertices())
	}
	return set
}

func TestATrialOfStripsLeadsToAWholeRoundAtTheLastCall(t *testing.T) {
	g := testgraph.Atoms(1, 14, 300, 2)
	s, relaxation := relaxedOn(t, g, firstStripRound)
	s.Offer(sweptSet(t, g), technique.Sweep)
	linear := s.Bound()
	strips := newStripBound(s).(*stripBound)
	defer strips.stop()
	// round reports whether one was due with so much work left, and if so runs it.
	round := func(left float64) bool {
		strips.synchronize(s, left)
		relaxation.synchronize(s, left)
		due := strips.synchronize(s, left).threads > 0
		if due {
			strips.run(t.Context(), meter.Unlimited)
			strips.collect(s, left)
		}
		return due
	}

	if round(math.Inf(1)) {
		t.Fatal("a trial was due before any work")
	}
	s.worked = 1 << 40
	if !round(math.Inf(1)) || !strips.isTrial {
		t.Fatal("no trial was due")
	}
	s.lastFall = s.gap()
	if round(math.Inf(1)) {
		t.Fatal("the trial was repeated at once")
	}
	work := strips.tried.work(s)
	strips.tried.gain = 0.5
	if round(work) {
		t.Fatal("a round was due that the relaxation would outdo")
	}
	s.lastFall = s.gap() / 4
	if round(2 * work) {
		t.Fatal("a round was due before the last call")
	}
	afterTrial := s.Bound()
	if !round(work) || strips.isTrial {
		t.Fatalf("no whole round was due at the last call, after the trial %+v", strips.tried)
	}
	if round(work) {
		t.Fatal("the whole round was repeated at once")
	}
	log := new(proof.Log)
	s.stack.Prove(log, false)
	if proved := prooftest.Alpha(t, g, log); proved != s.Bound() || proved >= afterTrial || proved < s.Target() {
		t.Errorf("claimed %d and proved %d, from %d and %d; the best set weighs %d", s.Bound(), proved, linear, afterTrial, s.Target())
	}
}
