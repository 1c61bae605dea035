package relax

import (
	"math"

	"example.com/mwvc/internal/meter"
)

// value returns the bound that the multipliers prove, times the denominator,
// or the largest int64 if that might overflow.
func (r *Relaxation) value() int64 {
	var sum int64
	for _, unpaid := range r.unpaid {
		sum += max(unpaid, 0)
	}
	for i := range r.pool.rows {
		row := &r.pool.rows[i]
		if float64(row.y)*float64(row.limit) >= 1<<61 || sum >= 1<<61 {
			return math.MaxInt64
		}
		sum += row.y * int64(row.limit)
	}
	return sum
}

// keepIfBest keeps the multipliers if they are the best so far.
func (r *Relaxation) keepIfBest() {
	value := r.value()
	if value >= r.bestValue {
		return
	}
	r.bestValue = value
	r.best.clear()
	for i := range r.pool.rows {
		if row := &r.pool.rows[i]; row.y > 0 {
			r.best.add(*row, r.pool.members(row))
		}
	}
}

// record takes the round's bound.
func (r *Relaxation) record(m *meter.Meter) {
	r.keepIfBest()
	var open int64
	for v, heat := range r.heat {
		if heat == hot {
			open += r.g.Weight[v]
		}
	}
	r.rounds.advance(r.bestValue, open*r.denominator)
	m.Spend(len(r.unpaid) + 4*len(r.pool.rows))
}
