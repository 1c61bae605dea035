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
	scouted    bool
	waiting    []candidate // the first is being worked on
	sweep      *Sweep      // of that one; nil while its order is refined
}

// A Component is solved by a finished sweep, which calls Vertices[i] i.
type Component struct {
	Vertices []int32
	*Sweep
}

type candidate struct {
	vertices []int32
	orderer  *Orderer
}

// NewSolver returns a Solver that has not looked at g yet.
func NewSolver(g *instance.Graph, seed uint64) *Solver {
	return &Solver{g: g, seed: seed, mostStates: MaxStates}
}

// Run returns when no component is left that looks narrow, or m runs out. It may be called once.
func (s *Solver) Run(m *meter.Meter) {
	s.scout(m)
	for ; len(s.waiting) > 0 && !m.Out(); s.waiting = s.waiting[1:] {
		next := s.waiting[0]
		next.orderer.Refine(m)
		s.sweep = New(next.orderer.g, next.orderer.Best.Vertices)
		s.sweep.MostStates = s.mostStates
		if s.sweep.Run(m) {
			s.Solved = append(s.Solved, Component{next.vertices, s.sweep})
		} else if !m.Out() {
			s.Failed++
		}
		s.sweep = nil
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
