package branch

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/solve/internal/proof"
)

// A Search closes the gap of one graph, by a tree for each component. It belongs to one goroutine.
type Search struct {
	graph  *instance.Graph
	random *rand.Rand
	drafts *proof.Log

	components []*component
	owner      []int32 // each vertex's component
	number     []int32 // and its name there

	target int64
	meter  *meter.Meter // nil until Run
	began  int64        // its reading when the present pass began
}

// New returns a search of g, given its components with their vertices in ascending order.
// Drafts is the source of its proofs' drafts, and nil if none are wanted.
func New(g *instance.Graph, components [][]int32, seed uint64, drafts *proof.Log) *Search {
	s := &Search{
		graph:  g,
		random: rand.New(rand.NewPCG(seed, 0)),
		drafts: drafts,
		owner:  make([]int32, g.Vertices()),
		number: make([]int32, g.Vertices()),
	}
	for index, vertices := range components {
		c := &component{vertices: vertices, steps: drafts.Draft()}
		for i, v := range vertices {
			s.owner[v] = int32(index)
			s.number[v] = int32(i)
			c.bound += g.Weight[v]
		}
		s.components = append(s.components, c)
	}
	return s
}

// Memory estimates the bytes that a search of g needs, if the squares of its components'
// numbers of vertices with a positive value in the relaxation have the given sum.
func Memory(g *instance.Graph, squares float64) int64 {
	inverses := int64(entriesPerSquare * squares)
	saved := min(usualDepth*inverses, mostSavedEntries)
	return 8*(3*inverses+saved) + bytesPerVertex*int64(g.Vertices()) + bytesPerEdge*int64(g.Edges())
}

// GiveCliques tells the search of some cliques, which it then need not find.
func (s *Search) GiveCliques(cliques [][]int32) {
	for _, clique := range cliques {
		s.Give(proof.Row{Members: clique, Limit: 1})
	}
}

// Give tells the search of rows that each lie in one component. It takes them up before that one's next pass.
func (s *Search) Give(rows ...proof.Row) {
	for _, row := range rows {
		if len(row.Members) <= int(row.Limit) {
			continue
		}
		c := s.components[s.owner[row.Members[0]]]
		if len(s.components) > 1 {
			row = row.Renumbered(s.number)
		}
		if c.open() {
			c.given = append(c.given, row)
		}
	}
}

// Hungry reports whether the search has taken up all the rows that it was given.
func (s *Search) Hungry() bool {
	return !slices.ContainsFunc(s.components, func(c *component) bool { return c.open() && len(c.given) > 0 })
}

// Offer tells the search of an independent set, and of a weight that it need not beat.
func (s *Search) Offer(set graphs.Set, target int64) {
	for _, c := range s.components {
		if weight := graphs.WeighAmong(s.graph, set, c.vertices); weight > c.goal.weight {
			c.goal.set = graphs.Members(set.Restrict(c.vertices))
			c.goal.weight = weight
		}
	}
	s.target = max(s.target, target)
	s.setFloors()
}

// setFloors works out what each component must weigh for the whole to beat the target.
func (s *Search) setFloors() {
	bound := s.Bound()
	for _, c := range s.components {
		c.goal.floor = s.target - (bound - c.bound)
	}
}

// Run searches until the bound is no more than the target or the best set's weight, until m
// runs out, or until each open component is past a limit. It may be called once. While it is
// paused in a [meter.Job], the other methods may be called.
func (s *Search) Run(m *meter.Meter) {
	s.meter = m
	s.startComponents()
	for m.Spend(4 * len(s.components)) {
		s.setFloors()
		var next *component // the one whose last pass was the shortest
		for _, c := range s.components {
			if !c.open() {
				c.tree = nil
			} else if next == nil || c.last.work < next.last.work {
				next = c
			}
		}
		if next == nil {
			return
		}
		s.began = m.Spent()
		next.pass(s.drafts)
	}
}

func (s *Search) startComponents() {
	inducer := graphs.NewInducer(s.graph)
	for _, c := range s.components {
		if !c.open() {
			continue
		}
		g := s.graph
		if len(s.components) > 1 {
			g = inducer.Induce(c.vertices)
			s.meter.Spend(2 * len(g.Head))
		}
		if !s.meter.Spend(treeSetupWork + 20*g.Vertices()) {
			return
		}
		c.start(s.meter, g, s.random, s.drafts)
		if !c.open() {
			c.tree = nil
		}
	}
}

// Forecast estimates the work that is left to close the gap. It is 0 before the first
// pass, and infinite if a component is past a limit.
func (s *Search) Forecast() float64 {
	var work float64
	for _, c := range s.components {
		if c.open() {
			work += c.forecast()
		} else if c.bound > c.goal.target() {
			return math.Inf(1)
		}
	}
	if work == 0 {
		return 0
	}
	// The further a pass outlasts the forecast, the more of it is likely to be left.
	spent := float64(s.meter.Spent() - s.began)
	return max(work-spent, work/4, 2*(spent-work))
}

// Weight returns that of Best.
func (s *Search) Weight() (weight int64) {
	for _, c := range s.components {
		weight += c.goal.weight
	}
	return weight
}

// Best returns the heaviest independent set that the search knows.
func (s *Search) Best() graphs.Set {
	set := make(graphs.Set, s.graph.Vertices())
	for _, c := range s.components {
		for _, v := range c.goal.set {
			set[c.vertices[v]] = true
		}
	}
	return set
}

// Bound returns the lowest bound so far.
func (s *Search) Bound() (bound int64) {
	for _, c := range s.components {
		bound += c.bound
	}
	return bound
}

// Proof returns a function that writes the steps behind the present Bound, at any later
// time. They leave the graph as it is.
func (s *Search) Proof() func(*proof.Log) {
	g := s.graph
	if len(s.components) == 1 {
		c := s.components[0]
		steps := c.steps
		if !c.passed {
			return steps.AppendTo
		}
		return func(log *proof.Log) { log.Apart(g, steps.AppendTo) }
	}
	vertices := make([][]int32, len(s.components))
	steps := make([]*proof.Log, len(s.components))
	for i, c := range s.components {
		vertices[i] = c.vertices
		steps[i] = c.steps
	}
	return func(log *proof.Log) {
		log.Pack(1)
		for i, members := range vertices {
			weights := make([]int64, len(members))
			for j, v := range members {
				weights[j] = g.Weight[v]
			}
			log.Patch(1, members, weights)
			log.Append(steps[i])
			log.End()
		}
		log.Done()
	}
}
