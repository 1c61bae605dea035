package solve

import (
	"context"
	"slices"
	"time"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/clique"
	"example.com/mwvc/solve/internal/engine"
)

const (
	// A clique is sought by neighbourhoods in a graph with under sparseShare of all possible
	// edges, or under middleShare if the ends of an edge have, at random, under fewCommon
	// neighbours in common. That is the quicker proof. Other searches are long, and
	// on the complement they have the heuristics, the bounds and checkpoints.
	sparseShare = 0.12
	middleShare = 0.4
	fewCommon   = 150
	// mostComplementEdges is where those gains stop being worth the memory, for a complement
	// that is larger than its graph.
	mostComplementEdges = 1 << 23
	// Below tinyVertices the complement costs less than the order does.
	tinyVertices = 16
	// quickPasses is the work, in passes over the graph, that the quick result has for its chains.
	quickPasses = 100
)

// byNeighbourhoods reports whether the instance asks for a clique that is best
// sought without the complement, given a memory budget.
func byNeighbourhoods(in *instance.Instance, memory int64) bool {
	if !in.Objective().OnComplement() || in.Vertices() < tinyVertices {
		return false
	}
	n := float64(in.Vertices())
	degree := 2 * float64(in.Edges()) / n
	complementEdges := n * (n - 1 - degree) / 2
	tooLarge := complementEdges > mostComplementEdges || memory > 0 && complementEdges*engine.ComplementBytes > float64(memory)
	switch {
	case n > instance.MaxComplement, tooLarge && degree < n/2:
		return true
	case degree < middleShare*n:
		return degree < sparseShare*n || degree*degree < fewCommon*n
	}
	return false
}

// quickCliques takes the place of quick on a sparse problem. It returns the search to go on with.
func (r *run) quickCliques(ctx context.Context) *clique.Search {
	g := r.graph
	level := r.stack.Outermost()
	began := time.Now()
	r.ledger.Log.Info("phase", "name", technique.Neighbourhoods.String(), "vertices", g.Vertices(), "edges", g.Edges())
	search := clique.New(g, r.stack.Draft())
	level.Offer(search.Best(), technique.Neighbourhoods)
	for _, cover := range r.starts() {
		search.Offer(r.in.Others(cover))
		level.Offer(search.Best(), technique.Start)
	}
	spent := search.Chain(ctx, quickPasses*int64(g.Vertices()+len(g.Head)))
	level.Offer(search.Best(), technique.Neighbourhoods)
	level.Claim(search.Bound(), technique.Neighbourhoods, search.Prove)
	// The search has no use for the complement's LP, so its figures are given only where they are known.
	if r.halvesAreOptimal(r.total, search.Bound()) {
		r.result.LPBound = new(r.halfValue(r.total))
		r.result.RoundedCost = new(r.value(r.total))
	}
	r.ledger.Add(technique.Neighbourhoods, technique.Entry{Time: time.Since(began), Work: spent})
	return search
}

// halvesAreOptimal reports whether the complement's LP is known to put every
// vertex at one half. To do better it would need a clique that outweighs the
// vertices in conflict with it, which are all but some neighbours of one member.
func (p *problem) halvesAreOptimal(total, heaviest int64) bool {
	for v := range int32(p.graph.Vertices()) {
		around := p.graph.Weight[v]
		for _, u := range p.graph.Neighbors(v) {
			around += p.graph.Weight[u]
		}
		if heaviest+around >= total {
			return false
		}
	}
	return true
}

// widen adds to the clique that a cover leaves out each vertex that fits.
func (p *problem) widen(cover []bool) {
	members := graphs.Members(graphs.Others(cover))
	for v := range int32(len(cover)) {
		if cover[v] && !p.taken[v] && !slices.ContainsFunc(members, func(u int32) bool { return !graphs.Adjacent(p.graph, u, v) }) {
			cover[v] = false
			members = append(members, v)
		}
	}
}
