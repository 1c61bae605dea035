package tabu

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
)

// A Walk is one thread's search. Best and Weight may be called while Run is paused.
type Walk struct {
	*set
	meter  *meter.Meter
	random *rand.Rand
	equal  bool // all vertices weigh the same

	move      int64
	tabuUntil []int64 // by vertex: the move from which it may join again
	choice    choice
	penalties penalties

	best       []int32
	bestWeight int64
	peak       int64 // the greatest weight of the current run
}

// NewWalk returns a Walk that has not yet run.
func NewWalk(m *Matrix, seed uint64) *Walk {
	return &Walk{
		set:       newSet(m),
		random:    rand.New(rand.NewPCG(seed, 0)),
		equal:     slices.Min(m.g.Weight) == slices.Max(m.g.Weight),
		tabuUntil: make([]int64, m.none),
		choice:    choice{ties: make([]int32, m.none+1)},
		penalties: penalties{of: make([]int32, m.none), delay: 1},
	}
}

// Best returns the heaviest set that the walk has met.
func (w *Walk) Best() graphs.Set {
	set := make(graphs.Set, w.none)
	for _, v := range w.best {
		set[v] = true
	}
	return set
}

// Weight returns that of Best.
func (w *Walk) Weight() int64 { return w.bestWeight }

// Run searches until the meter runs out. Most tabu runs repeat the favourite settings. The others
// draw new ones, which become the favourite if they do better than it last did.
func (w *Walk) Run(m *meter.Meter) {
	w.meter = m
	favourite := w.drawSettings()
	var favouritesPeak int64
	for work := int64(firstRun); !m.Out(); work = min(2*work, longestRun) {
		settings := favourite
		if w.random.Float64() < trialShare {
			settings = w.drawSettings()
		}
		w.peak = 0
		w.tabuSearch(settings, m.Spent()+work)
		if settings == favourite || w.peak > favouritesPeak {
			favourite = settings
			favouritesPeak = w.peak
		}
		w.penaltySearch(m.Spent() + int64(penaltyPart*float64(work)))
	}
}

// goesOn puts the work done on the meter, and reports whether a run that ends at some count may go on.
func (w *Walk) goesOn(end int64) bool {
	work := w.work
	w.work = 0
	return w.meter.Spend(work) && w.meter.Spent() < end
}

// swap puts a candidate in for its blocker, if it has one. That stays out until some move.
func (w *Walk) swap(v int32, until int64) {
	blocker := w.blockerOf(v)
	if blocker != w.none {
		w.tabuUntil[blocker] = until
	}
	w.exchange(v, blocker)
	w.notePeak()
}

// force puts any vertex in, unless it is a member. Its blockers stay out until some move.
func (w *Walk) force(v int32, until int64) {
	if w.has(v) {
		return
	}
	for i, word := range w.row(v) {
		for word &= w.in[i]; word != 0; word &= word - 1 {
			w.drop(int32(64*i+bits.TrailingZeros64(word)), until)
		}
	}
	w.exchange(v, w.none)
	w.notePeak()
}

func (w *Walk) drop(v int32, until int64) {
	w.tabuUntil[v] = until
	w.exchange(w.none, v)
}

func (w *Walk) notePeak() {
	w.peak = max(w.peak, w.weight)
	if w.weight > w.bestWeight {
		w.bestWeight = w.weight
		w.best = append(w.best[:0], w.members...)
	}
}

// A choice gathers the vertices of the highest score.
type choice struct {
	score int64
	ties  []int32
	count int
}

func (c *choice) reset() {
	c.score = math.MinInt64
	c.count = 0
}

// offer is written so that it compiles without branches.
func (c *choice) offer(v int32, score int64) {
	count := c.count
	if score > c.score {
		count = 0
	}
	c.score = max(c.score, score)
	c.ties[count] = v
	if score == c.score {
		count++
	}
	c.count = count
}

// pick returns one of them at random. There must be one.
func (c *choice) pick(random *rand.Rand) int32 { return c.ties[random.IntN(c.count)] }
