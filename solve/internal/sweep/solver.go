package sweep

import (
	"cmp"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
)

// A Solver sweeps the narrow components of a graph, easiest first. While Run is paused
// in a [meter.Job], the other methods may be called.
type Solver struct {
	// Solved lists the components that are done.
	Solved []Component
	// Failed counts those that looked narrow, and then went past a limit.
	Failed int

	g          *instance.Graph
	seed       uint64
	mostStates int
	incumbent  graphs.Set
	scouted    bool
	waiting    []candidate // the first is being worked on
	sweep      *Sweep      // of that one; nil while its order is refined
}

// A Component is solved. Its set and its sweep call Vertices[i] i.
type Component struct {
	Vertices []int32
	Set      graphs.Set
	Weight   int64
	Sweep    *Sweep
}

type candidate struct {
	vertices []int32
	orderer  *Orderer
}

// NewSolver returns a Solver that has not looked at g yet.
func NewSolver(g *instance.Graph, seed uint64) *Solver {
	return &Solver{g: g, seed: seed, mostStates: MaxStates, incumbent: make(graphs.Set, g.Vertices())}
}

// Run returns when no component is left that looks narrow, or m runs out. It may be called once.
func (s *Solver) Run(m *meter.Meter) {
	s.scout(m)
	for ; len(s.waiting) > 0 && !m.Out(); s.waiting = s.waiting[1:] {
		if solved, ok := s.solve(m, s.waiting[0]); ok {
			s.Solved = append(s.Solved, solved)
		} else if !m.Out() {
			s.Failed++
		}
		s.sweep = nil
	}
}

func (s *Solver) solve(m *meter.Meter, c candidate) (solved Component, ok bool) {
	c.orderer.Refine(m)
	order := c.orderer.Best
	attempt := New(c.orderer.g, order.Vertices)
	if order.Work >= worthPricing {
		work := int64(min(pricingPart*order.Work, mostPricing))
		attempt.Price(findPrices(m, c.orderer.g, work, int64(s.mostStates)*BytesPerState))
	}
	s.sweep = attempt
	s.update()
	if !attempt.Run(m) {
		return Component{}, false
	}
	set, weight := attempt.Best()
	if weight <= attempt.Floor {
		set = s.incumbent.Restrict(c.vertices)
		weight = attempt.Floor
	}
	return Component{c.vertices, set, weight, attempt}, true
}

// Offer tells of an independent set, which the sweeps then only have to beat. It has no effect
// until the narrow components are known.
func (s *Solver) Offer(set graphs.Set) {
	// A set that is heavier in all may be lighter in one component, whose floor must not fall.
	for _, c := range s.waiting {
		if graphs.WeighAmong(s.g, set, c.vertices) > graphs.WeighAmong(s.g, s.incumbent, c.vertices) {
			s.incumbent.Place(c.vertices, set.Restrict(c.vertices))
		}
	}
	s.update()
}

// update gives the sweep in progress its floor and its limit.
func (s *Solver) update() {
	if s.sweep != nil {
		s.sweep.Floor = graphs.WeighAmong(s.g, s.incumbent, s.waiting[0].vertices)
		s.sweep.MostStates = s.mostStates
	}
}

func (s *Solver) scout(m *meter.Meter) {
	if s.g.Edges() > MaxWidth/2*s.g.Vertices() {
		return // The frontier would be too wide in all but contrived graphs.
	}
	inducer := graphs.NewInducer(s.g)
	var narrow []candidate
	for _, c := range Layered(m, s.g, 0) {
		if c.Widest() > hopelessLayer || m.Out() {
			continue
		}
		orderer := NewOrderer(m, inducer.Induce(c.Vertices), s.seed)
		if first := orderer.Best; leastLength*first.Width > len(c.Vertices) && first.Work > trifling {
			continue
		}
		orderer.Scout(m)
		if orderer.Best.Width <= MaxWidth && orderer.Best.States <= optimism*MaxStates {
			narrow = append(narrow, candidate{c.Vertices, orderer})
		}
	}
	slices.SortStableFunc(narrow, func(a, b candidate) int { return cmp.Compare(a.orderer.Best.Work, b.orderer.Best.Work) })
	s.waiting = narrow
	s.scouted = true
}

// An Outlook is the forecast for one component.
type Outlook struct {
	Vertices     int
	Work, States float64 // the work that is left, and the most states at a time
}

// Forecast returns the outlook for each narrow component that is left, in their order.
// It reports false if they are not yet known.
func (s *Solver) Forecast() (outlooks []Outlook, known bool) {
	for i, c := range s.waiting {
		order := c.orderer.Best
		o := Outlook{len(c.vertices), order.Work / optimism, order.States / optimism}
		if i == 0 && s.sweep != nil {
			o.Work, o.States = s.sweep.Forecast(order)
		}
		outlooks = append(outlooks, o)
	}
	return outlooks, s.scouted
}

// Memory returns about the bytes that the states take now.
func (s *Solver) Memory() int64 {
	if s.sweep == nil {
		return 0
	}
	return int64(cap(s.sweep.layer.states)) * BytesPerState
}

// Limit sets the bytes that the states may take.
func (s *Solver) Limit(bytes int64) {
	s.mostStates = int(min(bytes/BytesPerState, MaxStates))
	if s.sweep != nil {
		s.sweep.MostStates = s.mostStates
	}
}

// Threads returns how many the sweep can use now.
func (s *Solver) Threads() int {
	if s.sweep == nil {
		return 1
	}
	return max(1, len(s.sweep.layer.states)/statesPerShard)
}
