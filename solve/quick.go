package solve

import (
	"context"
	"time"

	"example.com/mwvc/bipartite"
	"example.com/mwvc/improve"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/packing"
	"example.com/mwvc/solve/internal/proof"
)

// quick finds the first cover and bound. It returns the LP's solution if that is of the
// problem's graph, and ctx did not end before there was one.
func (r *run) quick(ctx context.Context) *bipartite.LP {
	level := r.stack.Outermost()
	r.ledger.Log.Info("phase", "name", "lp", "vertices", r.graph.Vertices(), "edges", r.graph.Edges())
	lp := r.boundByEdges(ctx)
	r.ledger.Add(technique.LP, technique.Entry{Time: time.Since(r.began)})
	r.step(technique.Prices, func() { r.boundByCliques(ctx) })
	r.step(technique.Swaps, func() {
		set, _ := level.Best()
		level.Offer(r.swapped(ctx, set), technique.Swaps)
	})
	for _, vertices := range r.starts() {
		set, _ := level.Best()
		start := r.repaired(graphs.Cover(marks(r.in, vertices)).Set())
		level.Offer(r.packing.Recombine(ctx, set, start), technique.Start)
	}
	if r.form == grouped {
		return nil
	}
	return lp
}

// step runs a technique, if it is on and there is a gap.
func (r *run) step(id technique.ID, do func()) {
	if weight, bound := r.stack.Range(); weight < bound && r.ledger.On(id) {
		began := time.Now()
		do()
		r.ledger.Add(id, technique.Entry{Time: time.Since(began)})
	}
}

// boundByEdges gives a cover within twice its bound. That is the LP's, unless the edges are too
// many or ctx ends. Then a greedy packing stands in for it, and the result is nil.
func (r *run) boundByEdges(ctx context.Context) *bipartite.LP {
	level := r.stack.Outermost()
	var g *instance.Graph
	var lp *bipartite.LP
	err := r.in.Listable()
	if err == nil {
		g, lp, err = r.packing.SolveLP(ctx, r.options.Threads)
	}
	r.result.LPTime = time.Since(r.began)
	if err != nil {
		r.ledger.Log.Info("gave up", "technique", technique.LP.String(), "why", err.Error())
		greedy := r.packing.Greedy(meter.New(ctx, meter.Unlimited))
		level.Claim(greedy.Bound, technique.LP, greedy.Prove)
		level.Offer(r.repaired(greedy.Set), technique.LP)
		return nil
	}
	cover := graphs.Cover(improve.Round(lp))
	bound := (lp.Twice + 1) / 2
	r.result.LPBound = new(r.halfValue(lp.Twice))
	r.result.RoundedCost = new(r.in.Cost(graphs.Members(r.settle(cover))))
	level.Claim(r.total-bound, technique.LP, func(log *proof.Log) { provePacking(pool.Of(ctx), g, lp, log) })
	set := cover.Set()
	if graphs.Weigh(g, cover) > bound {
		set = r.repaired(set)
	}
	level.Offer(set, technique.LP)
	return lp
}

// boundByCliques makes one greedy pass over cliques. Where those are large, the first stage of their prices follows.
func (r *run) boundByCliques(ctx context.Context) {
	level := r.stack.Outermost()
	m := meter.New(ctx, meter.Unlimited)
	if m.Ended() || !r.packing.WorthGreedy() {
		return
	}
	greedy := r.packing.Greedy(m)
	level.Claim(greedy.Bound, technique.Prices, greedy.Prove)
	if r.form == grouped {
		chain := r.packing.Chain()
		level.Claim(chain.Bound, technique.Prices, chain.Prove)
		level.Offer(chain.Set, technique.Prices)
	}
	if level.Target() < level.Bound() && (r.form == grouped || packing.Crowded(r.graph)) {
		pricing := r.packing.NewPricing(greedy, r.options.Seed)
		pricing.Cool(m)
		level.Claim(pricing.Best.Bound(), technique.Prices, pricing.Best.Prove)
		level.Offer(pricing.Best.Round(), technique.Prices)
	}
}

// repaired returns an independent set that is close to any set, and has no room for more weight.
func (r *run) repaired(set graphs.Set) graphs.Set {
	if r.form == grouped {
		return r.packing.Repaired(set)
	}
	cover := set.Cover()
	improve.RepairOn(r.options.Threads, r.graph, cover)
	return cover.Set()
}

// swapped returns an independent set after small exchanges.
func (r *run) swapped(ctx context.Context, set graphs.Set) graphs.Set {
	if r.form == grouped {
		return r.packing.Descend(meter.New(ctx, meter.Unlimited), set)
	}
	cover := set.Cover()
	improve.Swap(ctx, r.graph, cover)
	return cover.Set()
}

// partVertices is how many vertices' steps a thread writes at a time. More would hold more text
// in memory, and fewer make the threads wait for each other more often.
const partVertices = 1 << 12

// provePacking writes the LP's dual.
func provePacking(threads *pool.Pool, g *instance.Graph, lp *bipartite.LP, log *proof.Log) {
	log.Pack(2)
	log.InParts(threads, g.Vertices()/partVertices+1, func(part int, log *proof.Log) {
		end := min((part+1)*partVertices, g.Vertices())
		for v := int32(part * partVertices); int(v) < end; v++ {
			lp.Packing(g, v, func(u int32, amount int64) { log.Clique(amount, v, u) })
		}
	})
	log.Done()
}
