package exact

import (
	"math/bits"
	"slices"
)

// A classCover bounds a node where the vertices weigh alike, and so are counted. It puts them
// into as many cliques, or classes, as the budget allows. A set that beats the floor must then
// hold one of the rest. Those that conflicts do not account for are the node's branches.
type classCover struct {
	*matrix
	work int // not yet on the meter

	rest    []uint64 // the vertices in no class
	kept    []uint64 // those in the classes that no conflict has used
	members []uint16 // class c's are members[ends[c]:ends[c+1]]
	ends    []int32
	class   [maxNodeVertices]uint16
	sizes   []tally // of each class's kept members

	propagation
	carried carriedClasses
}

// branches appends to list the open vertices that a node must branch on, the first last, if
// its sets may weigh up to budget. It may drop open vertices that no heavier set holds.
func (p *classCover) branches(g *matrix, s *counting, open []uint64, budget int64, list []int32) []int32 {
	const nodeWork = 24
	p.matrix = g
	p.work += nodeWork
	for len(open) > 0 && open[len(open)-1] == 0 {
		open = open[:len(open)-1]
	}
	p.rest = append(p.rest[:0], open...)
	p.kept = append(p.kept[:0], open...)
	p.members = p.members[:0]
	p.ends = append(p.ends[:0], 0)
	p.sizes = p.sizes[:0]

	var heavy []int32
	if s.uneven {
		heavy = p.setAsideHeavy(s.unit)
	}
	classes := int(min(budget/s.unit, maxNodeVertices))
	if s.partition == nil {
		p.coverGreedily(classes)
	} else if c := p.coverByPartition(s.partition, classes, heavy == nil); c != nil {
		copy(open, p.kept)
		return appendMembers(list, c)
	}
	return append(p.appendUnexplained(list), heavy...)
}

// setAsideHeavy takes the vertices that weigh more than a unit out of the cover, and returns them.
func (p *classCover) setAsideHeavy(unit int64) (heavy []int32) {
	for i, word := range p.rest {
		p.work += bits.OnesCount64(word) / 2
		for ; word != 0; word &= word - 1 {
			if v := int32(64*i + bits.TrailingZeros64(word)); p.weight[v] > unit {
				heavy = append(heavy, v)
				p.rest[i] &^= word & -word
			}
		}
		p.kept[i] = p.rest[i]
	}
	return heavy
}

// coverGreedily makes up to so many classes. Each takes every vertex of the rest, in order,
// that is adjacent to those that it has.
func (p *classCover) coverGreedily(classes int) {
	rest, rows, words := p.rest, p.rows, p.words
	members := slices.Grow(p.members, 64*len(rest))
	for low := 0; len(p.sizes) < classes && low < len(rest); {
		if rest[low] == 0 {
			low++
			continue
		}
		start := len(members)
		class := uint16(len(p.sizes))
		first := int32(64*low + bits.TrailingZeros64(rest[low]))
		rest[low] &= rest[low] - 1
		members = append(members, uint16(first))
		p.class[first%maxNodeVertices] = class
		size := tallyOf(first)
		row := p.row(first)[:len(rest)]
		for i := low; i < len(rest); i++ {
			word := rest[i] & row[i]
			if word == 0 {
				continue
			}
			column := rows[i:]
			for _, v := range members[start+1:] {
				word &= column[int(v)*words]
			}
			for word != 0 {
				v := 64*i + bits.TrailingZeros64(word)
				rest[i] &^= word & -word
				word &= column[v*words]
				members = append(members, uint16(v))
				p.class[v%maxNodeVertices] = class
				size += tallyOf(int32(v))
			}
		}
		p.ends = append(p.ends, int32(len(members)))
		p.sizes = append(p.sizes, size)
		p.work += 2 + (len(rest)-low)/2
	}
	p.members = members
	p.work += len(members) * (2 + len(rest)/4)
}

// appendUnexplained lists the vertices of the rest that need a branch. It takes them clique
// by clique. If no set holds a member of the clique and meets all of some classes, then the
// clique and those classes together hold no more of a set than the classes alone could.
// Each class serves one such conflict.
func (p *classCover) appendUnexplained(list []int32) []int32 {
	rest := p.rest
	for i, word := range rest {
		p.kept[i] &^= word
	}
	p.prepare()
	for patience := conflictPatience; patience > 0 && count(rest) > 0; {
		candidates := append(p.candidates[:0], rest...)
		p.candidates = candidates
		for i := range candidates {
			for candidates[i] != 0 && patience > 0 {
				bit := candidates[i] & -candidates[i]
				v := int32(64*i + bits.TrailingZeros64(bit))
				rest[i] &^= bit
				candidates[i] &^= bit
				if !p.refute(v) {
					list = append(list, v)
					patience--
					continue
				}
				for j, word := range p.row(v)[:len(candidates)] {
					candidates[j] &= word
				}
			}
		}
		p.retireConflict()
	}
	return appendMembers(list, rest)
}
