package engine

import (
	"context"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/strip"
	"example.com/mwvc/solve/internal/sweep"
)

// stripSearch is the subsolver that improves the incumbent within one set of strips after another.
type stripSearch struct {
	job    *meter.Job
	memory stripMemory

	set       graphs.Set // for the next round
	weight    int64      // of set
	news      graphs.Set // what a round has made heavier, until it is offered
	from      int64      // the weight that it began with
	fruitless int        // rounds in a row
}

func newStripSearch(s *shared) subsolver {
	g := s.Graph
	seed := s.Seed
	x := &stripSearch{weight: -1}
	x.job = meter.Start(func(m *meter.Meter) {
		improver := strip.NewImprover(g, seed)
		for !m.Out() {
			from := x.weight
			set := improver.Round(m, x.set, x.memory.grant(improver.Beam()))
			weight := graphs.Weigh(g, set)
			x.fruitless++
			if weight > from {
				x.news = set
				x.from = from
			}
			if weight >= x.weight {
				x.set = set // Even a set of the same weight may lead further.
				x.weight = weight
			}
		}
	})
	return x
}

func (x *stripSearch) synchronize(s *shared, _ float64) prospect {
	if x.news != nil {
		_, before := s.Best()
		s.recombine(x.news, x.from, technique.Strips)
		x.news = nil
		if _, after := s.Best(); after > before {
			x.fruitless = 0
		}
	}
	if incumbent, weight := s.Best(); weight > x.weight {
		x.set = incumbent
		x.weight = weight
	}
	x.memory.update(s, technique.Strips)
	if x.fruitless < hopefulRounds {
		return prospect{threads: s.Threads, hope: fairHope}
	}
	return prospect{threads: s.Threads, hope: remoteHope}
}

func (x *stripSearch) run(ctx context.Context, work int64) int64 {
	spent, _ := x.job.Run(ctx, work)
	return spent
}

func (x *stripSearch) stop() { x.job.Stop() }

// stripMemory keeps the states of a subsolver's strips within the budget.
type stripMemory struct {
	affordable int // the states that each thread could hold
	granted    int // and that each may hold in this round
	reserved   int64
}

// grant returns how many of the states that a round wants it may have.
func (m *stripMemory) grant(states int) int {
	m.granted = max(leastStripStates, min(states, m.affordable, sweep.MaxStates))
	return m.granted
}

func (m *stripMemory) update(s *shared, id technique.ID) {
	s.release(m.reserved)
	perState := int64(s.Threads) * sweep.BytesPerState
	m.affordable = int(min(sweep.MaxStates, int64(stripsRoom*float64(s.room()))/perState))
	m.reserved = min(int64(m.granted)*perState, s.room())
	s.reserve(id, m.reserved)
}
