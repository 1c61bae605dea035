package clique

import (
	"math/bits"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
)

// A neighbourhood is the graph on one vertex's later neighbours, as bits. It is loaded again and again.
type neighbourhood struct {
	later *instance.Graph
	meter *meter.Meter

	row      []int32  // its vertices, by their places in the order
	words    int      // for each of them in joined
	joined   []uint64 // each one's later neighbours among them
	heaviest []int64  // bounds the cliques that begin at each

	// Scratch space.
	open   []uint64
	picked []int32
	index  []int32 // by place: one more than the vertex's index in row, or 0
}

func (n *neighbourhood) after(i int) []uint64 { return n.joined[i*n.words:][:n.words] }

// load takes up v's later neighbours.
func (n *neighbourhood) load(v int32) { n.loadRow(n.later.Neighbors(v)) }

// loadRow takes up some places, which must be in ascending order.
func (n *neighbourhood) loadRow(row []int32) {
	n.row = row
	n.words = (len(row) + 63) / 64
	n.joined = append(n.joined[:0], make([]uint64, len(row)*n.words)...)
	if len(row) >= longRow {
		n.meter.Spend(n.joinByIndex())
	} else {
		n.meter.Spend(n.joinByMerging())
	}
}

func (n *neighbourhood) joinByMerging() (work int) {
	for i, u := range n.row {
		theirs := n.later.Neighbors(u)
		joined := n.after(i)
		for j, k := i+1, 0; j < len(n.row) && k < len(theirs); {
			// This avoids branches, which a merge mispredicts half the time.
			ahead := int(uint32(theirs[k]-n.row[j]) >> 31)
			behind := int(uint32(n.row[j]-theirs[k]) >> 31)
			joined[j>>6] |= uint64(1-ahead-behind) << (j & 63)
			j += 1 - ahead
			k += 1 - behind
		}
		work += 1 + len(n.row) - i + len(theirs)
	}
	return work
}

func (n *neighbourhood) joinByIndex() (work int) {
	if n.index == nil {
		n.index = make([]int32, n.later.Vertices())
	}
	index := n.index
	for j, u := range n.row {
		index[u] = int32(j + 1)
	}
	for i, u := range n.row {
		theirs := n.later.Neighbors(u)
		joined := n.after(i)
		for _, x := range theirs {
			// This avoids branches: a vertex that is not in the row sets no bit of the first word.
			j := index[x]
			in := int32(uint32(-j) >> 31)
			joined[(j-in)>>6] |= uint64(in) << ((j - in) & 63)
		}
		work += 1 + len(theirs)/2
	}
	for _, u := range n.row {
		index[u] = 0
	}
	return work
}

// chain bounds the cliques of the neighbourhood, as the checker does. One that
// begins at a vertex goes on among that one's later neighbours: it has at most
// all of them, and at most what the best of them begins.
func (n *neighbourhood) chain() (bound int64) {
	n.heaviest = slices.Grow(n.heaviest[:0], len(n.row))[:len(n.row)]
	for i, u := range slices.Backward(n.row) {
		var all, best int64
		for k, word := range n.after(i) {
			for ; word != 0; word &= word - 1 {
				j := 64*k + bits.TrailingZeros64(word)
				all += n.later.Weight[n.row[j]]
				best = max(best, n.heaviest[j])
			}
		}
		n.heaviest[i] = n.later.Weight[u] + min(all, best)
		bound = max(bound, n.heaviest[i])
	}
	return bound
}

// greedyClique builds a clique from v, each time with the vertex that begins the heaviest chain.
func (n *neighbourhood) greedyClique(v int32) []int32 {
	n.picked = append(n.picked[:0], v)
	n.open = append(n.open[:0], make([]uint64, n.words)...)
	for j := range n.row {
		n.open[j>>6] |= 1 << (j & 63)
	}
	for {
		next := -1
		for k, word := range n.open {
			for ; word != 0; word &= word - 1 {
				if j := 64*k + bits.TrailingZeros64(word); next < 0 || n.heaviest[j] > n.heaviest[next] {
					next = j
				}
			}
		}
		if next < 0 {
			return n.picked
		}
		n.picked = append(n.picked, n.row[next])
		for k, word := range n.after(next) {
			n.open[k] &= word
		}
	}
}

// complement returns that of the neighbourhood.
func (n *neighbourhood) complement() *instance.Graph {
	size := len(n.row)
	arcs := size * (size - 1)
	apart := make([]uint64, len(n.joined))
	for i := range apart {
		apart[i] = ^n.joined[i]
	}
	for i := range size {
		apart[i*n.words+i>>6] &^= 1 << (i & 63)
		apart[(i+1)*n.words-1] &= 1<<((size-1)&63+1) - 1
		for k, word := range n.after(i) {
			for ; word != 0; word &= word - 1 {
				apart[(64*k+bits.TrailingZeros64(word))*n.words+i>>6] &^= 1 << (i & 63)
				arcs -= 2
			}
		}
	}
	g := &instance.Graph{Start: make([]int32, size+1), Weight: make([]int64, size)}
	head := make([]int32, 0, arcs)
	for i, u := range n.row {
		for k, word := range apart[i*n.words:][:n.words] {
			for ; word != 0; word &= word - 1 {
				head = append(head, int32(64*k+bits.TrailingZeros64(word)))
			}
		}
		g.Start[i+1] = int32(len(head))
		g.Weight[i] = n.later.Weight[u]
	}
	g.Head = head
	n.meter.Spend(size * size / 2)
	return g
}
