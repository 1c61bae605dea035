package engine

import (
	"context"

	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/strip"
)

// stripBound is the subsolver that tightens the relaxation's bound by solving strips exactly.
//
// A round's gain is lost once the relaxation has caught up with it, and the next round does not add to
// it. So trials on a few bands find out how many states the run can afford, and what a whole round
// would gain. That comes when the limit is near, or when the relaxation has become too slow to catch up.
type stripBound struct {
	bounder *strip.Bounder // nil until the first round
	memory  stripMemory
	job     *meter.Job   // the round in progress, or nil
	bound   *strip.Bound // its outcome, until that is claimed
	isTrial bool         // what that round is

	next      stripPlan // of a trial
	tried     stripPlan // with the most states that have been measured and are affordable
	lastTrial int64     // the level's work when the last trial began
	lastWhole int64     // and when the last whole round did
}

// A stripPlan is the forecast for a round.
type stripPlan struct {
	states    int
	perVertex float64 // work
	gain      float64 // the part of the gap that a whole round closes
}

// work returns that of a whole round.
func (p stripPlan) work(s *shared) float64 { return p.perVertex * float64(s.Graph.Vertices()) }

func (p stripPlan) isAffordable(s *shared, left float64) bool {
	return p.work(s) <= stripBoundPart*(float64(s.worked)+left)
}

func newStripBound(s *shared) subsolver {
	density := max(1, float64(s.Graph.Edges())/float64(latticeEdges*s.Graph.Vertices()))
	const states = strip.FirstBoundingStates
	return &stripBound{next: stripPlan{states: states, perVertex: density * stripWorkPerState * states}}
}

func (b *stripBound) synchronize(s *shared, left float64) prospect {
	if b.bound != nil {
		b.collect(s, left)
	}
	if s.stopped {
		return prospect{}
	}
	b.memory.update(s, technique.StripBound)
	if b.job == nil && s.isWideLattice() {
		b.begin(s, left)
	}
	switch {
	case b.job == nil:
		return prospect{}
	case b.isTrial:
		return prospect{threads: s.Threads, hope: goodHope}
	}
	work := b.tried.work(s)
	return prospect{threads: s.Threads, hope: strongHope, gain: wholeRoundGain, work: max(work-float64(b.job.Spent()), work/8)}
}

// begin starts a round if one is due, and the relaxation has posted its prices.
func (b *stripBound) begin(s *shared, left float64) {
	whole := b.wholeRoundIsDue(s, left)
	switch {
	case whole:
	case b.forecastIsStale(s, left):
		b.next = b.tried // The last trial is repeated.
	case !b.trialIsDue(s, left):
		return
	}
	prices := s.takePrices()
	if prices == nil {
		return
	}
	if b.bounder == nil {
		b.bounder = strip.NewBounder(s.Graph, s.Seed, s.Threads)
	}
	b.isTrial = !whole
	plan := b.next
	vertices := trialVertices
	if whole {
		plan = b.tried
		vertices = s.Graph.Vertices()
		b.lastWhole = s.worked
	} else {
		b.lastTrial = s.worked
	}
	states := b.memory.grant(plan.states)
	b.job = meter.Start(func(m *meter.Meter) { b.bound = b.bounder.Round(m, prices, vertices, states) })
}

func (b *stripBound) wholeRoundIsDue(s *shared, left float64) bool {
	work := b.tried.work(s)
	since := float64(s.worked - b.lastWhole)
	if b.tried.gain < worthBounding || since < wholeRoundWait*work {
		return false
	}
	lead := b.tried.gain * float64(s.gap()) / float64(s.lastFall) // over the relaxation
	if left <= lastStripCall*work {
		return lead > lastCallLead
	}
	return lead > earlyLead && since >= float64(b.lastWhole)
}

// forecastIsStale reports whether the last call is near, and the trial behind it was made with far rougher prices.
func (b *stripBound) forecastIsStale(s *shared, left float64) bool {
	return b.tried.gain >= worthBounding && left <= 2*lastStripCall*b.tried.work(s) && s.worked >= 2*b.lastTrial
}

func (b *stripBound) trialIsDue(s *shared, left float64) bool {
	wait := trialWait
	if b.tried.states > 0 && b.tried.gain < worthBounding {
		wait = vainTrialWait
	}
	ripe := s.rounds >= firstStripRound && float64(s.worked-b.lastTrial) >= wait*b.next.perVertex*trialVertices
	return ripe && b.next.isAffordable(s, left) && left >= 2*lastStripCall*b.next.work(s)
}

// collect claims a round's bound, and makes the forecasts anew.
func (b *stripBound) collect(s *shared, left float64) {
	done := float64(max(1, b.bound.Vertices))
	measured := stripPlan{
		states:    b.memory.granted,
		perVertex: float64(b.job.Spent()) / done,
		gain:      b.bound.Gain * float64(s.Graph.Vertices()) / done / float64(s.gap()+1),
	}
	s.Claim(b.bound.Weight, technique.StripBound, b.bound.Prove)
	b.next = measured
	if measured.isAffordable(s, left) {
		b.tried = measured
		b.next = stripPlan{states: boundingGrowth * measured.states, perVertex: stripWorkGrowth * measured.perVertex}
	}
	b.bound = nil
	b.job = nil
}

func (b *stripBound) run(ctx context.Context, work int64) int64 {
	if b.bound != nil {
		return 0
	}
	spent, _ := b.job.Run(ctx, work)
	return spent
}

func (b *stripBound) stop() { b.job.Stop() }
