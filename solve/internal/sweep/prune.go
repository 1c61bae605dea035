package sweep

import (
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/relax"
)

// maxNearCliques is the most cliques on the frontier that the checker prunes by.
const maxNearCliques = 1 << 12

// A Clique has a price, which it pays to each of its members.
type Clique struct {
	Price   int64
	Members []int32
}

// findPrices solves the linear relaxation by cliques, within some work and memory. Other rows would
// give a lower bound, but a state does not tell how much of such a row its set has used.
func findPrices(m *meter.Meter, g *instance.Graph, work, memory int64) (cliques []Clique, denominator int64) {
	relaxation := relax.New(g, 0)
	relaxation.Memory = memory
	relaxation.Threads = 1
	onlyCliques := technique.NewLedger(1<<technique.OddCycles|1<<technique.HalfCuts, nil)
	job := meter.Start(relaxation.Improve)
	defer job.Stop()
	for job.Spent() < work && !relaxation.Stalled() && !m.Out() {
		spent, _ := job.Run(onlyCliques.In(m.Context()), min(work, pricingSlice))
		m.Spend(int(spent) + 1)
	}
	prices := relaxation.Prices()
	for price, members := range prices.Cliques {
		cliques = append(cliques, Clique{price, members})
	}
	return cliques, prices.Denominator
}

// A pruner drops the states that cannot beat a floor.
type pruner struct {
	frontier    *frontier
	denominator int64
	given       []Clique

	// Each clique is far until all its members have been on the frontier, and then near until they are swept.
	far      int64      // the sum of their prices
	arriving [][]Clique // those that become near at each step
	near     []Clique

	due, interval int           // in steps
	floors        map[int]int64 // that were pruned by, after some of the steps
}

// Price makes the sweep drop states that cannot beat its Floor. The prices are in units of
// 1/denominator. With the weights in those units, they must total less than 2^63.
func (s *Sweep) Price(cliques []Clique, denominator int64) {
	g := s.frontier.g
	p := &pruner{
		frontier:    s.frontier,
		denominator: denominator,
		given:       cliques,
		arriving:    make([][]Clique, len(s.order)+1),
		interval:    shortestInterval,
		floors:      map[int]int64{},
	}
	reachedAt := slices.Repeat([]int{len(s.order)}, g.Vertices())
	for i, v := range slices.Backward(s.order) {
		reachedAt[v] = i
		for _, u := range g.Neighbors(v) {
			reachedAt[u] = i
		}
	}
	paid := make([]int64, g.Vertices())
	add := func(c Clique) {
		last := 0
		for _, v := range c.Members {
			paid[v] += c.Price
			last = max(last, reachedAt[v])
		}
		p.far += c.Price
		p.arriving[last] = append(p.arriving[last], c)
	}
	for _, c := range cliques {
		add(c)
	}
	for v, weight := range g.Weight {
		if unpaid := weight*denominator - paid[v]; unpaid > 0 {
			add(Clique{unpaid, []int32{int32(v)}})
		}
	}
	s.pruner = p
}

// after takes note of a step, and returns the states that are left if a pruning is due.
func (p *pruner) after(m *meter.Meter, step int, states []state, floor int64) []state {
	for _, c := range p.arriving[step] {
		p.far -= c.Price
		p.near = append(p.near, c)
	}
	if step < p.due {
		return states
	}
	before := len(states)
	if ahead := p.ahead(); len(ahead) <= maxNearCliques {
		states = p.prune(m, ahead, states, floor)
	}
	if len(states) < before {
		p.floors[step] = floor
	}
	if fruitfulPruning*(before-len(states)) >= before {
		p.interval = max(p.interval/2, shortestInterval)
	} else {
		p.interval = min(2*p.interval, longestInterval)
	}
	p.due = step + p.interval
	return states
}

// ahead forgets the near cliques that are swept, and returns the members that the others have left.
func (p *pruner) ahead() (masks []mask) {
	near := p.near[:0]
	for _, c := range p.near {
		var left mask
		for _, v := range c.Members {
			if slot := p.frontier.slot[v]; slot >= 0 {
				left = left.with(only(int(slot)))
			}
		}
		if !left.empty() {
			near = append(near, c)
			masks = append(masks, left)
		}
	}
	p.near = near
	return masks
}

func (p *pruner) prune(m *meter.Meter, ahead []mask, states []state, floor int64) []state {
	needed := (floor+1)*p.denominator - p.far
	pool.Of(m.Context()).Ranges(len(states), statesPerShard, func(_, from, to int) {
		for i := from; i < to; i++ {
			s := &states[i]
			reachable := s.weight * p.denominator
			for j, members := range ahead {
				left := members.minus(s.blocked)
				// This is the price if any member is left, without a branch that would be mispredicted.
				some := left.low | left.high
				reachable += p.near[j].Price & (int64(some|-some) >> 63)
			}
			if reachable < needed {
				s.weight = -1
			}
		}
	})
	m.Spend(workPerStep + len(states)*(2+len(ahead)/3))
	return slices.DeleteFunc(states, func(s state) bool { return s.weight < 0 })
}
