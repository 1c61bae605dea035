package relax

import (
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/solve/internal/proof"
)

// A Part is what a relaxation's rows prove of one component. It never changes.
type Part struct {
	Bound int64

	rows        rowList
	denominator int64
	number      []int32 // of each vertex in its own component
}

// Split shares out the rows behind Bound among the graph's components, so that another
// method can take the place of some. The parts' bounds total no more than Bound.
func (r *Relaxation) Split(components [][]int32) []Part {
	parts, values := make([]Part, len(components)), make([]int64, len(components))
	owner, number, unpaid := make([]int32, len(r.x)), make([]int32, len(r.x)), make([]int64, len(r.x))
	for c, vertices := range components {
		for i, v := range vertices {
			owner[v], number[v], unpaid[v] = int32(c), int32(i), r.g.Weight[v]*r.denominator
		}
	}
	for _, row := range r.best.rows {
		members := r.best.members(&row)
		c := owner[r.best.needs(&row)[0]]
		parts[c].rows.add(row, members)
		values[c] += row.y * int64(row.limit)
		for _, v := range members {
			unpaid[v] -= row.y
		}
	}
	all := make(graphs.Set, len(r.x)).Cover()
	for c, vertices := range components {
		for _, v := range vertices {
			values[c] += max(unpaid[v], 0)
		}
		parts[c].Bound = min(values[c]/r.denominator, graphs.WeighAmong(r.g, all, vertices))
		parts[c].denominator, parts[c].number = r.denominator, number
	}
	return parts
}

// Prove writes the steps that prove Bound, in a block that numbers the component's vertices as listed.
func (p *Part) Prove(log *proof.Log) {
	log.Pack(p.denominator)
	for _, row := range p.rows.rows {
		row.write(log, row.y, p.rows.members(&row), p.number)
	}
	log.Done()
}
