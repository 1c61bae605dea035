package solve

import (
	"context"
	"fmt"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/verify"
)

// Reduce is Solve with no search. The result keeps its proof, which is the trail from which
// [Result.Kernel] builds the reduced graph and its way back.
func Reduce(ctx context.Context, in *instance.Instance, options Options) (*Result, error) {
	options.KeepProof = true
	options.Quick = false
	options.keepKernel = true
	options.Without = slices.Clone(options.Without)
	for _, t := range technique.All() {
		if t.Switch && t.Whole > technique.BlowUp {
			options.Without = append(options.Without, t.Name)
		}
	}
	return solveWith(ctx, in, options, false)
}

// A Kernel is a smaller instance, whose cheapest covers stand for those of a larger one.
type Kernel struct {
	// Instance has whole weights, in a unit of its own, and the ids 0, 1, 2 and so on. It
	// has no vertices if nothing was left to solve.
	Instance *instance.Instance

	from *Result
	run  *run // whose innermost graph it is; nil if nothing was left
}

// Kernel returns what is left to solve after a result's reductions. It must have kept its proof.
func (r *Result) Kernel() (*Kernel, error) {
	switch {
	case r.kept == nil:
		return nil, errNoProof
	case r.kept.reduced != nil:
		return newKernel(r, r.kept.reduced)
	case r.settled():
		return newKernel(r, nil)
	case !r.resumable():
		return nil, &instance.InvalidError{Cause: "it is no trail"}
	}
	ctx := context.Background()
	run, err := reopen(ctx, r.kept.in, r)
	if err != nil {
		return nil, err
	}
	from, err := run.finish(ctx)
	if err != nil {
		return nil, err
	}
	return newKernel(from, run)
}

func newKernel(from *Result, reduced *run) (*Kernel, error) {
	k := &Kernel{from: from}
	var weights []int64
	var edges [][2]int32
	if reduced != nil && from.resumable() {
		if err := reduced.requireEdges(); err != nil {
			return nil, err
		}
		k.run = reduced
		g := reduced.stack.Innermost().Graph
		weights = g.Weight
		for v := range int32(g.Vertices()) {
			for _, u := range g.Neighbors(v) {
				edges = append(edges, [2]int32{v, u})
			}
		}
	}
	var err error
	k.Instance, err = instance.New(weights, edges)
	return k, err
}

// Lift turns a cover of the kernel into one of the instance that it came from, unless the trail
// has a cheaper one. The bound is the trail's. Vertices that are no cover are a [*verify.Error].
func (k *Kernel) Lift(cover []int32) (*Result, error) {
	if _, err := verify.Cover(k.Instance, cover); err != nil {
		return nil, err
	}
	result := *k.from
	if k.run == nil {
		return &result, nil
	}
	set := k.run.stack.Lift(graphs.Cover(marks(k.Instance, cover)).Set())
	lifted := k.run.answer(set.Cover())
	if _, err := verify.Cover(k.run.in, lifted); err != nil {
		return nil, fmt.Errorf("the trail does not lead back to a cover: %v", err)
	}
	result.Adopt(k.run.stated, &Result{Cover: lifted})
	return &result, nil
}
