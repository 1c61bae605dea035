package tabu

import "math/bits"

// A set is an independent set that knows which vertices have at most one neighbour in it.
// Such a neighbour is a blocker. The counts of blockers are sliced by bit, so that one
// operation on a word changes those of 64 vertices.
type set struct {
	*Matrix
	counts []lowBits
	upper  [][upperBits]uint64 // the other bits of the counts
	in     []uint64

	members []int32
	place   []int32 // of each member in members
	weight  int64

	near    []int32 // the words that may have a candidate, as of the last move
	blocker []int32 // the last one that was looked up, by vertex
	work    int     // not yet on the meter
}

// lowBits has the five lowest bits of the counts of 64 vertices.
type lowBits struct {
	ones, twos, fours, eights, sixteens uint64
	// barred marks the counts of 32 or more, the members, and the places past the last vertex.
	barred uint64
	carry  uint64 // what the last move has carried into the upper bits
}

// twiceBlocked returns the vertices that have exactly two blockers.
func (c *lowBits) twiceBlocked() uint64 {
	return c.twos &^ (c.ones | c.fours | c.eights | c.sixteens | c.barred)
}

// upperBits is enough for a count of maxVertices.
const upperBits = 10

// candidates returns the vertices outside the set that have at most one blocker.
func (c *lowBits) candidates() uint64 { return ^(c.twos | c.fours | c.eights | c.sixteens | c.barred) }

// newSet returns the empty set.
func newSet(m *Matrix) *set {
	s := &set{
		Matrix:  m,
		counts:  make([]lowBits, m.words),
		upper:   make([][upperBits]uint64, m.words),
		in:      make([]uint64, m.words),
		place:   make([]int32, m.none),
		near:    make([]int32, m.words),
		blocker: make([]int32, m.none),
	}
	for v := range m.none {
		s.blocker[v] = v // which is no member while v is a candidate
	}
	s.clear()
	return s
}

func (s *set) has(v int32) bool { return s.in[v>>6]>>(v&63)&1 == 1 }

// clear empties the set.
func (s *set) clear() {
	clear(s.counts)
	clear(s.upper)
	clear(s.in)
	if used := s.none & 63; used > 0 {
		s.counts[s.words-1].barred = ^uint64(0) << used
	}
	s.members = s.members[:0]
	s.weight = 0
	s.recount(s.none, s.none)
}

// exchange puts one vertex in and takes another out. Either may be none. The caller
// keeps the set independent.
func (s *set) exchange(joiner, leaver int32) {
	if leaver != s.none {
		last := s.members[len(s.members)-1]
		s.members[s.place[leaver]] = last
		s.place[last] = s.place[leaver]
		s.members = s.members[:len(s.members)-1]
		s.weight -= s.g.Weight[leaver]
		s.flip(leaver)
	}
	if joiner != s.none {
		s.place[joiner] = int32(len(s.members))
		s.members = append(s.members, joiner)
		s.weight += s.g.Weight[joiner]
		s.flip(joiner)
	}
	s.recount(joiner, leaver)
}

func (s *set) flip(v int32) {
	s.in[v>>6] ^= 1 << (v & 63)
	s.counts[v>>6].barred ^= 1 << (v & 63)
}

// recount adds one row to the counts and subtracts another.
func (s *set) recount(joiner, leaver int32) {
	minus := s.row(leaver)
	found, carried := ripple(s.counts, s.row(joiner), minus, s.near[:s.words])
	s.near = s.near[:found]
	if carried != 0 {
		s.rippleUpper(minus)
	}
	s.work += moveWork + s.words
}

// ripple changes the low bits of the counts. A carry goes on past a 1 when adding, and past a 0
// when subtracting. It lists in near the words that may have a candidate, and returns their number
// and the union of the last carries. Apart from its caller, its loop keeps to registers.
//
//go:noinline
func ripple(counts []lowBits, plus, minus []uint64, near []int32) (found int, carried uint64) {
	plus = plus[:len(counts)]
	minus = minus[:len(counts)]
	for i := range counts {
		c := &counts[i]
		down := minus[i]
		carry := plus[i] ^ down
		c.ones, carry = c.ones^carry, carry&(c.ones^down)
		c.twos, carry = c.twos^carry, carry&(c.twos^down)
		c.fours, carry = c.fours^carry, carry&(c.fours^down)
		c.eights, carry = c.eights^carry, carry&(c.eights^down)
		c.sixteens, carry = c.sixteens^carry, carry&(c.sixteens^down)
		c.carry = carry
		carried |= carry
		near[found] = int32(i)
		candidates := c.candidates()
		found += int((candidates | -candidates) >> 63)
	}
	return found, carried
}

// rippleUpper takes the carries on into the upper bits.
func (s *set) rippleUpper(minus []uint64) {
	for i := range s.counts {
		changed := s.counts[i].carry
		if changed == 0 {
			continue
		}
		var large uint64
		carry := changed
		for k := range s.upper[i] {
			bit := &s.upper[i][k]
			*bit, carry = *bit^carry, carry&(*bit^minus[i])
			large |= *bit
		}
		s.counts[i].barred = s.counts[i].barred&^changed | large
		s.work += upperBits / 2
	}
}

// isFree reports whether a candidate has no blocker.
func (s *set) isFree(v int32) bool { return s.counts[v>>6].ones>>(v&63)&1 == 0 }

// blockerOf returns the one blocker of a candidate, or none.
func (s *set) blockerOf(v int32) int32 {
	if s.isFree(v) {
		return s.none
	}
	if !s.has(s.blocker[v]) {
		s.work += s.words / 4
		for i, word := range s.row(v) {
			if word &= s.in[i]; word != 0 {
				s.blocker[v] = int32(64*i + bits.TrailingZeros64(word))
				break
			}
		}
	}
	return s.blocker[v]
}
