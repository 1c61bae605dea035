package theta

import (
	"context"
	"math"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/cholesky"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/solve/internal/proof"
)

// precision is the bits of the mean weight in a proof. Each three more lengthen it
// by a digit for each edge.
const precision = 24

// A Proof is a bound that the checker will accept, on any processor. It never changes.
type Proof struct {
	Bound int64

	plain                   *instance.Graph // by row
	order                   []int32         // the graph's vertex for each row
	denominator, multiplier int64           // a weight here, times multiplier/denominator, is at least the graph's
	weights                 []int64
	limit                   int64 // on a set, in those weights
	matrix                  *cholesky.Matrix
}

// round returns the dual in integers, in the checker's form: that has x where S has
// 2x - 1. Whether it proves anything is for confirm to say.
func (s *dual) round(p *plan) *Proof {
	n := s.g.Vertices()
	r := &Proof{plain: s.plain, order: p.order, denominator: 1, multiplier: 1, weights: make([]int64, n)}
	if excess := math.Ilogb(s.mean) - precision; excess > 0 {
		r.multiplier <<= excess
	} else {
		r.denominator <<= -excess
	}
	scale := s.mean * float64(r.denominator) / float64(r.multiplier)
	// The factorisation takes up to 4 shifts off the checker's diagonal, which this makes good.
	spare, limit := 8*cholesky.Shift(n+1), s.bound/s.mean
	limit *= 1 + spare
	r.matrix = &cholesky.Matrix{Diagonal: make([]int64, n+1), Below: make([][]cholesky.Entry, n+1), Core: p.core}
	entries := make([]cholesky.Entry, 0, n+s.g.Edges())
	for v := range int32(n) {
		d, first := s.d[v]+s.shift*s.mass[v], len(entries)
		limit += 4 * spare * d
		own := int64(math.Round(4 * (1 + 2*spare) * d * scale))
		r.weights[v] = (s.g.Weight[v]*r.denominator + r.multiplier - 1) / r.multiplier
		for i, u := range s.g.Neighbors(v) {
			if y := float64(s.y[int(s.g.Start[v])+i]); u > v {
				entries = append(entries, cholesky.Entry{Row: u, Value: int64(math.Round(4 * y * scale))})
			}
		}
		entries = append(entries, cholesky.Entry{Row: int32(n), Value: -r.weights[v] - own})
		r.matrix.Diagonal[v], r.matrix.Below[v] = 2*own, entries[first:]
	}
	r.limit = int64(limit * scale)
	r.matrix.Diagonal[n], r.Bound = 2*(r.limit+1), r.limit*r.multiplier/r.denominator
	return r
}

// denseRate is the multiply-adds of a factorisation that take as long as a unit of a sweep's work.
const denseRate = 128

// confirm factorises the matrix as the checker will, and reports whether that succeeds
// before m runs out.
func (r *Proof) confirm(m *meter.Meter) bool {
	ctx, cancel := context.WithCancel(context.Background()) // The meter's own may end while it is only paused.
	defer cancel()
	threads := func() *pool.Pool { return pool.Of(m.Context()) }
	return cholesky.Prover{Pool: threads, Portable: true, Progress: func(work int64) {
		if !m.Spend(1 + int(work/denseRate)) {
			cancel()
		}
	}}.Prove(ctx, r.matrix) == nil
}

// Write writes the steps that conclude the bound. They leave the graph as it is.
func (r *Proof) Write(log *proof.Log) {
	log.Pack(r.denominator)
	log.Patch(r.multiplier, r.order, r.weights)
	log.Theta(r.limit, r.matrix.Core)
	var edges, pairs []int64
	for v, column := range r.matrix.Below[:len(r.order)] {
		edges, pairs = edges[:0], pairs[:0]
		for _, e := range column[:len(column)-1] {
			if graphs.Adjacent(r.plain, int32(v), e.Row) {
				edges = append(edges, e.Value)
			} else if e.Value != 0 {
				pairs = append(pairs, int64(e.Row), -e.Value)
			}
		}
		log.Column(r.matrix.Diagonal[v]/2, append(edges, pairs...))
	}
	log.End()
	log.Done()
}
