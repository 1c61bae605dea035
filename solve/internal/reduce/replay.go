package reduce

import (
	"context"
	"math"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/solve/internal/proof"
)

// A Replay rebuilds a kernel, with its way back, from the steps that the solver wrote for it.
type Replay struct{ r *reducer }

// NewReplay begins with the graph of a block.
func NewReplay(g *instance.Graph) Replay {
	return Replay{newReducer(meter.New(context.Background(), meter.Unlimited), g, nil)}
}

// Apply makes one reduction.
func (p Replay) Apply(s proof.Step) {
	const mostSets = 256 // the checker's limit
	switch r := p.r; s.Words {
	case "charge":
		// The rules list first the member that a set should take. On the way back,
		// each that was used up joins the set if it can.
		amount, clique := s.Numbers[0], s.Vertices(1)
		for _, v := range slices.Backward(clique) {
			if amount > 0 && r.weight[v] <= amount {
				r.liftIfFree(v, r.neighbors(v))
			}
			r.charge(amount, v)
		}
		r.offset -= amount * int64(len(clique)-1)
	case "eliminate":
		v := int32(s.Numbers[0])
		if r.survey(v); !r.eliminate(v, mostSets, math.MaxInt32) {
			panic("an elimination is too large")
		}
	case "exclude":
		r.drop(int32(s.Numbers[0]))
	case "merge":
		r.merge(int32(s.Numbers[0]), int32(s.Numbers[1]))
	case "sweep":
		r.side.inside = append(r.side.inside, int32(s.Numbers[0]))
	case "state":
		r.replayState(s.Numbers[0], s.Vertices(1))
	case "done":
		r.dropSide()
	default:
		panic(s.Words + " is no reduction")
	}
}

// Drop leaves a vertex out.
func (p Replay) Drop(v int32) { p.r.drop(v) }

// Take puts a vertex in the set.
func (p Replay) Take(v int32) {
	p.Settle(append([]int32{v}, p.r.neighbors(v)...), graphs.Set{true})
}

// Settle removes some vertices, of which those at some places are in the set.
func (p Replay) Settle(vertices []int32, set graphs.Set) {
	for i, v := range vertices {
		if i < len(set) && set[i] {
			p.r.offset += p.r.weight[v]
			p.r.liftIfFree(v, nil)
		}
		p.r.drop(v)
	}
}

// Kernel returns the graph on the named vertices, in their order. It does not know its components.
func (p Replay) Kernel(names []int32) *Kernel {
	k := p.r.kernel()
	place := make([]int32, k.names)
	for v, name := range k.Names {
		place[name] = int32(v)
	}
	vertices := make([]int32, len(names))
	for i, name := range names {
		vertices[i] = place[name]
	}
	k.Graph, k.Names, k.ends = graphs.NewInducer(k.Graph).Induce(vertices), names, nil
	return k
}

// ReadKernel replays steps that lead from g to a kernel, and end by opening its block. They
// may solve components, and have sections that only drop vertices.
func ReadKernel(g *instance.Graph, steps *proof.Reader) *Kernel {
	replay := NewReplay(g)
	var part []int32
	for steps.Peek() != "" {
		if steps.At("note skip") {
			steps.Section("skip")
			continue
		}
		switch s := proof.Parse(steps.Copy(nil)); s.Words {
		case "part":
			part = s.Vertices(0)
		case "note set":
			replay.Settle(part, s.Set(len(part)))
		case "end":
		default:
			replay.Apply(s)
		}
	}
	return replay.Kernel(part)
}
