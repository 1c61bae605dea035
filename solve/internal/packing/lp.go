package packing

import (
	"context"
	"math/rand/v2"
	"slices"

	"example.com/mwvc/bipartite"
	"example.com/mwvc/instance"
)

// SolveLP solves the LP on all the edges, and lists few of those that the groups imply. It
// solves it on some, adds ones that the solution leaves short, and repeats until there are none.
// It returns that last graph with its solution, and fails only if ctx ends.
func (p *Packing) SolveLP(ctx context.Context, threads int) (*instance.Graph, *bipartite.LP, error) {
	if len(p.Groups) == 0 {
		lp, err := bipartite.Solve(ctx, p.Graph, threads)
		return p.Graph, lp, err
	}
	random := rand.New(rand.NewPCG(0, 0))
	weight := p.Graph.Weight
	edges := p.appendShort(p.listedEdges(), make([]uint8, len(weight)), random)
	for {
		g, err := instance.NewGraph(weight, edges)
		if err != nil {
			return nil, nil, err
		}
		lp, err := bipartite.Solve(ctx, g, threads)
		if err != nil {
			return nil, nil, err
		}
		known := len(edges)
		edges = p.appendShort(edges, lp.X, random)
		if len(edges) == known {
			for v, w := range weight {
				if w == 0 {
					lp.X[v] = 2
				}
			}
			return g, lp, nil
		}
	}
}

// appendShort joins each member of a group that is below 1 to one that is at 0, where there
// is such a one, up to a few times for each. X holds twice the values. A vertex of weight 0 counts as 1, which costs nothing.
func (p *Packing) appendShort(edges [][2]int32, x []uint8, random *rand.Rand) [][2]int32 {
	var low, zeros []int32
	added := make([]uint8, len(x))
	for _, group := range p.Groups {
		low = slices.DeleteFunc(append(low[:0], group...), func(v int32) bool { return x[v] == 2 || p.Graph.Weight[v] == 0 })
		zeros = slices.DeleteFunc(append(zeros[:0], low...), func(v int32) bool { return x[v] > 0 })
		if len(zeros) == 0 {
			continue
		}
		for _, v := range low {
			if added[v] == edgesPerRound {
				continue
			}
			at := random.IntN(len(zeros))
			if zeros[at] == v {
				at = (at + 1) % len(zeros)
			}
			if zeros[at] != v {
				edges = append(edges, [2]int32{v, zeros[at]})
				added[v]++
			}
		}
	}
	return edges
}
