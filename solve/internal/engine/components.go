package engine

import (
	"context"
	"slices"
	"time"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/exact"
	"example.com/mwvc/solve/internal/levels"
)

// components returns g's components, smallest first, each in ascending order.
func components(g *instance.Graph) [][]int32 {
	all := graphs.Components(g)
	for _, vertices := range all {
		slices.Sort(vertices)
	}
	slices.SortStableFunc(all, func(a, b []int32) int { return len(a) - len(b) })
	return all
}

// solveSmallComponents solves those that yield at once, smallest first and on all
// threads. It gives up when most of a batch resist.
func (e *engine) solveSmallComponents(ctx context.Context) {
	if !e.ledger.On(technique.Components) || !e.ledger.On(technique.Exact) || !e.open(ctx) {
		return
	}
	g := e.stack.Innermost().Graph
	small := slices.DeleteFunc(components(g), func(c []int32) bool {
		return len(c) > smallVertices || len(c) > max(smallWholeVertices, g.Vertices()/2)
	})
	e.ledger.Log.Info("phase", "name", "components", "small", len(small))
	ctx, cancel := e.stage(ctx, smallPart)
	defer cancel()
	inducer := graphs.NewInducer(g)
	var pieces []levels.Piece
	for each := 1; len(small) > 0 && e.open(ctx); each = min(2*each, smallPerThread) {
		batch := small[:min(each*e.Threads, len(small))]
		small = small[len(batch):]
		solved := e.solveBatch(ctx, inducer, batch)
		pieces = append(pieces, solved...)
		if 2*len(solved) < len(batch) {
			break
		}
	}
	if len(pieces) > 0 {
		e.stack.Settle(pieces, technique.Components)
	}
}

// solveBatch returns the components that it could solve.
func (e *engine) solveBatch(ctx context.Context, inducer *graphs.Inducer, batch [][]int32) []levels.Piece {
	parts := make([]*instance.Graph, len(batch))
	for i, vertices := range batch {
		parts[i] = inducer.Induce(vertices)
	}
	incumbent, _ := e.stack.Innermost().Best()
	// Half of a small budget stays for the heuristics.
	allowed := min(smallWork, e.workLeft()/int64(2*len(batch)))
	pieces := make([]levels.Piece, len(batch))
	spent := make([]int64, len(batch))
	pool.Of(ctx).For(len(batch), func(_, i int) {
		began := time.Now()
		m := meter.New(ctx, allowed)
		set := incumbent.Restrict(batch[i])
		steps := e.stack.Draft()
		better, done := exact.Beat(m, parts[i], graphs.Weigh(parts[i], set), steps)
		if better != nil {
			set = better
		}
		if done {
			pieces[i] = levels.Piece{Vertices: batch[i], Set: set, Bound: graphs.Weigh(parts[i], set), Steps: steps}
		}
		spent[i] = m.Spent()
		e.ledger.Add(technique.Components, technique.Entry{Time: time.Since(began), Work: m.Spent()})
	})
	for _, work := range spent {
		e.spent += work
	}
	return slices.DeleteFunc(pieces, func(p levels.Piece) bool { return p.Set == nil })
}
