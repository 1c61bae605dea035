package engine

import (
	"context"

	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/levels"
	"example.com/mwvc/solve/internal/relax"
)

// relaxation is the subsolver for the linear bound by cliques, cycles and cuts.
type relaxation struct {
	state    *relax.Relaxation // nil until the first task
	job      *meter.Job
	reviewAt int64 // of the job's work
	reviewed int64 // its bound at the last review
	width    int   // the threads that it has asked for; 0 at first
	reserved int64 // bytes, for the rows
}

func newRelaxation(s *shared) subsolver {
	g := s.Graph
	seed := s.Seed
	cliques := s.Cliques()
	r := &relaxation{reviewAt: firstReview * size(g)}
	if saved := s.Saved.Relaxation; saved != nil {
		s.ledger.Log.Info("resumed", "technique", technique.Relaxation.String())
		s.Saved.Relaxation = nil
		r.state = relax.New(g, seed)
		r.state.Load(saved)
		r.reviewAt = 0
	}
	r.job = meter.Start(func(m *meter.Meter) {
		if r.state == nil {
			r.state = relax.New(g, seed)
		}
		r.state.Give(cliques)
		r.state.Improve(m)
	})
	return r
}

func (r *relaxation) synchronize(s *shared, left float64) prospect {
	if r.state == nil {
		return prospect{threads: 1, hope: fairHope}
	}
	s.rounds = r.state.Rounds()
	r.state.Aim(s.Target())
	s.Claim(r.state.Bound(), technique.Relaxation, r.state.Prove)
	outdone := s.Bound() < r.state.Bound()
	if !outdone {
		s.Keep(levels.State{By: technique.Relaxation, Bound: r.state.Bound(), Write: r.state.Save})
	}
	if s.rowsWanted {
		s.rows = r.state.Rows()
		s.rowsWanted = false
	}
	due := r.job.Spent() >= r.reviewAt
	if s.components != nil && (due || s.stopped || s.componentParts == nil) {
		s.componentParts = r.state.Split(s.components)
	}
	if s.pricesWanted {
		s.prices = r.state.Prices()
		s.pricesWanted = false
	}
	if due && !s.stopped {
		r.review(s)
	}

	r.share(s)

	r.width = r.state.Width()
	s.relaxationLeads = r.leads(s, left)
	p := prospect{threads: r.width, hope: fairHope}
	switch {
	case r.state.Stalled():
		p.hope = remoteHope
	case s.relaxationLeads:
		p.hope = strongHope
	case s.isWideLattice():
		p.hope = goodHope
	case outdone:
		p.hope = slightHope
	}
	return p
}

// leads reports whether the gap is narrow on a graph that is too large for a search, and there is time to come to a dive.
func (r *relaxation) leads(s *shared, left float64) bool {
	inTime := float64(r.job.Spent())+left >= leadingPasses*float64(size(s.Graph))
	return s.gapIsNarrow() && s.Graph.Vertices() >= leastLedVertices && inTime && !r.state.Stalled() && !s.sweepIsInSight
}

// share reserves the memory that the rows have taken, and says how much more they may.
func (r *relaxation) share(s *shared) {
	s.release(r.reserved)
	r.state.Memory = int64(rowsShare * float64(s.room()))
	r.state.Threads = s.Threads
	r.reserved = min(r.state.Bytes(), s.room())
	s.reserve(technique.Relaxation, r.reserved)
}

// review posts the solution, and sees whether reduced costs would fix enough vertices for a
// restart. It comes each time that the work has grown by a third.
func (r *relaxation) review(s *shared) {
	r.reviewAt = max(firstReview*size(s.Graph), r.job.Spent()*4/3)
	s.solution = r.state.X()
	s.solutions++
	s.lastFall = r.reviewed - r.state.Bound()
	r.reviewed = r.state.Bound()
	if s.restart != nil || !s.ledger.On(technique.Fixing) || s.Target() >= s.Bound() {
		return
	}
	if float64(len(r.state.Fix(s.Target(), nil))) > fixableShare*float64(s.Graph.Vertices()) {
		s.restart = func() {
			steps := s.stack.Draft()
			s.stack.Fix(r.state.Fix(s.Target(), steps), r.state.Bound(), steps, technique.Fixing)
		}
	}
}

func (r *relaxation) run(ctx context.Context, work int64) int64 {
	if r.width > 0 && r.width != r.state.Width() {
		return 0 // The phase has changed, and so has the number of threads that it can use.
	}
	spent, _ := r.job.Run(ctx, work)
	return spent
}

func (r *relaxation) stop() { r.job.Stop() }
