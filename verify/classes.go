package verify

import (
	"math/bits"
	"slices"
)

// How hard a node of a count step looks for conflicts. Any values are sound.
const (
	conflictPatience = 3 // vertices that it fails to refute, before it branches on all the rest
	probesPerVertex  = 3
)

// A classCover bounds one node of a count step after another. It makes as many disjoint cliques,
// its classes, as the budget has units. An independent set meets each once at most.
type classCover struct {
	*matrix
	rest    bitSet   // the open vertices that are in no class, and not yet dealt with
	kept    bitSet   // the members of the classes that no conflict has used
	members []uint16 // of all classes; class c's begin at starts[c]
	starts  []int
	class   [maxNodeVertices]uint16
	size    []int16 // of each class, or 0 once a conflict has used it

	candidates bitSet
	met        []metClique
	refuter
}

func (p *classCover) membersOf(c uint16) []uint16 { return p.members[p.starts[c]:p.starts[c+1]] }

// branches appends to list some open vertices, of which each set that weighs more than budget
// holds one. It may remove open vertices that no such set holds.
func (p *classCover) branches(m *matrix, t *denseTree, open bitSet, budget int64, list []int) []int {
	for len(open) > 0 && open[len(open)-1] == 0 {
		open = open[:len(open)-1]
	}
	p.matrix = m
	p.rest = append(p.rest[:0], open...)
	p.members = p.members[:0]
	p.starts = append(p.starts[:0], 0)
	p.size = p.size[:0]

	var heavy []int
	if t.uneven {
		for v := range shared(open, open) {
			if m.weight[v] > t.unit {
				heavy = append(heavy, v)
				p.rest.remove(v)
			}
		}
	}
	p.kept = append(p.kept[:0], p.rest...)
	classes := int(min(budget/t.unit, maxNodeVertices))
	if t.cliques == nil {
		p.coverGreedily(classes)
	} else {
		p.listMet(t.cliques)
		if len(p.met) == classes+1 && heavy == nil {
			return p.tightBranches(open, list)
		}
		p.coverByLargest(classes)
	}
	for i, word := range p.rest {
		p.kept[i] &^= word
	}
	return append(p.unrefuted(list), heavy...)
}

// coverGreedily makes up to so many classes. Each takes every vertex of the rest, in order, that
// is adjacent to those that it has.
func (p *classCover) coverGreedily(classes int) {
	rest, rows, words := p.rest, p.rows, p.words
	for low := 0; len(p.size) < classes && low < len(rest); {
		if rest[low] == 0 {
			low++
			continue
		}
		first := 64*low + bits.TrailingZeros64(rest[low])
		rest.remove(first)
		members := append(p.members, uint16(first))
		others := len(members)
		row := p.row(first)[:len(rest)]
		for i := low; i < len(rest); i++ {
			joiners := rest[i] & row[i]
			if joiners == 0 {
				continue
			}
			column := rows[i:]
			for _, v := range members[others:] {
				joiners &= column[int(v)*words]
			}
			for joiners != 0 {
				v := 64*i + bits.TrailingZeros64(joiners)
				rest[i] &^= joiners & -joiners
				joiners &= column[v*words]
				members = append(members, uint16(v))
			}
		}
		p.members = members
		p.endClass()
	}
}

// endClass makes a class of the members since the last.
func (p *classCover) endClass() {
	c := uint16(len(p.size))
	p.starts = append(p.starts, len(p.members))
	members := p.membersOf(c)
	p.size = append(p.size, int16(len(members)))
	for _, v := range members {
		p.class[v%maxNodeVertices] = c
	}
}

// unrefuted goes through the rest clique by clique, and lists the vertices that it cannot refute. A
// set that holds one of a clique's refuted vertices misses a class of their conflict. So clique and
// conflict together hold no more of a set than the conflict has classes. No class serves twice.
func (p *classCover) unrefuted(list []int) []int {
	p.listSingles()
	for patience := conflictPatience; patience > 0 && p.rest.count() > 0; {
		p.candidates = append(p.candidates[:0], p.rest...)
		p.conflict = p.conflict[:0]
		for i := range p.candidates {
			for p.candidates[i] != 0 && patience > 0 {
				v := 64*i + bits.TrailingZeros64(p.candidates[i])
				p.rest.remove(v)
				p.candidates.remove(v)
				if p.refute(v) {
					p.candidates.intersect(p.row(v))
				} else {
					list = append(list, v)
					patience--
				}
			}
		}
		for _, c := range p.conflict {
			p.size[c] = 0
			for _, v := range p.membersOf(c) {
				p.kept.remove(int(v))
			}
		}
	}
	return slices.AppendSeq(list, shared(p.rest, p.rest))
}
