package flow

import (
	"slices"

	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
)

// An unfolding is a Symmetric network built out. Each vertex has a node that sends,
// whose capacity is an excess, and one that receives, with a deficit. On a bipartite
// graph those form two networks, each the other's mirror image, and one is enough.
type unfolding struct {
	*layout // with places in its rows
	pool    *pool.Pool
	network *residual
	twin    int32 // 1 if each vertex has both nodes, and else 0
}

// canUnfold reports whether the explicit network's arcs can be numbered.
func (s Symmetric) canUnfold() bool { return len(s.Head) <= maxArcs }

// unfoldedFlow finds a maximum flow by push-relabel. It returns nil if the meter ran out.
func (s Symmetric) unfoldedFlow(m *meter.Meter, threads *pool.Pool, l *layout, freeRounds int) *SymmetricFlow {
	u := &unfolding{layout: l, pool: threads, twin: 1}
	if l.bipartite {
		u.twin = 0
	}
	u.build(s.Capacity)
	r := u.network
	if !m.Spend(len(r.head)) {
		return nil
	}
	r.fillInOrder()
	p := newPreflow(r, m)
	p.drain(freeRounds)
	if m.Out() {
		return nil
	}
	sides := u.sides(p)
	for node, excess := range r.excess {
		// What a node has sent or received beyond its capacity is taken back.
		if excess != 0 && (excess < 0) == u.sends(int32(node)) {
			r.spillRow(int32(node), excess)
		}
	}
	f := s.result(u.fold(s.Start), sides)
	for v := range f.Lopsided {
		f.Lopsided[v] = !u.bipartite
	}
	return f
}

func (u *unfolding) sends(node int32) bool {
	if u.bipartite {
		return !u.odd.has(u.vertex[node])
	}
	return node&1 == 0
}

// nodes returns the range of a place's nodes.
func (u *unfolding) nodes(place int) (first, end int32) {
	return int32(place) << u.twin, int32(place+1) << u.twin
}

// build makes the network, with ascending rows.
func (u *unfolding) build(capacity []int64) {
	places := len(u.vertex)
	place := make([]int32, places)
	u.pool.Ranges(places, rangeVertices, func(_, from, to int) {
		for k := from; k < to; k++ {
			place[u.vertex[k]] = int32(k)
		}
	})
	arcs := len(u.head) << u.twin
	r := &residual{
		start:  make([]int32, places<<u.twin+1),
		head:   make([]int32, arcs),
		room:   make([]int64, arcs),
		excess: make([]int64, places<<u.twin),
	}
	r.start[len(r.excess)] = int32(arcs)
	u.network = r
	u.pool.Ranges(places, rangeVertices, func(_, from, to int) {
		heads := u.head[u.start[from]:u.start[to]]
		for i, v := range heads {
			heads[i] = place[v]
		}
		for k := from; k < to; k++ {
			r.excess[k<<u.twin] = capacity[u.vertex[k]]
		}
		for k := from; k < to; k++ {
			u.buildNodes(k, r.excess[k<<u.twin])
		}
	})
	r.reverse = reverses(r.start, r.head)
}

// buildNodes fills in the nodes of a place.
func (u *unfolding) buildNodes(place int, capacity int64) {
	r := u.network
	node := int32(place) << u.twin
	first := u.start[place] << u.twin
	neighbours := u.row(place)
	row := r.head[first:][:len(neighbours)]
	for i, other := range neighbours {
		row[i] = other<<u.twin | u.twin
	}
	sortRow(row)
	r.start[node] = first
	r.excess[node] = -capacity
	if capacity > 0 && u.sends(node) {
		r.excess[node] = capacity
		room := r.room[first:][:len(row)]
		for i, other := range row {
			if other>>u.twin < u.live {
				room[i] = Unlimited
			}
		}
	}
	if u.twin == 1 {
		first += int32(len(row))
		r.start[node+1] = first
		r.excess[node+1] = -capacity
		for i, other := range row {
			r.head[int(first)+i] = other - 1
		}
	}
}

// sortRow sorts a short row by insertion, with no branch on its values to be mispredicted.
func sortRow(row []int32) {
	if len(row) > shortRow {
		slices.Sort(row)
		return
	}
	for i, carried := range row {
		for j, x := range row[:i] {
			row[j] = min(x, carried)
			carried = max(x, carried)
		}
		row[i] = carried
	}
}

// sides returns a minimum cut of a network that has been drained.
func (u *unfolding) sides(p *preflow) []Side {
	// What the excess can reach is one side of such a cut, and so is what can reach the deficits.
	// If there is no excess or no deficit, that spares a search.
	fromSource := slices.ContainsFunc(u.network.excess, func(excess int64) bool { return excess < 0 })
	if !fromSource {
		p.mirror()
	}
	reached := p.reach()
	sides := make([]Side, len(u.vertex))
	u.pool.Ranges(len(u.vertex), rangeVertices, func(_, from, to int) {
		for place := from; place < to; place++ {
			side := Balanced
			for node, end := u.nodes(place); node < end; node++ {
				switch {
				case !reached.has(node) && !u.bipartite:
				case (reached.has(node) == fromSource) == u.sends(node):
					side = Spare
				default:
					side = Scarce
				}
			}
			sides[u.vertex[place]] = side
		}
	})
	return sides
}

// fold returns the flow by the graph's own arcs, whose rows begin at start.
func (u *unfolding) fold(start []int32) []int64 {
	r := u.network
	flow := make([]int64, len(u.head))
	u.pool.Ranges(int(u.live), rangeVertices, func(_, from, to int) {
		// In a loop of their own, these cache misses overlap.
		firsts := make([]int32, to-from)
		for i, v := range u.vertex[from:to] {
			firsts[i] = start[v]
		}
		for place := from; place < to; place++ {
			node, _ := u.nodes(place)
			sends := u.sends(node)
			first := r.start[node]
			for i, other := range r.head[first:r.start[node+1]] {
				other >>= u.twin
				amount := r.room[first+int32(i)]
				if sends {
					amount = Unlimited - amount
				}
				if amount > 0 && other < u.live {
					flow[int(firsts[place-from])+u.position(place, other)] = amount
				}
			}
		}
	})
	return flow
}

// position returns where another place is in the old order of a place's row.
func (u *unfolding) position(place int, other int32) int {
	row := u.row(place)
	if len(row) <= shortRow {
		return slices.Index(row, other)
	}
	i, _ := slices.BinarySearchFunc(row, u.vertex[other], func(k, v int32) int { return int(u.vertex[k] - v) })
	return i
}

// reverses returns each arc's opposite. Rows are ascending, so the arcs into a
// vertex come up in the order of its own row.
func reverses(start, head []int32) []int32 {
	reverse := make([]int32, len(head))
	next := slices.Clone(start)
	for arc, u := range head {
		reverse[arc] = next[u]
		next[u]++
	}
	return reverse
}

// fillInOrder matches each node with its earliest neighbours. That drives what is
// left over ahead of it, and nearly solves a thin graph. Each arc must join an
// excess to a deficit and have no limit that way, or have an end with neither.
func (r *residual) fillInOrder() {
	for node := range int32(len(r.excess)) {
		for arc := r.start[node]; arc < r.start[node+1] && r.excess[node] != 0; arc++ {
			has := r.excess[node]
			wanted := -r.excess[r.head[arc]]
			if has > 0 {
				r.push(node, arc, min(has, wanted))
			} else {
				r.push(node, arc, max(has, wanted))
			}
		}
	}
}
