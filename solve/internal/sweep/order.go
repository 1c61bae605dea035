package sweep

import (
	"math"

	"example.com/mwvc/instance"
)

// An Order lists a graph's vertices for a sweep, and guesses how hard that is.
type Order struct {
	Vertices []int32
	Width    int     // the most vertices that are ever on the frontier
	Work     float64 // a guess, which may be infinite
	States   float64 // a guess of the most at a time

	levels []float32 // a guess of the logarithm of the states after each step
}

func (a Order) better(b Order) bool {
	if (a.Width <= MaxWidth) != (b.Width <= MaxWidth) {
		return a.Width <= MaxWidth
	}
	return a.Work < b.Work
}

// entropies guesses by how much each vertex on the frontier raises the logarithm of the
// number of states. The more neighbours it has, the more often they decide for it.
func entropies(g *instance.Graph) []float32 {
	entropy := make([]float32, g.Vertices())
	for v := range entropy {
		entropy[v] = float32(entropyFactor / math.Sqrt(math.Sqrt(float64(len(g.Neighbors(int32(v)))+1))))
	}
	return entropy
}

// measure follows the frontier along an order. The states are no more than either side of it
// allows: the vertices ahead that have a neighbour behind, and those behind that have one ahead.
func measure(g *instance.Graph, entropy []float32, vertices []int32) Order {
	type cut struct {
		width         int32
		ahead, behind float32 // the entropy of each side
	}
	place := places(vertices)
	changes := make([]cut, len(vertices)+1)
	for v, at := range place {
		first, last := at, at
		for _, u := range g.Neighbors(int32(v)) {
			first = min(first, place[u])
			last = max(last, place[u])
		}
		changes[first].width++
		changes[at+1].width--
		changes[first].ahead += entropy[v]
		changes[at].ahead -= entropy[v]
		changes[at].behind += entropy[v]
		changes[last].behind -= entropy[v]
	}
	order := Order{Vertices: vertices, levels: make([]float32, len(vertices))}
	var now cut
	for i := range vertices {
		now.width += changes[i].width
		now.ahead += changes[i].ahead
		now.behind += changes[i].behind
		order.Width = max(order.Width, int(now.width))
		order.levels[i] = min(now.ahead, now.behind)
		states := math.Exp(float64(order.levels[i]))
		order.States = max(order.States, states)
		order.Work += stepWork(states)
	}
	return order
}

func stepWork(states float64) float64 { return states*typicalWork + workPerStep }

// places is the inverse of an order.
func places(order []int32) []int32 {
	place := make([]int32, len(order))
	for i, v := range order {
		place[v] = int32(i)
	}
	return place
}
