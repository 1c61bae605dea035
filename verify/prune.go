package verify

import "slices"

// prices pay for every vertex by cliques, of which an independent set meets each once at most.
// So a state of a sweep can gain no more than the prices of the cliques that it can still meet.
type prices struct {
	denominator int64
	cliquesOf   map[int32][]*pricedClique
	far         int64           // the prices of the cliques with a member beyond the frontier
	near        []*pricedClique // the others, while they have a member on it
}

type pricedClique struct {
	price   int64
	members []int32
	beyond  int // how many of them have not yet been on the frontier
}

// readPrices reads the cliques, and returns the first word after them. What they leave
// unpaid of a vertex is the price of a clique of its own.
func (s *sweeper) readPrices() []byte {
	p := &s.prices
	p.denominator = s.amount()
	s.require(p.denominator > 0, "the denominator is 0")
	s.spend(vertexRoom * len(s.weight))
	p.cliquesOf = map[int32][]*pricedClique{}
	paid := make([]int64, len(s.weight))
	add := func(price int64, members ...int32) {
		clique := &pricedClique{price, slices.Clone(members), len(members)}
		p.far = s.plus(p.far, price)
		for _, v := range members {
			p.cliquesOf[v] = append(p.cliquesOf[v], clique)
			paid[v] += price // no more than far
		}
	}
	word := s.step()
	for ; string(word) == "k"; word = s.step() {
		price := s.amount()
		if members := s.clique(); len(members) > 0 {
			add(price, members...)
		}
	}
	for v, weight := range s.weight {
		if unpaid := s.times(p.denominator, max(weight, 0)) - paid[v]; unpaid > 0 {
			add(unpaid, int32(v))
		}
	}
	return word
}

// reach takes note that a vertex has come to the frontier.
func (p *prices) reach(v int32) {
	for _, clique := range p.cliquesOf[v] {
		clique.beyond--
		if clique.beyond == 0 {
			p.far -= clique.price
			p.near = append(p.near, clique)
		}
	}
}

// prune drops the states that lead to no set heavier than a level, to which it raises the floor.
func (s *sweeper) prune() {
	p := &s.prices
	s.require(p.denominator > 0, "the sweep has no prices")
	level := s.amount()
	s.floor = max(s.floor, s.plus(s.sum, level))
	p.near = slices.DeleteFunc(p.near, func(c *pricedClique) bool { return !slices.ContainsFunc(c.members, s.has) })
	s.require(len(p.near) <= maxNearCliques, "the sweep is past the limit of 4,096 cliques on its frontier")
	ahead := make([]slotSet, len(p.near))
	for i, clique := range p.near {
		ahead[i] = s.slots(slices.DeleteFunc(slices.Clone(clique.members), func(v int32) bool { return !s.has(v) }))
	}
	s.states = slices.DeleteFunc(s.states, func(left state) bool {
		s.poll()
		gain := p.far
		for i, members := range ahead {
			if members.minus(left.blocked) != (slotSet{}) {
				gain += p.near[i].price // no more than far was at first
			}
		}
		return s.plus(left.weight, gain/p.denominator) <= level
	})
}
