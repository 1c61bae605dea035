package relax

import (
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/solve/internal/proof"
)

// Prices are the rows behind a bound with their multipliers, and the solution at that time. They never change.
//
// A method that solves some pieces of the graph exactly needs only the rows that do not lie within
// one. The methods for that take each vertex's piece, which is a number above 0, or else 0 for none.
type Prices struct {
	// Denominator is how many units of the multipliers make one unit of weight.
	Denominator int64
	// Value is their own bound, in those units.
	Value int64

	g     *instance.Graph
	rows  rowList
	x     []float32 // the fractional solution when they were taken
	round int
	given [][]int32
}

// Prices returns those behind Bound.
func (r *Relaxation) Prices() *Prices {
	return &Prices{
		Denominator: r.denominator,
		Value:       r.bestValue,
		g:           r.g,
		rows:        rowList{slices.Clone(r.best.rows), slices.Clone(r.best.entries)},
		x:           r.X(),
		round:       r.rounds.round,
		given:       r.given,
	}
}

// Bytes estimates the memory that a relaxation with these rows takes for them.
func (p *Prices) Bytes() int64 { return p.rows.bytes() }

// Size returns the work of a pass over the rows.
func (p *Prices) Size() int { return p.g.Vertices() + 2*len(p.rows.rows) + len(p.rows.entries) }

// Pay returns the weights that are left, which may be negative, when the rows that are not within
// a piece have paid their members. Their cost, plus the heaviest independent set by those weights,
// bounds the graph's. All is in units of the multipliers.
func (p *Prices) Pay(piece []int32) (left []int64, cost int64) {
	left = make([]int64, len(piece))
	for v, w := range p.g.Weight {
		left[v] = w * p.Denominator
	}
	for i := range p.rows.rows {
		row := &p.rows.rows[i]
		if members := p.rows.members(row); !withinOne(members, piece) {
			cost += row.y * int64(row.limit)
			for _, v := range members {
				left[v] -= row.y
			}
		}
	}
	return left, cost
}

// Open begins a pack with the rows that Pay counts. A patch for each piece is to follow.
func (p *Prices) Open(log *proof.Log, piece []int32) {
	log.Pack(p.Denominator)
	for i := range p.rows.rows {
		row := &p.rows.rows[i]
		if members := p.rows.members(row); !withinOne(members, piece) {
			row.write(log, row.y, members, nil)
		}
	}
}

func withinOne(members, piece []int32) bool {
	first := piece[members[0]]
	return first != 0 && !slices.ContainsFunc(members, func(v int32) bool { return piece[v] != first })
}

// Cliques yields the multiplier and the members of each row that is a clique.
func (p *Prices) Cliques(yield func(int64, []int32) bool) {
	for i := range p.rows.rows {
		if row := &p.rows.rows[i]; row.isClique() && !yield(row.y, p.rows.members(row)) {
			return
		}
	}
}
