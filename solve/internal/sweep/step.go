package sweep

import "math"

// A state stands for an independent set of the vertices that are swept.
type state struct {
	blocked mask // the vertices of the frontier that the set has a neighbour of
	weight  int64
	trace
}

// A step is the sweep of one vertex.
type step struct {
	*frontier
	own    int    // the vertex's slot
	window mask   // states are compared if they agree outside it; it holds the vertex and its neighbours
	taken  uint32 // the vertex's bit in a trace

	unchecked bool
}

// The checker allows a step sixteen times this effort. It compares the same states in
// another order, so its count is a little different.
const (
	baseEffort     = 1 << 16
	effortPerState = 256
)

// effortLimit returns what so many states may take, in a step that has so many in all.
func (at step) effortLimit(states, all int) int {
	if at.unchecked {
		return math.MaxInt
	}
	return baseEffort/(all/max(states, 1)) + effortPerState*states
}

// A sieve makes the states that follow from some others, and keeps those that are not
// dominated. It is one thread's scratch space.
type sieve struct {
	step
	states  []state // from place 1 on; a dominated one has a weight of -1
	earlier []int32 // the place of the state before it in its group, or 0
	table   []int32 // the place of each group's latest state, by hash
	shift   int
	effort  int // comparisons, and the vertices that they have tried
	limit   int // on effort
}

// sift writes to next the states that follow from some whole groups, and returns how many
// there are: twice as many at most. It gives up once its effort is past a limit.
func (s *sieve) sift(at step, states, next []state, limit int) (count int, ok bool) {
	s.reset(at, len(states))
	s.limit = limit
	own := only(at.own)
	neighbors := at.neighbors[at.own]
	weight := at.weight[at.own]
	for _, old := range states {
		group := s.group(old.blocked)
		if !old.blocked.meets(own) {
			s.add(group, state{old.blocked.with(neighbors), old.weight + weight, trace{old.anchor, old.recent | at.taken}})
		}
		s.add(group, state{old.blocked.minus(own), old.weight, old.trace})
		if s.effort > limit {
			return 0, false
		}
	}
	for _, kept := range s.states[1:] {
		if kept.weight >= 0 {
			next[count] = kept
			count++
		}
	}
	return count, true
}

func (s *sieve) reset(at step, states int) {
	s.step = at
	s.effort = 0
	s.states = append(s.states[:0], state{})
	s.earlier = append(s.earlier[:0], 0)
	s.shift = 63
	for 1<<(64-s.shift) < 2*states {
		s.shift--
	}
	s.table = resized(s.table, 1<<(64-s.shift))
	clear(s.table)
}

// group returns the table's entry for the states that agree with blocked outside the window.
func (s *sieve) group(blocked mask) *int32 {
	key := blocked.minus(s.window)
	at := int(key.hash() >> s.shift)
	for s.table[at] != 0 && s.states[s.table[at]].blocked.minus(s.window) != key {
		at = (at + 1) & (len(s.table) - 1)
	}
	return &s.table[at]
}

// add puts a state in its group unless a member dominates it, and removes those that it dominates.
func (s *sieve) add(group *int32, fresh state) {
	for link := group; *link != 0; {
		member := &s.states[*link]
		lead := member.weight - fresh.weight
		s.effort++
		if lead >= 0 && !s.outweighs(member.blocked.minus(fresh.blocked), lead) {
			return
		}
		if lead <= 0 && !s.outweighs(fresh.blocked.minus(member.blocked), -lead) {
			member.weight = -1
			*link = s.earlier[*link]
		} else {
			link = &s.earlier[*link]
		}
	}
	s.earlier = append(s.earlier, *group)
	*group = int32(len(s.states))
	s.states = append(s.states, fresh)
}

// outweighs reports whether some vertices of the frontier have an independent set that is
// heavier than lead. Past the limit on effort its answer is of no use.
func (s *sieve) outweighs(vertices mask, lead int64) bool {
	for !vertices.empty() {
		var slot int
		slot, vertices = vertices.pop()
		slot &= MaxWidth - 1
		s.effort++
		if s.weight[slot] > lead || s.effort > s.limit {
			return true
		}
		if !vertices.meets(s.neighbors[slot]) {
			lead -= s.weight[slot]
		} else if s.outweighs(vertices.minus(s.neighbors[slot]), lead-s.weight[slot]) {
			return true
		}
	}
	return false
}

// resized returns a slice of the given length, in the old one's memory if that is enough.
// Its contents are arbitrary.
func resized[T state | int32](old []T, length int) []T {
	if length > cap(old) {
		return make([]T, length, length+length/4)
	}
	return old[:length]
}
