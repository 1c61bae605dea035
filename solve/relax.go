package solve

import (
	"context"
	"time"

	"example.com/mwvc/bipartite"
	"example.com/mwvc/instance"
)

// A Relaxation is an optimum of the LP that lets a vertex be in the cover by a
// fraction. Each vertex is at 0, 1/2 or 1, and as few as possible at 1/2.
type Relaxation struct {
	Bound        instance.Decimal
	Ones, Halves []int32 // in ascending order
	Time         time.Duration
	Notes        []string // as in Result
}

// Relax solves the LP alone. Threads is as in Options. It fails if ctx ends, or if
// the objective is on a complement that is too large to build.
func Relax(ctx context.Context, in *instance.Instance, threads int) (*Relaxation, error) {
	began := time.Now()
	p, err := newProblem(in, listed)
	if err != nil {
		return nil, err
	}
	lp, err := bipartite.Solve(ctx, p.graph, threadCount(threads))
	if err != nil {
		return nil, err
	}
	r := &Relaxation{Bound: p.halfValue(lp.Twice), Ones: []int32{}, Halves: []int32{}, Time: time.Since(began), Notes: p.notes}
	if p.rounded {
		r.Notes = append(r.Notes, "the weights have too many digits for the LP and were rounded down, so its bound is true but a little low")
	}
	for _, v := range p.out {
		lp.X[v] = 0
	}
	for v, x := range lp.X {
		if x == 2 || p.taken[v] {
			r.Ones = append(r.Ones, int32(v))
		} else if x == 1 {
			r.Halves = append(r.Halves, int32(v))
		}
	}
	return r, nil
}
