package exact

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/reduce"
)

// Save is Prove, with the notes that Resume needs.
func (f *Frontier) Save(log *proof.Log) {
	f.Prove(log)
	log.Note("floor", f.floor)
	log.NoteSet(f.best)
}

// Resume returns the search of a graph as it was saved. Only the paths to open nodes are
// replayed, so closed ones cost nothing. Further steps go into drafts like steps.
func Resume(g *instance.Graph, saved proof.Component, steps *proof.Log) (*Frontier, error) {
	f := NewFrontier(g, make(graphs.Set, g.Vertices()), steps)
	for _, members := range saved.Sets {
		set, err := independentSet(g, members)
		if err != nil {
			return nil, err
		}
		f.Offer(set)
	}
	f.Raise(saved.Floor)

	t := leafSearches.Get().(*leafSearch)
	defer leafSearches.Put(t)
	r := rebuilder{leaves: t, nodes: map[*proof.Move]rebuilt{nil: {f.open[0].subproblem, math.MaxInt64}}}
	f.open = nil
	for _, node := range saved.Open {
		found, err := r.rebuild(node.Path)
		if err != nil {
			return nil, err
		}
		before := steps.Written(node.Before.AppendTo)
		f.open = append(f.open, &openNode{subproblem: found.subproblem, before: before, part: node.Part, ceiling: found.ceiling})
	}
	f.after = steps.Written(saved.After.AppendTo)
	f.claimed = len(f.open) > 1
	return f, nil
}

func independentSet(g *instance.Graph, members []int32) (graphs.Set, error) {
	set := make(graphs.Set, g.Vertices())
	for _, v := range members {
		if v < 0 || int(v) >= len(set) || slices.ContainsFunc(g.Neighbors(v), func(u int32) bool { return set[u] }) {
			return nil, errors.New("a saved set is not an independent set of its graph")
		}
		set[v] = true
	}
	return set, nil
}

// A rebuilder replays the paths of a saved tree, and each beginning that they share once.
type rebuilder struct {
	leaves *leafSearch
	nodes  map[*proof.Move]rebuilt
}

// A rebuilt node has the least quick bound that was concluded on the way to it.
type rebuilt struct {
	subproblem
	ceiling int64
}

var errPath = errors.New("the steps that lead to an open node are out of order")

// rebuild returns the node that a path leads to.
func (r *rebuilder) rebuild(last *proof.Move) (rebuilt, error) {
	if node, known := r.nodes[last]; known {
		return node, nil
	}
	// A block begins with the graph that all the moves since the beginning of the block outside have left.
	moves := []proof.Move{*last}
	from := last.Previous
	for last.Kind == proof.Enter && from != nil && from.Kind != proof.Enter && from.Kind != proof.Greedy {
		moves = append(moves, *from)
		from = from.Previous
	}
	slices.Reverse(moves)
	node, err := r.rebuild(from)
	if err != nil {
		return node, err
	}
	if last.Kind == proof.Greedy {
		node.ceiling = min(node.ceiling, node.bound(r.leaves))
	} else if c, isDense := node.subproblem.(*denseCase); isDense {
		node.subproblem, err = c.after(last)
	} else {
		node.subproblem, err = node.subproblem.(sparseCase).after(moves)
	}
	r.nodes[last] = node
	return node, err
}

// after returns the node that some moves lead to: the block that they enter, or the root of a dense step.
func (c sparseCase) after(moves []proof.Move) (subproblem, error) {
	if moves[0].Kind == proof.Dense {
		return c.resumeDense(moves[0].Step)
	}
	k, err := reduce.Replay(c.g, moves)
	if err != nil {
		return nil, err
	}
	return sparseCase{k.Graph, c.at.within(k.Graph, k.Offset, k.Lift)}, nil
}

// resumeDense returns the root case of a dense or count step.
func (c sparseCase) resumeDense(step proof.Step) (subproblem, error) {
	saved, ok := savedSettings(c.g, step)
	if !ok || c.g.Vertices() > maxDenseVertices {
		return nil, errors.New("a dense step has settings that the solver does not use")
	}
	d := &denseGraph{settings: saved, at: c.at}
	d.load(c.g)
	return &denseCase{denseGraph: d, open: d.all}, nil
}

// after returns the case that a move leads to.
func (c *denseCase) after(move *proof.Move) (subproblem, error) {
	if move.Kind != proof.Take && move.Kind != proof.Drop {
		return nil, errPath
	}
	rest := *c
	rest.open = slices.Clone(c.open)
	for _, v := range move.Vertices {
		if v < 0 || int(v) >= 64*len(rest.open) || rest.open[v>>6]>>(v&63)&1 == 0 {
			return nil, fmt.Errorf("vertex %d is not open in a dense case", v)
		}
		if move.Kind == proof.Take {
			return new(rest.taking(v)), nil
		}
		rest.open[v>>6] &^= 1 << (v & 63)
	}
	return &rest, nil
}
