package levels

import (
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/packing"
	"example.com/mwvc/solve/internal/proof"
)

// A Level is one graph of a Stack, with the best that is known of it. A set is never
// changed once it is offered, so it may be kept and shared.
type Level struct {
	Graph *instance.Graph
	// Packing is the graph as cliques, where it is made of large ones, or else nil.
	Packing *packing.Packing
	// Unlisted says that Graph lacks the edges within the packing's groups. Only the outermost level may.
	Unlisted bool
	given    [][]int32 // cliques

	stack *Stack
	names []int32 // of its vertices in the level outside; past that one's last for a new vertex

	sum, floor int64
	set        graphs.Set
	weight     int64 // of set
	bound      int64 // by claims on this level

	states []State
	Saved  Saved

	fixed  int64 // the bound that steps conclude, if they fix vertices
	inner  *Level
	by     technique.ID // that made inner
	steps  *proof.Log   // lead to inner, and open its block
	lift   func(inner graphs.Set) graphs.Set
	lifted int64 // the stack's weight when inner's set was last lifted
}

// Best returns the heaviest set that is known, and its weight.
func (l *Level) Best() (graphs.Set, int64) {
	if l.inner != nil && l.lifted < l.stack.weight {
		inner, _ := l.inner.Best()
		l.keep(l.lift(inner))
		l.lifted = l.stack.weight
	}
	return l.set, l.weight
}

func (l *Level) keep(set graphs.Set) {
	if weight := graphs.Weigh(l.Graph, set); l.set == nil || weight >= l.weight {
		l.set, l.weight = set, weight
	}
}

// Target returns the weight that a set must beat to be of use: the best of any level's, or the cutoff.
func (l *Level) Target() int64 { return max(l.stack.weight, l.stack.cutoff) - l.sum }

// Bound returns the level's bound. The outermost has all claims to its credit, and any
// other its own, so that its methods are measured against each other.
func (l *Level) Bound() int64 {
	if l == l.stack.outermost {
		return l.stack.ceiling
	}
	return l.bound
}

// Offer keeps an independent set if it is the heaviest so far.
func (l *Level) Offer(set graphs.Set, by technique.ID) {
	l.keep(set)
	if s := l.stack; l.sum+l.weight > s.weight {
		gain := l.sum + l.weight - s.weight
		s.weight += gain
		s.tell(by, technique.Entry{Cover: gain})
	}
}

// Claim takes note of a bound. Prove writes the steps of a block on the level's graph
// that conclude it, or a lower one, and leave the graph as it is. It may be called at
// any meeting of the workers from now on, and more than once.
func (l *Level) Claim(bound int64, by technique.ID, prove func(*proof.Log)) {
	l.bound = min(l.bound, bound)
	if s, outside := l.stack, max(l.floor, l.sum+bound); outside < s.ceiling {
		gain := s.ceiling - outside
		s.ceiling, s.claim = outside, claim{l, bound, by, prove}
		s.tell(by, technique.Entry{Bound: gain})
	}
}
