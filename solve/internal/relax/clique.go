package relax

import (
	"slices"

	"example.com/mwvc/internal/meter"
)

// cliqueFamily grows cliques greedily, from each vertex in turn.
type cliqueFamily struct {
	r    *Relaxation
	root int32
	bare []bool // by arc: known to be in no triangle
}

// A cliqueSearch is one thread's part of that.
type cliqueSearch struct {
	*finder
	bare       []bool  // the family's
	grown      []int32 // the members of the root's cliques
	covered    []bool  // set for the root's neighbours that are in one of its cliques
	clique     []int32
	candidates []int32
}

func newCliqueFamily(r *Relaxation) family {
	return &cliqueFamily{r: r, bare: make([]bool, len(r.g.Head))}
}

func (c *cliqueFamily) prepare(*meter.Meter) (roots int) { return len(c.r.x) }

func (c *cliqueFamily) nextRoot() int32 {
	c.root = (c.root + 1) % int32(len(c.r.x))
	return c.root
}

func (c *cliqueFamily) newSearch(f *finder) func(int32, *meter.Meter) {
	s := &cliqueSearch{finder: f, bare: c.bare, covered: make([]bool, len(f.x))}
	return s.cliquesAt
}

// cliquesPerRoot trades the rows found at one root against the roots reached in a round.
const cliquesPerRoot = 6

// cliquesAt grows cliques from the edges of which root is the end with more x.
func (s *cliqueSearch) cliquesAt(root int32, m *meter.Meter) {
	around := s.g.Neighbors(root)
	if len(around) == 0 || s.x[root] == 0 || s.heat[root] == 0 {
		return
	}
	m.Spend(3*len(around) + 6)
	bare, x := s.bare[s.g.Start[root]:], s.x[root]
	grown := s.grown[:0]
	i, tries := s.random.IntN(len(around)), cliquesPerRoot
	for range around {
		if i++; i == len(around) {
			i = 0
		}
		u := around[i]
		if s.x[u] == 0 || bare[i] && x+s.x[u] < 1+minViolation || s.heat[u] > 0 && (s.x[u] > x || s.x[u] == x && u < root) {
			continue
		}
		if !bare[i] {
			if tries == 0 || s.covered[u] {
				continue
			}
			s.candidates = intersect(s.candidates[:0], around, s.g.Neighbors(u), m)
			bare[i] = len(s.candidates) == 0
		}
		s.clique = append(s.clique[:0], root, u)
		if bare[i] {
			m.Spend(10)
			s.offer(s.clique, 1)
			continue
		}
		s.grow(m)
		for _, v := range s.clique {
			s.covered[v] = true
		}
		grown = append(grown, s.clique...)
		tries--
	}
	for _, v := range grown {
		s.covered[v] = false
	}
	s.grown = grown
}

// grow adds the best candidates to the clique until it is maximal, and offers it.
// It gives up when the clique cannot become violated.
func (s *cliqueSearch) grow(m *meter.Meter) {
	load := s.load(s.clique)
	for len(s.candidates) > 0 {
		if load+s.load(s.candidates) < 1+minViolation {
			return
		}
		u := s.likeliest(s.candidates)
		s.clique, load = append(s.clique, u), load+s.x[u]
		s.candidates = intersect(s.candidates[:0], s.candidates, s.g.Neighbors(u), m)
	}
	s.offer(s.clique, 1)
}

// likeliest returns the vertex that has the most x, or in a tie the most weight unpaid.
func (r *Relaxation) likeliest(vertices []int32) int32 {
	best := vertices[0]
	for _, v := range vertices[1:] {
		if r.x[v] > r.x[best] || r.x[v] == r.x[best] && r.unpaid[v] > r.unpaid[best] {
			best = v
		}
	}
	return best
}

// intersect appends to list what two ascending lists share. List may be the start of a.
func intersect(list, a, b []int32, m *meter.Meter) []int32 {
	if len(a) > len(b) {
		a, b = b, a
	}
	if len(b) > 8*len(a) {
		m.Spend(10*len(a) + 24)
		for _, v := range a {
			at, ok := slices.BinarySearch(b, v)
			if b = b[at:]; ok {
				list, b = append(list, v), b[1:]
			}
		}
		return list
	}
	m.Spend(len(a) + len(b) + 24)
	for i, j := 0, 0; i < len(a) && j < len(b); {
		u, v := a[i], b[j]
		if u == v {
			list = append(list, u)
		}
		i += int(uint32(u-v-1) >> 31)
		j += int(uint32(v-u-1) >> 31)
	}
	return list
}
