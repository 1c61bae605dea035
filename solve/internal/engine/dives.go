package engine

import (
	"context"
	"math"

	"example.com/mwvc/improve"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
)

// dives is the subsolver that leads the relaxation's solution to a set, each time that this has moved on.
type dives struct {
	job      *meter.Job // the dive in progress, or nil
	found    graphs.Set // its outcome, until that is offered
	reserved int64

	nextRound int // of the relaxation, from which the next dive may start
	fruitless int // dives in a row
}

func newDives(*shared) subsolver { return &dives{nextRound: firstDiveRound} }

func (d *dives) synchronize(s *shared, _ float64) prospect {
	if d.found != nil {
		d.collect(s)
	}
	if d.job == nil && s.rounds >= d.nextRound && s.gapIsNarrow() && !s.stopped {
		d.begin(s)
	}
	if d.job == nil {
		return prospect{}
	}
	return prospect{threads: 1, hope: max(remoteHope, strongHope*math.Pow(diveFading, float64(d.fruitless)))}
}

// begin starts a dive, if the relaxation has posted its prices and there is room for a copy of its rows.
func (d *dives) begin(s *shared) {
	prices := s.takePrices()
	if prices == nil {
		return
	}
	d.nextRound = int(diveSpacing * float64(s.rounds))
	g := s.Graph
	rows := int64(diveRowGrowth * float64(prices.Bytes()))
	d.reserved = relaxationFootprint.of(g) + rows
	if !s.reserve(technique.Dives, d.reserved) {
		return
	}
	seed := s.Seed + uint64(s.rounds)*seedStride
	d.job = meter.Start(func(m *meter.Meter) {
		solution := prices.Dive(m, seed, rows)
		if m.Out() {
			return
		}
		cover := make(graphs.Cover, len(solution))
		for v, x := range solution {
			cover[v] = x <= 0.5
		}
		improve.Repair(g, cover)
		d.found = cover.Set()
	})
}

// collect joins the dive's set with the incumbent. Even a lighter set may be the better one in places.
func (d *dives) collect(s *shared) {
	d.fruitless++
	if s.join(d.found, technique.Dives) {
		d.fruitless = 0
	}
	s.release(d.reserved)
	d.found = nil
	d.job = nil
}

func (d *dives) run(ctx context.Context, work int64) (spent int64) {
	if d.found == nil {
		spent, _ = d.job.Run(technique.Aside(ctx), work)
	}
	return spent
}

func (d *dives) stop() { d.job.Stop() }
