package engine

import (
	"context"

	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/strip"
)

// stripBound is the subsolver that tightens the relaxation's bound by solving strips exactly. For each
// limit on states it makes a trial on a few bands, and then a whole round if that promises enough.
type stripBound struct {
	bounder *strip.Bounder // nil until the first round
	unfit   bool           // the graph does not suit
	memory  stripMemory
	job     *meter.Job   // the round in progress, or nil
	bound   *strip.Bound // its outcome, until that is claimed

	// The plan for the next round, or the one in progress.
	vertices, states int
	perVertex        float64 // work
	gain             float64 // as a part of the gap; 0 for a trial
	wait             float64
}

func newStripBound(s *shared) subsolver {
	density := max(1, float64(s.Graph.Edges())/float64(latticeEdges*s.Graph.Vertices()))
	return &stripBound{
		vertices:  min(trialVertices, s.Graph.Vertices()),
		states:    strip.FirstBoundingStates,
		perVertex: density * stripWorkPerState * strip.FirstBoundingStates,
		wait:      trialWait,
	}
}

func (b *stripBound) synchronize(s *shared, left float64) prospect {
	if b.bound != nil {
		b.plan(s)
		s.Claim(b.bound.Weight, technique.StripBound, b.bound.Prove)
		b.bound = nil
		b.job = nil
	}
	if b.unfit || s.stopped {
		return prospect{}
	}
	b.memory.update(s, technique.StripBound)
	work := b.perVertex * float64(b.vertices)
	if b.job == nil {
		due := float64(s.worked) >= b.wait*work || b.gain > 0 && left <= lastCall*work
		if !due || s.solutions == 0 {
			return prospect{}
		}
		if s.prices == nil {
			s.pricesWanted = true
			return prospect{}
		}
		b.begin(s)
	}
	return prospect{threads: s.Threads, hope: fairHope, gain: b.gain, work: max(work-float64(b.job.Spent()), work/8)}
}

// begin takes the prices that the relaxation has posted, for a new round.
func (b *stripBound) begin(s *shared) {
	g := s.Graph
	seed := s.Seed
	prices := s.prices
	s.prices = nil
	b.job = meter.Start(func(m *meter.Meter) {
		if b.bounder == nil && !strip.Suits(m, g) {
			b.unfit = true
			return
		}
		if b.bounder == nil {
			b.bounder = strip.NewBounder(g, seed)
		}
		b.bound = b.bounder.Round(m, prices, b.vertices, b.memory.grant(b.states))
	})
}

// plan chooses the next round by the outcome of the last.
func (b *stripBound) plan(s *shared) {
	n := s.Graph.Vertices()
	done := float64(max(1, b.bound.Vertices))
	b.perVertex = float64(b.job.Spent()) / done
	whole := float64(b.bound.Weight) - b.bound.Gain*(float64(n)/done-1) // the bound, if all strips gained alike
	promise := min(1, (float64(s.Bound())-whole)/float64(s.gap()+1))
	if promise >= worthBounding && b.bound.Vertices < n {
		b.vertices = n
		b.gain = promise
		b.wait = wholeRoundWait
		return
	}
	b.vertices = min(trialVertices, n)
	b.states = strip.Growth * b.memory.granted
	b.perVertex *= stripWorkGrowth
	b.gain = 0
	b.wait = trialWait
	if promise < worthBounding {
		b.wait = vainTrialWait
	}
}

func (b *stripBound) run(ctx context.Context, work int64) int64 {
	if b.bound != nil || b.unfit {
		return 0
	}
	spent, _ := b.job.Run(ctx, work)
	return spent
}

func (b *stripBound) stop() { b.job.Stop() }
