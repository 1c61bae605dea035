package exact

import (
	"container/heap"
	"context"
	"slices"

	"example.com/mwvc/internal/meter"
)

const (
	// nodesPerPart trades the time that a split takes against how even its parts are. The
	// sizes of subproblems are hard to foretell, but those of sums of many are not.
	nodesPerPart = 24
	// Each job reads and writes all the steps of a split. So past splitBytes, one node for each part will do.
	splitBytes = 8 << 20
)

// Split divides the open nodes, those of the highest bound first, until there are enough or ctx
// ends. It deals them out in that order to parts 1 and up, and returns how many have been
// dealt, from a count so far.
func (f *Frontier) Split(ctx context.Context, parts, dealt int) int {
	f.Stop()
	t := leafSearches.Get().(*leafSearch)
	defer leafSearches.Put(t)
	m := meter.New(ctx, meter.Unlimited)
	var queue nodeQueue
	push := func(nodes []*openNode) {
		for _, node := range nodes {
			entry := sizedNode{openNode: node}
			if !m.Ended() {
				entry.size = node.size(t)
			}
			heap.Push(&queue, entry)
		}
	}
	push(f.open)

	w := &worker{searcher: searcher{width: firstWidth}}
	bytes := f.ProofSize()
	for cuts := 0; parts > 1 && len(queue) > 0 && !m.Ended(); cuts++ {
		even := cuts >= parts && len(queue) >= nodesPerPart*parts
		if even || len(queue) >= parts && bytes > splitBytes {
			break
		}
		largest := queue[0].openNode
		w.cut(ctx, largest, f.floor)
		if !largest.filled {
			break
		}
		heap.Pop(&queue)
		push(largest.left)
		bytes += proofSize(largest.left, largest.after)
	}
	f.workers = []*worker{w}
	f.Stop()

	for len(queue) > 0 {
		// There and back, so that no part always gets the largest of a round.
		turn := dealt % (2 * parts)
		heap.Pop(&queue).(sizedNode).part = 1 + min(turn, 2*parts-1-turn)
		dealt++
	}
	return dealt
}

// cut branches on a node once. It is not tried as a leaf first, which may take a hundred
// times as long as the branch, and is the jobs' work.
func (w *worker) cut(ctx context.Context, node *openNode, floor int64) {
	search := node.search
	if c, isSparse := node.subproblem.(sparseCase); isSparse && !IsDense(c.g) && !c.at.walled() {
		search = func(s *searcher) { s.branch(c.g, c.at) }
	}
	if c, isDense := node.subproblem.(*denseCase); isDense {
		w.guesses = slices.Repeat([]int64{leafWork}, len(c.taken)+2)
	}
	w.fill(meter.New(ctx, meter.Unlimited), node, search, floor, 1)
}

// size ranks a node by its own quick bound. One that it inherits would make all of a node's children alike.
func (n *openNode) size(t *leafSearch) int64 {
	own := n.bound(t)
	n.ceiling = min(n.ceiling, own)
	n.bounded = true
	return own
}

type sizedNode struct {
	*openNode
	size int64
}

// A nodeQueue is a heap with the largest node first.
type nodeQueue []sizedNode

func (q nodeQueue) Len() int           { return len(q) }
func (q nodeQueue) Less(i, j int) bool { return q[i].size > q[j].size }
func (q nodeQueue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *nodeQueue) Push(node any)     { *q = append(*q, node.(sizedNode)) }

func (q *nodeQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

// OpenParts marks the parts of a split that have open nodes.
func (f *Frontier) OpenParts(parts map[int]bool) {
	for _, node := range f.open {
		if node.part != 0 {
			parts[node.part] = true
		}
	}
}
