package relax

import (
	"math/bits"
	"slices"

	"example.com/mwvc/internal/meter"
)

// A row says that an independent set holds at most limit of its members. Unless
// it has a patch, it is a clique if limit is 1, and else an odd cycle, in order.
// A member with a coefficient above 1 is listed so many times running.
type row struct {
	y         int64 // the multiplier, in units of 1/denominator
	mean      int64 // of y over the last rounds: see average
	patch     *patch
	from, to  int32 // the members' place in the pool
	limit     int32
	idle      uint8 // rounds that it has been slack since y was last above zero
	finder    uint8 // the separator that found it
	violation uint8 // by how much, in steps of 1/violationSteps; 0 after its first round
}

const violationSteps = 128

// A rowList holds rows, with their members end to end.
type rowList struct {
	rows    []row
	entries []int32
}

func (p *rowList) members(r *row) []int32 { return p.entries[r.from:r.to] }

func (p *rowList) clear() { p.rows, p.entries = p.rows[:0], p.entries[:0] }

// add appends a row like r, with the given members, and returns it.
func (p *rowList) add(r row, members []int32) *row {
	r.from = int32(len(p.entries))
	p.entries = append(p.entries, members...)
	r.to = int32(len(p.entries))
	p.rows = append(p.rows, r)
	return &p.rows[len(p.rows)-1]
}

// A rowSet remembers rows by a hash of their members. It may forget one, which
// costs a repeated row, and may confuse two, which delays one by a round.
type rowSet []uint32

// reset empties the set and makes room for about so many rows.
func (s *rowSet) reset(rows int) {
	size := 1 << bits.Len(uint(2*rows+64))
	if size > cap(*s) {
		*s = make(rowSet, size)
	}
	*s = (*s)[:size]
	clear(*s)
}

// hashOf returns a hash of some vertices that does not depend on their order.
func hashOf(members []int32) (sum uint64) {
	for _, v := range members {
		h := (uint64(v) + 1) * 0x9e3779b97f4a7c15
		h = (h ^ h>>32) * 0xd6e8feb86659fd93
		sum += h ^ h>>32
	}
	return sum
}

// find returns a row's key, and the slots where that may be.
func (s rowSet) find(members []int32) (key uint32, slots []uint32) {
	sum := hashOf(members)
	const ways = 4
	return uint32(sum>>32) | 1, s[int(sum)&(len(s)-ways):][:ways]
}

func (s rowSet) has(members []int32) bool {
	key, slots := s.find(members)
	return slices.Contains(slots, key)
}

// insert adds a row and reports whether it is new.
func (s rowSet) insert(members []int32) bool {
	key, slots := s.find(members)
	if slices.Contains(slots, key) {
		return false
	}
	copy(slots[1:], slots)
	slots[0] = key
	return true
}

// load returns the sum of x over some vertices.
func (r *Relaxation) load(members []int32) (sum float32) {
	for _, v := range members {
		sum += r.x[v]
	}
	return sum
}

// appendFractional appends to a list those members of a row of the pool whose x is fractional.
func (r *Relaxation) appendFractional(list []int32, of *row) []int32 {
	for _, v := range r.pool.members(of) {
		if fractional(r.x[v]) {
			list = append(list, v)
		}
	}
	return list
}

// minViolation is by how much x must exceed a row's limit for it to be added.
const minViolation = 0.004

// offer adds a row that a family has found, if x violates it and the pool lacks it.
func (r *Relaxation) offer(found row, members []int32, family uint8) {
	violation := r.load(members) - float32(found.limit)
	if violation < minViolation || !r.violated.insert(members) {
		return
	}
	for _, v := range members {
		r.heat[v] = max(r.heat[v], near)
	}
	found.finder = family
	found.violation = uint8(min(violation*violationSteps+1, 255))
	r.pool.add(found, members)
	r.patchBytes += found.patch.bytes()
}

// addPaying adds a row to the pool, with the multiplier that it has.
func (r *Relaxation) addPaying(given row, members []int32) {
	given.violation = 0 // No separator of this relaxation has found it, so none is rewarded.
	r.pool.add(given, members)
	for _, v := range members {
		r.unpaid[v] -= given.y
	}
}

// adopt offers each row of a list.
func (r *Relaxation) adopt(found *rowList, family uint8) {
	for i := range found.rows {
		r.offer(found.rows[i], found.members(&found.rows[i]), family)
	}
}

// Bytes estimates the memory of the rows.
func (r *Relaxation) Bytes() int64 { return r.pool.bytes() + r.patchBytes }

// bytes allows for each row to be in the pool, among the best rows and in the core.
func (p *rowList) bytes() int64 {
	const perRow, perEntry = 116, 15
	return perRow*int64(len(p.rows)) + perEntry*int64(len(p.entries))
}

func (r *Relaxation) isFull() bool { return r.Bytes() >= r.Memory }

// A row goes after idleRounds with no multiplier and more than idleSlack. Keeping
// it longer slows the sweeps by more than finding it again costs. But a clique of three
// or more stays for idleCliqueRounds, as bundles are made of those even when they are slack.
const (
	idleSlack        = 0.01
	idleRounds       = 2
	idleCliqueRounds = 20
)

func (r *row) hasBeenIdleTooLong() bool {
	if r.isClique() && r.to-r.from >= 3 {
		return r.idle >= idleCliqueRounds
	}
	return r.idle >= idleRounds
}

// prune drops the rows that have long been of no use, notes the violated ones,
// and heats the vertices of the rows that are not yet at rest.
func (r *Relaxation) prune(m *meter.Meter) {
	p := &r.pool
	var kept struct{ rows, entries int32 }
	r.patchBytes = 0
	r.violated.reset(len(p.rows)/2 + len(r.x))
	for _, row := range p.rows {
		members := p.members(&row)
		if !m.Spend(len(members) + 6) {
			return // for good, so the pool may stay in disorder
		}
		slack, heat := float32(row.limit), uint8(0)
		for _, v := range members {
			slack -= r.x[v]
			heat = max(heat, r.heat[v])
		}
		if row.violation > 0 {
			r.separators[row.finder].gain += float64(row.y) * float64(row.violation)
			row.violation = 0
		}
		if row.y > 0 {
			row.idle = 0
		} else if slack > idleSlack {
			row.idle++
		}
		if row.hasBeenIdleTooLong() {
			continue
		}
		if slack < -minViolation/2 {
			r.violated.insert(members)
		}
		if heat > near || slack < -minViolation || row.y > 0 && slack > minViolation {
			for _, v := range members {
				r.heat[v] = max(r.heat[v], near)
			}
		}
		row.from = kept.entries
		kept.entries += int32(copy(p.entries[row.from:], members))
		row.to = kept.entries
		p.rows[kept.rows] = row
		kept.rows++
		r.patchBytes += row.patch.bytes()
	}
	clear(p.rows[kept.rows:])
	p.rows, p.entries = p.rows[:kept.rows], p.entries[:kept.entries]
}
