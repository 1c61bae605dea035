package engine

import (
	"context"
	"slices"

	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/levels"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/sweep"
)

// sweeper is the subsolver that solves narrow components outright.
type sweeper struct {
	solver   *sweep.Solver
	job      *meter.Job
	returned bool

	pieces   []levels.Piece // the components that are solved
	solved   int            // their vertices
	failed   int            // how many have been reported as given up
	offered  int64          // the weight of the last incumbent that the solver was given
	reserved int64
}

func newSweeper(s *shared) subsolver {
	solver := sweep.NewSolver(s.Graph, s.Seed)
	return &sweeper{solver: solver, job: meter.Start(solver.Run)}
}

func (w *sweeper) synchronize(s *shared, left float64) prospect {
	w.collect(s)
	s.release(w.reserved)
	room := int64(sweepRoom * float64(s.room()))
	w.reserved = min(w.solver.Memory(), room)
	s.reserve(technique.Sweep, w.reserved)
	w.solver.Limit(room)

	outlooks, known := w.solver.Forecast()
	if !known && !w.returned {
		s.sweepIsInSight = s.layered
		return prospect{threads: 1, hope: fairHope}
	}
	if incumbent, weight := s.Best(); weight > w.offered {
		w.solver.Offer(incumbent)
		w.offered = weight
	}
	// The forecast is for the components that can be done within the limits, or else for the first.
	p := prospect{threads: min(s.Threads, w.solver.Threads()), hope: remoteHope}
	for i, o := range outlooks {
		hopeless := o.States > sweepDoubt*float64(min(room/sweep.BytesPerState, sweep.MaxStates)) || o.Work > sweepDoubt*left
		if hopeless || i > 0 && p.work+o.Work > left {
			break
		}
		p.work += o.Work + 1
		p.gain += float64(o.Vertices) / float64(s.Graph.Vertices()-w.solved)
	}
	s.sweepIsInSight = p.gain > inSightPart && p.work <= left
	if p.gain == 0 || outlooks[0].Work > worthWaiting*float64(w.job.Spent()) {
		w.settle(s)
	}
	if p.gain == 0 {
		return prospect{}
	}
	spent := float64(w.job.Spent())
	p.gain *= max(firstTrust, spent/(spent+p.work))
	return p
}

// collect takes the components that have been solved since the last call. With the last
// of the graph, it closes the gap.
func (w *sweeper) collect(s *shared) {
	if w.failed < w.solver.Failed {
		w.failed = w.solver.Failed
		s.ledger.Log.Info("gave up", "technique", technique.Sweep.String(), "why", "a component is past the limits on states and memory")
	}
	if len(w.pieces) == len(w.solver.Solved) {
		return
	}
	incumbent, _ := s.Best()
	set := slices.Clone(incumbent)
	for _, c := range w.solver.Solved[len(w.pieces):] {
		piece := levels.Piece{Vertices: c.Vertices, Set: c.Set, Bound: c.Weight, Steps: s.stack.Draft()}
		c.Sweep.Prove(piece.Steps, nil)
		set.Place(c.Vertices, piece.Set)
		w.pieces = append(w.pieces, piece)
		w.solved += len(c.Vertices)
	}
	s.Offer(set, technique.Sweep)
	if w.solved < s.Graph.Vertices() {
		return
	}
	var bound int64
	for _, piece := range w.pieces {
		bound += piece.Bound
	}
	s.Claim(bound, technique.Sweep, func(log *proof.Log) { log.Apart(s.Graph, w.prove) })
}

func (w *sweeper) prove(log *proof.Log) {
	for _, piece := range w.pieces {
		log.Part(piece.Vertices)
		log.Append(piece.Steps)
		log.End()
	}
}

// settle asks for a restart without the solved components, if that is worth while.
func (w *sweeper) settle(s *shared) {
	n := s.Graph.Vertices()
	if s.restart == nil && !s.stopped && w.solved < n && float64(w.solved) >= worthSettling*float64(n) {
		s.restart = func() { s.stack.Settle(w.pieces, technique.Sweep) }
	}
}

func (w *sweeper) run(ctx context.Context, work int64) (spent int64) {
	if !w.returned {
		spent, w.returned = w.job.Run(ctx, work)
	}
	return spent
}

func (w *sweeper) stop() { w.job.Stop() }
