package bipartite

import (
	"context"
	"errors"

	"example.com/mwvc/flow"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/pool"
)

// LP is an optimal solution of the relaxation, with the flow that proves it.
type LP struct {
	// Twice is twice the optimum.
	Twice int64
	// X is twice each vertex's value: 0, 1 or 2. No optimum has fewer halves.
	X []uint8
	// Flow holds, for each arc from v to u, the flow from left(v) to right(u).
	Flow []int64

	lopsided []bool // as in [flow.SymmetricFlow]; nil for none
}

// ErrOddCycle says that a graph is not bipartite.
var ErrOddCycle = errors.New("the graph has an odd cycle")

// Solve solves the relaxation, with the same result on any number of threads.
// The only error is that of ctx.
func Solve(ctx context.Context, g *instance.Graph, threads int) (*LP, error) {
	lp := &LP{X: make([]uint8, g.Vertices())}
	workers := pool.New(max(threads, 1))
	p := peel(workers, g, lp.X)
	if core := p.core(); core == nil {
		lp.Flow = make([]int64, len(g.Head))
	} else if err := cutCore(ctx, workers, core, lp); err != nil {
		return nil, err
	}
	p.lift(lp)
	return lp, nil
}

// cutCore solves the LP on the vertices of positive weight.
func cutCore(ctx context.Context, threads *pool.Pool, g *instance.Graph, lp *LP) error {
	f, err := flow.Symmetric{Start: g.Start, Head: g.Head, Capacity: g.Weight}.MaxFlow(ctx, threads.Threads())
	if err != nil {
		return err
	}
	lp.Twice = f.Value
	lp.Flow = f.Flow
	lp.lopsided = f.Lopsided
	value := [...]uint8{flow.Spare: 0, flow.Balanced: 1, flow.Scarce: 2}
	for v, side := range f.Side {
		if g.Weight[v] > 0 {
			lp.X[v] = value[side]
		}
	}
	return settleHalves(ctx, threads, g, lp)
}

// Cover returns a cheapest cover of a bipartite graph, or ErrOddCycle.
func Cover(ctx context.Context, g *instance.Graph) ([]bool, error) {
	lp, err := Solve(ctx, g, 1)
	if err != nil {
		return nil, err
	}
	cover := make([]bool, len(lp.X))
	for v, x := range lp.X {
		if x == 1 {
			return nil, ErrOddCycle
		}
		cover[v] = x == 2
	}
	return cover, nil
}
