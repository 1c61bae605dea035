package relax

import (
	"math"

	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
)

const (
	// The pull is the part of its weight that a vertex gains if its x is 1. It grows in each round in
	// which x hardens too slowly to be whole after about diveRounds. Slower dives end no better.
	firstPull  = 0.03
	pullGrowth = 1.2
	diveRounds = 30
	// diveSweeps make a round. They have no tail, as a dive proves nothing.
	diveSweeps = 20
	// The search for cliques gets diveSeparation times the work of the rest of a round.
	diveSeparation = 0.3
	// A dive ends when lastSoftness of the first softness is left, or at mostPull, past which x only
	// oscillates. Local search settles the rest sooner.
	lastSoftness = 0.01
	mostPull     = 0.5
	// diveNoise is the most that a weight is shaken, as a part of itself. That breaks the ties of a regular lattice.
	diveNoise = 0.01
)

// Dive leads the fractional solution behind some prices to a nearly whole one, and returns that.
//
// It goes on with the relaxation's rounds, while it makes each vertex heavier in proportion to its x.
// The pull is weak, so whole domains of a lattice or a mesh settle together on the pattern that
// the rows favour. Local search could move the walls between them only a step at a time.
func (p *Prices) Dive(m *meter.Meter, seed uint64, memory int64) []float32 {
	r := p.restore(seed)
	r.Memory = memory
	r.startSeparators(technique.NewLedger(1<<technique.OddCycles|1<<technique.HalfCuts, nil))
	noise := make([]float32, len(r.x))
	for v := range noise {
		noise[v] = diveNoise * (r.random.Float32() - 0.5)
	}
	added := make([]int64, len(r.x))
	first := softness(r.x)
	pull := firstPull
	for soft := first; soft > lastSoftness*first && pull < mostPull; {
		for v, weight := range r.g.Weight {
			more := int64(float64(weight*r.denominator) * (pull*float64(r.x[v]) + float64(noise[v])))
			r.unpaid[v] += more - added[v]
			added[v] = more
		}
		if !m.Spend(3*len(r.x)) || !r.diveRound(m) {
			break
		}
		before := soft
		soft = softness(r.x)
		if before-soft < math.Sqrt(first*before)/diveRounds {
			pull *= pullGrowth
		}
	}
	return r.x
}

// restore returns a relaxation that goes on from the prices.
func (p *Prices) restore(seed uint64) *Relaxation {
	r := New(p.g, seed)
	r.rounds.round = p.round
	r.given = p.given
	copy(r.x, p.x)
	for _, row := range p.rows.rows {
		row.patch = nil // A dive proves nothing.
		r.addPaying(row, p.rows.members(&row))
	}
	return r
}

// diveRound is a round that looks for cliques alone, and keeps no bound.
func (r *Relaxation) diveRound(m *meter.Meter) bool {
	r.offerGiven(m)
	r.separate(m)
	began := m.Spent()
	r.chooseCore(m)
	if !r.fillCore(m) || !r.descend(m, diveSweeps, 0) {
		return false
	}
	r.collect(m)
	r.prune(m)
	r.funds.Grant(diveSeparation * float64(m.Spent()-began))
	return !m.Out()
}

// softness measures how far x is from being whole.
func softness(x []float32) (sum float64) {
	for _, value := range x {
		sum += float64(value * (1 - value))
	}
	return sum
}
