package report

import (
	"fmt"

	"example.com/mwvc/instance"
)

// Restate takes a row whose costs and bounds are as packages solve and verify give
// them, and returns it in the terms of the instance's objective and in its author's
// own weights. It fills Objective and the fields that follow it. A row that has an
// Objective already stays as it is.
func (r Row) Restate(in *instance.Instance) Row {
	if r.Objective != "" {
		return r
	}
	r.Objective = in.Objective()
	if in.CountsFirst() {
		r.LPBound = nil // it bounds neither figure
	}
	if r.LPBound != nil {
		r.lpWeight = new(in.Standing(*r.LPBound, *r.LPBound).Weight)
	}
	if r.RoundedCost != nil {
		s := in.Standing(*r.RoundedCost, *r.RoundedCost)
		r.RoundedCost, r.roundedWeight = &s.Cost, &s.Weight
	}
	cost, bound := r.Cost, r.LowerBound
	if cost == nil && bound == nil {
		return r
	} else if cost == nil {
		cost = new(in.Cost(in.Others(nil))) // every cover is as good as this
	} else if bound == nil {
		bound = cost
	}
	s := in.Standing(*cost, *bound)
	if r.Cost != nil {
		if r.Cost, r.Weight = &s.Cost, &s.Weight; in.CountsFirst() {
			r.Count = &s.Count
		}
	}
	if r.LowerBound != nil {
		if r.LowerBound, r.UpperBound = &s.LowerBound, &s.UpperBound; in.CountsFirst() {
			r.CountBound = &s.CountBound
		}
	}
	return r
}

// A view is a row's figures on the side that its objective looks at.
type view struct {
	valueName, boundName      string
	value, bound, lp, rounded *instance.Decimal
}

func (r Row) view() view {
	if r.Objective.Maximises() {
		return view{"weight", "upper bound", r.Weight, r.UpperBound, r.lpWeight, r.roundedWeight}
	}
	return view{"cost", "lower bound", r.Cost, r.LowerBound, r.LPBound, r.RoundedCost}
}

// standing is for a row with a cost and a bound.
func (r Row) standing() instance.Standing {
	s := instance.Standing{Cost: *r.Cost, LowerBound: *r.LowerBound}
	if r.Weight != nil && r.UpperBound != nil {
		s.Weight, s.UpperBound = *r.Weight, *r.UpperBound
	}
	if r.Count != nil && r.CountBound != nil {
		s.Count, s.CountBound = *r.Count, *r.CountBound
	}
	return s
}

// counts begins a row's words, where the count comes first.
func (r Row) counts() string {
	switch {
	case r.Count == nil:
		return ""
	case r.CountBound == nil:
		return fmt.Sprintf("count %d; ", *r.Count)
	}
	return fmt.Sprintf("count %d, %s %d; ", *r.Count, r.view().boundName, *r.CountBound)
}

func countText(count *int) string {
	if count == nil {
		return unknown
	}
	return fmt.Sprint(*count)
}
