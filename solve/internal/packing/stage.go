package packing

import (
	"math"

	"example.com/mwvc/internal/meter"
)

// A stage is the smoothed problem at one temperature t, on the vertices that matter there.
// Each has the share x = exp(rest / t). Raising a row's price by d divides its members'
// shares by exp(d / t), so a sweep only adds and multiplies.
type stage struct {
	place []int32 // of each vertex in x, or -1
	x     []float64
	rows  rowList
	of    []int32   // each row's number in the pricing
	price []float64 // in units of t
}

func (st *stage) load(s *Pricing, m *meter.Meter) {
	if st.place == nil {
		st.place = make([]int32, len(s.rest))
	}
	st.x = st.x[:0]
	st.of = st.of[:0]
	st.price = st.price[:0]
	st.rows = rowList{st.rows.ends[:0], st.rows.entries[:0]}
	const unseen, faint = -1, -2
	for v, rest := range s.rest {
		st.place[v] = unseen
		if rest < -faintness*s.temperature || s.packing.Graph.Weight[v] == 0 {
			st.place[v] = faint
		}
	}
	for i, row := range s.rows {
		first := len(st.rows.entries)
		for _, v := range row {
			if st.place[v] == faint {
				continue
			}
			if st.place[v] == unseen {
				st.place[v] = int32(len(st.x))
				st.x = append(st.x, math.Exp(min(s.rest[v]/s.temperature, maxExponent)))
			}
			st.rows.entries = append(st.rows.entries, st.place[v])
		}
		if len(st.rows.entries) > first {
			st.rows.ends = append(st.rows.ends, int32(len(st.rows.entries)))
			st.of = append(st.of, int32(i))
			st.price = append(st.price, s.price[i]/s.temperature)
		} else { // every member is far overpaid
			s.price[i] = max(0, s.price[i]-faintness*s.temperature/2)
		}
		m.Spend(len(row) / membersPerWork)
	}
	m.Spend(len(s.rest) + 4*len(st.x))
}

// maxExponent keeps the shares far from overflow.
const maxExponent = 200

// balance sweeps over the rows until each has a load of about 1, or less and no price.
func (st *stage) balance(m *meter.Meter) {
	for sweep := range stageSweeps {
		// The first steps are long enough as they are, and the last ones should land.
		stride := overshoot
		if sweep < 2 || sweep >= stageSweeps-2 {
			stride = 1
		}
		moved, priced := st.sweep(stride)
		if !m.Spend(len(st.rows.entries)/membersPerWork+rowWork*len(st.of)) || moved <= tolerance*priced {
			return
		}
	}
}

// sweep returns the sum of the steps that the rows asked for, and how many have a price.
func (st *stage) sweep(stride float64) (moved, priced float64) {
	for i, price := range st.price {
		members := st.rows.row(i)
		load := sumAt(st.x, members)
		if price == 0 && load <= 1 {
			continue
		}
		step := max(math.Log(load), -faintness)
		if math.Abs(step) < 1 { // far from the balance, a longer step could diverge
			step *= stride
		}
		step = max(step, -price)
		scaleAt(st.x, members, math.Exp(-step))
		st.price[i] += step
		moved += math.Abs(step)
		priced++
	}
	return moved, priced
}

func sumAt(x []float64, members []int32) float64 {
	var even, odd float64
	for len(members) >= 2 {
		even += x[members[0]]
		odd += x[members[1]]
		members = members[2:]
	}
	if len(members) == 1 {
		even += x[members[0]]
	}
	return even + odd
}

func scaleAt(x []float64, members []int32, factor float64) {
	for _, v := range members {
		x[v] *= factor
	}
}

func (st *stage) store(s *Pricing) {
	for i, row := range st.of {
		s.price[row] = st.price[i] * s.temperature
	}
}
