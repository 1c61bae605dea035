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

// A subproblem is a part of a search that is not yet done. Searching it leaves it as it is.
type subproblem interface {
	search(s *searcher)
	// bound returns the checker's quick one, as a weight in the first graph.
	bound(t *leafSearch) int64
}

// An openNode is a subproblem's place in the proof.
type openNode struct {
	subproblem
	before *proof.Log // the steps between it and the node before
	part   int        // of a split search; 0 for none
	dealt  bool       // to a worker
	stuck  bool       // at a limit of the search

	// The least quick bound that is known, its own or that of a case that it lies in.
	ceiling int64
	bounded bool // whether its own is known

	// Once it has been searched: the nodes that it has left, and the steps after the last.
	filled bool
	left   []*openNode
	after  *proof.Log
}

// A Frontier is a search of one graph that can go on at any time and on any number of
// threads. Its state is its proof, with a gap for each node that is still open.
type Frontier struct {
	// Racing has the first thread that has spent its work pause the others, and not wait for them.
	Racing bool

	graph   *instance.Graph
	floor   int64
	best    graphs.Set // of any weight up to floor
	open    []*openNode
	after   *proof.Log
	workers []*worker
	part    int // if not 0, only this part's nodes are searched

	spent   int64
	claimed bool // a bound rests on the steps so far
}

// A worker is one thread's state between rounds.
type worker struct {
	searcher
	open []*openNode // its own, the next one last
	job  *meter.Job  // on the last of nodes
	news graphs.Set  // found by a job that has ended
}

// NewFrontier returns the search of a graph for a set that beats some set of it. Its
// steps are for a block on g, and go into drafts like steps, which may be nil.
func NewFrontier(g *instance.Graph, set graphs.Set, steps *proof.Log) *Frontier {
	f := &Frontier{graph: g, floor: graphs.Weigh(g, set), best: set}
	f.begin(sparseCase{g, new(place)}, steps)
	return f
}

func (f *Frontier) begin(root subproblem, steps *proof.Log) {
	f.open, f.after = []*openNode{{subproblem: root, before: steps, ceiling: math.MaxInt64}}, steps.Draft()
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

// HasBranched reports whether the root has been searched. Until then its settings may not have
// been chosen, and a forecast can be far too high.
func (f *Frontier) HasBranched() bool { return len(f.open) != 1 }

// Done reports whether every case is closed.
func (f *Frontier) Done() bool { return len(f.open) == 0 }

// Confine leaves all but one part of a split search to others.
func (f *Frontier) Confine(part int) { f.part = part }

func (f *Frontier) mayTake(node *openNode) bool {
	return !node.stuck && (f.part == 0 || node.part == f.part)
}

// Idle reports whether Run is of no more use, and Stuck whether the search's limits are the cause:
// with one case past them, the others would fill memory for a proof that cannot end.
func (f *Frontier) Idle() bool { return f.Stuck() || !slices.ContainsFunc(f.open, f.mayTake) }
func (f *Frontier) Stuck() bool {
	return slices.ContainsFunc(f.open, func(node *openNode) bool { return node.stuck })
}

// Run spends about so much work on each of some threads of the context's pool, and returns the
// total. They share nothing until all are done, so the outcome does not depend on their timing,
// unless f is Racing. The number of threads may differ from call to call.
func (f *Frontier) Run(ctx context.Context, work int64, threads int) (spent int64) {
	for len(f.workers) < threads {
		f.workers = append(f.workers, &worker{searcher: searcher{width: firstWidth}})
	}
	f.deal()
	busy := slices.DeleteFunc(slices.Clone(f.workers), func(w *worker) bool { return len(w.open) == 0 })
	if len(busy) < threads {
		work = work/8 + 1 // there will soon be nodes for the idle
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

// deal gives the free nodes to the first worker, and each worker that has none every other
// node of the worker that has the most.
func (f *Frontier) deal() {
	for _, node := range slices.Backward(f.open) {
		if !node.dealt && f.mayTake(node) {
			node.dealt, f.workers[0].open = true, append(f.workers[0].open, node)
		}
	}
	for _, w := range f.workers {
		if len(w.open) > 0 {
			continue
		}
		richest := slices.MaxFunc(f.workers, func(a, b *worker) int { return len(a.open) - len(b.open) })
		all := richest.open
		richest.open = nil
		for i, node := range all {
			if (len(all)-i)%2 == 0 {
				w.open = append(w.open, node)
			} else {
				richest.open = append(richest.open, node)
			}
		}
	}
}

// work searches the worker's nodes, depth first. A job that is paused at the end yields as
// soon as it goes on, and so leaves nodes for others to take.
func (w *worker) work(ctx context.Context, work, floor int64) (spent int64) {
	for spent < work && len(w.open) > 0 {
		node := w.open[len(w.open)-1]
		if w.job == nil {
			slice := work - spent
			w.job = meter.Start(func(m *meter.Meter) { w.fill(m, node, node.search, floor, slice) })
		}
		used, returned := w.job.Run(ctx, work-spent)
		if spent += used + 1; !returned {
			break
		}
		w.job, w.open = nil, w.open[:len(w.open)-1]
		for _, left := range slices.Backward(node.left) {
			left.dealt, w.open = true, append(w.open, left)
		}
	}
	return spent
}

// fill searches an open node until it is closed, or some work is spent.
func (w *worker) fill(m *meter.Meter, node *openNode, search func(*searcher), floor, work int64) {
	w.floor, w.best, w.yieldAt, w.left, w.failed = max(w.floor, floor), nil, work, nil, false
	if w.run(m, node.before.Draft(), search); w.best != nil {
		w.news = w.best
	}
	if w.failed {
		node.stuck = !m.Out()
		return
	}
	node.filled, node.left, node.after = true, w.left, w.log
	for _, left := range node.left {
		left.part = node.part
	}
}

// gather takes the workers' sets, and puts the steps and nodes of each filled node in its place.
func (f *Frontier) gather() {
	for _, w := range f.workers {
		if w.news != nil {
			f.Offer(w.news)
			w.news = nil
		}
	}
	var nodes []*openNode
	var steps *proof.Log // since the last of nodes
	add := func(more *proof.Log) {
		if steps == nil {
			steps = more
		} else {
			steps.Append(more)
		}
	}
	var visit func(node *openNode, ceiling int64)
	visit = func(node *openNode, ceiling int64) {
		if add(node.before); !node.filled {
			node.before, node.ceiling, steps, nodes = steps, min(node.ceiling, ceiling), nil, append(nodes, node)
			return
		}
		if node.bounded && len(node.left) > 0 {
			steps.Greedy() // so that the bound of the nodes within is no weaker
		}
		for _, left := range node.left {
			visit(left, ceiling)
		}
		add(node.after)
	}
	for _, node := range f.open {
		visit(node, node.ceiling)
	}
	add(f.after)
	f.open, f.after = nodes, steps
}

// Stop ends the jobs under way, which leave open what they have not done.
func (f *Frontier) Stop() {
	for _, w := range f.workers {
		w.job.Stop()
	}
	f.gather()
	f.workers = nil
	for _, node := range f.open {
		node.dealt = false
	}
}

// Bound returns what Prove proves if that is below some bound, and else that bound.
func (f *Frontier) Bound(below int64) int64 {
	t := leafSearches.Get().(*leafSearch)
	defer leafSearches.Put(t)
	bound, others := f.floor, false
	for _, node := range slices.Backward(f.open) {
		if bound >= below {
			break
		}
		if f.part != 0 && node.part != f.part {
			others = true // bounding the nodes of all parts would cost each job more than a small part does
		} else if node.ceiling > bound {
			bound = max(bound, node.quickBound(t))
		}
	}
	if others {
		return below
	}
	f.claimed = f.claimed || bound < below
	return min(bound, below)
}

func (node *openNode) quickBound(t *leafSearch) int64 {
	if !node.bounded {
		node.ceiling, node.bounded = min(node.ceiling, node.bound(t)), true
	}
	return node.ceiling
}

// Prove writes the steps so far, with a mark for each open node.
func (f *Frontier) Prove(log *proof.Log) {
	for _, node := range f.open {
		log.Append(node.before)
		log.LeaveOpen(node.part, node.checkersWork())
	}
	log.Append(f.after)
}

// checkersWork returns what the checker counts for the quick bound of a dense case.
func (n *openNode) checkersWork() int {
	if c, isDense := n.subproblem.(*denseCase); isDense {
		if open := count(c.open); open <= maxNodeVertices {
			return open * open / 64
		}
	}
	return 0
}
