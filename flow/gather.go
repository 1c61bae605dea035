package flow

import "slices"

// A gatherer makes an exact flow of a balancer's.
//
// Rounding leaves nearly every vertex a little off its capacity, and searching for a path from
// each would be slow. But the errors are far smaller than most amounts. So the gatherer takes a
// spanning forest of the edges with flow, and passes the errors inward from its leaves. Most cancel
// on the way, and the rest ends up at a few vertices.
type gatherer struct {
	*tiling
	slack []int64 // by number; it is negative at a vertex that has too much
}

// A pair is an edge with an exact amount.
type pair struct {
	ends   ends
	inTree bool
	amount int64
}

// A treeNode sums up a vertex's edges in the forest. They are combined by xor, which leaves
// the only one of a leaf.
type treeNode struct {
	slack  int64
	amount int64
	stem   int32 // the other end
	degree int32 // or peeled
}

const peeled = -1

// round returns a gatherer with the balancer's amounts, as nearly as the capacities allow.
func (b *balancer) round(capacity []int64) *gatherer {
	g := &gatherer{tiling: b.tiling, slack: make([]int64, len(b.vertex))}
	for i, v := range b.vertex {
		g.slack[i] = capacity[v]
	}
	up := uint(max(-b.scale, 0))
	down := uint(max(b.scale, 0))
	g.pass(func(_ int, t *tile) {
		low := inBlock(g.tiling, g.slack, t.low)
		high := inBlock(g.tiling, g.slack, t.high)
		pairs := make([]pair, len(t.links))
		for i, l := range t.links {
			amount := (min(int64(l.amount), Unlimited>>1>>up) + 1<<down>>1) >> down << up
			amount = max(min(amount, low[l.ends.low()], high[l.ends.high()]), 0)
			low[l.ends.low()] -= amount
			high[l.ends.high()] -= amount
			pairs[i] = pair{ends: l.ends, amount: amount}
		}
		t.pairs = pairs
		t.links = nil
		t.edges = nil
	})
	return g
}

// gather moves the slack to few vertices.
func (g *gatherer) gather() {
	if g.span() {
		nodes := g.treeNodes()
		peel(nodes)
		g.copyBack(nodes)
		g.pass(g.trim)
	}
	g.pass(g.fill)
}

// span marks a spanning forest of the pairs that have more than the least amount, and reports
// whether there are any.
func (g *gatherer) span() (found bool) {
	parent := make([]int32, len(g.vertex))
	for k := range g.tiles {
		t := &g.tiles[k]
		for i, p := range t.pairs {
			if p.amount > 1 {
				u, v := g.numbers(t, p.ends)
				t.pairs[i].inTree = unite(parent, u, v)
				found = true
			}
		}
	}
	return found
}

// unite joins two classes, and reports whether they were two. An entry of parent is one
// more than the vertex's parent, or for a root the number of others in its class, negated.
func unite(parent []int32, u, v int32) bool {
	a := findRoot(parent, u)
	b := findRoot(parent, v)
	if a == b {
		return false
	}
	if parent[a] > parent[b] {
		a, b = b, a
	}
	parent[a] += parent[b] - 1
	parent[b] = a + 1
	return true
}

func findRoot(parent []int32, v int32) int32 {
	root := v
	for parent[root] > 0 {
		root = parent[root] - 1
	}
	if root != v {
		parent[v] = root + 1
	}
	return root
}

// treeNodes returns the marked forest.
func (g *gatherer) treeNodes() []treeNode {
	nodes := make([]treeNode, len(g.vertex))
	g.pool.For(g.blocks, func(_, block int) {
		own := inBlock(g.tiling, nodes, block)
		for i, slack := range inBlock(g.tiling, g.slack, block) {
			own[i].slack = slack
		}
	})
	g.pass(func(_ int, t *tile) {
		for _, p := range t.pairs {
			if p.inTree {
				u, v := g.numbers(t, p.ends)
				nodes[u].toggle(v, p.amount, 1)
				nodes[v].toggle(u, p.amount, 1)
			}
		}
	})
	return nodes
}

// numbers returns those of the ends of one of a tile's edges.
func (g *gatherer) numbers(t *tile, e ends) (low, high int32) {
	return int32(t.low*g.size) + int32(e.low()), int32(t.high*g.size) + int32(e.high())
}

// toggle adds an edge to a node, or takes it away.
func (n *treeNode) toggle(stem int32, amount int64, degree int32) {
	n.stem ^= stem
	n.amount ^= amount
	n.degree += degree
}

// peel removes leaf after leaf. Each puts its slack on its edge, as far as that keeps the amount
// from going negative, and is left with the edge's new amount.
func peel(nodes []treeNode) {
	leaves := make([]int32, len(nodes)+1)
	count := 0
	for v := range nodes {
		leaves[count] = int32(v)
		if nodes[v].degree == 1 {
			count++
		}
	}
	for done := 0; done < count; {
		batch := leaves[done:min(done+fetchBatch, count)]
		done += len(batch)
		var sum int32
		for _, v := range batch {
			sum += nodes[nodes[v].stem].degree
		}
		keep(sum)
		for _, v := range batch {
			leaf := &nodes[v]
			if leaf.degree == 0 {
				continue // the last of its tree
			}
			stem := &nodes[leaf.stem]
			stem.toggle(v, leaf.amount, -1)
			change := max(leaf.slack, -leaf.amount)
			stem.slack -= change
			leaf.slack -= change
			leaf.amount += change
			leaf.degree = peeled
			leaves[count] = leaf.stem
			if stem.degree == 1 {
				count++
			}
		}
	}
}

// copyBack takes the amounts and the slack from a peeled forest.
func (g *gatherer) copyBack(nodes []treeNode) {
	g.pool.For(g.blocks, func(_, high int) {
		slack := inBlock(g.tiling, g.slack, high)
		for i, n := range inBlock(g.tiling, nodes, high) {
			slack[i] = n.slack
		}
		for low := range high + 1 {
			t := g.at(low, high)
			for i := range t.pairs {
				if p := &t.pairs[i]; p.inTree {
					u, v := g.numbers(t, p.ends)
					p.amount = nodes[v].amount
					if nodes[u].stem == v && nodes[u].degree == peeled {
						p.amount = nodes[u].amount
					}
				}
			}
		}
	})
}

// trim takes flow off the pairs of a tile at vertices that have too much.
func (g *gatherer) trim(_ int, t *tile) {
	low := inBlock(g.tiling, g.slack, t.low)
	high := inBlock(g.tiling, g.slack, t.high)
	for i, p := range t.pairs {
		if least := min(low[p.ends.low()], high[p.ends.high()]); least < 0 {
			change := max(least, -p.amount)
			t.pairs[i].amount += change
			low[p.ends.low()] -= change
			high[p.ends.high()] -= change
		}
	}
}

// fill gives each pair of a tile all that both its ends have left, and drops it if it stays empty.
func (g *gatherer) fill(_ int, t *tile) {
	low := inBlock(g.tiling, g.slack, t.low)
	high := inBlock(g.tiling, g.slack, t.high)
	for i, p := range t.pairs {
		if change := min(low[p.ends.low()], high[p.ends.high()]); change > 0 {
			t.pairs[i].amount += change
			low[p.ends.low()] -= change
			high[p.ends.high()] -= change
		}
	}
	t.pairs = slices.DeleteFunc(t.pairs, func(p pair) bool { return p.amount == 0 })
}

// writeTo puts the flow into an empty pairing.
func (g *gatherer) writeTo(p *pairing) {
	g.pool.For(g.blocks, func(_, block int) {
		vertices := inBlock(g.tiling, g.vertex, block)
		// The tiles bring a vertex's neighbours in ascending order, as its row has them.
		next := make([]int32, len(vertices))
		for i, slack := range inBlock(g.tiling, g.slack, block) {
			p.slack[vertices[i]] = slack
			next[i] = p.start[vertices[i]]
		}
		write := func(place uint32, neighbour int32, amount int64) {
			arc := next[place]
			for p.head[arc] != neighbour {
				arc++
			}
			p.amount[arc] = amount
			next[place] = arc + 1
		}
		for low := range block + 1 {
			others := inBlock(g.tiling, g.vertex, low)
			for _, pair := range g.at(low, block).pairs {
				write(pair.ends.high(), others[pair.ends.low()], pair.amount)
			}
		}
		for high := block; high < g.blocks; high++ {
			others := inBlock(g.tiling, g.vertex, high)
			for _, pair := range g.at(block, high).pairs {
				write(pair.ends.low(), others[pair.ends.high()], pair.amount)
			}
		}
	})
}
