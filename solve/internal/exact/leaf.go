package exact

import (
	"math"
	"slices"
	"sync"

	"example.com/mwvc/internal/meter"
)

// These are the checker's.
const (
	renumberPast = 16 // children, at which a smaller matrix and a fresh order repay their making
	maxLeafNodes = 1 << 16
	maxLeafArea  = 1 << 28
)

// A leafSearch is the search on bit sets that one line of a proof stands for, and that
// the checker repeats. At each node it pays for as many of the open vertices as the floor
// allows, and branches on the others.
type leafSearch struct {
	settings
	meter   *meter.Meter
	cover   cliqueCover
	classes classCover
	orderer orderer
	trial   denseGraph // see tryLeaf
	levels  []*leafLevel
	stack   []int32 // the vertices still to branch on, level after level
	path    []int32 // those that are taken, by name

	nodes, area int
	deadline    int64 // in work
	widest      int   // the most children that the root may have
	dropped     bool

	overhead int64 // the work of setting cases up, which is saved where they are within one leaf

	floor int64
	best  []int32 // by name
	found bool
}

type leafLevel struct {
	own        matrix // if the node was renumbered
	open, next []uint64
}

// A leafSearch is large, and most searches are tiny.
var leafSearches = sync.Pool{New: func() any { return new(leafSearch) }}

// run looks for a set of the open vertices that weighs more than floor, and reports
// whether it got to the end within some work and the checker's limits. If it has found
// one, the checker's search for the raised floor will be another.
func (t *leafSearch) run(g *matrix, open []uint64, floor, work int64, widest int) (done bool) {
	t.floor, t.found, t.nodes, t.area, t.stack = floor, false, 0, 0, t.stack[:0]
	t.deadline, t.widest, t.dropped = t.meter.Spent()+work, widest, count(open) > maxNodeVertices
	if !t.dropped {
		t.descend(g, open, 0, 0)
	}
	return !t.dropped
}

// searched counts the work that does not depend on how a search is cut into leaves. Only differences have a meaning.
func (t *leafSearch) searched() int64 { return t.meter.Spent() - t.overhead }

func (t *leafSearch) descend(g *matrix, open []uint64, taken int64, depth int) {
	if t.nodes++; taken > t.floor {
		t.floor, t.best, t.found = taken, append(t.best[:0], t.path[:depth]...), true
	}
	if depth == len(t.levels) {
		t.levels = append(t.levels, new(leafLevel))
	}
	level, bottom := t.levels[depth], len(t.stack)
	g, open = t.enter(level, g, open, t.floor-taken, depth == 0)
	t.dropped = t.nodes > maxLeafNodes || t.area > maxLeafArea || t.meter.Spent() > t.deadline || t.meter.Out() || depth == 0 && len(t.stack) > t.widest
	for len(t.stack) > bottom && !t.dropped {
		v := t.stack[len(t.stack)-1]
		t.stack, t.path = t.stack[:len(t.stack)-1], append(t.path[:depth], g.names[v])
		level.next = g.take(level.next, open, v)
		t.descend(g, level.next, taken+g.weight[v], depth+1)
	}
}

// enter stacks a node's vertices to branch on, as numbered in the graph that it returns.
func (t *leafSearch) enter(level *leafLevel, g *matrix, open []uint64, budget int64, afresh bool) (*matrix, []uint64) {
	if t.partition() != nil {
		level.open = append(level.open[:0], open...)
		t.stackBranches(g, level.open, budget)
		return g, level.open
	}
	if bottom := len(t.stack); !afresh {
		t.stackBranches(g, open, budget)
		if len(t.stack)-bottom <= renumberPast {
			return g, open
		}
		t.stack = t.stack[:bottom]
	}
	work := t.orderer.renumber(&level.own, g, open, t.bias)
	t.meter.Spend(work)
	if afresh {
		t.overhead += int64(work)
	}
	g = &level.own
	level.open = append(level.open[:0], g.all...)
	t.area += len(g.weight) * len(g.weight)
	t.stackBranches(g, level.open, budget)
	return g, level.open
}

func (t *leafSearch) stackBranches(g *matrix, open []uint64, budget int64) {
	if t.counting == nil {
		t.stack = t.cover.pay(t.meter, g, open, budget, t.patience, t.stack)
		return
	}
	t.stack = t.classes.branches(g, t.counting, open, budget, t.stack)
	t.meter.Spend(t.classes.work)
	t.classes.work = 0
}

// branches returns the names of the vertices to branch on at a node of any size, the first last.
func (t *leafSearch) branches(g *matrix, open []uint64, budget int64) (names []int32) {
	if count(open) > maxNodeVertices {
		t.meter.Spend(t.orderer.sort(g, open, t.bias))
		for _, v := range t.orderer.order[maxNodeVertices:] {
			names = append(names, g.names[v])
		}
		return names
	}
	t.stack = t.stack[:0]
	g, _ = t.enter(t.spare(), g, open, budget, true)
	for _, v := range t.stack {
		names = append(names, g.names[v])
	}
	if p := t.partition(); p != nil {
		// Clique by clique, so that all but the first come to nothing once a better set makes the node tight.
		slices.SortStableFunc(names, func(u, v int32) int { return p.cliqueOf(u) - p.cliqueOf(v) })
	}
	return names
}

func (t *leafSearch) spare() *leafLevel {
	if len(t.levels) == 0 {
		t.levels = append(t.levels, new(leafLevel))
	}
	return t.levels[0]
}

// quickBound pays for all the open vertices, by cliques unless they are too many.
func (t *leafSearch) quickBound(g *matrix, open []uint64) (bound int64) {
	if p := t.partition(); p != nil {
		return p.bound(g, open)
	}
	if count(open) > maxNodeVertices {
		for _, v := range appendMembers(nil, open) {
			bound += g.weight[v]
		}
		return bound
	}
	sub := &t.spare().own
	t.orderer.renumber(sub, g, open, t.bias)
	t.cover.cover(sub, sub.all, math.MaxInt64)
	for _, amount := range t.cover.amounts {
		bound += amount
	}
	t.cover.work = 0
	return bound
}
