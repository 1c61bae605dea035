package exact

import "math/bits"

// propagation is what a classCover needs to find conflicts.
type propagation struct {
	candidates []uint64 // for the clique that is being refuted
	singles    []uint16 // the classes of one member
	conflict   []uint16 // the classes that its members' refutations have used, with repeats

	supposed, probed assumption
	queue            [2 * maxNodeVertices]uint16
	ruledOutBy       [maxNodeVertices]int16 // the class whose choice ruled a vertex out, or -1
	seen             [maxNodeVertices]bool  // by class, within one explanation
}

// An assumption is what is left of the kept classes once some vertices have been chosen.
type assumption struct {
	free []uint64
	left []tally // of each class's free members
}

func (a *assumption) set(free []uint64, left []tally) {
	a.free = append(a.free[:0], free...)
	a.left = append(a.left[:0], left...)
}

// prepare must come between the cover and the first refutation.
func (p *classCover) prepare() {
	p.singles = p.singles[:0]
	for c, size := range p.sizes {
		if size.count() == 1 {
			p.singles = append(p.singles, uint16(c))
		}
	}
	p.work += len(p.sizes) / 4
}

// refute reports whether it can show that no set holds v and meets every kept class. If so, it
// adds the classes that show it to the conflict.
func (p *classCover) refute(v int32) bool {
	p.supposed.set(p.kept, p.sizes)
	queued := 0
	for _, c := range p.singles {
		if p.sizes[c] != 0 {
			p.queue[queued] = c
			queued++
		}
	}
	if p.choose(&p.supposed, v, -1, queued) {
		return true
	}
	probes := probesPerVertex
	for c := len(p.sizes) - 1; c >= 0 && probes > 0; c-- {
		if p.supposed.left[c].count() != 2 {
			continue
		}
		if p.probe(int16(c)) {
			return true
		}
		probes--
	}
	return false
}

// probe reports whether each free member of a class leads to a conflict.
func (p *classCover) probe(c int16) bool {
	before := len(p.conflict)
	for _, u := range p.members[p.ends[c]:p.ends[c+1]] {
		if p.supposed.free[u>>6]>>(u&63)&1 == 0 {
			continue
		}
		p.probed.set(p.supposed.free, p.supposed.left)
		if !p.choose(&p.probed, int32(u), c, 0) {
			p.conflict = p.conflict[:before]
			return false
		}
	}
	return true
}

// choose rules out v's neighbours, and then chooses the last free member of each class that
// comes down to one, after those of the classes that are queued already. It reports whether a
// class is left empty, and then explains that.
func (p *classCover) choose(a *assumption, v int32, reason int16, queued int) bool {
	free, left := a.free, a.left
	work := 8 + len(left)/16
	for next := 0; ; next++ {
		work += 4 + 2*len(free)
		for i, row := range p.rows[int(v)*p.words:][:len(free)] {
			word := free[i] & row
			free[i] &^= row
			for ; word != 0; word &= word - 1 {
				u := (64*i + bits.TrailingZeros64(word)) & (maxNodeVertices - 1)
				c := p.class[u]
				p.ruledOutBy[u] = reason
				size := left[c] - tallyOf(int32(u))
				left[c] = size
				if size == 0 {
					free[i] |= word & (word - 1) // These have no reason yet.
					p.work += work
					p.explain(c, free)
					return true
				}
				p.queue[queued&(len(p.queue)-1)] = c
				if size.count() == 1 {
					queued++
				}
			}
		}
		if next == queued {
			p.work += work
			return false
		}
		reason = int16(p.queue[next])
		v = left[reason].only()
	}
}

// explain adds an empty class to the conflict, with the classes whose choices ruled out its
// members, those that ruled out theirs, and so on.
func (p *classCover) explain(empty uint16, free []uint64) {
	first := len(p.conflict)
	conflict := append(p.conflict, empty)
	p.seen[empty] = true
	for i := first; i < len(conflict); i++ {
		c := conflict[i]
		for _, u := range p.members[p.ends[c]:p.ends[c+1]] {
			if free[u>>6]>>(u&63)&1 == 1 {
				continue
			}
			if reason := p.ruledOutBy[u]; reason >= 0 && !p.seen[reason] {
				p.seen[reason] = true
				conflict = append(conflict, uint16(reason))
			}
		}
	}
	for _, c := range conflict[first:] {
		p.seen[c] = false
	}
	p.conflict = conflict
	p.work += 8 * (len(conflict) - first)
}

// retireConflict takes the conflict's classes out of all later ones.
func (p *classCover) retireConflict() {
	for _, c := range p.conflict {
		if p.sizes[c] == 0 {
			continue
		}
		p.sizes[c] = 0
		for _, u := range p.members[p.ends[c]:p.ends[c+1]] {
			p.kept[u>>6] &^= 1 << (u & 63)
		}
	}
	p.conflict = p.conflict[:0]
}
