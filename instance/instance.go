package instance

import (
	"fmt"
	"iter"
)

// MaxComplement is the most vertices of an instance whose complement can be
// taken. The result may have 200 million edges.
const MaxComplement = 20_000

// Instance is a minimum weight vertex cover problem as it was stated.
type Instance struct {
	start, head []int32 // the rows, as in Graph, of the edges that were given as such
	loops       []int32
	weights
	ids

	grouping       *grouping // nil if there are no groups
	objective      Objective
	inCover, inSet []int32 // the forced vertices, ascending
}

// New builds an Instance with the ids 0, 1, 2 and so on. It keeps weights.
// An edge may be repeated, in either direction. An edge from a vertex to
// itself puts that vertex in every cover.
func New(weights []int64, edges [][2]int32) (*Instance, error) { return NewOn(1, weights, edges) }

// Vertices returns the number of vertices.
func (in *Instance) Vertices() int { return len(in.start) - 1 }

// Edges returns the number of distinct edges, self-loops included. If the instance is not
// [Instance.Listable], a pair counts once for each group that holds it.
func (in *Instance) Edges() int {
	given := len(in.head)/2 + len(in.loops)
	if in.grouping == nil {
		return given
	}
	start := in.grouping.starts()
	if start == nil {
		return given + in.grouping.pairs()
	}
	return int(start[in.Vertices()])/2 + len(in.loops)
}

// Neighbors returns the other vertices joined to v, in ascending order.
// The caller must not change them.
func (in *Instance) Neighbors(v int32) []int32 {
	if in.grouping == nil {
		return in.head[in.start[v]:in.start[v+1]]
	}
	return in.neighborsWithGroups(v)
}

func (in *Instance) neighborsWithGroups(v int32) []int32 {
	start := in.grouping.starts()
	if start == nil {
		return in.gather(v)
	}
	return in.grouping.heads()[start[v]:start[v+1]]
}

// Loops returns the vertices with a self-loop, in ascending order.
// The caller must not change them.
func (in *Instance) Loops() []int32 { return in.loops }

// AllEdges yields each edge once, self-loops included, with the lower end first
// and in ascending order.
func (in *Instance) AllEdges() iter.Seq2[int32, int32] {
	return func(yield func(u, v int32) bool) {
		for u := range int32(in.Vertices()) {
			if in.looped(u) && !yield(u, u) {
				return
			}
			for _, v := range in.Neighbors(u) {
				if u < v && !yield(u, v) {
					return
				}
			}
		}
	}
}

func (in *Instance) looped(v int32) bool { return holds(in.loops, v) }

// Graph returns the instance's edges, without its loops, under the given
// weights, which must be fit for a Graph. Nothing is copied. It panics unless
// the instance is [Instance.Listable].
func (in *Instance) Graph(weights []int64) *Graph {
	if in.grouping == nil {
		return &Graph{Start: in.start, Head: in.head, Weight: weights}
	}
	if err := in.Listable(); err != nil {
		panic(err)
	}
	return &Graph{Start: in.grouping.starts(), Head: in.grouping.heads(), Weight: weights}
}

// WithoutLoops returns the instance without its self-loops.
func (in *Instance) WithoutLoops() *Instance {
	out := *in
	out.loops = nil
	return &out
}

// Complement returns the instance in which two vertices are joined just when
// they are not joined in this one. Self-loops stay as they are. The objective
// [Clique] needs no complement, and has no limit on the vertices.
func (in *Instance) Complement() (*Instance, error) {
	n := in.Vertices()
	if n > MaxComplement {
		return nil, &InvalidError{fmt.Sprintf("%d vertices are past the limit of 20,000 for a complement", n)}
	}
	out := *in
	out.grouping = nil
	out.start, out.head = make([]int32, n+1), make([]int32, 0, n*(n-1)-2*(in.Edges()-len(in.loops)))
	for v := range int32(n) {
		joined := in.Neighbors(v)
		for u := range int32(n) {
			if len(joined) > 0 && joined[0] == u {
				joined = joined[1:]
			} else if u != v {
				out.head = append(out.head, u)
			}
		}
		out.start[v+1] = int32(len(out.head))
	}
	return out.unlessContradictory()
}

// onePerVertex checks the length of a list.
func (in *Instance) onePerVertex(what string, count int) error {
	if count != in.Vertices() {
		return &InvalidError{fmt.Sprintf("%d %s for %d vertices", count, what, in.Vertices())}
	}
	return nil
}
