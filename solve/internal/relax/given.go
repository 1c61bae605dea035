package relax

import (
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
)

// givenRounds is how long the given cliques are the only rows. Until x has moved, a
// search would find them again at great cost; after that, others are missed.
const givenRounds = 4

// Give tells the relaxation, before it starts, of cliques that need no search. They
// are its first rows, and come back whenever they are violated.
func (r *Relaxation) Give(cliques [][]int32) { r.given = cliques }

// offerGiven reports whether there are any. They count as found by the search for
// cliques, and are off with it.
func (r *Relaxation) offerGiven(m *meter.Meter) bool {
	if len(r.given) == 0 || len(r.separators) == 0 || r.separators[0].id != technique.Cliques {
		return false
	}
	for _, clique := range r.given {
		if m.Spend(len(clique)) && len(clique) > 1 {
			r.offer(row{limit: 1}, clique, 0)
		}
	}
	return true
}
