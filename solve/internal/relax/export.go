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
			rows[i].Write = func(log *proof.Log, y int64, number []int32) { row.write(log, y, members, number) }
		}
	}
	return rows
}
