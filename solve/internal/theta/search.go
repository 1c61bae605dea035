package theta

import (
	"cmp"
	"errors"
	"math"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/cholesky"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
)

// A Search works out the bound for one graph. Its fields may be used before Run, and
// while that is paused in a [meter.Job].
type Search struct {
	Set    int64 // the weight of an independent set, by which the bound's precision is judged
	Bound  int64 // the bound to beat
	Left   int64 // the work that the search can still expect to be given
	Memory int64 // the bytes that it may take

	Proof *Proof // the best so far, or nil
	Cost  int64  // about the work of the whole search; 0 at first
	Bytes int64  // about the memory that it needs; 0 at first and at the end

	plan     *plan
	forecast float64 // about theta, and low rather than high; 0 at first
	estimate float64 // about the least that could be proved
	stalled  int     // the rounds in a row that have gained little
	proving  bool
}

// The reasons for which Run gives up, beside the checker's limits.
var (
	errEdges  = errors.New("the graph is past the limit of 4,194,304 edges")
	errTime   = errors.New("the proof would not be done in time")
	errMemory = errors.New("it does not fit the memory budget")
	errNoGain = errors.New("another bound is as good")
)

const (
	maxEdges  = 1 << 22 // past which the sweeps would take hours
	maxFloats = 1 << 25 // in all the vectors

	verticesPerThread = 256 // with fewer, the threads of a sweep mostly wait for each other

	pilotSweeps = 12  // at a low rank, for the first forecast
	usualSweeps = 200 // in all, for the forecast of the cost
	roundSweeps = 24  // between two estimates, at least; later a quarter of all so far
	newShare    = 0.1 // of each vector goes into new dimensions, which would otherwise be slow to come into use

	// An estimate takes so many steps of Lanczos's method, and then the margin on its shift.
	// More of either costs more, and makes a failed factorisation rarer.
	roughSteps = 48
	fineSteps  = 256
	margin     = 0.04
	noise      = 1e-5 // a shift that is above the errors of rounding to floats and integers

	// A round has stalled if it closes less than leastGain of what lies between estimate and
	// forecast. The search ends after maxStalls at the highest rank, but not within a trifle of work.
	leastGain  = 0.15
	maxStalls  = 5
	trifle     = 1 << 22
	maxCaution = 6 // more only slows the swings down

	// The part of the gap that may be left ungained: at the end, and before pairs are added.
	tolerance      = 0.001
	firstTolerance = 0.01

	pairGain      = 0.04 // of the gap, as a forecast
	maxPairedRows = 6000 // past which the dense matrix costs more than pairs gain
)

// WideGap reports whether theta has a chance against a bound. Where cliques and cycles
// leave less than 1.5%, they are nearer the truth than it is.
func WideGap(set, bound int64) bool { return float64(bound-set) > 0.015*float64(bound) }

// Promise returns what more work is likely to take off the bound, or 0 if that is little or in doubt.
func (s *Search) Promise() float64 {
	const (
		doubtful = 0.035 // of the bound: what the first forecasts of a sparse graph may be too low by
		unseen   = 0.025 // and what theta is taken to lie above the set, until there is one
		worth    = 0.004 // of the gap
		patience = 4     // stalled rounds
	)
	bound := float64(s.bound())
	gain, sure := bound-max(cmp.Or(s.forecast, float64(s.Set)+unseen*bound), float64(s.Set)), s.Proof != nil || s.estimate < bound
	if s.proving || s.Cost > 0 && s.stalled < patience && (gain > doubtful*bound || sure && gain > worth*(bound-float64(s.Set))) {
		return max(gain, 1)
	}
	return 0
}

// Run searches until the bound is as good as it will get, or m runs out. If it ends
// with no proof it says why. The graph must have some weight, and no isolated vertex.
func (s *Search) Run(m *meter.Meter, g *instance.Graph, seed uint64) (err error) {
	if s.estimate = math.Inf(1); g.Edges() > maxEdges {
		return errEdges
	}
	defer func() { s.Bytes = 0 }()
	if !s.reserve(bytesFor(g, 0, 0)) {
		return errMemory
	}
	if s.plan, err = planFor(m, g); s.plan == nil || !m.Spend(8*len(g.Head)) {
		return err
	}
	n := g.Vertices()
	degree := float64(len(g.Head)) / float64(n)
	rank := partOfRank(g, min(0.45, 0.2+degree/80)+0.15*degree/float64(n)) // about what random graphs need
	if !s.reserve(bytesFor(g, min(2*rank, partOfRank(g, 1)), s.plan.core)) {
		return errMemory
	}
	sweep, proof := int64(sweepWork(n, len(g.Head), rank)), s.plan.cost/denseRate
	if s.Cost = usualSweeps*sweep + proof; s.Left < 2*roundSweeps*sweep+proof {
		return errTime
	}

	// The pilot's rank must not be far below the degree, or the vectors are crushed.
	e := newEmbedding(graphs.NewInducer(g).Induce(s.plan.order), seed)
	if !e.widen(m, min(rank, (1+int(degree)/lanes)*lanes), 1) || !e.sweeps(m, pilotSweeps) {
		return nil
	}
	if s.forecast = e.dual(m).forecast; !e.widen(m, rank, newShare) {
		return nil
	}
	// Pairs may lie anywhere, so the whole matrix must be fit to factorise as dense.
	if n < min(maxPairedRows, cholesky.CoreLimit(g.Edges()+n)) {
		if err = s.converge(m, e, firstTolerance); err == nil {
			s.strengthen(m, e)
		}
	}
	if err == nil {
		err = s.converge(m, e, tolerance)
	}
	if s.Proof != nil || m.Out() {
		return nil
	}
	return err
}

// bytesFor estimates the memory of a search with vectors of some rank, and a dense core of so many rows.
func bytesFor(g *instance.Graph, rank, core int) int64 {
	const perVertex, perEdge = 200, 80
	vertices, rows := int64(g.Vertices()), int64(core)
	return vertices*(perVertex+4*int64(rank)) + perEdge*int64(g.Edges()) + 5*rows*rows
}

// reserve reports whether so much memory is allowed, and if so takes note of it.
func (s *Search) reserve(bytes int64) bool {
	if bytes > s.Memory {
		return false
	}
	s.Bytes = bytes
	return true
}

// Threads returns the most that the search can use. They change only its speed.
func (s *Search) Threads() int {
	if s.plan == nil {
		return 1
	}
	return 1 + len(s.plan.order)/verticesPerThread
}

// strengthen goes on to Schrijver's bound, if there is time to gain by them.
func (s *Search) strengthen(m *meter.Meter, e *embedding) {
	rows, hope := e.g.Vertices()+1, pairGain*float64(s.bound()-s.Set)
	proof := denseCost(rows) / denseRate
	sweep := int64(sweepWork(rows, 2*len(e.plain.Head), e.rank*3/2))
	if s.forecast-hope >= float64(s.bound()) || s.Left < usualSweeps*sweep/2+2*proof {
		return
	}
	if !s.reserve(2 * bytesFor(e.g, e.rank, rows)) {
		return
	}
	s.forecast, s.stalled, s.Cost = s.forecast-hope, 0, 2*usualSweeps*sweep+proof
	if e.addPairs(m) && e.widen(m, partOfRank(e.g, 0.6), newShare/2) {
		s.plan, s.estimate, e.caution = &plan{s.plan.order, rows, denseCost(rows)}, math.Inf(1), 1
	}
}

// converge sweeps in rounds, and proves the bound now and then, until about a tolerance
// of the gap is left to gain. It returns an error if there is no use in going on.
func (s *Search) converge(m *meter.Meter, e *embedding, tolerance float64) error {
	var best *dual // unless it has been put to the proof
	stalls, provedAt := 0, m.Spent()
	for swept := 0; ; {
		count, began := max(roundSweeps, swept/4), m.Spent()
		if swept += count; !e.sweeps(m, count) {
			return errTime
		}
		now := e.dual(m)
		slack := max(tolerance*(now.forecast-float64(s.Set)), noise*now.price)
		if now.complete(m, roughSteps, slack, 2*margin); now.bound < now.forecast+4*slack {
			now.complete(m, fineSteps, slack/4, margin)
		}
		drift, before := math.Abs(now.forecast-s.forecast), s.estimate
		if s.forecast = now.forecast; now.bound < s.estimate {
			best, s.estimate = now, now.bound
		}
		open := s.estimate - s.forecast
		if s.stalled++; before-s.estimate > leastGain*open {
			s.stalled = 0
		} else if e.rank == partOfRank(e.g, 1) && m.Spent() > trifle {
			stalls++
		}

		// While the vectors swing, the forecast may be high by a little of what is open.
		lowest := s.forecast - drift - open/16
		settled := stalls == maxStalls || open+drift < 2*slack || lowest > float64(s.bound())-slack || lowest >= math.Floor(s.estimate+slack)
		round := m.Spent() - began
		cost, gain := s.plan.cost/denseRate+round/2, float64(s.bound())-s.estimate
		last := settled || s.Left < cost+cost/4+round
		// A proof that is not the last must have most of the gain: the more so, the more of the time it takes.
		since := float64(m.Spent()-provedAt) / float64(cost)
		if best != nil && gain > slack && (last || since > 0.5 && gain > open*max(1, 4/since)) {
			s.prove(m, best, slack/4)
			best, provedAt = nil, m.Spent()
		}
		if settled && s.Proof == nil {
			return errNoGain
		}
		if settled {
			return nil
		}
		if s.Left < cost {
			return errTime
		}

		if s.stalled > 0 && !e.widen(m, min(partOfRank(e.g, 1), (e.rank*4/3/lanes+1)*lanes), newShare/2) {
			return errTime
		}
		if now.bound > before {
			e.caution = min(1.5*e.caution, maxCaution)
		}
	}
}

// bound returns the best bound of this search or any other.
func (s *Search) bound() int64 {
	if s.Proof != nil {
		return min(s.Bound, s.Proof.Bound)
	}
	return s.Bound
}

// prove settles a dual's shift, and keeps the proof if it holds. If not, it tries wider margins.
func (s *Search) prove(m *meter.Meter, d *dual, slack float64) {
	s.proving = true
	defer func() { s.proving = false }()
	for _, wider := range [...]float64{1, 5, 25} {
		if d.complete(m, fineSteps, slack, wider*margin); m.Out() || !(d.bound < float64(s.bound())) {
			return
		}
		if r := d.round(s.plan); r.confirm(m) {
			if r.Bound < s.bound() {
				s.Proof = r
			}
			return
		}
	}
}
