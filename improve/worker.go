package improve

import (
	"math/rand/v2"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/allot"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
)

// A worker takes the turns of a Search. Each turn makes a trial set, and merges
// it into the best. The best may also change whenever the worker is paused.
type worker struct {
	g     *instance.Graph
	size  int     // vertices and arcs: the work of one pass
	total int64   // of the weights
	mean  float64 // of the weights
	rng   *rand.Rand
	meter *meter.Meter
	best  *incumbent
	trial graphs.Set
	guide []float32 // not yet followed

	current, finder technique.ID // whose turn it is, and whose last gained
	noted           int64        // the gains that finder accounts for

	maxSum      *maxSum
	freshRuns   int
	freshWeight int64 // of the last fresh run's set

	annealer  *annealer
	heat      float64 // of the last reheating that gained
	sweepWork int64   // in the last annealing

	swapper   *swapper   // nil until the first turn of iterated local search
	penalizer *penalizer // nil until its first turn
}

// The heats of the three kinds of reheating. Geometric graphs gain most from the
// first, meshes and dense graphs from the others.
const (
	mild = 0.16
	warm = 0.26
	hot  = 0.42
)

func newWorker(g *instance.Graph, in graphs.Set, seed uint64) *worker {
	total, size := graphs.Total(g), g.Vertices()+len(g.Head)
	return &worker{
		g:         g,
		size:      size,
		total:     total,
		mean:      float64(total) / float64(g.Vertices()),
		rng:       rand.New(rand.NewPCG(seed, 0)),
		finder:    technique.Heuristics,
		best:      newIncumbent(g, in, graphs.NewInducer(g)),
		trial:     make([]bool, len(in)),
		heat:      warm,
		sweepWork: int64(size),
	}
}

// What the techniques' claims depend on.
const (
	// fairShortfall is as far as fresh runs of max-sum fall short of the best set
	// on graphs that suit it. Many short cycles make that several times as much.
	fairShortfall = 0.01
	// walkable is the number of vertices past which edge weighting seldom pays,
	// since it must have no conflict left anywhere.
	walkable = 4000
	// iterable is the size past which a run of iterated local search is too long to be made often.
	iterable = 30_000
	// denseShare of all pairs makes max-sum slow to gain, and edge weighting quick.
	denseShare = 0.08
)

// A heuristic is one way to look for a heavier set.
type heuristic struct {
	id    technique.ID
	turn  func() bool    // does one piece of work, and reports whether to go on
	claim func() float64 // see allot.Account
	cost  float64        // a guess at its first turn's
}

// heuristics lists what the worker can do, with the claims that hold while
// nothing gains. The costs put max-sum first, unless the graph is dense, and the long turns last.
func (w *worker) heuristics() []heuristic {
	pass, dense := float64(w.size), 0.0
	if n := float64(w.g.Vertices()); pass > denseShare*n*n {
		dense = 1
	}
	smallness := min(1, iterable/pass)
	fixed := func(claim float64) func() float64 { return func() float64 { return claim } }
	suited := func(claim float64) func() float64 {
		return func() float64 {
			fit := 1.0
			if w.freshRuns > 0 {
				fit = fairShortfall / max(fairShortfall, 1-float64(w.freshWeight)/float64(w.best.weight+1))
			}
			return claim * max(fit*fit, 0.02)
		}
	}
	once := func(ready func() bool, claim float64) func() float64 {
		return func() float64 {
			if ready() {
				return claim
			}
			return 0
		}
	}
	return []heuristic{
		{technique.MaxSum, w.passAfresh, suited(3), dense * 300 * pass},
		{technique.Rounding, w.follow, once(func() bool { return w.guide != nil }, 4), 0},
		{technique.MaxSum, w.passLeaning, suited(3), (100 + dense*300) * pass},
		{technique.Reheating, w.reheating(mild), fixed(0.6), 0},
		{technique.Reheating, w.reheating(warm), fixed(0.6), 0},
		{technique.Reheating, w.reheating(hot), fixed(0.3), 5 * pass},
		{technique.EdgeWeighting, w.penalize, fixed(8 * min(1, walkable/float64(w.g.Vertices()))), (1 - dense) * 10 * pass},
		{technique.Iteration, w.iterate, fixed(8 * smallness * smallness), 300 * pass},
	}
}

const (
	// turnWork is the work of a turn on the smallest graph.
	turnWork = 1000
	// earnedShare of the work goes by gain: see allot.Allocator.
	earnedShare = 0.85
)

// work takes turns until it is stopped, or no set can be heavier.
func (w *worker) work(m *meter.Meter) {
	w.meter, w.annealer = m, newAnnealer(w.g, w.rng)
	if w.maxSum = newMaxSum(m, w.g, w.rng); w.maxSum == nil {
		return
	}
	ledger := technique.Of(m.Context())
	heuristics := slices.DeleteFunc(w.heuristics(), func(h heuristic) bool { return !ledger.On(h.id) })
	turns := allot.Allocator{Earned: earnedShare}
	for _, h := range heuristics {
		turns.Accounts = append(turns.Accounts, &allot.Account{Claim: h.claim, Cost: h.cost})
	}
	for w.best.weight < w.total && m.Spend(turnWork) {
		if i, found := turns.Next(); found {
			account, gained, began := turns.Accounts[i], w.best.gained, m.Spent()
			w.current = heuristics[i].id
			heuristics[i].turn()
			w.noteFinder()
			ledger.Add(w.current, technique.Entry{Work: m.Spent() - began})
			account.Cost = float64(turnWork + m.Spent() - began)
			turns.Charge(account, account.Cost)
			turns.Reward(account, float64(w.best.gained-gained))
		}
	}
}

func (w *worker) noteFinder() {
	if w.noted < w.best.gained {
		w.finder, w.noted = w.current, w.best.gained
	}
}
