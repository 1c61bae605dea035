package relax

import (
	"slices"

	"example.com/mwvc/solve/internal/proof"
)

// Rows returns a copy of the rows behind Bound.
func (r *Relaxation) Rows() []proof.Row {
	rows := make([]proof.Row, len(r.best.rows))
	for i, row := range r.best.rows {
		members := slices.Clone(r.best.members(&row))
		rows[i] = proof.Row{Members: members, Limit: row.limit}
		if !row.isClique() {
			rows[i].Prove = func(log *proof.Log) { row.write(log, 1, members, nil) }
		}
	}
	return rows
}
