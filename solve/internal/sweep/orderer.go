package sweep

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
)

// An Orderer tries orders for one connected graph, and keeps the best.
type Orderer struct {
	Best Order

	g       *instance.Graph
	random  *rand.Rand
	entropy []float32
	x, y    []float32 // coordinates along the graph and across it
	tries   int

	height      []float32 // behind Best
	angle, pull float64   // of the last straight order that was the best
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

// tryAnother goes in any direction, or in one near the best. Later it mostly bends the best order.
func (o *Orderer) tryAnother(m *meter.Meter) {
	o.tries++
	switch {
	case o.tries > scoutingTries && o.tries%straightEvery != 0:
		o.climbBy(m, o.bend(m))
	case o.random.IntN(2) == 0:
		o.try(m, o.random.Float64()*2*math.Pi, firstPull*math.Exp(o.random.NormFloat64()))
	default:
		o.try(m, o.angle+angleSpread*o.random.NormFloat64(), o.pull*math.Exp(o.random.NormFloat64()/2))
	}
}

// bend returns the best order's heights with a hill or a hollow, so that the vertices around
// one come later or sooner. That vertex is chosen near where the order spends its work.
func (o *Orderer) bend(m *meter.Meter) []float32 {
	at := 0
	for work := o.random.Float64() * o.Best.Work; work > 0 && at < len(o.height); at++ {
		work -= stepWork(math.Exp(float64(o.Best.levels[at])))
	}
	at += int(float64(o.Best.Width) * o.random.NormFloat64())
	centre := o.Best.Vertices[min(max(at, 0), len(o.height)-1)]
	radius := bendRadius * math.Exp2(o.random.NormFloat64())
	slope := o.pull * o.random.NormFloat64()
	height := slices.Clone(o.height)
	for v, distance := range distances(m, o.g, centre) {
		height[v] += float32(slope * max(0, radius-float64(distance)))
	}
	return height
}

// try makes an order that goes straight in one direction.
func (o *Orderer) try(m *meter.Meter, angle, pull float64) {
	sin, cos := math.Sincos(angle)
	height := make([]float32, len(o.x))
	for v := range height {
		height[v] = float32(pull*cos)*o.x[v] + float32(pull*sin)*o.y[v]
	}
	if o.climbBy(m, height) {
		o.angle = angle
		o.pull = pull
	}
}

// climbBy makes the order that some heights give, and reports whether it is the best so far.
func (o *Orderer) climbBy(m *meter.Meter, height []float32) bool {
	vertices := o.climb(m, slices.Clone(height))
	for pass := 0; pass < 2 && m.Spend(o.workOfTry()/4); pass++ {
		vertices = branchByBranch(o.g, vertices)
		slices.Reverse(vertices)
	}
	order := measure(o.g, o.entropy, vertices)
	if o.Best.Vertices != nil && !order.better(o.Best) {
		return false
	}
	o.Best = order
	o.height = height
	return true
}

// climb is Sloan's ordering. It takes next the vertex for which its height, plus
// what it adds to the frontier, is least. If m runs out, it returns the vertices as they are numbered.
func (o *Orderer) climb(m *meter.Meter, height []float32) []int32 {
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
	workPerVertex := o.workOfTry() / 2 / len(height)
	for range height {
		if !m.Spend(workPerVertex) {
			return graphs.Sequence(len(height))
		}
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
