package branch

import (
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/solve/internal/proof"
)

// A node is the packing problem that is left after some vertices were taken or dropped.
// The search has one, which it changes on the way down and restores on the way up.
type node struct {
	graph   *instance.Graph
	rows    []row
	columns [][]int32       // each vertex's rows, repeated by its coefficient
	known   map[uint64]bool // the rows' hashes
	members int             // of all rows

	order  []int32 // the open vertices, and then the others from the last closed to the first
	place  []int32 // of each vertex in order
	opened int     // how many are open
	taken  []int32
	weight int64 // of taken
}

// A row is a constraint of the node.
type row struct {
	proof.Row
	live []int32 // the members that were open at the last call of compact
	room int32   // Limit, less the coefficients of the taken vertices
}

// A mark is a state to which a node can return.
type mark struct{ opened, taken int }

func newNode(g *instance.Graph) *node {
	n := g.Vertices()
	return &node{
		graph:   g,
		columns: make([][]int32, n),
		known:   map[uint64]bool{},
		order:   graphs.Sequence(n),
		place:   graphs.Sequence(n),
		opened:  n,
	}
}

// open lists the vertices that are neither taken nor dropped. Dropping one moves the last to its place.
func (n *node) open() []int32 { return n.order[:n.opened] }

func (n *node) isOpen(v int32) bool { return int(n.place[v]) < n.opened }

// drop closes an open vertex.
func (n *node) drop(v int32) {
	n.opened--
	last := n.order[n.opened]
	n.order[n.place[v]] = last
	n.place[last] = n.place[v]
	n.order[n.opened] = v
	n.place[v] = int32(n.opened)
}

// take puts an open vertex in the set, and drops its neighbours.
func (n *node) take(v int32) {
	n.drop(v)
	for _, u := range n.graph.Neighbors(v) {
		if n.isOpen(u) {
			n.drop(u)
		}
	}
	for _, i := range n.columns[v] {
		n.rows[i].room--
	}
	n.taken = append(n.taken, v)
	n.weight += n.graph.Weight[v]
}

func (n *node) mark() mark { return mark{n.opened, len(n.taken)} }

// undo opens the vertices that were closed since a mark.
func (n *node) undo(to mark) {
	for _, v := range n.taken[to.taken:] {
		for _, i := range n.columns[v] {
			n.rows[i].room++
		}
		n.weight -= n.graph.Weight[v]
	}
	n.taken = n.taken[:to.taken]
	n.opened = to.opened
}

// add appends a row, unless it is there already or there is no room, and reports whether it did.
func (n *node) add(r proof.Row) bool {
	key := uint64(r.Limit)
	for _, v := range r.Members {
		hash := (uint64(v) + 1) * 0x9e3779b97f4a7c15
		hash = (hash ^ hash>>32) * 0xd6e8feb86659fd93
		key += hash ^ hash>>32
	}
	if n.known[key] || n.members+len(r.Members) > mostMembers {
		return false
	}
	n.known[key] = true
	n.members += len(r.Members)
	index := int32(len(n.rows))
	for _, v := range r.Members {
		n.columns[v] = append(n.columns[v], index)
	}
	room := r.Limit
	for _, v := range n.taken {
		column := n.columns[v]
		for at := len(column) - 1; at >= 0 && column[at] == index; at-- {
			room--
		}
	}
	n.rows = append(n.rows, row{Row: r, live: r.Members, room: room})
	return true
}

// compact shortens the rows to their open members. It must be called
// again as soon as undo opens one of the others.
func (n *node) compact() {
	closed := func(v int32) bool { return !n.isOpen(v) }
	for i := range n.rows {
		r := &n.rows[i]
		r.live = r.Members
		if n.opened < len(n.order) {
			r.live = slices.DeleteFunc(slices.Clone(r.Members), closed)
		}
	}
}
