package branch

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
)

// A simplex maximises the weight of a fractional set of the node's open vertices, under the
// rows that its basis holds. The dual solution is always feasible, since a vertex that is
// left unpaid can stand at its upper bound, so objective is a bound at every step.
type simplex struct {
	*node
	basis
	meter *meter.Meter

	unit      float64   // the weight that a cost of 1 stands for
	cost      []float64 // the weights, perturbed against ties
	reduced   []float64 // by open vertex: its cost, less what the duals pay it
	side      []float64 // by open vertex: atZero, atOne or inBasis
	value     []float64 // by position
	objective float64   // without the taken vertices
	drift     float64   // the largest reduced cost of a basic vertex at the last refresh, which should be 0

	inverseRow []float64 // by column: the leaving position's entries of the inverse
	pivotRow   []float64 // by open vertex
	pivotCol   []float64 // by position
	product    []float64 // by position: the inverse times inverseRow
	shift      []float64 // by column; 0 between uses
	candidates []candidate
	flips      []int32
	positions  []int32
}

// The side of a vertex is the direction in which it can move.
const (
	atZero  = 1
	atOne   = -1
	inBasis = 0
)

func newSimplex(m *meter.Meter, n *node, random *rand.Rand) *simplex {
	vertices := n.graph.Vertices()
	total := float64(max(graphs.Total(n.graph), 1))
	s := &simplex{
		node:     n,
		meter:    m,
		unit:     total / float64(max(vertices, 1)),
		cost:     make([]float64, vertices),
		reduced:  make([]float64, vertices),
		side:     make([]float64, vertices),
		pivotRow: make([]float64, vertices),
	}
	s.vertexAt = slices.Repeat([]int32{absent}, vertices)
	noise := min(perturbation, 0.5/total)
	for v, w := range n.graph.Weight {
		s.cost[v] = float64(w) / s.unit * (1 + noise*random.Float64())
	}
	return s
}

// stopped reports whether the work has run out, or the inverse has grown too large.
func (s *simplex) stopped() bool {
	return s.meter.Out() || s.entries() > mostEntries
}

// bound returns about the most that a set of the node can weigh, with the taken vertices.
func (s *simplex) bound() float64 { return float64(s.weight) + s.objective*s.unit }

// x returns the value of an open vertex.
func (s *simplex) x(v int32) float64 {
	switch s.side[v] {
	case inBasis:
		return s.value[s.vertexAt[v]]
	case atOne:
		return 1
	}
	return 0
}

// refresh works out the solution of the basis anew, after the node or the basis has changed.
func (s *simplex) refresh() {
	s.admit(len(s.rows))
	open := s.open()
	work := 4*len(open) + s.entries()/entriesPerWork
	for _, v := range open {
		s.reduced[v] = s.cost[v]
		s.pivotRow[v] = 0
	}
	s.objective = 0
	s.shift = zeroed(s.shift, len(s.tight))
	for c, i := range s.tight {
		r := &s.rows[i]
		scatter(s.reduced, r.live, -s.dual[c])
		s.shift[c] = float64(r.room)
		s.objective += s.dual[c] * float64(r.room)
		work += len(r.live) / 2
	}
	s.value = zeroed(s.value, padded(len(s.basic)))
	for position, x := range s.basic {
		if x < 0 {
			s.value[position] = float64(s.rows[^x].room)
		}
	}
	s.drift = 0
	for _, v := range open {
		switch {
		case s.vertexAt[v] != absent:
			s.side[v] = inBasis
			s.drift = max(s.drift, math.Abs(s.reduced[v])/(1+s.cost[v]))
		case s.reduced[v] > dualTolerance:
			s.side[v] = atOne
			s.objective += s.reduced[v]
			s.gather(s.value, v, -1)
		default:
			s.side[v] = atZero
		}
	}
	s.applyShift(s.value)
	s.meter.Spend(work)
}

// scatter adds an amount at some places.
//
//go:noinline
func scatter(vector []float64, places []int32, amount float64) {
	for _, at := range places {
		vector[at] += amount
	}
}

// gather begins to add the inverse times a multiple of a vertex's column to a vector.
// The tight rows' part waits in shift, for applyShift.
func (s *simplex) gather(vector []float64, v int32, multiple float64) {
	for _, i := range s.columns[v] {
		if c := s.columnOf[i]; c != absent {
			s.shift[c] += multiple
		} else if position := s.slackAt[i]; position != absent {
			vector[position] += multiple
		}
	}
	s.meter.Spend(len(s.columns[v]))
}

func (s *simplex) applyShift(vector []float64) {
	for c, amount := range s.shift {
		if amount != 0 {
			addMultiple(vector, s.column(c), amount)
			s.shift[c] = 0
		}
	}
}

// enter puts a row in the linear program, with the slack that the solution leaves it.
func (s *simplex) enter(row int32, slack float64) {
	position := len(s.basic)
	s.appendSlack(row)
	s.value = resized(s.value, padded(len(s.basic)))
	s.value[position] = slack
	members := s.positions[:0]
	for _, v := range s.rows[row].Members {
		if at := s.vertexAt[v]; at != absent {
			members = append(members, at)
		}
	}
	for c := range s.tight {
		column := s.column(c)
		var entry float64
		for _, at := range members {
			entry -= column[at]
		}
		column[position] = entry
		s.norm[position] += entry * entry
	}
	s.positions = members
	s.meter.Spend(len(s.tight) * (len(members) + 4) / 2)
}

// shed takes the rows with much slack out of the linear program.
func (s *simplex) shed() {
	for position := len(s.basic) - 1; position >= 0; position-- {
		if s.basic[position] < 0 && s.value[position] > shedSlack {
			s.value[position] = s.value[len(s.basic)-1]
			s.removeSlack(position)
			s.meter.Spend(2 * len(s.tight))
		}
	}
	s.value = s.value[:padded(len(s.basic))]
}

// iterate pivots until the bound is below cutoff, or so many times. It reports whether
// it got to a solution that meets the rows of the basis.
func (s *simplex) iterate(cutoff float64, pivots int) (optimal bool) {
	for ; pivots > 0 && s.bound() >= cutoff && !s.stopped(); pivots-- {
		position, excess := s.leaving()
		if position == absent {
			return true
		}
		if !s.pivot(position, excess) {
			break
		}
	}
	return false
}

// leaving chooses by dual steepest edge among the basic variables that are out of their
// range. The excess is negative for one that is below 0.
func (s *simplex) leaving() (position int, excess float64) {
	position = absent
	var best float64
	for at, x := range s.basic {
		over := s.value[at]
		if over >= -primalTolerance {
			if x < 0 {
				continue
			}
			if s.isOpen(x) {
				over--
			}
			if over <= primalTolerance {
				continue
			}
		}
		if over*over > best*s.norm[at] {
			best = over * over / s.norm[at]
			position = at
			excess = over
		}
	}
	return position, excess
}
