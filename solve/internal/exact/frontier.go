package exact

import (
	"context"
	"math"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/solve/internal/proof"
)

// An openCase is a part of a search that is not yet done. Searching it leaves it as it is.
type openCase interface {
	search(s *searcher)
	// bound returns the checker's quick one, as a weight in the first graph.
	bound(t *leafSearch) int64
}

// A hole is an open case's place in the proof.
type hole struct {
	openCase
	before *proof.Log // the steps between it and the hole before
	part   int        // of a split search; 0 for none
	dealt  bool       // to a lane
	stuck  bool       // at a limit of the search

	// The least quick bound that is known, its own or that of a case that it lies in.
	ceiling int64
	bounded bool // whether its own is known

	// Once it has been searched: the holes that it has left, and the steps after the last.
	filled bool
	left   []*hole
	after  *proof.Log
}

// A Frontier is a search of one graph that can go on at any time and on any number of
// threads. Its state is its proof, with a hole for each case that is still open.
type Frontier struct {
	// Racing has the first thread that has spent its work pause the others, and not wait for them.
	Racing bool

	graph *instance.Graph
	floor int64
	best  graphs.Set // of any weight up to floor
	holes []*hole
	after *proof.Log
	lanes []*lane
	part  int // if not 0, only this part's holes are searched

	spent   int64
	claimed bool // a bound rests on the steps so far
}

// A lane is one thread's state between rounds.
type lane struct {
	searcher
	holes []*hole    // its own, the next one last
	job   *meter.Job // on the last of holes
	news  graphs.Set // found by a job that has ended
}

// NewFrontier returns the search of a graph for a set that beats some set of it. Its
// steps are for a block on g, and go into drafts like steps, which may be nil.
func NewFrontier(g *instance.Graph, set graphs.Set, steps *proof.Log) *Frontier {
	f := &Frontier{graph: g, floor: graphs.Weigh(g, set), best: set}
	f.begin(sparseCase{g, new(place)}, steps)
	return f
}

func (f *Frontier) begin(root openCase, steps *proof.Log) {
	f.holes, f.after = []*hole{{openCase: root, before: steps, ceiling: math.MaxInt64}}, steps.Draft()
}

// Graph returns the one that is searched.
func (f *Frontier) Graph() *instance.Graph { return f.graph }

// Best returns the heaviest set that is known.
func (f *Frontier) Best() graphs.Set { return f.best }

// Floor returns the weight to beat. The closed cases have no heavier set.
func (f *Frontier) Floor() int64 { return f.floor }

// Offer keeps a set if it is the best so far.
func (f *Frontier) Offer(set graphs.Set) {
	if weight := graphs.Weigh(f.graph, set); weight > graphs.Weigh(f.graph, f.best) {
		f.best = set
		f.Raise(weight)
	}
}

// Raise tightens the search from now on. What is closed stays so.
func (f *Frontier) Raise(floor int64) { f.floor = max(f.floor, floor) }

// Done reports whether every case is closed.
func (f *Frontier) Done() bool { return len(f.holes) == 0 }

// Confine leaves all but one part of a split search to others.
func (f *Frontier) Confine(part int) { f.part = part }

func (f *Frontier) mayTake(h *hole) bool { return !h.stuck && (f.part == 0 || h.part == f.part) }

// Idle reports whether Run is of no more use, and Stuck whether the search's limits are the cause:
// with one case past them, the others would fill memory for a proof that cannot end.
func (f *Frontier) Idle() bool { return f.Stuck() || !slices.ContainsFunc(f.holes, f.mayTake) }
func (f *Frontier) Stuck() bool {
	return slices.ContainsFunc(f.holes, func(h *hole) bool { return h.stuck })
}

// Run spends about so much work on each of some threads of the context's pool, and returns the
// total. They share nothing until all are done, so the outcome does not depend on their timing,
// unless f is Racing. The number of threads may differ from call to call.
func (f *Frontier) Run(ctx context.Context, work int64, threads int) (spent int64) {
	for len(f.lanes) < threads {
		f.lanes = append(f.lanes, &lane{searcher: searcher{width: firstWidth}})
	}
	f.deal()
	busy := slices.DeleteFunc(slices.Clone(f.lanes), func(l *lane) bool { return len(l.holes) == 0 })
	if len(busy) < threads {
		work = work/8 + 1 // there will soon be holes for the idle
	}
	busy = busy[:min(len(busy), threads)]
	shares := make([]int64, len(busy))
	ctx, pause := context.WithCancel(ctx)
	defer pause()
	pool.Of(ctx).For(len(busy), func(_, i int) {
		shares[i] = busy[i].work(ctx, work, f.floor)
		if f.Racing && shares[i] >= work {
			pause()
		}
	})
	for _, share := range shares {
		spent += share
	}
	f.gather()
	f.spent += spent
	return spent
}

// deal gives the free holes to the first lane, and each lane that has none every other
// hole of the lane that has the most.
func (f *Frontier) deal() {
	for _, h := range slices.Backward(f.holes) {
		if !h.dealt && f.mayTake(h) {
			h.dealt, f.lanes[0].holes = true, append(f.lanes[0].holes, h)
		}
	}
	for _, l := range f.lanes {
		if len(l.holes) > 0 {
			continue
		}
		richest := slices.MaxFunc(f.lanes, func(a, b *lane) int { return len(a.holes) - len(b.holes) })
		all := richest.holes
		richest.holes = nil
		for i, h := range all {
			if (len(all)-i)%2 == 0 {
				l.holes = append(l.holes, h)
			} else {
				richest.holes = append(richest.holes, h)
			}
		}
	}
}

// work searches the lane's holes, depth first. A job that is paused at the end yields as
// soon as it goes on, and so leaves holes for others to take.
func (l *lane) work(ctx context.Context, work, floor int64) (spent int64) {
	for spent < work && len(l.holes) > 0 {
		h := l.holes[len(l.holes)-1]
		if l.job == nil {
			slice := work - spent
			l.job = meter.Start(func(m *meter.Meter) { l.fill(m, h, floor, slice) })
		}
		used, returned := l.job.Run(ctx, work-spent)
		if spent += used + 1; !returned {
			break
		}
		l.job, l.holes = nil, l.holes[:len(l.holes)-1]
		for _, left := range slices.Backward(h.left) {
			left.dealt, l.holes = true, append(l.holes, left)
		}
	}
	return spent
}

// fill searches a hole's case until it is closed, or some work is spent.
func (l *lane) fill(m *meter.Meter, h *hole, floor, work int64) {
	l.floor, l.best, l.yieldAt, l.left, l.failed = max(l.floor, floor), nil, work, nil, false
	if l.run(m, h.before.Draft(), h.search); l.best != nil {
		l.news = l.best
	}
	if l.failed {
		h.stuck = !m.Out()
		return
	}
	h.filled, h.left, h.after = true, l.left, l.log
	for _, left := range h.left {
		left.part = h.part
	}
}

// gather takes the lanes' sets, and puts the steps and holes of each filled hole in its place.
func (f *Frontier) gather() {
	for _, l := range f.lanes {
		if l.news != nil {
			f.Offer(l.news)
			l.news = nil
		}
	}
	var holes []*hole
	var steps *proof.Log // since the last of holes
	add := func(more *proof.Log) {
		if steps == nil {
			steps = more
		} else {
			steps.Append(more)
		}
	}
	var visit func(h *hole, ceiling int64)
	visit = func(h *hole, ceiling int64) {
		if add(h.before); !h.filled {
			h.before, h.ceiling, steps, holes = steps, min(h.ceiling, ceiling), nil, append(holes, h)
			return
		}
		if h.bounded && len(h.left) > 0 {
			steps.Greedy() // so that the bound of the holes within is no weaker
		}
		for _, left := range h.left {
			visit(left, ceiling)
		}
		add(h.after)
	}
	for _, h := range f.holes {
		visit(h, h.ceiling)
	}
	add(f.after)
	f.holes, f.after = holes, steps
}

// Stop ends the jobs under way, which leave open what they have not done.
func (f *Frontier) Stop() {
	for _, l := range f.lanes {
		l.job.Stop()
	}
	f.gather()
	f.lanes = nil
	for _, h := range f.holes {
		h.dealt = false
	}
}

// Bound returns what Prove proves if that is below some bound, and else that bound.
func (f *Frontier) Bound(below int64) int64 {
	t := leafSearches.Get().(*leafSearch)
	defer leafSearches.Put(t)
	bound, others := f.floor, false
	for _, h := range slices.Backward(f.holes) {
		if bound >= below {
			break
		}
		if f.part != 0 && h.part != f.part {
			others = true // bounding the holes of all parts would cost each job more than a small part does
		} else if h.ceiling > bound {
			bound = max(bound, h.quickBound(t))
		}
	}
	if others {
		return below
	}
	f.claimed = f.claimed || bound < below
	return min(bound, below)
}

func (h *hole) quickBound(t *leafSearch) int64 {
	if !h.bounded {
		h.ceiling, h.bounded = min(h.ceiling, h.bound(t)), true
	}
	return h.ceiling
}

// Prove writes the steps so far, with each hole marked as open.
func (f *Frontier) Prove(log *proof.Log) {
	for _, h := range f.holes {
		log.Append(h.before)
		log.LeaveOpen(h.part)
	}
	log.Append(f.after)
}
