package engine

import (
	"slices"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/solve/internal/exact"
	"example.com/mwvc/solve/internal/levels"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/reduce"
)

// A kernelSearch is the exact search of a kernel's components, smallest first.
type kernelSearch struct {
	kernel     *reduce.Kernel
	steps      *proof.Log // lead to the kernel
	components []component
	current    int   // the first component that there is work on
	solved     int   // those before this are done
	openSize   int64 // of the others
	target     int64 // the weight to beat, in the graph that the kernel came from
	hasNews    bool  // the components have a set that the incumbent may lack
}

type component struct {
	*exact.Frontier
	vertices []int32
}

func newKernelSearch(kernel *reduce.Kernel, steps *proof.Log) *kernelSearch {
	k := &kernelSearch{kernel: kernel, steps: steps.Written(steps.AppendTo), openSize: size(kernel.Graph)}
	inducer := graphs.NewInducer(kernel.Graph)
	all := kernel.Components()
	for _, vertices := range all {
		g := kernel.Graph
		if len(all) > 1 {
			g = inducer.Induce(vertices)
		}
		frontier := exact.NewFrontier(g, make(graphs.Set, len(vertices)), steps.Draft())
		k.components = append(k.components, component{frontier, vertices})
	}
	return k
}

// open returns the number of components that there is work on.
func (k *kernelSearch) open() int { return len(k.components) - k.current }

// offer takes a set of the outer graph into the open components, where it is the better one.
func (k *kernelSearch) offer(set graphs.Set) {
	inside := levels.Repaired(k.kernel.Graph, k.kernel.Project(set))
	for _, c := range k.components[k.solved:] {
		c.Offer(inside.Restrict(c.vertices))
	}
}

// aim raises the last component's floor to the target. Only for that one is the weight of the rest known.
func (k *kernelSearch) aim() {
	if k.solved == len(k.components)-1 {
		k.components[k.solved].Raise(k.target - k.offset())
	}
}

// advance passes over the components that there is no more work on, and reports whether there were any.
func (k *kernelSearch) advance() bool {
	first := k.current
	for ; k.open() > 0 && k.components[k.current].Idle(); k.current++ {
		c := k.components[k.current]
		c.Stop()
		if c.Done() && k.solved == k.current {
			k.solved++
			k.openSize -= size(c.Graph())
			k.aim()
		}
	}
	return k.current > first
}

// offset returns the weight that the kernel and the solved components account for.
func (k *kernelSearch) offset() int64 {
	offset := k.kernel.Offset
	for _, c := range k.components[:k.solved] {
		offset += c.Floor()
	}
	return offset
}

// best returns the components' best sets, as one of the outer graph.
func (k *kernelSearch) best() graphs.Set {
	set := make(graphs.Set, k.kernel.Graph.Vertices())
	for _, c := range k.components {
		set.Place(c.vertices, c.Best())
	}
	return k.kernel.Lift(set)
}

// bound returns what the search so far proves, or no less than some bound if it does not beat that.
func (k *kernelSearch) bound(below int64) int64 {
	bound := k.offset()
	for _, c := range k.components[k.solved:] {
		bound += c.Floor()
	}
	for _, c := range slices.Backward(k.components[k.solved:]) {
		bound += c.Bound(c.Floor()+below-bound) - c.Floor()
	}
	return bound
}

// vast reports whether the first unsolved component is. Only a few branches can solve such a
// one, and their steps take as long to read as to find again.
func (k *kernelSearch) vast() bool {
	return k.solved < len(k.components) && exact.IsVast(k.components[k.solved].Graph())
}

// stuck reports whether the first unsolved component has met a limit of the search.
func (k *kernelSearch) stuck() bool {
	return k.solved < k.current && k.components[k.solved].Stuck()
}

// pieces returns the solved components with their proofs.
func (k *kernelSearch) pieces() (pieces []levels.Piece) {
	for _, c := range k.components[:k.solved] {
		steps := k.steps.Written(c.Prove)
		pieces = append(pieces, levels.Piece{Vertices: c.vertices, Set: c.Best(), Bound: c.Floor(), Steps: steps})
	}
	return pieces
}

// stop ends the jobs under way, which leave open what they have not done.
func (k *kernelSearch) stop() {
	if k.open() > 0 {
		c := k.components[k.current]
		floor := c.Floor()
		c.Stop()
		k.hasNews = k.hasNews || c.Floor() > floor
	}
}
