package relax

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/allot"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
)

// startingValue is a little above one half, so that every edge is violated.
const startingValue = 0.55

// A Relaxation bounds the heaviest independent set of one graph from above.
// It belongs to one goroutine.
type Relaxation struct {
	// Memory is the most that [Relaxation.Bytes] may grow to, and Threads is how many the run has.
	// They may be changed while Improve is paused.
	Memory  int64
	Threads int

	g           *instance.Graph
	random      *rand.Rand
	denominator int64 // multipliers and unpaid weights are in units of 1/denominator

	pool       rowList
	patchBytes int64  // of the pool's rows
	violated   rowSet // the pool's rows that x violates
	x          []float32
	heat       []uint8 // how lately each vertex was in motion; a round leaves those at 0 alone
	stiffness  []uint8 // the proximal term holds each vertex 2^stiffness times as stiffly as usual
	unpaid     []int64 // each vertex's weight, less the multipliers of its rows

	best      rowList // the rows behind bestValue
	bestValue int64   // the bound times denominator

	rounds rounds
	core   core
	mean   average

	given      [][]int32 // cliques
	separators []*separator
	funds      allot.Allocator
	parallel   bool // whether the present phase can use several threads
}

// New returns the relaxation of g with no rows yet.
func New(g *instance.Graph, seed uint64) *Relaxation {
	total := graphs.Total(g)
	denominator := denominatorFor(g.Vertices(), total)
	r := &Relaxation{
		Memory:      math.MaxInt64,
		Threads:     1,
		g:           g,
		random:      rand.New(rand.NewPCG(seed, 0)),
		denominator: denominator,
		bestValue:   total * denominator,
		heat:        make([]uint8, g.Vertices()),
		stiffness:   make([]uint8, g.Vertices()),
		x:           slices.Repeat([]float32{startingValue}, g.Vertices()),
		unpaid:      make([]int64, g.Vertices()),
	}
	r.rounds = rounds{unit: float64(r.bestValue) / float64(max(g.Vertices(), 1)), mark: r.bestValue}
	r.violated.reset(g.Vertices())
	for v, w := range g.Weight {
		r.unpaid[v], r.heat[v], r.stiffness[v] = w*denominator, hot, stiffnessOf(float64(w*denominator), r.rounds.unit)
	}
	return r
}

// stiffnessOf keeps the stiffness of a vertex far above the mean weight in proportion to
// its own. Otherwise each step would overturn its x, and so pay off next to nothing of it.
func stiffnessOf(weight, mean float64) uint8 {
	const heavyMeans = 2 // less sends more rows the slow way, and gains nothing
	if weight <= heavyMeans*mean {
		return 0
	}
	return uint8(bits.Len64(uint64(weight / (heavyMeans * mean))))
}

// denominatorFor returns a power of two that is fine enough for the rounding
// errors of all the rows to total far less than one unit of weight, if the
// range of an int64 allows. A finer one would only lengthen the proof.
func denominatorFor(vertices int, total int64) int64 {
	size, weight := bits.Len(uint(vertices)), bits.Len64(uint64(total))
	wanted := max(size+6, 24+size-weight)
	return 1 << min(wanted, 60-weight)
}

// Improve lowers the bound until m runs out, and may be called once. While it is
// paused in a [meter.Job], the other methods may be called.
func (r *Relaxation) Improve(m *meter.Meter) {
	ledger := technique.Of(m.Context())
	r.startSeparators(ledger)
	for m.Spend(1) {
		if !r.offerGiven(m) || r.rounds.round >= givenRounds {
			r.separate(m)
		}
		began, bound := m.Spent(), r.Bound()
		r.chooseCore(m)
		if !r.fillCore(m) {
			return
		}
		sweeps := r.rounds.sweeps(len(r.pool.entries)+len(r.x), r.core.size+len(r.core.z))
		if !r.descend(m, sweeps, int(tailShare*float64(sweeps))) {
			return
		}
		r.collect(m)
		r.record(m)
		r.average(m)
		r.prune(m)
		r.fund(ledger, m.Spent()-began, bound-r.Bound())
	}
}

// Aim tells of the weight of a set, below which the bound cannot fall.
func (r *Relaxation) Aim(weight int64) { r.rounds.aim = min(weight, r.Bound()) * r.denominator }

// Bound returns the best bound so far. It never rises.
func (r *Relaxation) Bound() int64 { return r.bestValue / r.denominator }

// X returns a copy of the fractional independent set, each value in [0, 1].
// It is feasible only in the limit.
func (r *Relaxation) X() []float32 { return slices.Clone(r.x) }

// Width returns how many threads the present phase of a round can use.
func (r *Relaxation) Width() int {
	if !r.parallel {
		return 1
	}
	return r.mostThreads()
}

func (r *Relaxation) mostThreads() int {
	const (
		arcsPerThread = 1 << 14 // with fewer, a round's phases are too short to share
		limit         = 16      // more would wait for the serial phases, and each has its own scratch space
	)
	return min(r.Threads, 1+len(r.g.Head)/arcsPerThread, limit)
}

// Rounds returns how many are done.
func (r *Relaxation) Rounds() int { return r.rounds.round }

// Stalled reports whether more work is unlikely to gain.
func (r *Relaxation) Stalled() bool { return r.rounds.stalled() }
