package verify

import (
	"context"
	"slices"
	"sync"
)

const (
	// A node that would have more children than this is renumbered first.
	renumberPast = 16
	// Limits on one search: its nodes, and the squares of the sizes that it renumbers.
	maxSearchNodes = 1 << 16
	maxSearchArea  = 1 << 28
	// Those of a count step are so many times higher, so that a solver need not break ties as the checker does.
	countSlack = 16
	// A node keeps its numbers if the matrices of its path would have more bits than this, so that
	// the higher limits ask for no more memory.
	maxPathArea = maxSearchArea
)

// A search is the claim that no independent set of some open vertices weighs more than a
// bound. The file has no more of it: the checker branches until cliques pay for each node.
type search struct {
	tree  *denseTree
	open  bitSet
	bound int64
	line  int
}

// searches checks them on several threads, while the rest of the file is read.
type searches struct {
	threads int
	ctx     context.Context
	fail    context.CancelCauseFunc // ends ctx, which is also the file's
	queue   chan search
	running sync.WaitGroup
	inline  searcher // checks them as they are read, where there is only one thread
}

func (s *searches) add(claim search) {
	if s.threads == 1 {
		s.inline.ctx = s.ctx
		if err := s.inline.check(claim); err != nil {
			s.fail(err)
		}
		return
	}
	if s.queue == nil {
		s.queue = make(chan search, 4*s.threads)
		for range s.threads {
			s.running.Go(func() {
				t := &searcher{ctx: s.ctx}
				for claim := range s.queue {
					if err := t.check(claim); err != nil {
						s.fail(err)
					}
				}
			})
		}
	}
	s.queue <- claim
}

// wait returns once all are checked, and may be called again.
func (s *searches) wait() {
	if s.queue != nil {
		close(s.queue)
		s.running.Wait()
		s.queue = nil
	}
}

// A searcher is one thread's.
type searcher struct {
	search
	ctx     context.Context
	cover   cliqueCover
	classes classCover
	nodes   int
	area    int64
	unpaid  []int    // of all the nodes on the path
	sets    []bitSet // room for each one's children
}

func (t *searcher) check(claim search) (err error) {
	defer catch(&err)
	t.search, t.nodes, t.area, t.unpaid = claim, 0, 0, t.unpaid[:0]
	t.node(claim.tree.matrix, claim.open, claim.bound, 0, 0)
	return nil
}

func (t *searcher) require(holds bool, cause string) {
	if !holds {
		panic(stop{&Error{t.line, cause}})
	}
}

func (t *searcher) poll() { stopIfEnded(t.ctx) }

// node checks one node and all below it. The matrices that its path has made have pathArea bits.
func (t *searcher) node(m *matrix, open bitSet, budget int64, depth int, pathArea int64) {
	t.poll()
	t.nodes++
	t.require(budget >= 0, "the search finds a heavier set")
	slack := 1
	if t.tree.unit > 0 {
		slack = countSlack
	}
	t.require(t.nodes <= slack*maxSearchNodes, "the search is past the limit of 65,536 nodes, or 16 times as many in a count step")
	bottom := len(t.unpaid)
	renumbers := t.tree.cliques == nil
	if depth > 0 || !renumbers {
		t.listBranches(m, open, budget)
	}
	if renumbers && (depth == 0 || len(t.unpaid)-bottom > renumberPast) {
		area := int64(open.count() * open.count())
		t.require(t.area+area <= int64(slack)*maxSearchArea, "the search is past the limit on renumbering")
		if pathArea+area <= maxPathArea {
			t.area += area
			pathArea += area
			m, open = m.renumber(open, t.tree.bias)
			t.unpaid = t.unpaid[:bottom]
			t.listBranches(m, open, budget)
		}
	}
	if depth == len(t.sets) {
		t.sets = append(t.sets, nil)
	}
	for _, v := range slices.Backward(t.unpaid[bottom:]) {
		open.remove(v)
		t.sets[depth] = m.without(t.sets[depth], open, v)
		t.node(m, t.sets[depth], budget-m.weight[v], depth+1, pathArea)
	}
	t.unpaid = t.unpaid[:bottom]
}

// listBranches appends to unpaid some open vertices, of which each set that weighs more than budget holds one.
func (t *searcher) listBranches(m *matrix, open bitSet, budget int64) {
	if t.tree.unit > 0 {
		t.unpaid = t.classes.branches(m, t.tree, open, budget, t.unpaid)
	} else {
		_, t.unpaid = t.cover.pay(m, open, budget, t.tree.patience, t.unpaid, t.poll)
	}
}
