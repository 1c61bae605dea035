package engine

import (
	"math"
	"sync/atomic"

	"example.com/mwvc/internal/allot"
)

// An account is the scheduler's record of one subsolver. Its costs are in counted work or, if
// tasks go by the clock, in the work that their time stands for.
type account struct {
	kind
	subsolver subsolver
	shared    *shared
	prospect  prospect // as of its last synchronization

	work       int64   // counted so far
	cost       float64 // so far
	costAtGain float64 // when it last narrowed the gap
	recentGain float64 // what it has taken off the gap, with old gains faded

	turn    allot.Account
	advance float64      // what its task was charged beforehand
	threads atomic.Int32 // of its task; 0 while it has none
}

// synchronize lets the subsolver do so, and credits it with what that takes off the gap.
func (a *account) synchronize() {
	e := a.shared.engine
	before := e.gap()
	a.prospect = a.subsolver.synchronize(a.shared, e.workToLimit()/a.pace())
	if gain := before - e.gap(); gain > 0 {
		a.recentGain += float64(gain)
		a.costAtGain = a.cost
	}
}

// charge enters a task that is done.
func (a *account) charge(work int64, cost float64) {
	a.recentGain *= math.Pow(a.cost/(a.cost+cost), gainFading)
	a.work += work
	a.cost += cost
}

// pace returns the cost of a unit of the subsolver's work. It is 1 until there is evidence.
func (a *account) pace() float64 {
	return (a.cost + paceEvidence) / (float64(a.work) + paceEvidence)
}

// score is the one rule by which threads are shared out. It is the sum of three terms:
//
//   - The subsolver's hope. A high one fades once a tenth of the limit has passed without a gain.
//   - The part of the gap that it has lately closed.
//   - The part that it forecasts to close, if that can happen before the limit. A gain that leaves
//     a gap is in vain if another subsolver closes it, and closing is the chance of that.
//
// A general technique scores less where the prices of large cliques have left a narrow gap.
func (a *account) score(closing float64) float64 {
	if a.prospect.threads == 0 {
		return 0
	}
	lately := a.recentGain / (a.recentGain + float64(a.shared.gap()) + 1)
	forecast := a.prospect.gain * a.credence(forecastSlack)
	if a.prospect.gain < 1 {
		forecast *= 1 - closing
	}
	score := a.fadedHope() + gainWeight*lately + forecast
	if a.general && a.shared.cliquesAreNear() {
		score *= generalPart
	}
	return score
}

func (a *account) fadedHope() float64 {
	patience := fruitlessPart * a.shared.limit
	if math.IsInf(patience, 1) {
		patience = unlimitedHorizon
	}
	fading := min(1, patience/(a.cost-a.costAtGain+1))
	hope := max(a.prospect.hope*fading, min(a.prospect.hope, fairHope))
	if a.local && a.recentGain > 0 && !a.gaining() {
		hope *= staleLocalPart
	}
	return hope
}

// credence is how far the forecast counts, from 0 to 1. It falls steeply for one that is past
// so many times the limit. It is 0 until the others have had a little work, as a better incumbent
// shortens a search most.
func (a *account) credence(slack float64) float64 {
	s := a.shared
	if a.prospect.gain == 0 || float64(s.worked-a.work) < min(warmingPart*a.prospect.work, mostWarming) {
		return 0
	}
	horizon := slack * s.workToLimit() / a.pace()
	if math.IsInf(horizon, 1) {
		horizon = max(unlimitedHorizon, unlimitedGrowth*float64(s.worked))
	}
	// A user who has resumed a run for this long is likely to go on as long again.
	horizon = max(horizon, float64(s.worked))
	return math.Pow(min(1, horizon/a.prospect.work), 4)
}

// gaining reports whether the subsolver has lately narrowed the gap.
func (a *account) gaining() bool { return a.recentGain > 0 && a.cost <= localPatience*a.costAtGain }

// fairShare returns the part of the threads that local search keeps while it gains. It gives way
// to a forecast which needs more than the rest to come true in time, as all that work would be lost.
// It also gives way while the relaxation leads, whose dives then go further than it would.
func fairShare(accounts []*account) float64 {
	share := localShare
	for _, a := range accounts {
		if a.shared.relaxationLeads {
			share = min(share, ledShare)
		}
		if a.prospect.threads > 0 && a.prospect.gain > 0 {
			needed := a.prospect.work * a.pace() / a.shared.workToLimit()
			if needed < 1 {
				share = min(share, 1-needed)
			}
		}
	}
	return share
}

// shares returns the accounts' scores, with those of the local searches that are gaining
// raised, if need be, to their fair share. Their gains are often a tiny part of the gap,
// and yet they are the answer that the user takes home.
func shares(accounts []*account) []float64 {
	var closing float64
	for _, a := range accounts {
		if a.prospect.threads > 0 && a.prospect.gain >= 1 {
			closing = max(closing, a.credence(1))
		}
	}
	scores := make([]float64, len(accounts))
	var local, others float64
	for i, a := range accounts {
		scores[i] = a.score(closing)
		if a.local && a.gaining() {
			local += scores[i]
		} else {
			others += scores[i]
		}
	}
	share := fairShare(accounts)
	fair := others * share / (1 - share)
	for i, a := range accounts {
		if a.local && a.gaining() && 0 < local && local < fair {
			scores[i] *= fair / local
		}
	}
	return scores
}
