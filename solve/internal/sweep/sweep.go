package sweep

import (
	"math"
	"math/bits"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/solve/internal/proof"
)

// MaxStates is the most states that a sweep may hold at a time. The checker allows a few more.
const MaxStates = 4_000_000

// BytesPerState is the memory that a sweep takes for each state that it may hold.
const BytesPerState = 256

// A Sweep goes over some or all of a graph's vertices, in a given order.
type Sweep struct {
	// MostStates limits the states at a time. It may be lowered, even while Run is paused.
	MostStates int
	// Floor is the weight to beat, for a sweep that has prices. It may be raised likewise.
	Floor int64
	// Unchecked lifts the checker's limit on comparisons, for a sweep that will not be proved.
	Unchecked bool

	order    []int32
	frontier *frontier
	layer    layer
	history  history
	pruner   *pruner // nil without prices
	beam     *beam   // nil for an exact sweep
	work     int64   // of the steps so far

	reach   int       // how many vertices beyond its neighbours the next vertex's window is to have
	windows [][]int32 // those vertices, for each step so far
	counts  []int32   // the states after each step so far
}

// New returns a sweep that has not begun.
func New(g *instance.Graph, order []int32) *Sweep {
	return &Sweep{MostStates: MaxStates, order: order, frontier: newFrontier(g), layer: layer{states: make([]state, 1)}, reach: firstReach}
}

// Run reports whether the sweep gets to its end before m runs out, with no more than
// MaxWidth vertices on the frontier, and no more than MostStates. It may be called once.
func (s *Sweep) Run(m *meter.Meter) bool {
	began := m.Spent()
	for i, v := range s.order {
		if i > 0 && i%stepsPerLayer == 0 {
			s.history.record(s.layer.states)
		}
		if !s.frontier.approach(v) || !s.pass(m, v) || len(s.layer.states) > min(s.MostStates, MaxStates) {
			s.layer = layer{}
			s.history = nil
			return false
		}
		s.frontier.leave(v)
		if s.pruner != nil {
			s.layer.states = s.pruner.after(m, i, s.layer.states, s.Floor)
		}
		if s.beam != nil {
			s.layer.states = s.beam.narrow(m, s.frontier, s.layer.states)
		}
		s.counts = append(s.counts, int32(len(s.layer.states)))
		s.work = m.Spent() - began
		if len(s.layer.states) == 0 {
			break
		}
	}
	s.layer = layer{states: slices.Clone(s.layer.states)}
	return true
}

// pass sweeps one vertex. A wider window leaves fewer states and takes more comparisons,
// so the windows grow or shrink to keep the comparisons for each state near a target.
func (s *Sweep) pass(m *meter.Meter, v int32) bool {
	f := s.frontier
	before := len(s.layer.states)
	for {
		extra, arcs := f.nearest(v, s.reach, arcsPerState*(before-1))
		m.Spend(workPerStep + arcs + 4*len(f.g.Neighbors(v)))
		at := step{frontier: f, own: int(f.slot[v]), taken: 1 << (len(s.windows) % stepsPerLayer)}
		at.unchecked = s.Unchecked
		at.window = only(at.own).with(f.neighbors[at.own])
		for _, u := range extra {
			at.window = at.window.with(only(int(f.slot[u])))
		}
		effort, ok := s.layer.advance(m, at)
		if ok {
			s.windows = append(s.windows, extra)
			s.adapt(before, effort, len(extra))
			return true
		}
		if m.Out() || len(extra) == 0 {
			return false
		}
		s.reach = len(extra) / 3
	}
}

func (s *Sweep) adapt(states, effort, reached int) {
	wanted := effortPerDoubling * bits.Len(uint(states)) * states
	switch {
	case effort > 2*wanted:
		s.reach = reached * 3 / 4
	case effort > wanted:
		s.reach = max(0, reached-1)
	case reached == s.reach:
		s.reach++
	}
}

// An End is a state that is left when a sweep is over.
type End struct {
	Set     []int32 // an independent set of the swept vertices
	Weight  int64   // of Set
	Blocked []int32 // its neighbours among the other vertices, in ascending order
}

// Ends returns the states that a successful Run leaves. Some heaviest independent set of the graph
// has the Set of one of them as its swept part, unless there are prices and no set beats the Floor.
func (s *Sweep) Ends() []End {
	ends := make([]End, len(s.layer.states))
	for i, last := range s.layer.states {
		ends[i] = End{s.history.set(last.trace, s.order), last.weight, s.frontier.vertices(last.blocked)}
	}
	return ends
}

// Best returns the heaviest independent set and its weight, after a successful Run over all vertices.
// If there are prices and no set beats the Floor, it returns a lighter one, or nil and 0.
func (s *Sweep) Best() (graphs.Set, int64) {
	if len(s.layer.states) == 0 {
		return nil, 0
	}
	end := s.Ends()[0]
	set := make(graphs.Set, len(s.order))
	for _, v := range end.Set {
		set[v] = true
	}
	return set, end.Weight
}

// Prove writes the step that replaces the swept vertices by a clique, which has a new vertex
// for each of the Ends, in their order. It calls a vertex v names[v], or v if names is nil.
func (s *Sweep) Prove(log *proof.Log, names []int32) {
	if log == nil || len(s.order) == 0 {
		return
	}
	named := func(vertices ...int32) []int32 {
		if names == nil {
			return vertices
		}
		renamed := make([]int32, len(vertices))
		for i, v := range vertices {
			renamed[i] = names[v]
		}
		return renamed
	}
	var floors map[int]int64
	if s.pruner != nil {
		floors = s.pruner.floors
		log.Prices(s.pruner.denominator)
		for _, c := range s.pruner.given {
			log.Clique(c.Price, named(c.Members...)...)
		}
	}
	for i, window := range s.windows {
		log.Sweep(named(s.order[i])[0], named(window...))
		if floor, pruned := floors[i]; pruned {
			log.Prune(floor)
		}
	}
	for _, last := range s.layer.states {
		log.State(last.weight, named(s.frontier.vertices(last.blocked)...))
	}
	log.Done()
}

// Forecast returns the work that is left of a sweep in the order o, and the most states that it
// will hold. It corrects the order's guess by the states that have been counted so far.
func (s *Sweep) Forecast(o Order) (work, states float64) {
	// Each step has a say in proportion to its states, and the guess itself has that of trustedStates.
	counted := trustedStates * math.Log(trustedStates)
	guessed := counted
	typical := stepWork(trustedStates) // the work that the counts so far would take as a rule
	actual := typical + float64(s.work)
	for i, count := range s.counts {
		counted += float64(count) * math.Log(float64(max(count, 1)))
		guessed += float64(count) * float64(o.levels[i])
		typical += stepWork(float64(count))
	}
	for _, level := range o.levels[len(s.counts):] {
		count := math.Exp(float64(level) * counted / guessed)
		work += stepWork(count) * actual / typical
		states = max(states, count)
	}
	return work, states
}

// Counts returns the number of states after each step that has been made.
func (s *Sweep) Counts() []int32 { return s.counts }
