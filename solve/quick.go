package solve

import (
	"context"
	"slices"
	"time"

	"example.com/mwvc/bipartite"
	"example.com/mwvc/improve"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/proof"
)

// quick finds the first cover and bound. It returns the LP's solution, or nil
// if ctx ended before there was one.
func (r *run) quick(ctx context.Context) *bipartite.LP {
	g, level := r.graph, r.stack.Outermost()
	r.ledger.Log.Info("phase", "name", "lp", "vertices", g.Vertices(), "edges", g.Edges())
	lp, err := bipartite.Solve(ctx, g, r.options.Threads)
	r.result.LPTime = time.Since(r.began)
	var cover graphs.Cover
	var bound int64
	if err != nil {
		r.ledger.Log.Info("gave up", "technique", technique.LP.String(), "why", err.Error())
		cover, bound = packGreedily(g, nil)
		level.Claim(r.total-bound, technique.LP, func(log *proof.Log) { packGreedily(g, log) })
	} else {
		cover, bound = improve.Round(lp), (lp.Twice+1)/2
		r.result.LPBound = new(r.halfValue(lp.Twice))
		r.result.RoundedCost = new(r.in.Cost(graphs.Members(r.settle(cover))))
		level.Claim(r.total-bound, technique.LP, func(log *proof.Log) { provePacking(r.options.Threads, g, lp, log) })
	}
	loose := graphs.Weigh(g, cover) > bound
	if loose {
		improve.RepairOn(r.options.Threads, g, cover)
	}
	level.Offer(cover.Set(), technique.LP)
	r.ledger.Add(technique.LP, technique.Entry{Time: time.Since(r.began)})
	if began := time.Now(); loose && r.ledger.On(technique.Swaps) {
		improve.Swap(pool.New(r.options.Threads).In(ctx), g, cover)
		level.Offer(cover.Set(), technique.Swaps)
		r.ledger.Add(technique.Swaps, technique.Entry{Time: time.Since(began)})
	}
	for _, vertices := range r.starts() {
		start := graphs.Cover(marks(r.in, vertices))
		improve.RepairOn(r.options.Threads, g, start)
		cover = improve.Recombine(ctx, g, cover, start)
		level.Offer(cover.Set(), technique.Start)
	}
	return lp
}

// partVertices is how many vertices' steps a thread writes at a time. More would hold more text
// in memory, and fewer make the threads wait for each other more often.
const partVertices = 1 << 12

// provePacking writes the LP's dual.
func provePacking(threads int, g *instance.Graph, lp *bipartite.LP, log *proof.Log) {
	log.Pack(2)
	log.InParts(pool.New(threads), g.Vertices()/partVertices+1, func(part int, log *proof.Log) {
		end := min((part+1)*partVertices, g.Vertices())
		for v := int32(part * partVertices); int(v) < end; v++ {
			lp.Packing(g, v, func(u int32, amount int64) { log.Clique(amount, v, u) })
		}
	})
	log.Done()
}

// packGreedily stands in for an LP that there was no time for. One pass pays
// for each edge until an end is spent, and the spent vertices are a cover of at
// most twice the sum paid (Bar-Yehuda and Even, 1981).
func packGreedily(g *instance.Graph, log *proof.Log) (cover []bool, bound int64) {
	left := slices.Clone(g.Weight)
	cover = make([]bool, g.Vertices())
	log.Pack(1)
	for v := range int32(g.Vertices()) {
		for _, u := range g.Neighbors(v) {
			if amount := min(left[v], left[u]); amount > 0 {
				left[v], left[u], bound = left[v]-amount, left[u]-amount, bound+amount
				log.Clique(amount, v, u)
			}
		}
	}
	log.Done()
	for v, w := range left {
		cover[v] = w == 0
	}
	return cover, bound
}
