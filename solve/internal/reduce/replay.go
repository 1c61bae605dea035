package reduce

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/solve/internal/proof"
)

// mostSets is the checker's limit on the vertices that one elimination makes.
const mostSets = 256

// Replay rebuilds a kernel of g, with its way back, from the moves that lead to it and end by
// entering it. The kernel does not know its components.
func Replay(g *instance.Graph, moves []proof.Move) (*Kernel, error) {
	r := newReducer(meter.New(context.Background(), meter.Unlimited), g, nil)
	for i, move := range moves {
		if err := r.requireLeft(move.Vertices); err != nil {
			return nil, err
		}
		if move.Kind == proof.Enter && i == len(moves)-1 {
			return r.kernelOn(move.Vertices), nil
		}
		if err := r.replay(move); err != nil {
			return nil, err
		}
	}
	return nil, errors.New("the steps lead to no graph")
}

// requireLeft fails unless some vertices are distinct, and all are left.
func (r *reducer) requireLeft(vertices []int32) error {
	for i, v := range vertices {
		if v < 0 || int(v) >= len(r.weight) || !r.has(v) || r.marks[v] != 0 {
			r.unmark(vertices[:i])
			return fmt.Errorf("a step names vertex %d, which is not left", v)
		}
		r.marks[v] = 1
	}
	r.unmark(vertices)
	return nil
}

func (r *reducer) unmark(vertices []int32) {
	for _, v := range vertices {
		r.marks[v] = 0
	}
}

func (r *reducer) replay(move proof.Move) error {
	switch {
	case move.Kind == proof.Reduce:
		return r.replayReduction(move.Step)
	case move.Kind == proof.Settle:
		return r.settle(move.Vertices, move.Set)
	case move.Kind == proof.Take && len(move.Vertices) == 1:
		return r.settle(slices.Concat(move.Vertices, r.neighbors(move.Vertices[0])), []int32{0})
	case move.Kind == proof.Drop:
		return r.settle(move.Vertices, nil)
	}
	return errors.New("the steps that lead to a graph are out of order")
}

func (r *reducer) replayReduction(s proof.Step) error {
	vertices := s.Vertices(0)
	switch s.Words {
	case "charge", "state":
		vertices = s.Vertices(1) // An amount comes first.
	case "exclude", "sweep":
		vertices = vertices[:min(1, len(vertices))] // The others are only the reason.
	}
	if s.Words == "state" || s.Words == "done" {
		if err := r.requireLeft(slices.Concat(r.side.inside, r.side.clique, vertices)); err != nil {
			return err
		}
	}
	if err := r.requireLeft(vertices); err != nil {
		return err
	}
	switch {
	case s.Words == "charge" && len(s.Numbers) > 0:
		r.replayCharge(s.Numbers[0], vertices)
	case s.Words == "eliminate" && len(vertices) == 1 && r.degree[vertices[0]] <= maxLocalDegree:
		r.survey(vertices[0])
		if !r.eliminate(vertices[0], mostSets, math.MaxInt32) {
			return errors.New("an elimination is too large")
		}
	case s.Words == "exclude" && len(vertices) == 1:
		r.drop(vertices[0])
	case s.Words == "merge" && len(vertices) == 2:
		r.merge(vertices[0], vertices[1])
	case s.Words == "sweep" && len(vertices) == 1:
		r.side.inside = append(r.side.inside, vertices[0])
	case s.Words == "state" && len(s.Numbers) > 0:
		return r.replayState(s.Numbers[0], vertices)
	case s.Words == "done":
		r.dropSide()
	default:
		return fmt.Errorf("%.40q is no reduction that the solver makes", s.Words)
	}
	return nil
}

// replayCharge relies on the rules, which list first the member that a set should take.
// On the way back, each member that was used up joins the set if it can.
func (r *reducer) replayCharge(amount int64, clique []int32) {
	for _, v := range slices.Backward(clique) {
		if amount > 0 && r.weight[v] <= amount {
			r.liftIfFree(v, r.neighbors(v))
		}
		r.charge(amount, v)
	}
	r.offset -= amount * int64(len(clique)-1)
}

// settle removes some vertices, of which those at some places join the set.
func (r *reducer) settle(vertices, places []int32) error {
	taken := make([]bool, len(vertices))
	for _, place := range places {
		if place < 0 || int(place) >= len(vertices) {
			return errors.New("a set is not of its component")
		}
		taken[place] = true
	}
	for i, v := range vertices {
		if taken[i] {
			r.offset += r.weight[v]
			r.liftIfFree(v, nil)
		}
		r.drop(v)
	}
	return nil
}

// kernelOn returns the graph on the named vertices, in their order.
func (r *reducer) kernelOn(names []int32) *Kernel {
	k := r.kernel()
	place := make([]int32, k.names)
	for v, name := range k.Names {
		place[name] = int32(v)
	}
	vertices := make([]int32, len(names))
	for i, name := range names {
		vertices[i] = place[name]
	}
	k.Graph = graphs.NewInducer(k.Graph).Induce(vertices)
	k.Names = names
	k.ends = nil
	return k
}
