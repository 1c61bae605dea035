package flow

import "math"

// bridge sends what it can over an arc between nodes i and j of one parity: the
// amount on it rises if they are even, and falls if they are odd.
func (f *forest) bridge(i, j, arc int32) {
	if !f.whole(j) {
		return
	}
	room := int64(math.MaxInt64 / 2)
	sign := int64(1)
	if f.nodes[i].odd {
		room = f.amount[arc]
		sign = -1
	}
	if f.nodes[i].root == f.nodes[j].root {
		f.closeCycle(i, j, arc, room, sign)
		return
	}
	amount := f.room(i, f.room(j, room))
	f.send(i, amount)
	f.send(j, amount)
	f.add(f.nodes[i].vertex, arc, sign*amount)
}

// closeCycle is bridge within one tree, where the arc closes an odd cycle. What
// comes down the stem splits in two at the cycle's base. If it is an odd number,
// the halves left over make the cycle a ring.
func (f *forest) closeCycle(i, j, arc int32, room, sign int64) {
	nodes := f.nodes
	base := i
	for other := j; base != other; base = nodes[base].parent {
		if base < other {
			base, other = other, base
		}
		if !nodes[base].odd {
			room = min(room, f.amount[nodes[base].arc])
		}
	}
	amount := f.room(base, 2*room)
	f.send(base, amount)
	f.shift(i, base, amount/2, -amount>>1)
	f.shift(j, base, amount/2, -amount>>1)
	f.add(nodes[i].vertex, arc, sign*amount>>1)
	if amount%2 == 0 {
		return
	}
	f.joinRing(nodes[i].vertex, arc)
	for ; i != base; i = nodes[i].parent {
		f.joinRing(nodes[nodes[i].parent].vertex, nodes[i].arc)
	}
	for ; j != base; j = nodes[j].parent {
		f.joinRing(nodes[j].vertex, f.arcBetween(nodes[j].vertex, nodes[nodes[j].parent].vertex))
	}
	f.cut(base) // paths never pass through a ring
}

// room returns how much can be sent from the root to node i, up to a limit.
func (f *forest) room(i int32, limit int64) int64 {
	n := &f.nodes[i]
	for ; n.parent != 0; n = &f.nodes[n.parent] {
		if !n.odd {
			limit = min(limit, f.amount[n.arc])
		}
	}
	return min(limit, f.slack[n.vertex])
}

// send moves some of the root's slack down the path to node i.
func (f *forest) send(i int32, amount int64) {
	root := f.nodes[i].root
	f.shift(i, root, amount, -amount)
	v := f.nodes[root].vertex
	f.slack[v] -= amount
	if f.slack[v] == 0 {
		f.cut(root)
	}
}

// shift walks from node i up to top. It adds rise to the edges that lead down to
// an odd node and fall to the others, and cuts the path where that leaves nothing.
func (f *forest) shift(i, top int32, rise, fall int64) {
	steps := 0
	for ; i != top; i = f.nodes[i].parent {
		n := &f.nodes[i]
		above := f.nodes[n.parent].vertex
		if n.odd {
			f.add(above, n.arc, rise)
		} else if f.add(above, n.arc, fall) == 0 {
			f.cut(i)
		}
		steps++
	}
	f.meter.Spend(steps * (4 + min(steps, 256)/4))
}
