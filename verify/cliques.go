package verify

import (
	"fmt"
	"slices"

	"example.com/mwvc/instance"
)

// An ordered graph has its vertices numbered as a proof lists them, and keeps of
// each only its later neighbours. A clique lies among those of its first vertex.
type ordered struct {
	*checker
	weight   []int64
	later    [][]int32 // ascending
	unlisted int64     // the weight of the vertices that the order lacks
	place    []int32   // scratch: one more than a vertex's index in the row at hand
}

// cliques checks the outermost block of a proof that never builds the
// complement, and returns its bound on the heaviest clique.
func (c *checker) cliques(in *instance.Instance, weight []int64) (bound int64) {
	g, word := c.readOrder(in, weight)
	searched := make([]bool, len(g.weight))
	for ; string(word) != "end"; word = c.step() {
		switch string(word) {
		case "floor":
			bound = max(bound, c.amount())
		case "first":
			v := c.amount()
			c.require(v < int64(len(searched)) && !searched[v], "no such place in the order is left")
			searched[v] = true
			bound = max(bound, c.plus(g.weight[v], c.block(g.complementOn(g.later[v]))))
		case "among":
			c.since(3)
			core := g.readCore(searched)
			bound = max(bound, c.block(g.complementOn(core)))
		default:
			c.fail(fmt.Sprintf("%.40q is not a step of a proof by neighbourhoods", word))
		}
	}
	// The order's sums are parts of the total weight, so none overflows.
	var heaviest []int64
	for v, row := range g.later {
		sum := g.weight[v]
		for _, u := range row {
			sum += g.weight[u]
		}
		if sum > bound && !searched[v] {
			c.poll()
			heaviest = slices.Grow(heaviest[:0], len(row))[:len(row)]
			bound = max(bound, g.weight[v]+g.chainBound(row, heaviest))
		}
	}
	return c.plus(bound, g.unlisted)
}

// readOrder also returns the first word after the order.
func (c *checker) readOrder(in *instance.Instance, weight []int64) (*ordered, []byte) {
	g := &ordered{checker: c}
	place := make([]int32, len(weight))
	word := c.step()
	for ; string(word) == "order"; word = c.step() {
		for c.more() {
			v := c.amount()
			c.require(v < int64(len(place)) && place[v] == 0, "the order has a vertex twice, or one that there is not")
			g.weight = append(g.weight, weight[v])
			place[v] = int32(len(g.weight))
		}
	}
	g.later = make([][]int32, len(g.weight))
	heads := make([]int32, 0, in.Edges())
	for v, p := range place {
		if p == 0 {
			g.unlisted += weight[v]
			continue
		}
		first := len(heads)
		for _, u := range in.Neighbors(int32(v)) {
			if place[u] > p {
				heads = append(heads, place[u]-1)
			}
		}
		row := heads[first:]
		c.require(len(row)*len(row) <= 2*in.Edges(), "a vertex's later neighbours are past the limit")
		slices.Sort(row)
		g.later[p-1] = row
	}
	clear(place)
	g.place = place
	return g, word
}

func (g *ordered) enter(row []int32) {
	for i, u := range row {
		g.place[u] = int32(i + 1)
	}
}

func (g *ordered) leave(row []int32) {
	for _, u := range row {
		g.place[u] = 0
	}
}

// chainBound bounds the cliques within a row. One that begins at u goes on among
// u's later neighbours: it has at most all of them, and at most what the best begins.
func (g *ordered) chainBound(row []int32, heaviest []int64) (bound int64) {
	g.enter(row)
	for i, u := range slices.Backward(row) {
		var all, best int64
		for _, x := range g.later[u] {
			if p := g.place[x]; p != 0 {
				all, best = all+g.weight[x], max(best, heaviest[p-1])
			}
		}
		heaviest[i] = g.weight[u] + min(all, best)
		bound = max(bound, heaviest[i])
	}
	g.leave(row)
	return bound
}

// maxCoreVertices bounds the complement that one line can ask for.
const maxCoreVertices = 5000

// readCore reads the places of a core. It marks each as searched whose later
// neighbours are all in the core, since every clique that begins there is.
func (g *ordered) readCore(searched []bool) (core []int32) {
	for g.more() {
		v := g.amount()
		g.require(v < int64(len(searched)) && (len(core) == 0 || v > int64(core[len(core)-1])), "a core's places are not in the order, or not ascending")
		g.require(len(core) < maxCoreVertices, "a core is past the limit of 5,000 vertices")
		core = append(core, int32(v))
	}
	g.spend(len(core) * len(core))
	g.enter(core)
	for _, v := range core {
		outside := slices.ContainsFunc(g.later[v], func(u int32) bool { return g.place[u] == 0 })
		searched[v] = searched[v] || !outside
	}
	g.leave(core)
	return core
}

// complementOn returns the complement of the graph on some ascending places.
func (g *ordered) complementOn(row []int32) *graph {
	sub, joined := newGraph(len(row)), make([]bool, len(row)+1)
	g.enter(row)
	for i, u := range row {
		g.poll()
		clear(joined)
		for _, x := range g.later[u] {
			joined[g.place[x]] = true
		}
		sub.weight[i] = g.weight[u]
		for j := i + 1; j < len(row); j++ {
			if !joined[j+1] {
				sub.rows[i], sub.rows[j] = append(sub.rows[i], int32(j)), append(sub.rows[j], int32(i))
				sub.size += 2
			}
		}
	}
	g.leave(row)
	return sub
}
