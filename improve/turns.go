package improve

import (
	"math"
	"slices"
)

// This file has the turns that a worker can take. Like all that spends work, they
// report whether to go on.

// Lengths of runs of max-sum, in sweeps. The k-th fresh run takes k times as many.
const (
	freshSweeps   = 150
	leaningSweeps = 300
)

// On a graph past hastySize the first fresh run takes seconds, and a limit that cuts
// it short leaves nothing. A hasty run before it gets nearly all of the gain.
const (
	hastySize          = 1 << 21
	hastySweeps        = 16
	hastyReinforcement = 0.01
)

// The most that a run changes the weights, in units of their mean. Noise makes it
// differ from the runs before, and a lean keeps the differences local.
const (
	freshNoise   = 0.02
	leaningNoise = 0.1
	mostLean     = 0.02
)

// passAfresh runs max-sum with no regard to the best set: at first quickly, then
// more and more slowly, from a widening range of settings.
func (w *worker) passAfresh() bool {
	if w.freshRuns == 0 && w.size > hastySize && !(w.pass(0, freshNoise, hastyReinforcement, hastySweeps) && w.mergeTrial()) {
		return false
	}
	w.freshRuns++
	began, runs := w.meter.Spent(), float64(w.freshRuns)
	if !w.pass(0, w.between(freshNoise/10/runs, freshNoise), w.between(firstReinforcement/runs, firstReinforcement), freshSweeps*w.freshRuns) {
		return false
	}
	rival := w.newRival()
	w.freshWeight = rival.weight
	if w.freshRuns > 1 && !w.polish(rival, (w.meter.Spent()-began)/6) {
		return false
	}
	return w.best.merge(w.meter, rival.in)
}

// passLeaning runs max-sum on shaken weights that lean to the best set. The
// outcome differs from that set in separate patches, which a merge judges one by one.
func (w *worker) passLeaning() bool {
	return w.pass(w.between(mostLean/20, mostLean), w.between(leaningNoise/20, leaningNoise), firstReinforcement, leaningSweeps) && w.mergeTrial()
}

// pass makes the trial set by max-sum. The lean and the noise are in units of the
// mean weight.
func (w *worker) pass(lean, noise, reinforcement float64, sweeps int) bool {
	weigh := func(v int32) float64 {
		weight := float64(w.g.Weight[v])/w.mean + noise*(w.rng.Float64()-0.5)
		if w.best.in[v] {
			return weight + lean
		}
		return weight - lean
	}
	m := w.maxSum
	return m.reset(w.meter, weigh) && m.settle(w.meter, reinforcement, sweeps) && m.store(w.meter, w.trial) && w.quench()
}

// quench mends the small faults of the trial set.
func (w *worker) quench() bool {
	if !w.annealer.load(w.meter, w.trial) || !w.annealer.quench(w.meter) {
		return false
	}
	w.annealer.store(w.trial)
	return true
}

// A round of reheating is short, since many samples merged do better than a few
// good ones. It ends at a temperature lower by the factor cooling, where little
// still moves.
const (
	fewestSweeps = 24
	mostSweeps   = 192
	cooling      = 3.5
)

// reheating returns the turn that reheats the best set. The heat is in units of
// its members' mean weight.
func (w *worker) reheating(heat float64) func() bool {
	return func() bool {
		before := w.best.gained
		going := w.reheat(w.best, heat)
		if w.best.gained > before {
			w.heat = heat
		}
		return going
	}
}

func (w *worker) reheat(b *incumbent, heat float64) bool {
	return w.anneal(b, heat, int(w.between(fewestSweeps, mostSweeps))) && b.merge(w.meter, w.trial)
}

// anneal makes the trial set by heating and cooling a copy of from.
func (w *worker) anneal(from *incumbent, heat float64, sweeps int) bool {
	copy(w.trial, from.in)
	hot, began := heat*float64(from.weight+1)/float64(from.size+1), w.meter.Spent()
	if !w.annealer.load(w.meter, w.trial) || !w.annealer.cool(w.meter, hot, hot/cooling, sweeps) {
		return false
	}
	w.annealer.store(w.trial)
	w.sweepWork = 1 + (w.meter.Spent()-began)/int64(sweeps)
	return true
}

// newRival returns a second incumbent, which starts as the trial set.
func (w *worker) newRival() *incumbent {
	return newIncumbent(w.g, slices.Clone(w.trial), w.best.inducer)
}

// polish reheats a rival for about the given work, before it is merged. A large patch of a raw
// sample has too many small faults to beat the best set's, even if it is the better arrangement.
func (w *worker) polish(rival *incumbent, work int64) bool {
	for end := w.meter.Spent() + work; w.meter.Spent()+fewestSweeps*w.sweepWork < end; {
		if !w.reheat(rival, w.heat) {
			return false
		}
	}
	return true
}

// walkPasses is the length of a turn of edge weighting, in passes over the graph.
const walkPasses = 30

// penalize goes on with the walk by edge weighting, from the best set if that has
// caught up with it. Where the walk stands is merged even if conflicts are left,
// since it may have gained in other places.
func (w *worker) penalize() bool {
	if w.penalizer == nil {
		if w.penalizer = newPenalizer(w.g, w.rng, w.mean); !w.meter.Spend(4 * len(w.g.Head)) {
			return false
		}
	}
	z, floor := w.penalizer, w.best.weight
	if floor == w.total {
		return true
	}
	if z.weight <= floor && !w.meter.Spend(z.load(w.best.in)) {
		return false
	}
	if !z.walk(w.meter, floor, walkPasses*w.size) {
		return false
	}
	z.store(w.trial)
	return w.quench() && w.mergeTrial()
}

func (w *worker) mergeTrial() bool { return w.best.merge(w.meter, w.trial) }

// between returns a random number whose logarithm is uniform.
func (w *worker) between(low, high float64) float64 { return low * math.Pow(high/low, w.rng.Float64()) }
