package verify

import "slices"

// A metClique is one of a count step's partition that has open members.
type metClique struct {
	set  bitSet
	size int // of those
}

func (p *classCover) listMet(cliques []bitSet) {
	p.met = p.met[:0]
	for _, set := range cliques {
		if size := p.rest.countShared(set); size > 0 {
			p.met = append(p.met, metClique{set, size})
		}
	}
}

// coverByLargest makes classes of up to so many of the cliques.
func (p *classCover) coverByLargest(classes int) {
	slices.SortStableFunc(p.met, func(a, b metClique) int { return b.size - a.size })
	for _, clique := range p.met[:min(classes, len(p.met))] {
		for v := range shared(p.rest, clique.set) {
			p.rest.remove(v)
			p.members = append(p.members, uint16(v))
		}
		p.endClass()
	}
}

// tightBranches is for a node where a heavier set must meet every clique. It removes the
// vertices that would leave a clique unmet, and lists the members of one clique.
func (p *classCover) tightBranches(open bitSet, list []int) []int {
	for first, changed := true, true; changed; first = false {
		changed = false
		for c := range p.met {
			clique := &p.met[c]
			size := open.countShared(clique.set)
			if size == 0 {
				return list
			}
			if first || size < clique.size {
				clique.size = size
				changed = p.removeCommonNeighbours(open, clique.set) || changed
			}
		}
	}
	return slices.AppendSeq(list, shared(open, p.mostConstrained(open)))
}

// removeCommonNeighbours does so for the open members of a clique, and reports whether there were any.
func (p *classCover) removeCommonNeighbours(open, clique bitSet) bool {
	p.candidates = append(p.candidates[:0], open...)
	for v := range shared(open, clique) {
		if !p.candidates.intersect(p.row(v)) {
			return false
		}
	}
	for i, word := range p.candidates {
		open[i] &^= word
	}
	return true
}

// mostConstrained returns a small clique whose members have many neighbours. Any would be sound.
func (p *classCover) mostConstrained(open bitSet) bitSet {
	smallest := maxNodeVertices
	for _, clique := range p.met {
		if clique.size > 1 {
			smallest = min(smallest, clique.size)
		}
	}
	best := p.met[0]
	bestArcs := int64(-1)
	for _, clique := range p.met {
		if clique.size == 1 || clique.size > 2*smallest {
			continue
		}
		arcs := int64(-clique.size * (clique.size - 1))
		for v := range shared(open, clique.set) {
			arcs += int64(open.countShared(p.row(v)))
		}
		if bestArcs < 0 || arcs*int64(best.size*best.size) > bestArcs*int64(clique.size*clique.size) {
			best = clique
			bestArcs = arcs
		}
	}
	return best.set
}
