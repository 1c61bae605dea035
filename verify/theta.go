package verify

import (
	"bytes"

	"example.com/mwvc/internal/cholesky"
	"example.com/mwvc/internal/pool"
)

// theta checks a dual solution of Lovász's semidefinite program. Its matrix A has
// a row for each vertex and a last one:
//
//	A(v,v) = 2 d(v)    A(u,v) = y(uv) on an edge    A(last,v) = -w(v) - d(v)    A(last,last) = 2 (T+1)
//
// It may also have entries below 0 for some pairs that are not edges.
//
// Let x mark an independent set and the last row. No y counts in x'Ax and each d
// cancels, which leaves at most 2 (T+1 - the set's weight). If A is positive
// definite that is positive, so no set weighs more than T.
func (b *block) theta() {
	b.since(2)
	bound, core := b.amount(), b.amount()
	row := make([]int32, len(b.weight))
	var vertices []int32
	arcs := 0
	for v := range int32(len(b.weight)) {
		if b.has(v) {
			row[v], vertices = int32(len(vertices)), append(vertices, v)
			arcs += len(b.neighbors(v))
		}
	}
	last := len(vertices)
	a := &cholesky.Matrix{Core: int(min(core, cholesky.MaxCore+1))}
	b.requireNone(cholesky.CheckSize(last+1, arcs/2+last, a.Core))
	b.spend(b.size + a.Core*a.Core/4096*a.Core/3) // the factorisation, at a steep discount

	room := arcs / 2
	for _, v := range vertices {
		b.expect("column")
		d := b.amount()
		column := []cholesky.Entry{{Row: int32(last), Value: -b.plus(b.weight[v], d)}}
		for _, u := range b.rows[v] {
			if u > v {
				column = append(column, cholesky.Entry{Row: row[u], Value: b.signed()})
			}
		}
		for before := v; b.more(); {
			u := b.vertex()
			b.require(u > before && !b.adjacent(v, u), "a pair is out of order, or is an edge")
			room--
			b.require(room >= 0, "there are more pairs than edges")
			before, column = u, append(column, cholesky.Entry{Row: row[u], Value: -b.amount()})
		}
		a.Diagonal, a.Below = append(a.Diagonal, b.times(2, d)), append(a.Below, column)
	}
	a.Diagonal, a.Below = append(a.Diagonal, b.times(2, b.plus(bound, 1))), append(a.Below, nil)
	b.searches.wait() // They have the same threads.
	b.requireNone(cholesky.Prover{}.Prove(pool.New(b.searches.threads).In(b.ctx), a))
	b.conclude(bound)
}

// signed is amount, for a number that may have a minus sign.
func (f *lines) signed() int64 {
	var negative bool
	if f.rest, negative = bytes.CutPrefix(f.rest, []byte{'-'}); negative {
		return -f.amount()
	}
	return f.amount()
}

// requireNone refuses the certificate for err, unless the context has ended and so may be its cause.
func (f *lines) requireNone(err error) {
	if err == nil {
		return
	}
	f.poll()
	f.fail(err.Error())
}
