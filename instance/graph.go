package instance

import (
	"fmt"

	"example.com/mwvc/internal/pool"
)

// The largest graphs that can be built. Twice MaxEdges fits an int32.
const (
	MaxVertices = 100_000_000
	MaxEdges    = 1_000_000_000
)

// WeightLimit bounds a Graph's total weight from above. It leaves an int64
// room for doubled weights and for sums of a few such totals.
const WeightLimit = 1 << 60

// Graph is a simple undirected graph in compressed sparse rows. Each edge is
// two arcs, one in the row of either end, and each row is in ascending order.
// The fields are open for the sake of inner loops and must not be changed.
type Graph struct {
	Start  []int32 // the arcs of v are Start[v] up to Start[v+1]
	Head   []int32 // the vertex that each arc leads to
	Weight []int64 // none negative, and less than WeightLimit in total
}

// An InvalidError says why some weights, edges or ids make no graph.
type InvalidError struct{ Cause string }

func (e *InvalidError) Error() string { return e.Cause }

// NewGraph builds a Graph, which keeps weights. An edge may be repeated, in
// either direction. Loops and weights out of range are an [InvalidError].
func NewGraph(weights []int64, edges [][2]int32) (*Graph, error) {
	var total int64
	for v, w := range weights {
		if w < 0 {
			return nil, &InvalidError{fmt.Sprintf("vertex %d has a negative weight", v)}
		}
		if w >= WeightLimit-total {
			return nil, &InvalidError{"the weights total 2^60 or more"}
		}
		total += w
	}
	start, head, loops, err := buildRows(pool.New(1), len(weights), edges)
	if err != nil {
		return nil, err
	}
	if len(loops) > 0 {
		return nil, &InvalidError{fmt.Sprintf("vertex %d has a self-loop", loops[0])}
	}
	return &Graph{Start: start, Head: head, Weight: weights}, nil
}

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int { return len(g.Weight) }

// Edges returns the number of edges.
func (g *Graph) Edges() int { return len(g.Head) / 2 }

// Neighbors returns the neighbours of v in ascending order.
func (g *Graph) Neighbors(v int32) []int32 { return g.Head[g.Start[v]:g.Start[v+1]] }
