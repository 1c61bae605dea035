package levels

import (
	"slices"
	"testing"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/exact"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/proof/prooftest"
	"example.com/mwvc/solve/internal/reduce"
)

// The stack goes through a kernel and then through its components, one level for each.
func TestEveryLevelLiftsItsSetAndProvesItsBound(t *testing.T) {
	m := meter.New(t.Context(), meter.Unlimited)
	graphsToJoin := slices.Collect(testgraph.Random(4, 120, 22))
	for pair := range slices.Chunk(graphsToJoin, 2) {
		g := testgraph.Union(pair...)
		alpha := graphs.Total(g) - testgraph.Optimum(pair[0]) - testgraph.Optimum(pair[1])
		var told technique.Entry
		s := New(g, new(proof.Log), func(_ technique.ID, gain technique.Entry) {
			told.Cover += gain.Cover
			told.Bound += gain.Bound
		})
		check := func() {
			set, lifted := s.Outermost().Best()
			weight, bound := s.Range()
			if !testgraph.IsCover(g, set.Cover()) || lifted < weight || lifted > alpha || told.Cover != weight || told.Bound != graphs.Total(g)-bound {
				t.Fatalf("%v: %v weighs %d, the range is %d to %d, and the gains are %+v", g, set, lifted, weight, bound, told)
			}
			steps := new(proof.Log)
			s.Prove(steps, false)
			if checked := prooftest.Alpha(t, g, steps); checked > bound || checked < alpha {
				t.Fatalf("%v: the bound is %d, the checker finds %d, and alpha is %d", g, bound, checked, alpha)
			}
		}
		steps := s.Draft()
		s.EnterKernel(reduce.Shrink(m, g, steps), steps, technique.Reductions)
		for check(); s.Innermost().Graph.Vertices() > 0; check() {
			inner := s.Innermost().Graph
			piece := Piece{Vertices: graphs.Components(inner)[0], Steps: s.Draft()}
			part := graphs.NewInducer(inner).Induce(piece.Vertices)
			piece.Set, _ = exact.Beat(m, part, -1, piece.Steps)
			piece.Bound = graphs.Weigh(part, piece.Set)
			s.Settle([]Piece{piece}, technique.Components)
		}
		if weight, bound := s.Range(); weight != alpha || bound != alpha {
			t.Fatalf("%v: got %d and %d, want %d", g, weight, bound, alpha)
		}
	}
}
