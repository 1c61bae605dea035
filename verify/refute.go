package verify

import "math/bits"

// A refuter is what a classCover needs to find conflicts.
type refuter struct {
	singles          []uint16 // the classes of one member
	conflict         []uint16 // may name a class more than once
	supposed, probed remainder
	queue            [2 * maxNodeVertices]uint16
	ruledOutBy       [maxNodeVertices]int16 // the class whose choice is next to the vertex; -1 for the supposed vertex
	listed           [maxNodeVertices]bool
}

// A remainder is what some choices leave of the kept classes.
type remainder struct {
	free bitSet
	left []int16 // how many of each class's members are free
}

func (r *remainder) set(free bitSet, left []int16) {
	r.free = append(r.free[:0], free...)
	r.left = append(r.left[:0], left...)
}

func (p *classCover) listSingles() {
	p.singles = p.singles[:0]
	for c, size := range p.size {
		if size == 1 {
			p.singles = append(p.singles, uint16(c))
		}
	}
}

// refute looks for kept classes of which a set that holds v must miss one, and adds them to the conflict.
func (p *classCover) refute(v int) bool {
	p.supposed.set(p.kept, p.size)
	queued := 0
	for _, c := range p.singles {
		if p.size[c] == 1 {
			p.queue[queued] = c
			queued++
		}
	}
	if p.choose(&p.supposed, v, -1, queued) {
		return true
	}
	probes := probesPerVertex
	for c := len(p.size) - 1; c >= 0 && probes > 0; c-- {
		if p.supposed.left[c] == 2 {
			if p.probe(uint16(c)) {
				return true
			}
			probes--
		}
	}
	return false
}

// probe reports whether each free member of a class leads to a conflict.
func (p *classCover) probe(c uint16) bool {
	before := len(p.conflict)
	for _, u := range p.membersOf(c) {
		if !p.supposed.free.has(int(u)) {
			continue
		}
		p.probed.set(p.supposed.free, p.supposed.left)
		if !p.choose(&p.probed, int(u), int16(c), 0) {
			p.conflict = p.conflict[:before]
			return false
		}
	}
	p.explain(c, p.supposed.free)
	return true
}

// choose takes v for some cause, and then the last free member of each queued class and of each
// that comes down to one. If a class is left with none, it explains that and reports true.
func (p *classCover) choose(r *remainder, v int, cause int16, queued int) bool {
	free, left := r.free, r.left
	for next := 0; ; next++ {
		for i, row := range p.row(v)[:len(free)] {
			word := free[i] & row
			free[i] &^= row
			for ; word != 0; word &= word - 1 {
				u := (64*i + bits.TrailingZeros64(word)) & (maxNodeVertices - 1)
				c := p.class[u]
				p.ruledOutBy[u] = cause
				count := left[c] - 1
				left[c] = count
				if count == 0 {
					free[i] |= word & (word - 1) // These have not been ruled out yet.
					p.explain(c, free)
					return true
				}
				// Writing first and counting after spares a branch that is hard to predict.
				p.queue[queued&(len(p.queue)-1)] = c
				if count == 1 {
					queued++
				}
			}
		}
		if next == queued {
			return false
		}
		cause = int16(p.queue[next])
		for _, u := range p.membersOf(uint16(cause)) {
			if free.has(int(u)) {
				v = int(u)
			}
		}
	}
}

// explain adds a class to the conflict, with the classes that ruled out its members, those that
// ruled out theirs, and so on.
func (p *classCover) explain(c uint16, free bitSet) {
	first := len(p.conflict)
	p.conflict = append(p.conflict, c)
	p.listed[c] = true
	for i := first; i < len(p.conflict); i++ {
		for _, u := range p.membersOf(p.conflict[i]) {
			if cause := p.ruledOutBy[u]; !free.has(int(u)) && cause >= 0 && !p.listed[cause] {
				p.conflict = append(p.conflict, uint16(cause))
				p.listed[cause] = true
			}
		}
	}
	for _, c := range p.conflict[first:] {
		p.listed[c] = false
	}
}
