package packing

import (
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/radix"
	"example.com/mwvc/solve/internal/proof"
)

// A Greedy is the bound of one pass over the cliques. Each is paid the second largest
// amount that one of its members is still owed, which pays off all but one of them.
//
// The vertices that are still owed something at the end are an independent set. Each
// payment costs the cover at most twice what it adds to the cover's bound, so the others
// are a cover within twice that bound (local ratio: Bar-Yehuda and Even, 1981).
type Greedy struct {
	Bound int64
	Set   graphs.Set

	groupPrices []int64
	cliques     rowList // found among the edges
	prices      []int64 // of cliques
}

// A rowList holds lists of vertices end to end.
type rowList struct {
	ends    []int32
	entries []int32
}

func (l *rowList) add(members []int32) {
	l.entries = append(l.entries, members...)
	l.ends = append(l.ends, int32(len(l.entries)))
}

func (l *rowList) row(i int) []int32 {
	if i == 0 {
		return l.entries[:l.ends[0]:l.ends[0]]
	}
	return l.entries[l.ends[i-1]:l.ends[i]:l.ends[i]]
}

// Greedy pays the groups in turn, and then cliques that it grows among the edges. Those begin at
// the vertices of least degree, which lie at the rim of a crowd. Once m runs out, they are single edges.
func (p *Packing) Greedy(m *meter.Meter) *Greedy {
	g := p.Graph
	result := &Greedy{groupPrices: make([]int64, len(p.Groups)), Set: make(graphs.Set, g.Vertices())}
	owed := slices.Clone(g.Weight)
	for i, group := range p.Groups {
		result.groupPrices[i] = pay(owed, group)
		result.Bound += result.groupPrices[i]
	}
	paidOff := func(v int32) bool { return owed[v] == 0 }
	payClique := func(clique []int32) {
		price := pay(owed, clique)
		result.Bound += price
		result.prices = append(result.prices, price)
		result.cliques.add(clique)
	}
	grower := grower{g: g}
	leastDegree := func(candidates []int32) int32 {
		return slices.MinFunc(candidates, func(u, v int32) int { return len(g.Neighbors(u)) - len(g.Neighbors(v)) })
	}
	for _, v := range byDegree(g) {
		for !paidOff(v) && !m.Out() {
			grower.begin(v, m)
			grower.candidates = slices.DeleteFunc(grower.candidates, paidOff)
			if len(grower.candidates) == 0 {
				break
			}
			for len(grower.candidates) > 0 {
				grower.add(leastDegree(grower.candidates), m)
			}
			payClique(grower.clique)
		}
		for row := g.Neighbors(v); len(row) > 0 && !paidOff(v); row = row[1:] {
			if !paidOff(row[0]) {
				payClique([]int32{v, row[0]})
			}
		}
	}
	for v, amount := range owed {
		result.Bound += amount
		result.Set[v] = amount > 0
	}
	return result
}

// byDegree lists the vertices that have an edge, by rising degree.
func byDegree(g *instance.Graph) []int32 {
	var items []radix.Item
	for v := range int32(g.Vertices()) {
		if degree := len(g.Neighbors(v)); degree > 0 {
			items = append(items, radix.Item{Key: uint64(degree), Vertex: v})
		}
	}
	return sortedVertices(items)
}

func sortedVertices(items []radix.Item) []int32 {
	radix.Sort(items)
	vertices := make([]int32, len(items))
	for i, item := range items {
		vertices[i] = item.Vertex
	}
	return vertices
}

// pay takes the second largest amount that a member is owed off each, and returns it.
func pay(owed []int64, clique []int32) int64 {
	var largest, second int64
	for _, v := range clique {
		second = max(second, min(largest, owed[v]))
		largest = max(largest, owed[v])
	}
	for _, v := range clique {
		owed[v] = max(0, owed[v]-second)
	}
	return second
}

// Prove writes the steps that prove Bound.
func (g *Greedy) Prove(log *proof.Log) {
	log.Pack(1)
	for i, price := range g.groupPrices {
		if price > 0 {
			log.Group(price, i)
		}
	}
	for i, price := range g.prices {
		log.Clique(price, g.cliques.row(i)...)
	}
	log.Done()
}
