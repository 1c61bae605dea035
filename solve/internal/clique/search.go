package clique

import (
	"cmp"
	"context"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/proof"
)

// A Search holds the best clique and bound so far. Vertices of weight 0 are in
// none of its cliques.
type Search struct {
	order   []int32         // the vertex at each place
	place   []int32         // of each vertex
	later   *instance.Graph // by place
	blocks  *proof.Log      // of the exact searches
	workers []*worker

	best    found
	bound   []int64 // on the cliques that begin at each place; 0 once they are searched
	chained []bool

	// Once all chains are done: the places that are yet to be dealt to a worker, highest bound first.
	waiting    []int32
	searching  bool
	searched   int   // places
	searchWork int64 // that they and those under way have taken
}

// New orders the graph, and finds a first clique and bound, in linear time. It
// keeps its proof in a draft, which is nil if none is wanted.
func New(g *instance.Graph, draft *proof.Log) *Search {
	s := &Search{blocks: draft}
	s.order, s.place, s.later = orient(g)
	s.bound = slices.Clone(s.later.Weight)
	s.chained = make([]bool, len(s.order))
	for v := range int32(len(s.order)) {
		for _, u := range s.later.Neighbors(v) {
			s.bound[v] += s.later.Weight[u]
		}
	}
	s.greedy(graphs.Sequence(len(s.order)))
	return s
}

// Offer takes as many of some vertices as it can into a clique, and keeps that if it is better.
func (s *Search) Offer(vertices []int32) {
	var places []int32
	for _, v := range vertices {
		if s.place[v] != gone {
			places = append(places, s.place[v])
		}
	}
	slices.Sort(places)
	s.greedy(places)
}

// greedy goes through some places from the last, where the graph is densest.
func (s *Search) greedy(places []int32) {
	var members []int32
	for _, v := range slices.Backward(places) {
		if !slices.ContainsFunc(members, func(u int32) bool { return !graphs.Adjacent(s.later, v, u) }) {
			members = append(members, v)
		}
	}
	s.best.offer(s.later, members)
}

// Weight returns that of the heaviest clique so far.
func (s *Search) Weight() int64 { return s.best.weight }

// Best returns the heaviest clique so far, by vertex.
func (s *Search) Best() graphs.Set {
	members := make(graphs.Set, len(s.place))
	for _, v := range s.best.members {
		members[s.order[v]] = true
	}
	return members
}

// Bound returns a weight that no clique exceeds.
func (s *Search) Bound() int64 {
	bound := s.best.weight
	for _, b := range s.bound {
		bound = max(bound, b)
	}
	return bound
}

// Prove writes the steps of the outermost block, which concludes Bound.
func (s *Search) Prove(log *proof.Log) {
	log.Order(s.order)
	log.Append(s.blocks)
	log.Floor(s.Bound())
}

// open lists the places at which a better clique may still begin, in ascending order.
func (s *Search) open() (places []int32) {
	for v, bound := range s.bound {
		if bound > s.best.weight {
			places = append(places, int32(v))
		}
	}
	return places
}

// Chain lowers the bounds to those of the heaviest chains, and dives where one leaves hope.
// It spends at most about so much work, on the context's pool.
func (s *Search) Chain(ctx context.Context, work int64) (spent int64) {
	spent = s.pass(ctx, func(number int, w *worker) int64 {
		w.meter = meter.New(ctx, work/int64(len(s.workers))+1)
		for end := len(s.order) - number*stripe; end > 0 && !w.meter.Out(); end -= len(s.workers) * stripe {
			for v := int32(end - 1); int(v) >= max(0, end-stripe) && !w.meter.Out(); v-- {
				s.chain(w, v)
			}
		}
		return w.meter.Spent()
	})
	if open := s.open(); !slices.ContainsFunc(open, func(v int32) bool { return !s.chained[v] }) {
		slices.SortStableFunc(open, func(u, v int32) int { return cmp.Compare(s.bound[v], s.bound[u]) })
		s.waiting = open
		s.searching = true
	}
	return spent
}

func (s *Search) chain(w *worker, v int32) {
	if s.bound[v] <= w.best.weight || s.chained[v] {
		return
	}
	w.load(v)
	s.bound[v] = s.later.Weight[v] + w.chain()
	s.chained[v] = true
	if s.bound[v] > w.best.weight {
		w.dive(v)
	}
}

// Run spends about so much work on the context's pool: on the chains until they are done, and then
// on the exact search of the neighbourhoods that they leave. It returns 0 if nothing is left to do.
func (s *Search) Run(ctx context.Context, work int64) (spent int64) {
	if !s.searching {
		return 1 + s.Chain(ctx, work)
	}
	ctx = technique.Aside(ctx)
	for !meter.New(ctx, work-spent).Out() && s.deal(ctx) {
		each := (work-spent)/int64(len(s.workers)) + 1
		used := s.pass(ctx, func(_ int, w *worker) int64 { return w.searchQueue(ctx, each) })
		spent += used + 1
		s.searchWork += used
	}
	return spent
}

// deal fills the workers' queues in turn, and reports whether any has work. The queues
// are short at first, when news of a better clique matters most.
func (s *Search) deal(ctx context.Context) (busy bool) {
	s.addWorkers(ctx)
	for length := range min(1+s.searched/len(s.workers), longestQueue) {
		for _, w := range s.workers {
			if len(w.queue) <= length && len(s.waiting) > 0 && s.bound[s.waiting[0]] > s.best.weight {
				w.queue = append(w.queue, task{s.waiting[0], s.bound[s.waiting[0]]})
				s.waiting = s.waiting[1:]
			}
		}
	}
	return slices.ContainsFunc(s.workers, func(w *worker) bool { return len(w.queue) > 0 })
}

func (s *Search) addWorkers(ctx context.Context) {
	for len(s.workers) < pool.Of(ctx).Threads() {
		s.workers = append(s.workers, &worker{neighbourhood: neighbourhood{later: s.later}, blocks: s.blocks.Draft()})
	}
}

// pass runs a function on every worker, gathers what they found, and returns the sum of their work.
func (s *Search) pass(ctx context.Context, run func(number int, w *worker) int64) (spent int64) {
	s.addWorkers(ctx)
	each := make([]int64, len(s.workers))
	pool.Of(ctx).For(len(s.workers), func(_, number int) {
		w := s.workers[number]
		w.best = s.best
		each[number] = run(number, w)
	})
	for number, w := range s.workers {
		spent += each[number]
		s.gather(w)
	}
	return spent
}

func (s *Search) gather(w *worker) {
	s.best.offer(s.later, w.best.members)
	s.blocks.Append(w.blocks)
	w.blocks.Rewind(0)
	for _, v := range w.searched {
		s.bound[v] = 0
	}
	s.searched += len(w.searched)
	w.searched = w.searched[:0]
}

// Stop ends the searches under way, and keeps any better clique that they had found.
func (s *Search) Stop() {
	for _, w := range s.workers {
		w.job.Stop()
		w.job = nil
		s.gather(w)
	}
}

// Forecast estimates the work that is left. It is 0 until exact search has begun.
func (s *Search) Forecast() float64 {
	if s.searchWork == 0 {
		return 0
	}
	each := float64(s.searchWork) / float64(s.searched+1)
	return each * float64(len(s.open())) / hardestFirst
}
