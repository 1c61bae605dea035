package strip

import (
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/solve/internal/sweep"
)

// A strip is some vertices of the graph that are swept together.
type strip struct {
	vertices []int32
	ordered  bool // they are in the order of the sweep; if not, they are connected

	graph *instance.Graph // on vertices, with the weights to sweep by, until the sweep is over
	seed  uint64

	// If the sweep gets to its end: the vertices of a positive weight, as it numbers them.
	sweep   *sweep.Sweep
	swept   []int32
	weights []int64
	// If it does not: the place in vertices at which to cut the strip in two.
	cut int
}

func (s *strip) prepare(m *meter.Meter, inducer *graphs.Inducer, weights []int64, seed uint64) {
	s.graph = inducer.Induce(s.vertices)
	s.seed = seed
	for i, v := range s.vertices {
		s.graph.Weight[i] = max(0, weights[v])
	}
	m.Spend(inducingWork(s.graph))
}

// solve orders the strip and sweeps it, or else finds where to cut it.
func (s *strip) solve(m *meter.Meter, how method) {
	g := s.graph
	s.graph = nil
	order := graphs.Sequence(g.Vertices())
	if !s.ordered {
		orderer := sweep.NewOrderer(m, g, s.seed)
		orderer.Scout(m)
		order = orderer.Best.Vertices
		s.vertices = pick(s.vertices, order)
		if how.isHopeless(orderer.Best) {
			s.cut = len(order) / 2
			return
		}
	}
	var places []int32 // in the order, of the vertices that are worth taking
	for at, v := range order {
		if g.Weight[v] > 0 {
			places = append(places, int32(at))
		}
	}
	g = graphs.NewInducer(g).Induce(pick(order, places))
	m.Spend(inducingWork(g))
	attempt := sweep.New(g, graphs.Sequence(len(places)))
	swept := pick(s.vertices, places)
	if how.losses == nil {
		attempt.MostStates = how.states
	} else {
		attempt.Beam(how.states, pick(how.losses, swept))
	}
	if attempt.Run(m) {
		s.sweep = attempt
		s.swept = swept
		s.weights = g.Weight
		return
	}
	counts := attempt.Counts()
	calm := len(counts)
	for calm > len(counts)*2/3 && float64(counts[calm-1]) > calmPart*float64(how.states) {
		calm--
	}
	s.cut = max(1, int(places[calm]))
}

// isHopeless reports whether a strip in such an order is to be halved without a try.
func (how method) isHopeless(order sweep.Order) bool {
	if how.losses != nil {
		return order.Width > beamWidth
	}
	return order.States > hopeless*float64(how.states)
}

// sweepAll solves strips side by side, one on each thread, in slices between which m may pause.
func sweepAll(m *meter.Meter, strips []*strip, how method) {
	type running struct {
		job      *meter.Job
		spent    int64
		returned bool
	}
	var active []running
	for (len(strips) > 0 || len(active) > 0) && !m.Out() {
		ctx := m.Context()
		threads := pool.Of(ctx)
		for ; len(strips) > 0 && len(active) < threads.Threads(); strips = strips[1:] {
			s := strips[0]
			active = append(active, running{job: meter.Start(func(m *meter.Meter) { s.solve(m, how) })})
		}
		batch := active[:min(len(active), threads.Threads())]
		threads.For(len(batch), func(_, i int) {
			batch[i].spent, batch[i].returned = batch[i].job.Run(ctx, sliceWork)
		})
		var spent int64
		for _, r := range batch {
			spent += r.spent
		}
		active = slices.DeleteFunc(active, func(r running) bool { return r.returned })
		m.Spend(int(spent) + 1)
	}
	for _, r := range active {
		r.job.Stop()
	}
}
