package improve

import (
	"slices"
	"sync/atomic"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/radix"
)

const (
	// rangeVertices is how many vertices a thread takes at a time. Fewer would share the work
	// more evenly, and start threads for graphs that are too small to repay them.
	rangeVertices = 1 << 13
	// fetchBatch is how many rows are fetched ahead. More overlap more cache misses, and fetch
	// more rows that turn out not to be needed.
	fetchBatch = 64
)

// Repair completes any set of vertices into a cover, in place, and then drops
// its redundant vertices, dearest first. It takes linear time.
func Repair(g *instance.Graph, cover []bool) { RepairOn(1, g, cover) }

// RepairOn is [Repair] on up to so many threads, with the same result.
func RepairOn(threads int, g *instance.Graph, cover []bool) {
	workers := pool.New(max(threads, 1))
	redundant, covered := survey(workers, g, cover)
	if !covered {
		complete(g, cover)
		redundant, _ = survey(workers, g, cover)
	}
	radix.Sort(redundant)
	needed := make([]bool, len(cover))
	for batch := range slices.Chunk(redundant, fetchBatch) {
		batch = slices.DeleteFunc(batch, func(r radix.Item) bool { return needed[r.Vertex] })
		fetchRows(g, batch)
		for _, r := range batch {
			if needed[r.Vertex] {
				continue
			}
			cover[r.Vertex] = false
			for _, u := range g.Neighbors(r.Vertex) {
				needed[u] = true
			}
		}
	}
}

// survey lists the vertices of a set that it could do without, and reports whether it is a cover.
func survey(threads *pool.Pool, g *instance.Graph, cover []bool) (redundant []radix.Item, covered bool) {
	lists := make([][]radix.Item, len(cover)/rangeVertices+1)
	var bare atomic.Bool
	threads.Ranges(len(cover), rangeVertices, func(_, from, to int) {
		list := make([]radix.Item, 0, to-from)
		for v := int32(from); int(v) < to; v++ {
			switch isSurrounded := surrounded(g, cover, v); {
			case isSurrounded && cover[v]:
				list = append(list, ranked(v, uint64(g.Weight[v])))
			case !isSurrounded && !cover[v]:
				bare.Store(true)
				return
			}
		}
		lists[from/rangeVertices] = list
	})
	return slices.Concat(lists...), !bare.Load()
}

// fetchRows reads the beginnings of some rows, in loops whose cache misses overlap. It returns a
// sum of them only so that the compiler keeps the reads.
//
//go:noinline
func fetchRows(g *instance.Graph, items []radix.Item) (sum int32) {
	for _, item := range items {
		sum += g.Start[item.Vertex]
	}
	for _, item := range items {
		if row := g.Neighbors(item.Vertex); len(row) > 0 {
			sum += row[0] + row[len(row)-1]
		}
	}
	return sum
}

// complete lets each bare edge pay the same amount to both its ends, until one
// is paid for in full and joins the cover. What is added therefore costs at
// most twice the least that would do (Bar-Yehuda and Even, 1981).
func complete(g *instance.Graph, cover []bool) {
	unpaid := slices.Clone(g.Weight)
	for v := range int32(len(cover)) {
		for _, u := range g.Neighbors(v) {
			if cover[v] {
				break
			}
			if cover[u] {
				continue
			}
			payment := min(unpaid[u], unpaid[v])
			unpaid[u] -= payment
			unpaid[v] -= payment
			cover[u] = unpaid[u] == 0
			cover[v] = unpaid[v] == 0
		}
	}
}

// surrounded reports whether all of v's neighbours are in the cover.
func surrounded(g *instance.Graph, cover []bool, v int32) bool {
	for _, u := range g.Neighbors(v) {
		if !cover[u] {
			return false
		}
	}
	return true
}
