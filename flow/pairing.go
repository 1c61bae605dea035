package flow

import "slices"

// A pairing is a flow in a Symmetric network that is the same in both
// directions of each edge, except on rings. A ring is a cycle of odd length
// that carries one more unit in one direction, which is worth half a unit in
// both. No two rings share a vertex, and no vertex on a ring has slack.
type pairing struct {
	start, head []int32
	amount      []int64 // by arc, without the rings
	slack       []int64 // by vertex, the capacity left
	onRing      bitset
	ring        []int32 // for a vertex on a ring, the arc by which the ring leaves it
}

func newPairing(s Symmetric) *pairing {
	return &pairing{
		start:  s.Start,
		head:   s.Head,
		amount: make([]int64, len(s.Head)),
		slack:  slices.Clone(s.Capacity),
		onRing: newBitset(len(s.Capacity)),
		ring:   make([]int32, len(s.Capacity)),
	}
}

// arcBetween returns the arc from a vertex to one of its neighbours.
func (p *pairing) arcBetween(from, to int32) int32 {
	i, _ := slices.BinarySearch(p.head[p.start[from]:p.start[from+1]], to)
	return p.start[from] + int32(i)
}

// add changes the amount on the edge of one of v's arcs, and returns the new amount.
func (p *pairing) add(v, arc int32, change int64) int64 {
	p.amount[arc] += change
	p.amount[p.arcBetween(p.head[arc], v)] = p.amount[arc]
	return p.amount[arc]
}

// fillGreedily gives each edge in turn all that both its ends have left.
func (p *pairing) fillGreedily() {
	for v := range int32(len(p.slack)) {
		for arc := p.start[v]; arc < p.start[v+1] && p.slack[v] > 0; arc++ {
			u := p.head[arc]
			if amount := min(p.slack[v], p.slack[u]); amount > 0 {
				p.add(v, arc, amount)
				p.slack[u] -= amount
				p.slack[v] -= amount
			}
		}
	}
}

// joinRing makes one of v's arcs part of a ring.
func (p *pairing) joinRing(v, arc int32) {
	p.onRing.add(v)
	p.ring[v] = arc
}

// dissolveRing rounds the halves on v's ring up and down in turn. The ring is
// odd, so v's two edges go the same way: v gains a unit if up, and else loses one.
func (p *pairing) dissolveRing(v int32, up bool) {
	for p.onRing.has(v) {
		arc := p.ring[v]
		p.onRing.remove(v)
		if up {
			p.add(v, arc, 1)
		}
		v = p.head[arc]
		up = !up
	}
}
