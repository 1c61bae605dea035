package branch

import "math"

// A candidate is a nonbasic variable whose reduced cost the dual step moves towards 0.
type candidate struct {
	variable variable
	distance float64 // of its reduced cost from 0
	rate     float64 // at which that shrinks
}

// pivot exchanges the variable at a position, which is out of its range by excess, for a
// nonbasic one. It fails only if rounding errors have spoilt the inverse.
func (s *simplex) pivot(position int, excess float64) bool {
	if s.basic[position] < 0 {
		s.appendColumn(position)
	}
	s.shift = zeroed(s.shift, len(s.tight))
	s.price(position)
	sign := -math.Copysign(1, excess)
	s.listCandidates(position, sign, math.Abs(excess))
	entering, found := s.ratioTest(math.Abs(excess))
	if !found {
		s.restore(&snapshot{})
		s.refresh()
		return false
	}
	before := s.value[position]
	s.flip()
	s.moveDuals(sign * entering.distance / entering.rate)
	s.exchange(position, entering.variable, before-excess, -sign*entering.distance/entering.rate)
	return true
}

// price works out the leaving position's row of the inverse, and of the tableau.
func (s *simplex) price(position int) {
	s.inverseRow = resized(s.inverseRow, len(s.tight))
	for c := range s.inverseRow {
		s.inverseRow[c] = s.inverse[c*s.stride+position]
	}
	work := 3*len(s.basic) + 3*s.opened
	for c, entry := range s.inverseRow {
		if math.Abs(entry) < zeroTolerance {
			s.inverseRow[c] = 0
			continue
		}
		live := s.rows[s.tight[c]].live
		scatter(s.pivotRow, live, entry)
		work += 4 + len(live)/3 + len(s.basic)/entriesPerWork
	}
	s.meter.Spend(work)
}

// listCandidates lists the variables that may limit the step. The step cannot pass a slack,
// nor a vertex whose flip would use up the slope, so those beyond such a one are left out.
func (s *simplex) listCandidates(position int, sign, slope float64) {
	candidates := s.candidates[:0]
	longest := math.Inf(1)
	for c, entry := range s.inverseRow {
		if rate := -sign * entry; rate > pivotTolerance && s.dual[c] <= longest*rate {
			candidates = append(candidates, candidate{^s.tight[c], s.dual[c], rate})
			longest = min(longest, (s.dual[c]+dualTolerance)/rate)
		}
	}
	longest = min(longest, math.MaxFloat32)
	for _, v := range s.open() {
		rate := -sign * s.pivotRow[v] * s.side[v]
		distance := -s.reduced[v] * s.side[v]
		if distance < longest*rate && rate > pivotTolerance {
			distance = max(distance, 0)
			candidates = append(candidates, candidate{v, distance, rate})
			if rate >= slope {
				longest = min(longest, (distance+dualTolerance)/rate)
			}
		}
	}
	s.candidates = candidates
}

// ratioTest chooses the entering variable, and lists in flips the vertices that the step
// passes, which go to their other bound. It takes the candidates in groups that are tied
// within the tolerance (Harris), and goes on while the bound still falls.
func (s *simplex) ratioTest(slope float64) (entering candidate, found bool) {
	s.flips = s.flips[:0]
	for rest := s.candidates; len(rest) > 0; {
		step := math.Inf(1)
		for _, c := range rest {
			if c.distance+dualTolerance < step*c.rate {
				step = (c.distance + dualTolerance) / c.rate
			}
		}
		s.meter.Spend(2 * len(rest))
		passed := len(s.flips)
		later := rest[:0]
		entering = candidate{}
		for _, c := range rest {
			if c.distance > step*c.rate {
				later = append(later, c)
				continue
			}
			if c.rate > entering.rate {
				entering = c
			}
			slope -= c.rate
			if c.variable < 0 {
				slope = 0
			}
			s.flips = append(s.flips, c.variable)
		}
		if slope <= primalTolerance || len(later) == 0 {
			s.flips = s.flips[:passed]
			return entering, entering.rate > 0
		}
		rest = later
	}
	return candidate{}, false
}

// flip moves the vertices in flips to their other bound.
func (s *simplex) flip() {
	if len(s.flips) == 0 {
		return
	}
	for _, v := range s.flips {
		s.gather(s.value, v, -s.side[v])
		s.objective += s.reduced[v] * s.side[v]
		s.side[v] = -s.side[v]
	}
	s.applyShift(s.value)
}

// moveDuals adds a multiple of inverseRow to the duals, and clears pivotRow.
func (s *simplex) moveDuals(step float64) {
	for c, entry := range s.inverseRow {
		s.dual[c] = max(s.dual[c]+step*entry, 0)
	}
	for _, v := range s.open() {
		s.reduced[v] -= step * s.pivotRow[v]
		s.pivotRow[v] = 0
	}
}

// exchange makes a variable basic at a position. The one that was there goes to its bound,
// with the given reduced cost.
func (s *simplex) exchange(position int, entering variable, bound, reduced float64) {
	s.pivotCol = zeroed(s.pivotCol, padded(len(s.basic)))
	if entering >= 0 {
		s.gather(s.pivotCol, entering, 1)
		s.applyShift(s.pivotCol)
	} else {
		copy(s.pivotCol[:len(s.basic)], s.column(int(s.columnOf[^entering])))
	}
	clear(s.pivotCol[len(s.basic):])
	excess := s.value[position] - bound
	s.objective -= reduced * excess
	move := excess / s.pivotCol[position]
	addMultiple(s.value, s.pivotCol, -move)
	s.value[position] = move
	s.updateInverse(position)

	leaving := s.basic[position]
	s.locate(leaving, absent)
	if leaving >= 0 {
		s.reduced[leaving] = reduced
		s.side[leaving] = atZero
		if bound > 0.5 {
			s.side[leaving] = atOne
		}
	}
	s.basic[position] = entering
	s.locate(entering, position)
	if entering >= 0 {
		s.value[position] += (1 - s.side[entering]) / 2
		s.side[entering] = inBasis
	} else {
		s.removeColumn(int(s.columnOf[^entering]))
		s.shift = s.shift[:len(s.tight)]
	}
}

// updateInverse eliminates pivotCol by its entry at a position, and updates the norms as
// Forrest and Goldfarb do.
func (s *simplex) updateInverse(position int) {
	reciprocal := 1 / s.pivotCol[position]
	for at := range s.pivotCol {
		s.pivotCol[at] *= reciprocal
	}
	s.product = zeroed(s.product, len(s.pivotCol))
	var norm float64
	for c, entry := range s.inverseRow {
		if entry != 0 {
			column := s.column(c)
			eliminate(s.product, column, s.pivotCol, entry)
			column[position] = entry * reciprocal
			norm += entry * entry
		}
	}
	for at := range s.norm {
		ratio := s.pivotCol[at]
		s.norm[at] += ratio * (ratio*norm - 2*s.product[at])
		if s.norm[at] < leastNorm {
			s.norm[at] = leastNorm
		}
	}
	s.norm[position] = norm * reciprocal * reciprocal
}
