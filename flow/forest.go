package flow

import "example.com/mwvc/internal/meter"

// A forest holds alternating trees, one from each vertex with slack. A root is
// even. An even vertex reaches its neighbours, which are odd; an odd one reaches
// those that it is paired with, which are even. The same trees, with the
// parities swapped, are the search trees from the sink, so an edge that joins
// two vertices of one parity completes an augmenting path.
type forest struct {
	*pairing
	meter     *meter.Meter
	nodes     []node  // a parent comes before its children; node 0 is not used
	place     []int32 // by vertex, its node, if it is even or odd
	even, odd bitset
	loose     bitset // the vertices that were pruned and await grafting
	clock     int32  // counts the cuts since the trees were planted
	firstCut  int32  // the first node that was cut since the last pruning, or 0
}

// A node is a vertex's place in a tree.
type node struct {
	vertex int32 // pruned once it has left
	parent int32 // 0 for a root
	arc    int32 // from the parent's vertex
	root   int32
	// At a root, the time of the tree's last cut. Elsewhere, a time at which the
	// path to the root was whole.
	time int32
	odd  bool
	cut  bool // the path to the root is known to be of no more use
}

const pruned = -1

func newForest(p *pairing, m *meter.Meter) *forest {
	n := len(p.slack)
	return &forest{
		pairing: p,
		meter:   m,
		// Pruned nodes pile up. When the room is used, the trees are planted
		// afresh, which also keeps their paths short.
		nodes: make([]node, n+n/2+1),
		place: make([]int32, n),
		even:  newBitset(n),
		odd:   newBitset(n),
		loose: newBitset(n),
	}
}

// augment makes the flow a maximum, and reports false if the meter ran out first.
// Each round grows the trees as far as they go, augmenting on the way, and then
// hangs what was cut off on the trees that stand.
func (f *forest) augment() bool {
	f.plant()
	next := 1     // the first node that has not been scanned
	standing := 0 // how many of those before it have not been pruned
	for f.grow(int32(next)) {
		if f.firstCut == 0 {
			return true
		}
		loose := f.prune()
		standing += len(f.nodes) - next - loose
		next = len(f.nodes)
		if loose > standing || next+len(f.slack)-standing > cap(f.nodes) {
			f.plant()
			next = 1
			standing = 0
		} else {
			f.graft()
		}
	}
	return false
}

// plant starts afresh, with the roots alone.
func (f *forest) plant() {
	f.nodes = f.nodes[:1]
	f.clock = 0
	clear(f.even)
	clear(f.odd)
	clear(f.loose)
	for v, slack := range f.slack {
		if slack > 0 && f.start[v] == f.start[v+1] {
			f.even.add(int32(v)) // It has no row to scan.
		} else if slack > 0 {
			f.adopt(node{vertex: int32(v), root: int32(len(f.nodes))})
		}
	}
	f.meter.Spend(len(f.slack) / sweepSpeed)
}

// adopt adds a node, and returns its index.
func (f *forest) adopt(n node) int32 {
	i := int32(len(f.nodes))
	f.place[n.vertex] = i
	f.nodes = append(f.nodes, n)
	f.ofParity(n.odd).add(n.vertex)
	return i
}

func (f *forest) ofParity(odd bool) bitset {
	if odd {
		return f.odd
	}
	return f.even
}

// cut marks a node, and so all below it, as of no more use.
func (f *forest) cut(i int32) {
	f.clock++
	f.nodes[i].cut = true
	f.nodes[f.nodes[i].root].time = f.clock
	if f.firstCut == 0 || i < f.firstCut {
		f.firstCut = i
	}
}

// whole reports whether no node on the path from i to its root is cut.
func (f *forest) whole(i int32) bool {
	n := &f.nodes[i]
	root := &f.nodes[n.root]
	return !n.cut && (n.time >= root.time || !root.cut && f.retrace(i))
}

// retrace is whole for a node whose tree was cut somewhere since it was last
// looked at. It leaves the answer along the path, for the nodes that share it.
func (f *forest) retrace(i int32) bool {
	nodes := f.nodes
	lastCut := nodes[nodes[i].root].time
	top := i
	for !nodes[top].cut && nodes[top].time < lastCut {
		top = nodes[top].parent
	}
	cut := nodes[top].cut
	steps := 0
	for ; i != top; i = nodes[i].parent {
		nodes[i].cut = cut
		nodes[i].time = lastCut
		steps++
	}
	f.meter.Spend(steps)
	return !cut
}

// prune makes the vertices at and below the cuts loose, and counts them.
func (f *forest) prune() (count int) {
	nodes := f.nodes
	for i := int(f.firstCut); i < len(nodes); i++ {
		if n := &nodes[i]; n.vertex != pruned && (n.cut || nodes[n.parent].cut) {
			f.ofParity(n.odd).remove(n.vertex)
			f.loose.add(n.vertex)
			n.vertex = pruned
			n.cut = true
			count++
		}
	}
	f.meter.Spend((len(nodes) - int(f.firstCut)) / sweepSpeed)
	f.firstCut = 0
	return count
}

// result returns the flow, and the cut that the trees show once they can grow no further.
// It folds the rings into the amounts, which ends the forest's use.
func (f *forest) result(s Symmetric) *SymmetricFlow {
	n := int32(len(f.slack))
	sides := make([]Side, n)
	for v := f.even.next(0, n); v < n; v = f.even.next(v+1, n) {
		sides[v] = Spare
	}
	for v := f.odd.next(0, n); v < n; v = f.odd.next(v+1, n) {
		sides[v] = Scarce
	}
	r := s.result(f.amount, sides)
	for v := f.onRing.next(0, n); v < n; v = f.onRing.next(v+1, n) {
		r.Flow[f.ring[v]]++
		r.Lopsided[v] = true
	}
	return r
}
