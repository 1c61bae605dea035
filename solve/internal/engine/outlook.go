package engine

import (
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/proof"
)

// An outlook says what will become of an exact search's proof.
type outlook struct {
	endless bool // it would outgrow the checker's limit long before the search ends, and is not worth saving
	full    bool // it may grow no further
}

// outlook goes by the length of the proof so far, and the share of the search that it covers.
// A run that keeps no proof has no such limit.
func (x *exactSearch) outlook(s *shared) (o outlook) {
	k := x.search
	if k.solved == len(k.components) {
		return o
	}
	c := k.components[k.solved]
	size := c.ProofSize()
	if size > alwaysKept && !x.split {
		// The smaller side of each branch is searched first. On random graphs, the share then grows
		// about as the square root of the length. It never falls, so a search whose outlook is
		// still good at mostWasted bytes is kept to its end.
		share, known := c.Progress()
		o.endless = known && share*share*float64(proof.MostBytes) < float64(min(size, mostWasted))
	}
	total := s.stack.ProofSize() + k.steps.Len()
	for _, c := range k.components[:min(k.current+1, len(k.components))] {
		total += c.ProofSize()
	}
	o.full = total > proof.MostBytes || o.endless && size > mostWasted
	return o
}

// forget leaves the search out of the proof, but for the steps behind a bound that it has claimed.
func (x *exactSearch) forget(s *shared) {
	if !x.forgotten {
		x.forgotten = true
		s.Forget(technique.Exact)
	}
}
