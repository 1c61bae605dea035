package flow

// grow scans the nodes from i on, breadth first, and augments wherever it can.
// It reports false if the meter ran out.
func (f *forest) grow(i int32) bool {
	for int(i) < len(f.nodes) && !f.meter.Out() {
		end := min(i+fetchBatch, int32(len(f.nodes)))
		f.fetch(f.nodes[i:end])
		for ; i < end; i++ {
			if f.whole(i) {
				f.scan(i)
			}
		}
	}
	return !f.meter.Out()
}

// fetch reads ahead what scanning some nodes will need.
func (f *forest) fetch(nodes []node) {
	var sum int32
	for i := range nodes {
		sum += f.start[nodes[i].vertex] + f.nodes[nodes[i].root].time
	}
	for i := range nodes {
		n := &nodes[i]
		first := f.start[n.vertex]
		last := min(f.start[n.vertex+1]-1, first+fetchArcs)
		sum += f.head[first] + f.head[last]
		if n.odd {
			sum += int32(f.amount[first] + f.amount[last])
		}
	}
	keep(sum)
}

// scan extends node i's tree to the free vertices that it reaches, and augments to those of its
// own parity, until its own path is cut.
func (f *forest) scan(i int32) {
	v := f.nodes[i].vertex
	odd := f.nodes[i].odd
	same := f.ofParity(odd)
	opposite := f.ofParity(!odd)
	arc := f.start[v]
	for end := f.start[v+1]; arc < end; arc++ {
		u := f.head[arc]
		if odd && f.amount[arc] == 0 || opposite.has(u) {
			continue
		}
		if same.has(u) {
			f.bridge(i, f.place[u], arc)
		} else {
			f.attach(i, arc)
		}
		if !f.whole(i) {
			break
		}
	}
	f.meter.Spend(int(arc-f.start[v]) + 1)
}

// attach makes the free vertex that an arc leads to a child of the node that it leaves.
// A ring is as good as slack of one unit, of either parity.
func (f *forest) attach(parent, arc int32) {
	above := &f.nodes[parent]
	child := node{
		vertex: f.head[arc],
		parent: parent,
		arc:    arc,
		root:   above.root,
		time:   above.time,
		odd:    !above.odd,
		cut:    above.cut, // While grafting, a ring may have used up the parent's path.
	}
	i := f.adopt(child)
	if f.onRing.has(child.vertex) && f.whole(i) {
		f.send(i, 1)
		f.dissolveRing(child.vertex, !child.odd)
	}
}

// graft hangs each loose vertex on a standing node that reaches it, if there is
// one. Those nodes have been scanned, and would not find it again. The vertices
// go in ascending order, so their rows are read in the order of memory.
func (f *forest) graft() {
	n := int32(len(f.slack))
	standing := int32(len(f.nodes))
	for v := f.loose.next(0, n); v < n; v = f.loose.next(v+1, n) {
		arc := f.start[v]
		for end := f.start[v+1]; arc < end; arc++ {
			// The first will do: neither the shortest path nor the widest saves a round.
			u := f.head[arc]
			if (f.even.has(u) || f.odd.has(u) && f.amount[arc] > 0) && f.place[u] < standing {
				f.attach(f.place[u], f.arcBetween(u, v))
				break
			}
		}
		f.meter.Spend(int(arc-f.start[v]) + 1)
	}
	clear(f.loose)
	f.meter.Spend(len(f.loose) / sweepSpeed)
}
