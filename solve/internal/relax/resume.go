package relax

import (
	"slices"

	"example.com/mwvc/solve/internal/proof"
)

// xSteps is how finely a saved solution is kept. It only steers the next rounds.
const xSteps = 99

// Save is Prove, with what Load needs besides.
func (r *Relaxation) Save(log *proof.Log) {
	state := []int64{int64(r.rounds.round)}
	for _, x := range r.x {
		state = append(state, int64(x*xSteps+0.5))
	}
	log.Note("solution", state...)
	var limits []int64
	for _, row := range r.best.rows {
		limits = append(limits, int64(row.limit))
	}
	log.Note("limits", limits...)
	r.Prove(log)
}

// Load takes the solution and the rows that Save wrote for this graph, before Improve.
func (r *Relaxation) Load(saved *proof.Relaxation) {
	if saved.Denominator != r.denominator {
		return
	}
	r.rounds.round = int(saved.Round)
	r.rounds.markRound = int(saved.Round)
	for v, steps := range saved.Solution {
		r.x[v] = float32(min(steps, xSteps)) / xSteps
	}
	for _, s := range saved.Rows {
		loaded := row{y: s.Multiplier, limit: int32(s.Limit)}
		members := s.Vertices
		if s.Block != nil {
			loaded.patch = &patch{vertices: s.Vertices, coefficients: s.Coefficients, block: *s.Block}
			members = nil
			for i, v := range s.Vertices {
				members = append(members, slices.Repeat([]int32{v}, int(s.Coefficients[i]))...)
			}
		}
		r.addPaying(loaded, members)
	}
	r.keepIfBest()
	r.rounds.best = r.bestValue
}
