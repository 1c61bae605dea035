package packing

import (
	"math/rand/v2"
	"slices"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
)

// A Pricing looks for the prices of a packing's cliques that give the lowest bound.
// It belongs to one goroutine.
type Pricing struct {
	// Best has the lowest bound so far.
	Best *Prices

	packing *Packing
	random  *rand.Rand
	rows    [][]int32 // the groups, and then cliques among the edges
	price   []float64 // by row
	rest    []float64 // each vertex's weight, less the prices of its rows

	temperature float64
	meanWeight  float64
	grower      grower
	stage       stage
}

// NewPricing begins with the groups, and with the cliques that the greedy bound has found.
func (p *Packing) NewPricing(greedy *Greedy, seed uint64) *Pricing {
	s := &Pricing{
		packing: p,
		grower:  grower{g: p.Graph, matrix: newMatrix(p.Graph)},
		random:  rand.New(rand.NewPCG(seed, 0)),
		rows:    slices.Clone(p.Groups),
		price:   make([]float64, len(p.Groups)),
		rest:    make([]float64, p.Graph.Vertices()),
	}
	for i, price := range greedy.prices {
		s.rows = append(s.rows, slices.Clone(greedy.cliques.row(i)))
		s.price = append(s.price, float64(price))
	}
	// A group's first price is the most that a member would ask of it, were each
	// weight shared evenly among the vertex's groups.
	var weighty int64
	for v, w := range p.Graph.Weight {
		groups := p.groupsOf(int32(v))
		for _, i := range groups {
			s.price[i] = max(s.price[i], float64(w)/float64(len(groups)))
		}
		weighty += min(w, 1)
	}
	s.meanWeight = max(1, float64(graphs.Total(p.Graph))/float64(max(weighty, 1)))
	s.temperature = firstTemperature * s.meanWeight
	return s
}

// Give adds rows for some cliques among the listed edges. It keeps them.
func (s *Pricing) Give(cliques [][]int32) {
	s.rows = append(s.rows, cliques...)
	s.price = append(s.price, make([]float64, len(cliques))...)
}

// Reheat begins another cycle of stages. Among listed edges, that finds cliques which the last one missed.
func (s *Pricing) Reheat() { s.temperature = reheatedTemperature * s.meanWeight }

// Temperature returns that of the next stage. The bound is above the best that the rows can
// give by a small multiple of this for each member of a set.
func (s *Pricing) Temperature() float64 { return s.temperature }

// Cold reports whether further stages would gain next to nothing.
func (s *Pricing) Cold() bool { return s.temperature <= lastTemperature*s.meanWeight }

// Cool runs one stage: it balances the prices at the present temperature, which then falls.
// Among listed edges it also looks for more cliques. Best is set afterwards, even if m runs out.
func (s *Pricing) Cool(m *meter.Meter) {
	s.balance(m)
	for range separationRounds {
		if len(s.packing.Graph.Head) == 0 || !s.separate(m) {
			break
		}
		s.balance(m)
	}
	prices := newPrices(s.packing, slices.Clone(s.rows), s.price)
	if s.Best == nil || prices.Bound() <= s.Best.Bound() {
		s.Best = prices
	}
	s.temperature *= cooling
	m.Spend(prices.work())
}

func (s *Pricing) balance(m *meter.Meter) {
	s.refresh(m)
	s.stage.load(s, m)
	s.stage.balance(m)
	s.stage.store(s)
}

// refresh works out the rests from the prices.
func (s *Pricing) refresh(m *meter.Meter) {
	for v, w := range s.packing.Graph.Weight {
		s.rest[v] = float64(w)
	}
	for i, row := range s.rows {
		if price := s.price[i]; price > 0 {
			for _, v := range row {
				s.rest[v] -= price
			}
			m.Spend(len(row) / membersPerWork)
		}
	}
	m.Spend(len(s.rest) / membersPerWork)
}
