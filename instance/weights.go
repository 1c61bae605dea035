package instance

import (
	"fmt"
	"math/big"
	"slices"
)

// weights holds each weight as its units, an integer, divided by 10^scale.
type weights struct {
	scale int
	units []int64

	// Where some units do not fit an int64, they are worked out on demand, so
	// that one weight with many decimal places does not swell all the others.
	wide   []Decimal
	powers []*big.Int // of ten, up to 10^scale

	counting *counting // nil unless these are the weights of CountFirst
}

// WithWeights returns the instance under other weights, which may have any
// sign, and up to 380 digits on either side of the point.
func (in *Instance) WithWeights(list []Decimal) (*Instance, error) {
	if err := in.onePerVertex("weights", len(list)); err != nil {
		return nil, err
	}
	for v, d := range list {
		if d.scale > weightDigits || d.large != nil && len(unsigned(d.large.String()))-d.scale > weightDigits {
			return nil, &InvalidError{fmt.Sprintf("the weight of vertex %s is past the limit of %d digits before or after the point", in.ID(int32(v)), weightDigits)}
		}
	}
	out := *in
	out.weights = newWeights(list)
	return &out, nil
}

func newWeights(list []Decimal) weights {
	w := weights{units: make([]int64, len(list))}
	for _, d := range list {
		w.scale = max(w.scale, d.scale)
	}
	for v, d := range list {
		var fits bool
		if w.units[v], fits = d.smallUnits(w.scale); !fits {
			w.units, w.wide = nil, slices.Clone(list)
			for exponent := range w.scale + 1 {
				w.powers = append(w.powers, powerOfTen(exponent))
			}
			break
		}
	}
	return w
}

// Round returns the instance with its weights rounded to so many decimal places,
// halves away from 0. Fewer than 0 places count as 0.
func (in *Instance) Round(places int) *Instance {
	out := *in
	if in.counting != nil {
		out.weights = in.counting.own
		return out.Round(places).CountFirst()
	}
	if places = max(places, 0); places >= in.scale {
		return in
	}
	step, z := powerOfTen(in.scale-places), new(big.Int)
	halves := [3]*big.Int{new(big.Int).Quo(step, big.NewInt(-2)), new(big.Int), new(big.Int).Rsh(step, 1)} // by sign
	list := make([]Decimal, in.Vertices())
	for v := range list {
		in.Units(int32(v), z)
		list[v] = NewDecimal(z.Quo(z.Add(z, halves[z.Sign()+1]), step), places)
	}
	out.weights = newWeights(list)
	return &out
}

// Weight returns the weight of v.
func (in *Instance) Weight(v int32) Decimal {
	if in.wide != nil {
		return in.wide[v]
	}
	return smallDecimal(in.units[v], in.scale)
}

// Scale returns the least number of decimal places that holds every weight.
func (in *Instance) Scale() int { return in.scale }

// Units sets z to the weight of v times 10^Scale, an integer, and returns z.
func (in *Instance) Units(v int32, z *big.Int) *big.Int { return in.unitsOf(v, z) }

func (w *weights) unitsOf(v int32, z *big.Int) *big.Int {
	if w.wide != nil {
		d := w.wide[v]
		return z.Mul(d.units(z), w.powers[w.scale-d.scale])
	}
	return z.SetInt64(w.units[v])
}

// A unitSum adds up units in an int64, and turns to a big.Int only where that would overflow.
type unitSum struct {
	small int64
	large big.Int
	term  big.Int // scratch
}

func (s *unitSum) add(w *weights, v int32) {
	if w.wide == nil {
		if sum := s.small + w.units[v]; (sum > s.small) == (w.units[v] > 0) {
			s.small = sum
			return
		}
	}
	s.large.Add(&s.large, w.unitsOf(v, &s.term))
}

func (s *unitSum) decimal(scale int) Decimal {
	return NewDecimal(new(big.Int).Add(&s.large, big.NewInt(s.small)), scale)
}

func (w *weights) total() Decimal {
	var sum unitSum
	for v := range int32(len(w.units) + len(w.wide)) {
		sum.add(w, v)
	}
	return sum.decimal(w.scale)
}

// Cost returns the total weight of some vertices.
func (in *Instance) Cost(vertices []int32) Decimal {
	var sum unitSum
	for _, v := range vertices {
		sum.add(&in.weights, v)
	}
	return sum.decimal(in.scale)
}
