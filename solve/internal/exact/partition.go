package exact

import (
	"math/bits"
	"slices"

	"example.com/mwvc/internal/meter"
)

// A partition splits a matrix's vertices into cliques, which every node inherits as its
// classes. Where they are the variables of a constraint problem, no greedy cover is as good.
type partition [][]uint64

// findPartition numbers large cliques that hold each vertex of positive weight once. It returns
// the number of each such vertex's, or nil if that takes too long. Each clique is the largest of
// a few that are grown from different vertices of those that are left.
func findPartition(m *meter.Meter, g *matrix) (cliqueOf []int32) {
	end := m.Spent() + mostPartitionWork
	byVertex := make([]int32, len(g.weight))
	rest := slices.Clone(g.all)
	for number := int32(0); count(rest) > 0; number++ {
		left := appendMembers(nil, rest)
		var best []int32
		for i := 0; i < len(left); i += 1 + len(left)/cliqueTrials {
			clique, work := growClique(g, rest, left[i])
			if !m.Spend(work) || m.Spent() > end {
				return nil
			}
			if len(clique) > len(best) {
				best = clique
			}
		}
		removeAll(rest, best)
		for _, v := range best {
			byVertex[v] = number
		}
	}
	for _, v := range appendMembers(nil, g.all) {
		cliqueOf = append(cliqueOf, byVertex[v])
	}
	return cliqueOf
}

// growClique returns a maximal clique around v among some vertices, and the work. It always
// takes the candidate that keeps the most others.
func growClique(g *matrix, among []uint64, v int32) (clique []int32, work int) {
	candidates := slices.Clone(among)
	var list []int32
	for {
		clique = append(clique, v)
		for i, word := range g.row(v) {
			candidates[i] &= word
		}
		list = appendMembers(list[:0], candidates)
		if len(list) == 0 {
			return clique, work
		}
		most := -1
		for _, u := range list {
			if kept := countShared(candidates, g.row(u)); kept > most {
				v = u
				most = kept
			}
		}
		work += len(list) * (2 + g.words/2)
	}
}

// newPartition returns the partition that has a clique's number for each vertex of positive weight.
func newPartition(weights []int64, cliqueOf []int32) partition {
	p := make(partition, slices.Max(cliqueOf)+1)
	for c := range p {
		p[c] = make([]uint64, max(2, (len(weights)+63)/64))
	}
	for v, weight := range weights {
		if weight > 0 {
			p[cliqueOf[0]][v>>6] |= 1 << (v & 63)
			cliqueOf = cliqueOf[1:]
		}
	}
	return p
}

func (p partition) cliqueOf(v int32) int {
	return slices.IndexFunc(p, func(clique []uint64) bool { return clique[v>>6]>>(v&63)&1 == 1 })
}

// bound pays each clique the weight of its heaviest open member.
func (p partition) bound(g *matrix, open []uint64) (bound int64) {
	for _, clique := range p {
		var heaviest int64
		for i, word := range clique {
			for word &= open[i]; word != 0; word &= word - 1 {
				heaviest = max(heaviest, g.weight[64*i+bits.TrailingZeros64(word)])
			}
		}
		bound += heaviest
	}
	return bound
}

// carriedClasses is what a classCover needs to work with a partition.
type carriedClasses struct {
	met     []metClique
	scratch []uint64
}

// A metClique is one of the partition that has open members.
type metClique struct {
	set  []uint64
	size int
}

// coverByPartition makes classes of the largest cliques. But if there is just one clique too
// many, a heavier set must meet them all. If it may filter, it then leaves in kept the vertices that
// such a set can hold, and returns those to branch on. Otherwise it returns nil.
func (p *classCover) coverByPartition(cliques partition, classes int, mayFilter bool) (branches []uint64) {
	met := p.carried.met[:0]
	for _, set := range cliques {
		if size := countShared(p.rest, set); size > 0 {
			met = append(met, metClique{set, size})
		}
	}
	p.carried.met = met
	p.work += len(cliques) * (1 + len(p.rest)/3)
	if len(met) == classes+1 && mayFilter {
		clear(p.rest)
		if p.filter(met) {
			for i, word := range p.mostConstrained(met)[:len(p.rest)] {
				p.rest[i] = word & p.kept[i]
			}
		}
		return p.rest
	}
	slices.SortStableFunc(met, func(a, b metClique) int { return b.size - a.size })
	for c, clique := range met[:min(classes, len(met))] {
		var size tally
		for i, word := range p.rest {
			p.rest[i] &^= clique.set[i]
			for word &= clique.set[i]; word != 0; word &= word - 1 {
				v := int32(64*i + bits.TrailingZeros64(word))
				p.members = append(p.members, uint16(v))
				p.class[v] = uint16(c)
				size += tallyOf(v)
			}
		}
		p.ends = append(p.ends, int32(len(p.members)))
		p.sizes = append(p.sizes, size)
	}
	p.work += len(p.members) + len(met)*(8+len(p.rest)/2)
	return nil
}

// filter drops from kept each vertex that is adjacent to all the kept members of a clique, until
// there is none. This is arc consistency. It reports whether every clique still has a member.
func (p *classCover) filter(met []metClique) bool {
	for first, changed := true, true; changed; first = false {
		changed = false
		for c := range met {
			size := countShared(p.kept, met[c].set)
			if size == 0 {
				return false
			}
			if first || size < met[c].size {
				met[c].size = size
				changed = p.dropCommonNeighbours(met[c].set) || changed
			}
		}
		p.work += len(met) * (1 + len(p.kept)/3)
	}
	return true
}

// dropCommonNeighbours does so for the kept members of one clique, and reports whether there were any.
func (p *classCover) dropCommonNeighbours(clique []uint64) bool {
	common := append(p.carried.scratch[:0], p.kept...)
	p.carried.scratch = common
	for i, word := range p.kept {
		for word &= clique[i]; word != 0; word &= word - 1 {
			var union uint64
			for j, row := range p.row(int32(64*i + bits.TrailingZeros64(word)))[:len(common)] {
				common[j] &= row
				union |= common[j]
			}
			p.work += 2 + len(common)/3
			if union == 0 {
				return false
			}
		}
	}
	for i, word := range common {
		p.kept[i] &^= word
	}
	return true
}

// mostConstrained returns the clique with the fewest kept members for each of their neighbours in
// other cliques. Those of one member come last, as the filter has drawn all that follows from them.
func (p *classCover) mostConstrained(met []metClique) []uint64 {
	smallest := maxNodeVertices
	for _, clique := range met {
		if clique.size > 1 {
			smallest = min(smallest, clique.size)
		}
	}
	best := met[0]
	bestArcs := -1
	for _, clique := range met {
		if clique.size == 1 || clique.size > 2*smallest {
			continue
		}
		arcs := -clique.size * (clique.size - 1)
		for i, word := range p.kept {
			for word &= clique.set[i]; word != 0; word &= word - 1 {
				arcs += countShared(p.kept, p.row(int32(64*i+bits.TrailingZeros64(word))))
			}
		}
		p.work += clique.size * (2 + len(p.kept)/3)
		if bestArcs < 0 || arcs*best.size*best.size > bestArcs*clique.size*clique.size {
			best = clique
			bestArcs = arcs
		}
	}
	return best.set
}
