package sweep

import (
	"slices"

	"example.com/mwvc/internal/meter"
)

// A beam keeps only the most promising states, which makes a sweep a heuristic for far wider graphs.
type beam struct {
	states int
	losses []float32

	promises, sample []float32
}

// Beam makes the sweep keep about so many states: those that weigh most, less the losses of the
// vertices that they block. Its set then need not be the heaviest, and it cannot be proved.
func (s *Sweep) Beam(states int, losses []float32) {
	s.beam = &beam{states: states, losses: losses}
	s.Unchecked = true
}

// narrow returns the states that are to stay.
func (b *beam) narrow(m *meter.Meter, f *frontier, states []state) []state {
	if float64(len(states)) <= beamSlack*float64(b.states) {
		return states
	}
	b.rate(f, states)
	m.Spend(workPerStep + workPerRating*len(states))
	least := b.threshold()
	ties := b.states
	for _, promise := range b.promises {
		if promise > least {
			ties--
		}
	}
	kept := states[:0]
	for i, promise := range b.promises {
		if promise == least {
			ties--
		}
		if promise > least || promise == least && ties >= 0 {
			kept = append(kept, states[i])
		}
	}
	return kept
}

// rate works out each state's promise. Only their differences count, so those keep their precision.
func (b *beam) rate(f *frontier, states []state) {
	var losses [MaxWidth]float32
	for slot, v := range f.vertex {
		losses[slot] = b.losses[v]
	}
	b.promises = b.promises[:0]
	for _, s := range states {
		promise := float32(s.weight - states[0].weight)
		for rest := s.blocked; !rest.empty(); {
			var slot int
			slot, rest = rest.pop()
			promise -= losses[slot&(MaxWidth-1)]
		}
		b.promises = append(b.promises, promise)
	}
}

// threshold estimates the least promise of the states that are to stay.
func (b *beam) threshold() float32 {
	b.sample = b.sample[:0]
	for i := 0; i < len(b.promises); i += 1 + len(b.promises)/beamSample {
		b.sample = append(b.sample, b.promises[i])
	}
	slices.Sort(b.sample)
	return b.sample[len(b.sample)*(len(b.promises)-b.states)/len(b.promises)]
}
