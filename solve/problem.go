package solve

import (
	"fmt"
	"math/big"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/solve/internal/packing"
	"example.com/mwvc/solve/internal/proof"
)

// A problem is an instance in the form that the stages take. Vertices that are
// settled beforehand stay in the graph, but weigh 0 there.
type problem struct {
	in      *instance.Instance
	form    form
	graph   *instance.Graph
	packing *packing.Packing // of graph, and of the groups if the form is grouped

	taken   []bool   // in the cover: forced, looped, negative, or in conflict with one that is out
	heavy   []int32  // out of the cover, as each outweighs its neighbours
	out     []int32  // those, and the vertices that are forced into the set
	settled *big.Int // the cost of taken, in the instance's units
	tiers   []*tier  // as they were applied to the other weights
	unit    *big.Int // what those were then divided by

	rounded       bool // whether that lost anything
	placesThatFit int  // if so, the decimal places at which it would not; negative for none
	notes         []string
}

// newProblem builds the complement of a clique problem if that is to be listed. It lists
// groups after all if the weights are too wide, as heavy vertices may then spare it their rounding.
func newProblem(in *instance.Instance, form form) (p *problem, err error) {
	if form == listed {
		if in, err = in.Conflicts(); err != nil {
			return nil, err
		}
	}
	p = &problem{in: in, form: form, taken: make([]bool, in.Vertices()), settled: new(big.Int)}
	p.force()
	weights, fit := p.wordWeights()
	if !fit {
		if form != inverted && in.Listable() == nil {
			p.form = listed
			p.settleHeavy()
		}
		weights = p.wideWeights()
	}
	if p.form == grouped {
		p.packing = packing.New(in.WithoutGroups().Graph(weights), in.Groups())
	} else {
		p.packing = packing.New(in.Graph(weights), nil)
	}
	p.graph = p.packing.Graph
	return p, nil
}

// force settles the vertices on which all covers, or all cheapest ones, agree.
func (p *problem) force() {
	inCover, inSet := p.in.Forced()
	p.out = slices.Clone(inSet)
	for _, v := range slices.Concat(inCover, p.in.Loops()) {
		p.take(v)
	}
	ruledOut := p.in.RuledOut()
	negative, w := 0, new(big.Int)
	for v := range int32(p.in.Vertices()) {
		if _, kept := slices.BinarySearch(inSet, v); kept {
			continue
		}
		if p.in.Units(v, w).Sign() < 0 {
			p.take(v)
			negative++
		} else if ruledOut[v] {
			p.take(v)
		}
	}
	if negative > 0 && p.in.Objective().Maximises() {
		p.notes = append(p.notes, fmt.Sprintf("vertices of negative weight are in no best answer, and were left out: %d", negative))
	} else if negative > 0 {
		p.notes = append(p.notes, fmt.Sprintf("vertices of negative weight are in every cheapest cover, and were taken: %d", negative))
	}
}

func (p *problem) take(v int32) {
	if !p.taken[v] {
		p.taken[v] = true
		p.settled.Add(p.settled, p.in.Units(v, new(big.Int)))
	}
}

// settleHeavy leaves out of the cover, in one pass, each vertex that weighs at
// least as much as its open neighbours together.
func (p *problem) settleHeavy() {
	around, w, done := new(big.Int), new(big.Int), p.done()
	for v := range int32(p.in.Vertices()) {
		if p.taken[v] || done[v] {
			continue
		}
		around.SetInt64(0)
		for _, u := range p.in.Neighbors(v) {
			if !p.taken[u] {
				around.Add(around, p.in.Units(u, w))
			}
		}
		if p.in.Units(v, w).Cmp(around) >= 0 {
			p.heavy, p.out = append(p.heavy, v), append(p.out, v)
			for _, u := range p.in.Neighbors(v) {
				p.take(u)
			}
		}
	}
}

// done marks the settled vertices.
func (p *problem) done() []bool {
	done := slices.Clone(p.taken)
	for _, v := range p.out {
		done[v] = true
	}
	return done
}

// wordWeights returns the graph's weights, if the open ones fit as they are. The
// unit is their greatest common divisor, so that a bound rounds up to what a
// cover can cost.
func (p *problem) wordWeights() (weights []int64, fit bool) {
	done := p.done()
	weights = make([]int64, len(done))
	if p.asTheyAre(weights, done) {
		return weights, true
	}
	return weights, p.divide(weights, false, func(v int, w *big.Int) *big.Int {
		if done[v] {
			return w.SetInt64(0)
		}
		return p.in.Units(int32(v), w)
	})
}

// asTheyAre is divide for the usual weights, which are small and have no common
// divisor, at a fraction of the cost of wide arithmetic.
func (p *problem) asTheyAre(weights []int64, done []bool) bool {
	var total, divisor int64
	w := new(big.Int)
	for v := range weights {
		if done[v] {
			continue
		}
		if !p.in.Units(int32(v), w).IsInt64() || w.Int64() >= instance.WeightLimit-total {
			return false
		}
		weights[v] = w.Int64()
		total += weights[v]
		for rest := weights[v]; divisor != 1 && rest != 0; {
			divisor, rest = rest, divisor%rest
		}
	}
	p.unit = big.NewInt(1)
	return divisor == 1
}

// wideWeights shrinks the open weights by tiers, and rounds them if they still do not fit.
func (p *problem) wideWeights() []int64 {
	wide, weights := make([]big.Int, p.in.Vertices()), make([]int64, p.in.Vertices())
	for v, done := range p.done() {
		if !done {
			p.in.Units(int32(v), &wide[v])
		}
	}
	weigh := func(v int, w *big.Int) *big.Int { return w.Set(&wide[v]) }
	for !p.divide(weights, false, weigh) {
		t := lowestTier(wide)
		if t == nil || len(p.tiers) == maxTiers {
			p.divide(weights, true, weigh)
			break
		}
		for v := range wide {
			restep(&wide[v], t.Large, t.Small)
		}
		p.tiers = append(p.tiers, t)
	}
	return weights
}

// divide chooses the unit, and fills weights if they then fit or may be rounded.
func (p *problem) divide(weights []int64, round bool, weigh func(v int, w *big.Int) *big.Int) bool {
	total, w := new(big.Int), new(big.Int)
	p.unit = new(big.Int)
	for v := range weights {
		if total.Add(total, weigh(v, w)); p.unit.BitLen() != 1 {
			p.unit.GCD(nil, nil, p.unit, w)
		}
	}
	if p.unit.Sign() == 0 {
		p.unit.SetInt64(1)
	}
	const room = 60 // bits, as in instance.WeightLimit
	if excess := w.Quo(total, p.unit).BitLen() - room; excess > 0 {
		if !round {
			return false
		}
		// One bit is spare, as rounding may raise the total.
		p.rounded, p.placesThatFit = true, p.in.Scale()-len(total.Rsh(total, room-1).String())
		p.unit.Lsh(p.unit, uint(excess))
	}
	for v := range weights {
		if weigh(v, w); p.unit.BitLen() != 1 {
			w.Quo(w, p.unit)
		}
		weights[v] = w.Int64()
	}
	return true
}

// writeWeights writes how the graph comes from the instance.
func (p *problem) writeWeights(log *proof.Log) {
	var tiers []proof.Tier
	for _, t := range p.tiers {
		tiers = append(tiers, t.Tier)
	}
	log.Weights(p.heavy, p.unit, tiers...)
}

// units returns what a weight in the graph comes to in the instance's units, where
// each vertex may count up to so many times and the settled ones do.
func (p *problem) units(weight, times int64) *big.Int {
	units := big.NewInt(weight)
	units.Mul(units, p.unit)
	for _, t := range slices.Backward(p.tiers) {
		units = t.restore(units, times)
	}
	for range times {
		units.Add(units, p.settled)
	}
	return units
}

// value returns what a weight in the graph comes to in the instance.
func (p *problem) value(weight int64) instance.Decimal {
	return instance.NewDecimal(p.units(weight, 1), p.in.Scale())
}

// worth returns about what a difference of weights in the graph comes to in the instance.
func (p *problem) worth(difference int64) instance.Decimal {
	units := big.NewInt(difference)
	units.Mul(units, p.unit)
	for _, t := range slices.Backward(p.tiers) {
		restep(units, t.Small, t.Large)
	}
	return instance.NewDecimal(units, p.in.Scale())
}

// halfValue is value for half of a weight.
func (p *problem) halfValue(twice int64) instance.Decimal {
	units := p.units(twice, 2)
	return instance.NewDecimal(units.Mul(units, big.NewInt(5)), p.in.Scale()+1)
}

// settle returns a cover of the graph with the settled vertices put right.
func (p *problem) settle(cover []bool) []bool {
	cover = slices.Clone(cover)
	for v, taken := range p.taken {
		cover[v] = cover[v] || taken
	}
	for _, v := range p.out {
		cover[v] = false
	}
	return cover
}

// answer turns a cover of the graph into one of the instance. A vertex that
// weighs 0 in the graph may cost something there, so none is left in needlessly.
func (p *problem) answer(cover []bool) []int32 {
	cover = p.settle(cover)
	if p.form == inverted {
		p.widen(cover)
		return graphs.Members(cover)
	}
	var weightless []int32
	for v, w := range p.graph.Weight {
		if w == 0 && cover[v] && !p.taken[v] {
			weightless = append(weightless, int32(v))
		}
	}
	if len(weightless) > 0 {
		cover = p.packing.Widened(graphs.Cover(cover).Set(), weightless).Cover()
	}
	return graphs.Members(cover)
}
