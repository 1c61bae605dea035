package theta

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
)

// The method's constants, for weights of mean 1. They trade the number of sweeps against
// the risk of swinging, and were fitted to random graphs of degree 5 to 400.
const (
	dualStep      = 0.7   // the part of the penalty's force that goes into the multiplier
	overshoot     = 1.4   // times x squared: the part of the gradient along a vector that comes off its hold
	radialHold    = 1.5   // below 1, dense graphs diverge
	scatteredHold = 2     // is the margin on a mean that varies
	likeness      = 0.003 // how much of their length the neighbours have in one direction, beyond chance
	leastHold     = 0.1   // of the weight, for a vertex that its edges do not hold
	leastWeight   = 0.02  // a lighter vertex has the penalties of this weight
	startingX     = 0.75  // over the root of the degree
)

// penaltyFor is fitted likewise. A small x makes the edges' products small, and wants a
// high penalty to move the multipliers. At a high degree that holds the vectors fast.
func penaltyFor(x, degree float64) float64 {
	return 0.02*x + 0.025/((1+degree/400)*math.Pow(degree+4, 0.72)*math.Pow(x, 2.7))
}

// An embedding is a point of the semidefinite program, and of its dual.
type embedding struct {
	plain  *instance.Graph
	g      *instance.Graph // that, with an edge for each pair too
	random *rand.Rand
	mean   float64 // weight
	rank   int
	table  []float32 // the vectors v = e + u, where e is the first axis; v[0] is twice the vertex's x

	weight  []float32 // over the mean
	scale   []float32 // the root of that
	penalty float32   // on an edge, for each unit of its ends' scales
	haste   float32   // see overshoot
	caution float32   // divides the steps; it rises from 1 when they swing
	y       []float32 // by edge; edges are in order of their lower end, and then their higher
	ceiling []float32 // on y: 0 for a pair
	edge    []int32   // by arc

	colours []colour
	scratch []scratch // one for each thread
}

// A colour is an independent set, whose vectors can move at the same time. So a
// sweep has one result on any number of threads.
type colour struct {
	vertices []int32
	arcs     int
}

// scratch is one thread's working space.
type scratch struct {
	pull, factors []float32
	which         []int32
}

// newEmbedding starts from the x and y that suit a random graph of these degrees. A start
// that is far off crushes the vectors into a few dimensions, from which they recover
// slowly. The rank is 1 until widen is called.
func newEmbedding(g *instance.Graph, seed uint64) *embedding {
	n := g.Vertices()
	e := &embedding{
		plain: g, mean: float64(graphs.Total(g)) / float64(n), random: rand.New(rand.NewPCG(seed, 0)), rank: 1, table: make([]float32, n), caution: 1,
		weight: make([]float32, n), scale: make([]float32, n), scratch: make([]scratch, 1),
	}
	for v := range int32(n) {
		w, degree := float64(g.Weight[v])/e.mean, float64(len(g.Neighbors(v)))
		z := min(1, 2*startingX/math.Sqrt(degree))
		e.table[v], e.weight[v], e.scale[v] = float32(z), float32(w), float32(math.Sqrt(max(w, leastWeight)))
	}
	e.link(g, func(v, u int32) float32 {
		return e.scale[u] * e.scale[v] * min(e.table[u], e.table[v]) / (8 * startingX * startingX)
	})
	return e
}

// link takes g's edges as the constraints. It asks for their first multipliers in order.
func (e *embedding) link(g *instance.Graph, y func(v, u int32) float32) {
	e.g, e.colours, e.edge = g, colourGreedily(g), make([]int32, len(g.Head))
	e.y, e.ceiling = make([]float32, 0, g.Edges()), make([]float32, g.Edges())
	next := slices.Clone(g.Start)
	for v := range int32(g.Vertices()) {
		for a := g.Start[v]; a < g.Start[v+1]; a++ {
			if u, edge := g.Head[a], int32(len(e.y)); u > v {
				e.edge[a], e.edge[next[u]], e.y = edge, edge, append(e.y, y(v, u))
				if next[u]++; g == e.plain || graphs.Adjacent(e.plain, v, u) {
					e.ceiling[edge] = math.MaxFloat32
				}
			}
		}
	}
}

func colourGreedily(g *instance.Graph) (colours []colour) {
	of, takenAt := make([]int32, g.Vertices()), make([]int32, g.Vertices()+1)
	for v := int32(g.Vertices()) - 1; v >= 0; v-- {
		for _, u := range g.Neighbors(v) {
			if u > v {
				takenAt[of[u]] = v + 1
			}
		}
		for takenAt[of[v]] == v+1 {
			of[v]++
		}
		if int(of[v]) == len(colours) {
			colours = append(colours, colour{})
		}
		c := &colours[of[v]]
		c.vertices, c.arcs = append(c.vertices, v), c.arcs+len(g.Neighbors(v))
	}
	return colours
}

func (e *embedding) vector(v int32) []float32 { return e.table[int(v)*e.rank:][:e.rank] }

func (e *embedding) x(v int32) float32 { return e.table[int(v)*e.rank] / 2 }

func (e *embedding) edges(v int32) []int32 { return e.edge[e.g.Start[v]:e.g.Start[v+1]] }

// partOfRank returns a part of the highest rank that an optimum can need, as far as memory allows.
func partOfRank(g *instance.Graph, part float64) int {
	n := g.Vertices()
	highest := min(float64(n+1), math.Sqrt(2*float64(n+g.Edges())))
	return min(int(part*highest)+lanes, maxFloats/n) / lanes * lanes
}

// widen raises the rank, if it is lower, and turns a share of each vector's squared length
// across e into the new dimensions, at random. It reports false if m runs out.
func (e *embedding) widen(m *meter.Meter, rank int, share float64) bool {
	if rank <= e.rank {
		return true
	}
	table := make([]float32, e.g.Vertices()*rank)
	for v := range int32(e.g.Vertices()) {
		if !m.Spend(rank) {
			return false
		}
		old, vector := e.vector(v), table[int(v)*rank:][:rank]
		z, keep := float64(old[0]), float32(math.Sqrt(1-share))
		for k, value := range old {
			vector[k] = keep * value
		}
		vector[0] = old[0]
		spread := float32(math.Sqrt(12 * share * max(z*(2-z), 0) / float64(rank-e.rank)))
		for k := e.rank; k < rank; k++ {
			vector[k] = spread * (e.random.Float32() - 0.5)
		}
	}
	e.rank, e.table = rank, table
	return true
}

// sweepWork returns what it costs to move so many vertices with so many arcs.
func sweepWork(vertices, arcs, rank int) int { return (arcs + 4*vertices) * (rank + 2*lanes) / 32 }

const (
	batch      = 1 << 11 // the work that a thread takes at a time
	leastSplit = 1 << 13 // and that pays for waking one
)

// adapt sets the penalty and the overshoot to suit the x of the vertices that make up the set.
func (e *embedding) adapt() {
	var sum, squares float64
	for v, w := range e.weight {
		x := float64(e.x(int32(v)))
		sum, squares = sum+float64(w)*x, squares+float64(w)*x*x
	}
	x := max(squares/(sum+1e-9), 0.02)
	// The penalty starts low and moves slowly, or a dip in x would raise it and so deepen the dip.
	wanted := float32(penaltyFor(x, float64(len(e.edge))/float64(len(e.weight))))
	e.penalty = min(max(wanted, 0.8*e.penalty), cmp.Or(1.1*e.penalty, wanted/4))
	e.haste = float32(overshoot * min(x*x, 0.3))
}

// sweeps moves each vector so many times, unless m runs out.
func (e *embedding) sweeps(m *meter.Meter, count int) bool {
	for range count {
		if e.adapt(); !e.sweep(m) {
			return false
		}
	}
	return true
}

func (e *embedding) sweep(m *meter.Meter) bool {
	for _, c := range e.colours {
		work := sweepWork(len(c.vertices), c.arcs, e.rank)
		threads := pool.Of(m.Context())
		for len(e.scratch) < threads.Threads() {
			e.scratch = append(e.scratch, scratch{})
		}
		length := 1 + batch*len(c.vertices)/work
		if work < 2*leastSplit {
			length = len(c.vertices)
		}
		threads.Ranges(len(c.vertices), length, func(thread, from, to int) {
			for _, v := range c.vertices[from:to] {
				e.move(v, &e.scratch[thread])
			}
		})
		if !m.Spend(work) {
			return false
		}
	}
	return true
}

// products returns those of v's vector with its neighbours', and has room for one more.
func (e *embedding) products(v int32, h *scratch) []float32 {
	around := e.g.Neighbors(v)
	if len(h.factors) <= len(around) {
		h.factors = make([]float32, 2*len(around)+lanes)
	}
	dots(h.factors, e.vector(v), e.table, around)
	return h.factors[:len(around)]
}

var itself = []int32{0}

// move takes a step of the augmented Lagrangian method on one vertex: it raises the
// multiplier of each edge by its violation, and turns the vector towards the gradient.
func (e *embedding) move(v int32, h *scratch) {
	vector, around, factors := e.vector(v), e.g.Neighbors(v), e.products(v, h)
	var along, length float32               // the neighbours' squares along e and in all, by penalty
	mu := e.weight[v] / 2 * (vector[0] - 1) // the gradient's product with u
	own, step := e.penalty*e.scale[v], dualStep/e.caution
	for i, edge := range e.edges(v) {
		u := around[i]
		penalty, z := own*e.scale[u], e.table[int(u)*e.rank]
		force := penalty * factors[i]
		y, ceiling := e.y[edge]+step*force, e.ceiling[edge]
		if y > ceiling {
			y = ceiling
		}
		if force += y; force > ceiling {
			force = ceiling
		}
		e.y[edge], mu, factors[i] = y, mu-force*(factors[i]-z), -force
		along, length = along+penalty*z*z, length+2*penalty*z
	}
	// The step is held back by the penalty's curvature: that in the plane of e and v,
	// and that which neighbours in random directions would give.
	radial := min(length, along*vector[0]/max(2-vector[0], 1e-6))
	scatter := (length - along) * (1/float32(len(around)) + 1/float32(e.rank) + likeness)
	hold := (1 + e.caution) / 2 * (radialHold*radial + scatteredHold*scatter + leastHold*max(e.weight[v], leastHold))
	hold -= e.haste / e.caution * max(mu, 0)
	if len(h.pull) != e.rank {
		h.pull = make([]float32, e.rank)
	}
	which := append(append(h.which[:0], around...), v)
	if cap(which) != cap(h.which) { // The threads' spaces share cache lines, and so are seldom written.
		h.which = which
	}
	combine(h.pull, append(factors, hold), e.table, which)
	h.pull[0] += e.weight[v]/2 - hold
	dots(factors, h.pull, h.pull, itself)
	if factors[0] > 0 {
		factors[0] = 1 / float32(math.Sqrt(float64(factors[0])))
		combine(vector, factors, h.pull, itself)
		vector[0]++
	}
}
