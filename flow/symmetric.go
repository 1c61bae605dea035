package flow

import (
	"context"

	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
)

// Symmetric is a network that is its own mirror image. Each vertex of a simple
// undirected graph may send up to its capacity to its neighbours, and receive up
// to its capacity from them. The arcs between neighbours have no limit.
//
// The rows must be in ascending order, with each edge in the row of both ends.
type Symmetric struct {
	Start    []int32 // the arcs of v are Start[v] up to Start[v+1]
	Head     []int32 // the vertex that each arc leads to
	Capacity []int64 // none negative, and less than 2^62 in total
}

// A Side says where a vertex of a Symmetric network lies, by a minimum cut.
type Side uint8

const (
	// Balanced vertices send and receive all their capacity, and only among themselves.
	Balanced Side = iota
	// Spare vertices may have capacity left. All their neighbours are Scarce.
	Spare
	// Scarce vertices spend all their capacity on Spare ones. A vertex of no capacity is Scarce.
	Scarce
)

// A SymmetricFlow is a maximum flow in a Symmetric network.
type SymmetricFlow struct {
	Value int64   // twice the capacity of the Scarce vertices, plus that of the Balanced
	Flow  []int64 // by arc
	Side  []Side  // by vertex
	// Lopsided is false for a vertex only if each of its edges carries the same both ways.
	Lopsided []bool
}

// MaxFlow returns a maximum flow, which is the same for any number of threads.
// The only error is that of ctx.
func (s Symmetric) MaxFlow(ctx context.Context, threads int) (*SymmetricFlow, error) {
	workers := pool.New(max(threads, 1))
	m := meter.New(ctx, meter.Unlimited)
	var l *layout
	patience := int64(meter.Unlimited)
	if s.canUnfold() {
		l = s.layOut(m, true)
		patience = forestPasses * int64(len(s.Head)+len(s.Capacity)+fetchBatch)
	}
	if l == nil {
		p := s.greedyStart()
		if p == nil {
			p = s.balancedStart(m, workers, maxCycles)
		}
		if f := s.complete(meter.New(ctx, patience), p); f != nil {
			return f, nil
		}
		l = s.layOut(m, false)
	}
	if l != nil {
		if f := s.unfoldedFlow(m, workers, l, freeRounds); f != nil {
			return f, nil
		}
	}
	return nil, m.Err()
}

// greedyStart returns a greedy flow, if that is enough of a start for the search trees. It is
// on a tiny graph, and on one that fits the cache if little slack is left. Otherwise it returns nil.
func (s Symmetric) greedyStart() *pairing {
	if len(s.Capacity) > cachedVertices {
		return nil
	}
	p := newPairing(s)
	p.fillGreedily()
	var capacity, slack int64
	var vertices int
	for v, c := range s.Capacity {
		if c > 0 && s.Start[v] < s.Start[v+1] {
			capacity += c
			slack += p.slack[v]
			vertices++
		}
	}
	if vertices > tinyVertices && slack > capacity/littleSlack {
		return nil
	}
	return p
}

// balancedStart returns a nearly maximal flow, found by passes over the edges, or nil if the
// meter's context ended.
func (s Symmetric) balancedStart(m *meter.Meter, threads *pool.Pool, cycles int) *pairing {
	if m.Ended() {
		return nil
	}
	b := newBalancer(newTiling(s, threads), s.Capacity)
	b.balance(m, cycles)
	if m.Ended() {
		return nil
	}
	g := b.round(s.Capacity)
	g.gather()
	if m.Ended() {
		return nil
	}
	p := newPairing(s)
	g.writeTo(p)
	return p
}

// complete makes a flow a maximum by search trees. It returns nil if there is no flow to begin
// with, or if the meter ran out.
func (s Symmetric) complete(m *meter.Meter, start *pairing) *SymmetricFlow {
	if start == nil {
		return nil
	}
	f := newForest(start, m)
	if !f.augment() {
		return nil
	}
	return f.result(s)
}

// result returns a flow that is not yet marked as lopsided anywhere.
func (s Symmetric) result(flow []int64, sides []Side) *SymmetricFlow {
	r := &SymmetricFlow{Flow: flow, Side: sides, Lopsided: make([]bool, len(sides))}
	copiesCut := [...]int64{Spare: 0, Balanced: 1, Scarce: 2}
	for v, capacity := range s.Capacity {
		if capacity == 0 {
			sides[v] = Scarce
		}
		r.Value += copiesCut[sides[v]] * capacity
	}
	return r
}
