package branch

import (
	"cmp"
	"slices"

	"example.com/mwvc/solve/internal/proof"
)

// A separator puts the rows that the simplex's solution violates in its linear program.
type separator struct {
	*simplex
	support  []int32   // the open vertices with a positive value
	level    []float64 // by vertex: its value; 0 between uses
	load     []float64 // by row
	violated []violation
	covered  []bool // by vertex: in a clique that this round has found
	common   []int32
}

type violation struct {
	row   int32
	merit float64
}

func newSeparator(s *simplex) *separator {
	n := s.graph.Vertices()
	return &separator{simplex: s, level: make([]float64, n), covered: make([]bool, n)}
}

// separate enters known rows, or else new cliques, and reports whether it found any.
func (s *separator) separate() bool {
	s.listSupport()
	return s.enterViolated() || s.findCliques() && s.enterViolated()
}

func (s *separator) listSupport() {
	for _, v := range s.support {
		s.level[v] = 0
	}
	s.support = s.support[:0]
	for _, v := range s.open() {
		if x := s.x(v); x > primalTolerance {
			s.support = append(s.support, v)
			s.level[v] = x
		}
	}
	s.meter.Spend(s.opened)
}

// enterViolated enters the most violated of the node's rows.
func (s *separator) enterViolated() bool {
	s.admit(len(s.rows))
	s.load = zeroed(s.load, len(s.rows))
	work := len(s.rows)
	for _, v := range s.support {
		scatter(s.load, s.columns[v], s.level[v])
		work += len(s.columns[v]) / 3
	}
	s.violated = s.violated[:0]
	for i, load := range s.load {
		r := &s.rows[i]
		if over := load - float64(r.room); over > leastViolation && !s.holds(int32(i)) {
			s.violated = append(s.violated, violation{int32(i), over * over / float64(r.Limit)})
		}
	}
	slices.SortFunc(s.violated, func(a, b violation) int { return cmp.Compare(b.merit, a.merit) })
	for _, v := range s.violated[:min(len(s.violated), rowsPerRound+len(s.basic)/rowsGrowth)] {
		s.enter(v.row, float64(s.rows[v.row].room)-s.load[v.row])
	}
	s.meter.Spend(work + 10*len(s.violated))
	return len(s.violated) > 0
}

// findCliques grows a clique greedily from each vertex of the support, and adds the violated ones to the node.
func (s *separator) findCliques() (found bool) {
	for _, v := range s.support {
		s.covered[v] = false
	}
	var clique []int32
	for _, root := range s.support {
		if s.covered[root] || s.meter.Out() {
			continue
		}
		s.common = s.common[:0]
		for _, u := range s.graph.Neighbors(root) {
			if s.level[u] > 0 {
				s.common = append(s.common, u)
			}
		}
		s.meter.Spend(len(s.graph.Neighbors(root)))
		clique = s.growViolated(append(clique[:0], root))
		if len(clique) == 0 {
			continue
		}
		for _, v := range clique {
			s.covered[v] = true
		}
		if s.add(proof.Row{Members: s.maximal(clique), Limit: 1}) {
			found = true
		}
	}
	return found
}

// growViolated extends a clique of one vertex by its common neighbours, highest value first.
// The result is empty unless it is violated.
func (s *separator) growViolated(clique []int32) []int32 {
	load := s.level[clique[0]]
	for len(s.common) > 0 {
		best := s.common[0]
		reach := load
		for _, u := range s.common {
			reach += s.level[u]
			if s.level[u] > s.level[best] {
				best = u
			}
		}
		if reach <= 1+leastViolation {
			return clique[:0]
		}
		clique = append(clique, best)
		load += s.level[best]
		s.narrow(best)
	}
	if load <= 1+leastViolation {
		return clique[:0]
	}
	return clique
}

// maximal returns a maximal clique around a given one. It prefers the vertices that are
// nearest to entering the solution.
func (s *separator) maximal(clique []int32) []int32 {
	members := slices.Clone(clique)
	s.common = append(s.common[:0], s.graph.Neighbors(clique[0])...)
	for _, v := range clique[1:] {
		s.narrow(v)
	}
	for len(s.common) > 0 {
		best := s.common[0]
		for _, u := range s.common {
			if s.isOpen(u) && (!s.isOpen(best) || s.reduced[u] > s.reduced[best]) {
				best = u
			}
		}
		members = append(members, best)
		s.narrow(best)
	}
	slices.Sort(members)
	return members
}

// narrow keeps those of the common neighbours that are next to v.
func (s *separator) narrow(v int32) {
	around := s.graph.Neighbors(v)
	kept := s.common[:0]
	at := 0
	for _, u := range s.common {
		for at < len(around) && around[at] < u {
			at++
		}
		if at < len(around) && around[at] == u {
			kept = append(kept, u)
		}
	}
	s.meter.Spend(at/2 + 2*len(s.common))
	s.common = kept
}
