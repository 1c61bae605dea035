package bipartite

import (
	"slices"

	"example.com/mwvc/instance"
)

// Packing calls yield for each edge with flow from v to a later vertex, with the flow on its
// two arcs together. These amounts pack the edges under the doubled weights, and total Twice.
func (lp *LP) Packing(g *instance.Graph, v int32, yield func(u int32, amount int64)) {
	flows := lp.Flow[g.Start[v]:g.Start[v+1]]
	lopsided := lp.lopsided != nil && lp.lopsided[v]
	row := g.Neighbors(v)
	for i := len(row) - 1; i >= 0 && row[i] > v; i-- {
		amount := 2 * flows[i]
		if lopsided {
			// Looking up the opposite arc misses the cache, so it is done only where needed.
			back, _ := slices.BinarySearch(g.Neighbors(row[i]), v)
			amount = flows[i] + lp.Flow[int(g.Start[row[i]])+back]
		}
		if amount > 0 {
			yield(row[i], amount)
		}
	}
}
