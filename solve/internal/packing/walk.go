package packing

import (
	"math/rand/v2"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
)

// A Walk anneals again and again, each time for twice as long. The best heat differs from one
// kind of graph to another, so each of the short runs has a rival, and the better one's heat is kept.
// Its fields may be used while it is paused in a [meter.Job].
type Walk struct {
	// Found holds the results that the owner has not yet taken.
	Found []graphs.Set
	// Left is the most work that a run should take, or 0 for no limit.
	Left float64

	packing *Packing
	random  *rand.Rand
}

// NewWalk returns a Walk that has not begun.
func (p *Packing) NewWalk(seed uint64) *Walk {
	return &Walk{packing: p, random: rand.New(rand.NewPCG(seed, 1))}
}

// Run goes on until m runs out.
func (w *Walk) Run(m *meter.Meter) {
	p := w.packing
	start := p.Repaired(make(graphs.Set, p.Graph.Vertices()))
	var sweepWork float64
	anneal := func(heat float64, sweeps int) int64 {
		began := m.Spent()
		set := p.anneal(m, start, heat, sweeps, w.random)
		w.Found = append(w.Found, set)
		sweepWork = float64(m.Spent()-began) / float64(sweeps)
		return graphs.Weigh(p.Graph, set)
	}
	heat := firstHeat
	step := 1 / heatStep
	for sweeps := firstSweeps; m.Spend(p.Graph.Vertices()); sweeps = min(2*sweeps, mostSweeps) {
		if w.Left > 0 && sweeps > firstSweeps {
			sweeps = max(firstSweeps, int(min(float64(sweeps), w.Left/sweepWork)))
		}
		weight := anneal(heat, sweeps)
		if sweeps > rivalSweeps {
			continue
		}
		if anneal(heat*step, sweeps) > weight {
			heat *= step
		} else {
			step = 1 / step
		}
	}
}
