package solve

import (
	"context"
	"math/big"
	"slices"
	"time"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/solve/internal/packing"
)

// Optima are distinct best answers to one instance.
type Optima struct {
	// Answers list covers, or sets or cliques if the objective is one, each in ascending order.
	Answers [][]int32
	// More reports that another was found. Complete reports that there is none.
	// Neither holds if a limit came first.
	More, Complete bool
}

// ListOptima returns up to count best answers, of which the first is that of an
// optimal result. If the result is not optimal it returns none. Of the options it
// heeds Seed, Threads and Memory, Time for the whole call, and Work for each of at most
// 2 count searches.
//
// It splits the answers into cells, by forced vertices, so that each holds one
// known optimum. A search in which ties go against that one finds another in the
// cell, which is then split between the two, or shows that there is none.
func ListOptima(ctx context.Context, in *instance.Instance, best *Result, count int, options Options) (*Optima, error) {
	optima := &Optima{Answers: [][]int32{}}
	if !best.Optimal() {
		return optima, nil
	}
	if options.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.Time)
		defer cancel()
	}
	options = Options{Work: options.Work, Memory: options.Memory, Seed: options.Seed, Threads: options.Threads}
	cells := []cell{{in: in, cover: marks(in, best.Cover)}}
	optima.Complete = true
	for i := 0; i < len(cells) && len(cells) <= count; {
		if ended(ctx) {
			optima.Complete = false
			break
		}
		other, alone, err := cells[i].rival(ctx, best.Cost, options)
		if err != nil {
			return nil, err
		}
		if other == nil {
			optima.Complete, i = optima.Complete && alone, i+1
			continue
		}
		// Each step towards the rival is an optimum as well, and comes at no search.
		for at, steps := i, cells[i].steps(other); len(steps) > 0 && len(cells) <= count; at, steps = len(cells)-1, steps[1:] {
			next, err := cells[at].split(steps[0])
			if err != nil {
				return nil, err
			}
			cells = append(cells, next)
		}
	}
	if len(cells) > count {
		cells, optima.More, optima.Complete = cells[:max(count, 0)], true, false
	}
	for _, c := range cells {
		optima.Answers = append(optima.Answers, in.Answer(graphs.Members(c.cover)))
	}
	return optima, nil
}

func ended(ctx context.Context) bool {
	deadline, timed := ctx.Deadline()
	return ctx.Err() != nil || timed && time.Until(deadline) <= 0
}

func marks(in *instance.Instance, vertices []int32) []bool {
	marked := make([]bool, in.Vertices())
	for _, v := range vertices {
		marked[v] = true
	}
	return marked
}

// A cell is the instance with more vertices forced, and an optimum that obeys them.
type cell struct {
	in    *instance.Instance
	cover []bool
}

// rival returns another cover of the cell at the optimal cost, or nil and whether
// it is proved that there is none.
func (c cell) rival(ctx context.Context, optimum instance.Decimal, options Options) (other []bool, alone bool, err error) {
	tilted, err := c.tilted()
	if err != nil {
		return nil, false, err
	}
	known := graphs.Members(c.cover)
	toBeat := tilted.Cost(known)
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	options.Start = tilted.Answer(known)
	options.Progress = func(p Progress) {
		if p.Cost.Cmp(toBeat) < 0 {
			stop()
		}
	}
	result, err := Solve(ctx, tilted, options)
	if err != nil {
		return nil, false, err
	}
	if !slices.Equal(result.Cover, known) && c.in.Cost(result.Cover).Cmp(optimum) == 0 {
		return marks(c.in, result.Cover), false, nil
	}
	return nil, result.LowerBound.Cmp(toBeat) == 0, nil
}

// tilted returns the cell under weights that keep the order of unequal covers, and
// make the known one the dearest of its equals. An equal cover lacks one of its
// vertices, or else adds one of weight 0.
func (c cell) tilted() (*instance.Instance, error) {
	n, w := c.in.Vertices(), new(big.Int)
	factor := big.NewInt(int64(n) + 1)
	weights := make([]instance.Decimal, n)
	for v, covers := range c.cover {
		var tilt int64
		if c.in.Units(int32(v), w); covers {
			tilt = 1
		} else if w.Sign() == 0 {
			tilt = -1
		}
		weights[v] = instance.NewDecimal(w.Add(w.Mul(w, factor), big.NewInt(tilt)), c.in.Scale())
	}
	return c.in.WithWeights(weights)
}

// steps splits the vertices on which another optimum differs into parts with no
// conflict between them. Each can change sides alone, and none can gain by it, so
// none loses.
func (c cell) steps(other []bool) [][]int32 {
	var differing []int32
	for v := range other {
		if other[v] != c.cover[v] {
			differing = append(differing, int32(v))
		}
	}
	if c.in.Objective().OnComplement() {
		return [][]int32{differing}
	}
	conflicts := packing.New(c.in.WithoutGroups().Graph(make([]int64, len(other))), c.in.Groups())
	g, err := conflicts.Restrict(differing).List()
	if err != nil {
		return [][]int32{differing}
	}
	parts := graphs.Components(g)
	for _, part := range parts {
		for i, v := range part {
			part[i] = differing[v]
		}
	}
	return parts
}

// split gives the answers that differ from the cell's in the first of some vertices
// a cell of their own, whose optimum differs in all of them.
func (c *cell) split(changed []int32) (next cell, err error) {
	next = cell{c.in, slices.Clone(c.cover)}
	for _, v := range changed {
		next.cover[v] = !next.cover[v]
	}
	for _, half := range []*cell{c, &next} {
		inCover, inSet := half.in.Forced()
		if v := changed[0]; half.cover[v] {
			inCover = append(slices.Clip(inCover), v)
		} else {
			inSet = append(slices.Clip(inSet), v)
		}
		if half.in, err = half.in.WithForced(inCover, inSet); err != nil {
			return cell{}, err
		}
	}
	return next, nil
}
