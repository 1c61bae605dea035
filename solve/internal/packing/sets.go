package packing

import (
	"context"
	"math"
	"slices"

	"example.com/mwvc/improve"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/radix"
)

// A builder grows an independent set.
type builder struct {
	*Packing
	set     graphs.Set
	blocked []bool // by an edge
	full    []bool // by group
}

func (p *Packing) newBuilder() *builder {
	n := p.Graph.Vertices()
	return &builder{p, make(graphs.Set, n), make([]bool, n), make([]bool, len(p.Groups))}
}

func (b *builder) fits(v int32) bool {
	if b.set[v] || b.blocked[v] {
		return false
	}
	for _, group := range b.groupsOf(v) {
		if b.full[group] {
			return false
		}
	}
	return true
}

// try adds v if it fits.
func (b *builder) try(v int32) {
	if !b.fits(v) {
		return
	}
	b.set[v] = true
	for _, group := range b.groupsOf(v) {
		b.full[group] = true
	}
	for _, u := range b.Graph.Neighbors(v) {
		b.blocked[u] = true
	}
}

// complete tries the wanted vertices of positive weight, heaviest first.
func (b *builder) complete(wanted func(v int32) bool) {
	var items []radix.Item
	for v, w := range b.Graph.Weight {
		if w > 0 && wanted(int32(v)) && b.fits(int32(v)) {
			items = append(items, radix.Item{Key: uint64(math.MaxInt64 - w), Vertex: int32(v)})
		}
	}
	for _, v := range sortedVertices(items) {
		b.try(v)
	}
}

// Repaired returns an independent set that keeps what it can of any set, and to which
// no vertex of positive weight can be added. It has none of weight 0.
func (p *Packing) Repaired(set graphs.Set) graphs.Set {
	b := p.newBuilder()
	b.complete(func(v int32) bool { return set[v] })
	b.complete(func(int32) bool { return true })
	return b.set
}

// Widened returns an independent set with each of some more vertices that fits, in turn.
func (p *Packing) Widened(set graphs.Set, more []int32) graphs.Set {
	b := p.newBuilder()
	for _, v := range slices.Concat(graphs.Members(set), more) {
		b.try(v)
	}
	return b.set
}

// Recombine returns the heaviest independent set within the union of two. Only the
// vertices on which they differ have their edges listed, and a group has two of those at most.
func (p *Packing) Recombine(ctx context.Context, a, b graphs.Set) graphs.Set {
	var differing []int32
	for v := range a {
		if a[v] != b[v] {
			differing = append(differing, int32(v))
		}
	}
	g, err := p.Restrict(differing).List()
	if err != nil {
		return a
	}
	cover := improve.Recombine(ctx, g, a.Restrict(differing).Cover(), b.Restrict(differing).Cover())
	best := slices.Clone(a)
	best.Place(differing, graphs.Cover(cover).Set())
	return best
}
