package sweep

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
)

// An Order lists a graph's vertices for a sweep, and guesses how hard that is.
type Order struct {
	Vertices []int32
	Width    int     // the most vertices that are ever on the frontier
	Work     float64 // a guess, which may be infinite
	States   float64 // a guess of the most at a time

	levels []float32 // a guess of the logarithm of the states after each step
}

// An Orderer tries orders for one connected graph, and keeps the best.
type Orderer struct {
	Best Order

	g       *instance.Graph
	random  *rand.Rand
	entropy []float32
	x, y    []float32 // coordinates along the graph and across it
	tries   int

	angle, pull float64 // behind Best
}

// NewOrderer lays g out in the plane, and makes a first order along its length.
func NewOrderer(m *meter.Meter, g *instance.Graph, seed uint64) *Orderer {
	o := &Orderer{g: g, random: rand.New(rand.NewPCG(seed, 0)), entropy: entropies(g)}
	o.x, o.y = layOut(m, g)
	o.try(m, 0, firstPull)
	return o
}

// Scout tries a few more orders, unless the graph is far too wide or the first is cheap enough.
func (o *Orderer) Scout(m *meter.Meter) {
	if o.Best.Width <= hopelessWidth && o.Best.States <= hopelessStates {
		o.tryUpTo(m, scoutingTries)
	}
}

// Refine tries more orders, for as long as that is cheap beside the sweep.
func (o *Orderer) Refine(m *meter.Meter) { o.tryUpTo(m, mostTries) }

func (o *Orderer) tryUpTo(m *meter.Meter, tries int) {
	for o.tries < tries && float64((o.tries+1)*o.workOfTry()) < orderingPart*o.Best.Work && !m.Out() {
		o.tryAnother(m)
	}
}

func (o *Orderer) workOfTry() int { return 60*o.g.Vertices() + 12*len(o.g.Head) }

// tryAnother goes by turns in any direction, and in one near the best.
func (o *Orderer) tryAnother(m *meter.Meter) {
	o.tries++
	if o.tries%2 == 1 {
		o.try(m, o.random.Float64()*2*math.Pi, firstPull*math.Exp(o.random.NormFloat64()))
	} else {
		o.try(m, o.angle+0.15*o.random.NormFloat64(), o.pull*math.Exp(0.5*o.random.NormFloat64()))
	}
}

func (o *Orderer) try(m *meter.Meter, angle, pull float64) {
	sin, cos := math.Sincos(angle)
	height := make([]float32, len(o.x))
	for v := range height {
		height[v] = float32(pull*cos)*o.x[v] + float32(pull*sin)*o.y[v]
	}
	vertices := o.climb(height)
	for range 2 {
		vertices = branchByBranch(o.g, vertices)
		slices.Reverse(vertices)
	}
	if order := measure(o.g, o.entropy, vertices); o.Best.Vertices == nil || order.better(o.Best) {
		o.Best = order
		o.angle = angle
		o.pull = pull
	}
	m.Spend(o.workOfTry())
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

// climb is Sloan's ordering. It takes next the vertex for which its height, plus
// what it adds to the frontier, is least.
func (o *Orderer) climb(height []float32) []int32 {
	g := o.g
	for v := range int32(len(height)) {
		height[v] += o.entropy[v]
		for _, u := range g.Neighbors(v) {
			height[v] += o.entropy[u]
		}
	}
	q := newHeap(height)
	reached := make([]bool, len(height))
	reach := func(u int32) {
		if reached[u] {
			return
		}
		reached[u] = true
		q.lower(u, o.entropy[u])
		for _, x := range g.Neighbors(u) {
			q.lower(x, o.entropy[u])
		}
	}
	order := make([]int32, 0, len(height))
	for range height {
		v := q.pop()
		order = append(order, v)
		reach(v)
		for _, u := range g.Neighbors(v) {
			reach(u)
		}
	}
	return order
}

// branchByBranch changes an order so that, wherever what is ahead falls apart, the
// pieces are swept one after another, smallest first, and not side by side.
func branchByBranch(g *instance.Graph, order []int32) []int32 {
	const none = -1
	// Going backwards, each piece is a linked list, which its first vertex stands for.
	leader := slices.Repeat([]int32{none}, len(order))
	next := slices.Repeat([]int32{none}, len(order))
	last := graphs.Sequence(len(order))
	size := make([]int32, len(order))
	var pieces []int32
	for _, v := range slices.Backward(order) {
		leader[v] = v
		size[v] = 1
		pieces = pieces[:0]
		for _, u := range g.Neighbors(v) {
			if leader[u] == none {
				continue
			}
			for leader[u] != u {
				leader[u] = leader[leader[u]]
				u = leader[u]
			}
			if u != v {
				leader[u] = v
				pieces = append(pieces, u)
			}
		}
		slices.SortFunc(pieces, func(a, b int32) int { return int(size[a] - size[b]) })
		for _, first := range pieces {
			next[last[v]] = first
			last[v] = last[first]
			size[v] += size[first]
		}
	}
	changed := make([]int32, 0, len(order))
	for _, first := range order {
		for v := first; leader[first] == first && v != none; v = next[v] {
			changed = append(changed, v)
		}
	}
	return changed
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
		order.Work += states*typicalWork + workPerStep
	}
	return order
}

// places is the inverse of an order.
func places(order []int32) []int32 {
	place := make([]int32, len(order))
	for i, v := range order {
		place[v] = int32(i)
	}
	return place
}
