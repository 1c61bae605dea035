package relax

import (
	"slices"

	"example.com/mwvc/internal/meter"
)

// A ring is an odd cycle of k cliques, of which each makes a larger clique with the next. The larger
// ones count each of the k twice, so an independent set meets (k-1)/2 of those at most. A vertex
// may be in several, and that is its coefficient in the row.
type ring struct {
	cliques [][]int32
	members []int32
	count   []int32 // by vertex: its coefficient, or its place in a proof; 0 between uses
	scratch []int32
}

// offerRing offers the row of an odd cycle of vertices and bundles, and reports whether it is kept.
func (s *cycleSearch) offerRing(m *meter.Meter) bool {
	r := &s.ring
	limit := int32(len(s.cycle) / 2)
	r.cliques = slices.Grow(r.cliques[:0], len(s.cycle))[:len(s.cycle)]
	var load float32
	for i, number := range s.cycle {
		r.cliques[i] = s.short.bundler.appendMembers(r.cliques[i][:0], number)
		load += s.load(r.cliques[i])
	}
	m.Spend(4 * len(r.cliques))
	if load-float32(limit) < minViolation {
		return false
	}
	for i := range r.cliques {
		s.lift(m, i)
	}
	if largest := r.listMembers(); largest > maxCoefficient {
		return false
	}
	row := s.offer(r.members, limit)
	if row != nil {
		row.patch = r.derive()
		m.Spend(100 + 16*len(r.members))
	}
	return row != nil
}

// lift adds to one clique of the ring the vertices that fit there, so that x cannot shift to them.
func (s *cycleSearch) lift(m *meter.Meter, place int) {
	r := &s.ring
	before := r.cliques[(place+len(r.cliques)-1)%len(r.cliques)]
	after := r.cliques[(place+1)%len(r.cliques)]
	candidates := intersect(r.scratch[:0], s.g.Neighbors(before[0]), s.g.Neighbors(after[0]), m)
	candidates = slices.DeleteFunc(candidates, func(v int32) bool { return slices.Contains(r.cliques[place], v) })
	for _, others := range [...][]int32{before[1:], after[1:], r.cliques[place]} {
		for i := 0; i < len(others) && len(candidates) > 0; i++ {
			candidates = intersect(candidates[:0], candidates, s.g.Neighbors(others[i]), m)
		}
	}
	for len(candidates) > 0 {
		v := s.likeliest(candidates)
		r.cliques[place] = append(r.cliques[place], v)
		candidates = intersect(candidates[:0], candidates, s.g.Neighbors(v), m)
	}
	r.scratch = candidates
}

// listMembers lists them as a row does, and returns the largest coefficient.
func (r *ring) listMembers() (largest int32) {
	for _, clique := range r.cliques {
		for _, v := range clique {
			r.count[v]++
		}
	}
	r.members = r.members[:0]
	for _, clique := range r.cliques {
		for _, v := range clique {
			largest = max(largest, r.count[v])
			for ; r.count[v] > 0; r.count[v]-- {
				r.members = append(r.members, v)
			}
		}
	}
	return largest
}

// derive writes the proof of the ring's row: half the sum of its larger cliques.
func (r *ring) derive() *patch {
	p := &patch{vertices: slices.Compact(slices.Clone(r.members))}
	p.coefficients = make([]int64, len(p.vertices))
	for place, v := range p.vertices {
		r.count[v] = int32(place)
	}
	for _, v := range r.members {
		p.coefficients[r.count[v]]++
	}
	p.block.Pack(2)
	for i, clique := range r.cliques {
		r.scratch = renumber(r.scratch[:0], clique, r.count)
		r.scratch = renumber(r.scratch, r.cliques[(i+1)%len(r.cliques)], r.count)
		p.block.Clique(1, r.scratch...)
	}
	p.block.Done()
	p.block.End()
	for _, v := range p.vertices {
		r.count[v] = 0
	}
	return p
}
