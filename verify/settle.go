package verify

import (
	"math/big"
	"slices"

	"example.com/mwvc/instance"
)

const (
	maxUnitDigits = 4096
	maxTiers      = 32
)

// A settlement takes an instance's exact weights down to machine integers, and
// takes a bound on those back up.
type settlement struct {
	in    *instance.Instance
	free  []bool   // vertices that count as weighing 0 from here on
	taken *big.Int // the weight of those of them that are in the cover
	tiers []tier
	unit  *big.Int

	weight []int64
	total  int64
}

// A tier puts a small step in place of a large one, in the multiple of it that
// is nearest to each weight.
type tier struct {
	large, small *big.Int
	below, above *big.Int // the sums of the weights' negative and positive distances from there
}

// settle checks the lines that come before the outermost block.
func settle(in *instance.Instance, allowHeavy bool, file *lines) *settlement {
	n, w := int32(in.Vertices()), new(big.Int)
	s := &settlement{in: in, free: make([]bool, n), taken: new(big.Int), weight: make([]int64, n)}
	s.force()
	word := file.step()
	for ; string(word) == "heavy" && allowHeavy; word = file.step() {
		v := file.amount()
		file.require(v < int64(n) && !s.free[v], "no such vertex is left")
		before := new(big.Int).Set(s.taken)
		s.take(in.Neighbors(int32(v))...)
		file.require(before.Add(before, in.Units(int32(v), w)).Cmp(s.taken) >= 0, "the vertex is lighter than its neighbours")
		s.free[v] = true
	}
	for ; string(word) == "tier"; word = file.step() {
		file.since(2)
		file.require(len(s.tiers) < maxTiers, "the tiers are past the limit of 32")
		t := tier{file.positive("step"), file.positive("step"), new(big.Int), new(big.Int)}
		file.require(t.small.Cmp(t.large) < 0, "the second step is not the smaller")
		s.tiers = append(s.tiers, t)
	}
	file.require(string(word) == "unit", `expected "unit"`)
	s.unit = file.positive("unit")

	for v := range n {
		if s.free[v] {
			continue
		}
		in.Units(v, w)
		for _, t := range s.tiers {
			file.poll()
			t.shrink(w)
			file.require(w.Sign() >= 0, "a tier makes a weight negative")
		}
		file.require(w.Quo(w, s.unit).IsInt64(), "a weight overflows 63 bits")
		s.weight[v] = w.Int64()
		s.total = file.plus(s.total, s.weight[v])
	}
	for _, t := range s.tiers {
		file.require(w.Sub(t.above, t.below).Cmp(t.small) < 0, "a tier's distances add up to its small step or more")
	}
	return s
}

// force settles the vertices on which all covers, or all cheapest ones, agree.
func (s *settlement) force() {
	inCover, inSet := s.in.Forced()
	for _, v := range inSet {
		s.free[v] = true
	}
	s.take(inCover...)
	s.take(s.in.Loops()...)
	w := new(big.Int)
	for v, conflict := range s.in.RuledOut() {
		if conflict || s.in.Units(int32(v), w).Sign() < 0 {
			s.take(int32(v))
		}
	}
}

func (s *settlement) take(vertices ...int32) {
	var w big.Int
	for _, v := range vertices {
		if !s.free[v] {
			s.free[v] = true
			s.taken.Add(s.taken, s.in.Units(v, &w))
		}
	}
}

func (t tier) shrink(w *big.Int) {
	steps := new(big.Int).Rsh(t.large, 1)
	steps.Add(steps, w).Div(steps, t.large)
	if w.Sub(w, new(big.Int).Mul(steps, t.large)).Sign() < 0 {
		t.below.Add(t.below, w)
	} else {
		t.above.Add(t.above, w)
	}
	w.Add(w, steps.Mul(steps, t.small))
}

// bound returns the least cost of a cover, if no set weighs more than alpha.
func (s *settlement) bound(alpha int64) instance.Decimal {
	x := big.NewInt(max(0, s.total-alpha))
	x.Mul(x, s.unit)
	for _, t := range slices.Backward(s.tiers) {
		// A cover has at least so many steps. If it has no more, its distances make up the rest.
		steps := new(big.Int).Sub(t.above, x)
		steps.Div(steps, t.small).Neg(steps)
		if x.Sub(x, new(big.Int).Mul(steps, t.small)).Cmp(t.below) < 0 {
			x.Set(t.below)
		}
		x.Add(x, steps.Mul(steps, t.large))
	}
	return instance.NewDecimal(x.Add(x, s.taken), s.in.Scale())
}

// positive reads an integer of any size.
func (f *lines) positive(what string) *big.Int {
	digits := f.word()
	f.require(len(digits) <= maxUnitDigits, "the "+what+" is past the limit on digits")
	x, ok := new(big.Int).SetString(string(digits), 10)
	f.require(ok && x.Sign() > 0, "the "+what+" is not a positive whole number")
	return x
}
