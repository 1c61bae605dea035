package packing

import (
	"math"
	"math/bits"
	"slices"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/radix"
	"example.com/mwvc/solve/internal/proof"
)

// Prices are exact multipliers of cliques, which prove a bound. They never change.
type Prices struct {
	packing     *Packing
	denominator int64
	value       int64     // the bound times denominator
	rows        [][]int32 // the groups, and then cliques among the edges
	price       []int64   // by row
	rest        []int64   // by vertex
}

// newPrices rounds some prices, and takes the slack of the smoothing out of them.
func newPrices(packing *Packing, rows [][]int32, rough []float64) *Prices {
	p := &Prices{packing: packing, rows: rows, price: make([]int64, len(rows)), rest: slices.Clone(packing.Graph.Weight)}
	// The denominator makes the roundings total far less than 1, if the range of an int64 allows.
	total := graphs.Total(packing.Graph)
	p.denominator = 1 << min(bits.Len(uint(len(rows)))+6, 60-bits.Len64(uint64(total)))
	for v := range p.rest {
		p.rest[v] *= p.denominator
	}
	// No useful prices total more than the weights. So they start below 2^60, tighten never
	// raises the value above its first, and nothing overflows.
	room := total * p.denominator
	for i, row := range rows {
		p.price[i] = min(int64(min(rough[i], float64(total))*float64(p.denominator)), room)
		room -= p.price[i]
		for _, v := range row {
			p.rest[v] -= p.price[i]
		}
	}
	for range tighteningPasses {
		p.tighten()
	}
	for _, price := range p.price {
		p.value += price
	}
	for _, rest := range p.rest {
		p.value += max(rest, 0)
	}
	return p
}

// work returns about what newPrices and Round take.
func (p *Prices) work() int {
	members := 0
	for _, row := range p.rows {
		members += len(row)
	}
	return (1+2*tighteningPasses)*members/membersPerWork + 8*len(p.rest)
}

// tighten gives each row in turn a best price for the others' prices. Any will do that
// leaves at most one member with a positive rest, and one with a rest of 0 or more.
// The middle of that range leaves the most room for later steps.
func (p *Prices) tighten() {
	for i, row := range p.rows {
		largest, second := -p.price[i], -p.price[i]
		for _, v := range row {
			if rest := p.rest[v]; rest > second {
				second = min(largest, rest)
				largest = max(largest, rest)
			}
		}
		step := second + (largest-second)/2
		if step != 0 {
			p.price[i] += step
			for _, v := range row {
				p.rest[v] -= step
			}
		}
	}
}

// Bound returns a weight that no independent set exceeds.
func (p *Prices) Bound() int64 { return p.value / p.denominator }

// Prove writes the steps that prove Bound.
func (p *Prices) Prove(log *proof.Log) {
	p.writeRows(log)
	log.Done()
}

func (p *Prices) writeRows(log *proof.Log) {
	log.Pack(p.denominator)
	for i, price := range p.price {
		if price == 0 {
			continue
		}
		if i < len(p.packing.Groups) {
			log.Group(price, i)
		} else {
			log.Clique(price, p.rows[i]...)
		}
	}
}

// Fix writes the steps that prove Bound, and drop all but the Core of a weight.
func (p *Prices) Fix(weight int64, log *proof.Log) {
	p.writeRows(log)
	log.Fix(weight)
}

// Core returns, in ascending order, the vertices that may be in a set heavier than some weight.
// A set that holds a vertex falls short of the bound by what that vertex is overpaid.
func (p *Prices) Core(weight int64) []int32 {
	core := []int32{}
	for v, rest := range p.rest {
		if (p.value+min(rest, 0))/p.denominator > weight {
			core = append(core, int32(v))
		}
	}
	return core
}

// Cliques returns the rows that were found among the edges.
func (p *Prices) Cliques() [][]int32 { return p.rows[len(p.packing.Groups):] }

// Round returns the set that takes the vertices by falling rest, each if it fits.
func (p *Prices) Round() graphs.Set {
	items := make([]radix.Item, 0, len(p.rest))
	for v, rest := range p.rest {
		if p.packing.Graph.Weight[v] > 0 {
			items = append(items, radix.Item{Key: floatKey(float64(max(0, -rest))), Vertex: int32(v)})
		}
	}
	return p.packing.Widened(nil, sortedVertices(items))
}

// floatKey returns a short key that is in the order of numbers that are not negative.
func floatKey(x float64) uint64 { return uint64(math.Float32bits(float32(x))) }
