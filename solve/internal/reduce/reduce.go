package reduce

import (
	"context"

	"example.com/mwvc/bipartite"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/proof"
)

// Crown returns what is left of g when the 0s and 1s of its LP are settled.
func Crown(g *instance.Graph, lp *bipartite.LP, log *proof.Log) *Kernel {
	r := newReducer(meter.New(context.Background(), meter.Unlimited), g, log)
	r.crown(&Kernel{Graph: g, Names: graphs.Sequence(g.Vertices())}, lp)
	return r.kernel()
}

// Shrink applies the rules that add neither vertices nor edges, until none fits
// or m runs out. Its kernel suits the heuristics and the relaxation.
func Shrink(m *meter.Meter, g *instance.Graph, log *proof.Log) *Kernel {
	r := newReducer(m, g, log)
	r.entries = make([]technique.Entry, len(technique.All()))
	r.reduce()
	for id, e := range r.entries {
		technique.Of(m.Context()).Add(technique.ID(id), e)
	}
	return r.kernel()
}

// Squeeze aims at the fewest vertices, and leaves a denser kernel than Shrink
// at a higher price. The log must be a draft. If m's context ends it returns nil,
// since laying out a large kernel would delay the stop.
func Squeeze(m *meter.Meter, g *instance.Graph, log *proof.Log) *Kernel {
	r := newReducer(m, g, log)
	r.thickening = true
	r.reduce()
	r.blowUp()
	if r.exhaust(); m.Ended() {
		return nil
	}
	return r.kernel()
}

// Without reduces what is left of a kernel's graph when a branch removes some
// vertices. It looks only around them, and writes no step for their removal.
// If gone is nil it looks everywhere; if it is empty, it only finds the components.
func Without(m *meter.Meter, g *instance.Graph, gone []int32, log *proof.Log) *Kernel {
	r := newReducer(m, g, log)
	r.thickening = true
	for _, v := range gone {
		r.drop(v)
	}
	if gone == nil {
		r.wakeAll()
	}
	r.drain()
	return r.kernel()
}

func (r *reducer) reduce() {
	r.wakeAll()
	r.exhaust()
}

// exhaust alternates the queue with the passes, while a round still removes a
// hundredth of the graph.
func (r *reducer) exhaust() {
	r.drain()
	for r.vertices > 0 && !r.meter.Out() {
		before := r.vertices
		r.pass()
		if before-r.vertices <= before/100 {
			return
		}
	}
}
