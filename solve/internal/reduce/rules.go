package reduce

import "example.com/mwvc/internal/technique"

// A rule tries one reduction at a vertex, and reports whether it fitted.
type rule struct {
	id    technique.ID
	apply func(r *reducer, v int32) bool
	scope scope
}

// A scope says when a rule is tried.
type scope uint8

const (
	anyVertex  scope = iota // from the queue
	hub                     // from the queue, past maxLocalDegree
	surveyed                // from the queue, with r.around filled
	eachVertex              // in a pass, up to maxLocalDegree
	wholeGraph              // once in a pass, with any vertex
)

// The rules, cheapest first.
var rules = []rule{
	{technique.Heavy, (*reducer).takeHeavy, anyVertex},
	{technique.Simplicial, (*reducer).transfer, anyVertex},
	{technique.Domination, (*reducer).dominateFromHub, hub},
	{technique.Domination, (*reducer).dominate, surveyed},
	{technique.Struction, (*reducer).eliminateIfSmaller, surveyed},
	{technique.Twins, (*reducer).mergeTwin, surveyed},
	{technique.Unconfined, (*reducer).excludeUnconfined, eachVertex},
	{technique.Crowns, (*reducer).crownByFlow, wholeGraph},
	{technique.Separators, (*reducer).replaceSide, eachVertex},
}

// examine applies to v the first rule of the queue's that fits.
func (r *reducer) examine(v int32) {
	if r.weight[v] == 0 {
		r.charge(0, v)
		return
	}
	isHub, isSurveyed := r.degree[v] > maxLocalDegree, false
	for i := range rules {
		rule := &rules[i]
		if r.off.Has(rule.id) || rule.scope > surveyed || rule.scope != anyVertex && isHub != (rule.scope == hub) {
			continue
		}
		if rule.scope == surveyed && !isSurveyed {
			r.survey(v)
			isSurveyed = true
		}
		if r.try(rule, v) {
			return
		}
	}
}

// pass applies the rules that the queue does not drive.
func (r *reducer) pass() {
	for i := range rules {
		rule := &rules[i]
		for v := int32(0); rule.scope > surveyed && !r.off.Has(rule.id) && int(v) < len(r.weight) && !r.meter.Out(); v++ {
			if r.has(v) && (rule.scope == wholeGraph || r.degree[v] <= maxLocalDegree) {
				r.try(rule, v)
				if r.drain(); rule.scope == wholeGraph {
					break
				}
			}
		}
	}
}

func (r *reducer) try(rule *rule, v int32) bool {
	began, before := r.meter.Spent(), r.vertices
	fitted := rule.apply(r, v)
	if r.entries != nil {
		r.entries[rule.id].Work += r.meter.Spent() - began
		r.entries[rule.id].Removed += int64(before - r.vertices)
	}
	return fitted
}
