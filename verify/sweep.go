package verify

import (
	"math/bits"
	"slices"
)

// Limits on one line of a sweep.
const (
	maxFrontier    = 128
	maxNearCliques = 1 << 12
	// Effort counts the pairs of states that are compared, and the vertices tried in doing so.
	baseEffort     = 1 << 20
	effortPerState = 1 << 12
)

// maxStates is the limit on states after a line. Tests lower it.
var maxStates = 1 << 22

// A slotSet is a set of the frontier's vertices, each by its slot.
type slotSet struct{ low, high uint64 }

func slot(i int) slotSet { return slotSet{1 << uint(i), 1 << uint(i-64)} }

func (a slotSet) with(b slotSet) slotSet  { return slotSet{a.low | b.low, a.high | b.high} }
func (a slotSet) minus(b slotSet) slotSet { return slotSet{a.low &^ b.low, a.high &^ b.high} }
func (a slotSet) meets(b slotSet) bool    { return a.minus(b) != a }

// first returns the lowest slot, or maxFrontier if there is none.
func (a slotSet) first() int {
	if a.low != 0 {
		return bits.TrailingZeros64(a.low)
	}
	return 64 + bits.TrailingZeros64(a.high)
}

// A state is an independent set of the swept vertices, known by its weight and by the
// vertices ahead that it blocks.
type state struct {
	blocked slotSet
	weight  int64
}

// A sweeper holds states, of which one extends to a heaviest independent set, unless that is within the block's floor.
type sweeper struct {
	*block
	states []state
	prices prices

	used     slotSet
	slotFor  map[int32]int
	vertexIn [maxFrontier]int32
	next     [maxFrontier]slotSet // each slot's neighbours

	// The states that a line makes are chained in groups. Place 0 ends a chain.
	made    []state
	earlier []int32
	latest  map[slotSet]int32
	effort  int64 // that the line has left
}

// sweep goes over some vertices one by one, and replaces them by a clique that has a
// vertex for each state that is left.
func (b *block) sweep(word []byte) {
	b.since(3)
	s := &sweeper{block: b, states: []state{{}}, slotFor: map[int32]int{}}
	if string(word) == "prices" {
		word = s.readPrices()
	}
	for ; string(word) == "sweep" || string(word) == "prune"; word = b.step() {
		if string(word) == "sweep" {
			s.pass()
		} else {
			s.prune()
		}
	}
	var clique []int32
	for ; string(word) == "state"; word = b.step() {
		weight := b.amount()
		blocked := b.vertices()
		claim := state{s.slots(blocked), weight}
		b.spend(len(s.states) + len(clique))
		s.states = slices.DeleteFunc(s.states, func(left state) bool {
			return left.blocked == claim.blocked && left.weight <= claim.weight
		})
		clique = append(clique, b.add(weight, slices.Concat(blocked, clique)))
		b.require(len(clique) <= maxSetsKept, "the sweep is past the limit of 256 new vertices")
	}
	b.require(string(word) == "done", `expected "state" or "done"`)
	b.require(len(s.states) == 0, "the sweep leaves a state that is heavier than claimed, or is not listed")
	if len(clique) == 0 {
		b.ceiling = min(b.ceiling, b.floor) // Every state was pruned, so no set is above the floor.
	}
}

// slots puts vertices on the frontier, unless they are on it, and returns their slots.
func (s *sweeper) slots(vertices []int32) (set slotSet) {
	for _, v := range vertices {
		set = set.with(slot(s.slotOf(v)))
	}
	return set
}

func (s *sweeper) slotOf(v int32) int {
	if own, found := s.slotFor[v]; found {
		return own
	}
	own := slotSet{^s.used.low, ^s.used.high}.first()
	s.require(own < maxFrontier, "the sweep is past the limit of 128 vertices on its frontier")
	s.slotFor[v] = own
	s.vertexIn[own] = v
	s.next[own] = slotSet{}
	for i, u := range s.vertexIn {
		s.next[i] = s.next[i].minus(slot(own))
		if s.used.meets(slot(i)) && s.adjacent(v, u) {
			s.next[i] = s.next[i].with(slot(own))
			s.next[own] = s.next[own].with(slot(i))
		}
	}
	s.used = s.used.with(slot(own))
	s.prices.reach(v)
	return own
}

// pass checks one line: each state leaves a vertex out, and also takes it if it is not blocked.
func (s *sweeper) pass() {
	v := s.vertex()
	own := slot(s.slotOf(v))
	neighbors := s.slots(s.neighbors(v))
	window := s.slots(s.vertices()).with(neighbors)
	s.made = append(s.made[:0], state{})
	s.earlier = append(s.earlier[:0], 0)
	s.latest = make(map[slotSet]int32, len(s.states))
	s.effort = baseEffort + effortPerState*int64(len(s.states))
	for _, old := range s.states {
		s.poll()
		key := old.blocked.minus(window).minus(own)
		latest := s.latest[key]
		if !old.blocked.meets(own) {
			s.insert(&latest, state{old.blocked.with(neighbors), s.plus(old.weight, s.weight[v])})
		}
		s.insert(&latest, state{old.blocked.minus(own), old.weight})
		s.latest[key] = latest
	}
	s.made = slices.DeleteFunc(s.made, func(made state) bool { return made.weight == dropped })
	s.states = append(s.states[:0], s.made[1:]...)
	s.require(len(s.states) <= maxStates, "the sweep is past the limit on states")
	s.used = s.used.minus(own)
	delete(s.slotFor, v)
	s.drop(v)
}

// insert adds a state to a group unless a member dominates it, and drops the members that it dominates.
func (s *sweeper) insert(latest *int32, fresh state) {
	for link := latest; *link != 0; {
		member := &s.made[*link]
		s.exert()
		switch {
		case s.dominates(*member, fresh):
			return
		case s.dominates(fresh, *member):
			member.weight = dropped
			*link = s.earlier[*link]
		default:
			link = &s.earlier[*link]
		}
	}
	s.earlier = append(s.earlier, *latest)
	*latest = int32(len(s.made))
	s.made = append(s.made, fresh)
}

// dominates reports whether a's lead makes up for any independent set of the vertices that only a blocks.
func (s *sweeper) dominates(a, b state) bool {
	return s.atMost(a.blocked.minus(b.blocked), a.weight-b.weight)
}

// atMost reports whether no independent set of some vertices is heavier than limit.
func (s *sweeper) atMost(set slotSet, limit int64) bool {
	for limit >= 0 && set != (slotSet{}) {
		s.exert()
		i := set.first()
		set = set.minus(slot(i))
		if weight := s.weight[s.vertexIn[i]]; !set.meets(s.next[i]) {
			limit -= weight
		} else if !s.atMost(set.minus(s.next[i]), limit-weight) {
			return false
		}
	}
	return limit >= 0
}

func (s *sweeper) exert() {
	s.effort--
	if s.effort&0xffff == 0 {
		s.require(s.effort > 0, "the sweep is past the limit on comparisons")
		s.poll()
	}
}
