package bipartite

import (
	"sync/atomic"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
)

// A colouring gives two colours to the ends of each edge that it is shown, as far as it can.
//
// It is a union-find forest that several threads may add to at once. A parent is numbered
// below its children, so each class has its least vertex as its root, in whatever order the
// edges come.
type colouring struct {
	links []atomic.Int32 // twice the step down to the parent, plus 1 if the two differ in colour
	odd   []atomic.Bool  // set for some vertex of each class that has an odd cycle
	found atomic.Bool    // whether there is such a class
}

func newColouring(vertices int) *colouring {
	return &colouring{links: make([]atomic.Int32, vertices), odd: make([]atomic.Bool, vertices)}
}

// find returns v's root, and 1 if the two differ in colour. It halves the path on the way.
func (c *colouring) find(v int32) (root, colour int32) {
	for {
		link := c.links[v].Load()
		if link == 0 {
			return v, colour
		}
		parent := v - link>>1
		above := c.links[parent].Load()
		if above == 0 {
			return parent, colour ^ link&1
		}
		link = (link + above&^1) ^ above&1
		c.links[v].Store(link)
		v -= link >> 1
		colour ^= link & 1
	}
}

// join adds an edge.
func (c *colouring) join(u, v int32) {
	for {
		a, colourU := c.find(u)
		b, colourV := c.find(v)
		differ := 1 ^ colourU ^ colourV // what the roots must do
		if a == b {
			if differ == 1 && !c.odd[a].Load() {
				c.odd[a].Store(true)
				c.found.Store(true)
			}
			return
		}
		if c.links[max(a, b)].CompareAndSwap(0, 2*max(a-b, b-a)+differ) {
			return
		}
	}
}

// onOddCycles marks the vertices whose class has an odd cycle.
func (c *colouring) onOddCycles() []bool {
	odd := make([]bool, len(c.links))
	for v := range c.odd {
		if c.odd[v].Load() {
			root, _ := c.find(int32(v))
			odd[root] = true
		}
	}
	for v := range c.links {
		odd[v] = odd[v-int(c.links[v].Load()>>1)]
	}
	return odd
}

// joinSupport adds the edges with flow among the halves, and reports whether they
// have an odd cycle.
func (c *colouring) joinSupport(m *meter.Meter, threads *pool.Pool, g *instance.Graph, lp *LP) (odd bool) {
	threads.Ranges(len(lp.X), rangeVertices, func(_, from, to int) {
		if m.Ended() {
			return
		}
		for v := from; v < to; v++ {
			if lp.X[v] != 1 {
				continue
			}
			lopsided := lp.lopsided[v] // Otherwise each edge is seen from its later end.
			flows := lp.Flow[g.Start[v]:g.Start[v+1]]
			for k, u := range g.Neighbors(int32(v)) {
				if int(u) > v && !lopsided {
					break
				}
				if flows[k] > 0 {
					c.join(int32(v), u)
				}
			}
		}
	})
	return c.found.Load()
}

// joinAll adds the edges among the halves, and stops at the first odd cycle to report it.
func (c *colouring) joinAll(m *meter.Meter, threads *pool.Pool, g *instance.Graph, lp *LP) (odd bool) {
	threads.Ranges(len(lp.X), rangeVertices, func(_, from, to int) {
		if m.Ended() {
			return
		}
		for v := int32(from); int(v) < to && !c.found.Load(); v++ {
			if lp.X[v] != 1 {
				continue
			}
			for _, u := range g.Neighbors(v) {
				if u < v && lp.X[u] == 1 {
					c.join(v, u)
				}
			}
		}
	})
	return c.found.Load()
}
