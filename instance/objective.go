package instance

import (
	"fmt"
	"math/big"
)

// An Objective says what is asked of an instance. All are one problem underneath:
// to split the vertices into a cheap cover and a heavy set with no conflict in it.
type Objective string

// A self-loop keeps its vertex out of the set under every objective.
const (
	Cover  Objective = "cover"  // the cheapest vertex cover
	Set    Objective = "set"    // the heaviest independent set
	Clique Objective = "clique" // the heaviest clique
)

// Maximises reports whether an answer lists the set rather than the cover.
func (o Objective) Maximises() bool { return o == Set || o == Clique }

// OnComplement reports whether two vertices conflict when they are not joined.
func (o Objective) OnComplement() bool { return o == Clique }

// Objective returns what is asked of the instance, which at first is [Cover].
func (in *Instance) Objective() Objective {
	if in.objective == "" {
		return Cover
	}
	return in.objective
}

// WithObjective returns the instance under another objective. Its edges and its
// hash stay as they are: no complement is built. An unknown objective is an
// [InvalidError], and so is one under which the forced vertices conflict.
func (in *Instance) WithObjective(o Objective) (*Instance, error) {
	if o != Cover && !o.Maximises() {
		return nil, &InvalidError{fmt.Sprintf("%.40q is no objective: want cover, set or clique", o)}
	}
	out := *in
	out.objective = o
	return out.unlessContradictory()
}

// Conflicts returns the same problem with an edge for each conflict. That is the
// instance itself, unless its objective is on the complement, which is then built.
// It fails if the edges are too many to list.
func (in *Instance) Conflicts() (*Instance, error) {
	if in.objective != Clique {
		return in, in.Listable()
	}
	return in.Opposite()
}

// Others returns, in ascending order, the vertices that are not among some: the
// set for a cover, and the cover for a set.
func (in *Instance) Others(vertices []int32) []int32 {
	listed := make([]bool, in.Vertices())
	for _, v := range vertices {
		listed[v] = true
	}
	others := make([]int32, 0, max(0, len(listed)-len(vertices)))
	for v, skip := range listed {
		if !skip {
			others = append(others, int32(v))
		}
	}
	return others
}

// Answer returns what the objective lists for a cover: the cover itself, or the
// other vertices. Given an answer, it likewise returns the cover.
func (in *Instance) Answer(cover []int32) []int32 {
	if in.objective.Maximises() {
		return in.Others(cover)
	}
	return cover
}

// A Standing is an answer's value and its bound, in the author's own weights.
type Standing struct {
	Cost, LowerBound   Decimal // of the cover
	Weight, UpperBound Decimal // of the set

	// After CountFirst, Count is the size of the answer and CountBound the best
	// size not ruled out. The bounds above are then on answers whose size is at
	// least as good. Otherwise both are 0.
	Count, CountBound int
}

// Standing restates a cover's cost and a lower bound on it, as packages solve
// and verify give them.
func (in *Instance) Standing(cost, lowerBound Decimal) Standing {
	s, total := Standing{Cost: cost, LowerBound: lowerBound}, in.total()
	if c := in.counting; c != nil {
		s, total = c.split(cost, lowerBound), c.own.total()
		if n := in.Vertices(); in.objective.Maximises() {
			s.Count, s.CountBound = n-s.Count, n-s.CountBound
		}
	}
	s.Weight, s.UpperBound = total.minus(s.Cost), total.minus(s.LowerBound)
	return s
}

// Gap returns the most by which an answer could be bettered, as a share of its
// value under an objective. That is the count's until the count is proved. It is
// 0 for a proved optimum, and otherwise nil if the value is 0.
func (s Standing) Gap(o Objective) *big.Rat {
	value, bound := s.Cost.Rat(), s.LowerBound.Rat()
	if s.Count != s.CountBound {
		value, bound = big.NewRat(int64(s.Count), 1), big.NewRat(int64(s.CountBound), 1)
	} else if o.Maximises() {
		value, bound = s.Weight.Rat(), s.UpperBound.Rat()
	}
	gap := bound.Sub(value, bound)
	switch {
	case gap.Sign() == 0:
		return gap
	case value.Sign() == 0:
		return nil
	}
	return gap.Abs(gap.Quo(gap, value))
}
