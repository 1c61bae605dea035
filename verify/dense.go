package verify

import (
	"fmt"
	"math"
	"slices"
)

const maxDenseVertices = 20_000

// A denseTree is the graph of one dense step, and the settings of its searches.
type denseTree struct {
	*matrix
	total          int64 // of the weights
	bias, patience int64

	// For a count step.
	unit    int64    // 0 in a dense step
	uneven  bool     // some vertex weighs more than the unit
	cliques []bitSet // nil unless the step gives a partition
}

// dense splits the independent sets into cases, each small enough for a search.
func (b *block) dense() {
	b.since(2)
	t, open := b.denseTree(b.amount())
	t.patience = b.amount()
	b.conclude(b.denseCase(t, open))
}

// count is dense, with searches that count vertices in place of weighing them.
func (b *block) count() {
	b.since(3)
	t, open := b.denseTree(1)
	t.unit = b.amount()
	b.require(t.unit > 0, "the unit must be positive")
	t.uneven = slices.ContainsFunc(t.weight, func(w int64) bool { return w > t.unit })
	if b.more() {
		t.cliques = b.partition(t.matrix, open)
	}
	b.conclude(b.denseCase(t, open))
}

func (b *block) denseTree(bias int64) (t *denseTree, open bitSet) {
	b.require(len(b.weight) <= maxDenseVertices, "a dense step's block has more than 20,000 vertices")
	t = &denseTree{total: b.total(), bias: bias}
	b.times(b.plus(t.bias, 1), t.total) // no score overflows
	t.matrix, open = b.matrix(1)
	return t, open
}

// partition reads the number of each open vertex's clique.
func (b *block) partition(m *matrix, open bitSet) (cliques []bitSet) {
	b.require(len(m.weight) <= maxNodeVertices, "a partition's block has more than 4,096 vertices")
	for v := range shared(open, open) {
		c := b.amount()
		b.require(c < int64(len(m.weight)), "a clique's number is too high")
		for int(c) >= len(cliques) {
			cliques = append(cliques, make(bitSet, m.words))
		}
		b.require(cliques[c].countShared(m.row(v)) == cliques[c].count(), "a class of the partition is not a clique")
		cliques[c].add(v)
	}
	return cliques
}

// denseCase reads one case, and returns its bound on the sets among the open vertices.
// Floor and ceiling are as in a block.
func (b *block) denseCase(t *denseTree, open bitSet) (ceiling int64) {
	var floor int64
	var group orbits // of the open vertices; nil for none
	for ceiling = math.MaxInt64; ; {
		switch word := b.step(); string(word) {
		case "take":
			floor = max(floor, b.take(t, open, b.openVertex(t, open)))
			group = nil
		case "symmetry":
			group = b.symmetries(t, open)
		case "orbit":
			orbit := b.orbit(t, open, group)
			floor = max(floor, b.take(t, open, orbit[0]))
			for _, v := range orbit {
				open.remove(v)
			}
		case "greedy":
			ceiling = min(ceiling, max(floor, b.quickBound(t, open)))
		case "open":
			b.amount()
			return min(ceiling, max(floor, b.quickBound(t, open)))
		case "search":
			bound := b.amount()
			b.require(open.count() <= maxNodeVertices, "a search has more than 4,096 open vertices")
			b.plus(bound, t.total) // no sum on the way up overflows
			b.searches.add(search{t, open, bound, b.number})
			return min(ceiling, max(floor, bound))
		default:
			b.fail(fmt.Sprintf("%.40q is not a case", word))
		}
	}
}

func (b *block) openVertex(t *denseTree, open bitSet) int {
	v := b.amount()
	b.require(v < int64(len(t.weight)) && open.has(int(v)), "no such vertex is open")
	return int(v)
}

// take removes v from the open vertices, and reads the case of the sets that hold it.
func (b *block) take(t *denseTree, open bitSet, v int) (bound int64) {
	open.remove(v)
	return b.plus(t.weight[v], b.denseCase(t, t.without(nil, open, v)))
}

// quickBound pays for all the open vertices, by cliques unless they are too many.
func (b *block) quickBound(t *denseTree, open bitSet) (bound int64) {
	if t.cliques != nil {
		b.spend(len(t.cliques) * t.words / 64)
		for _, clique := range t.cliques {
			var heaviest int64
			for v := range shared(clique, open) {
				heaviest = max(heaviest, t.weight[v])
			}
			bound += heaviest
		}
		return bound
	}
	if n := open.count(); n <= maxNodeVertices {
		b.spend(n * n / 64)
		m, all := t.renumber(open, t.bias)
		bound, _ = b.cover().pay(m, all, math.MaxInt64, 0, nil, nil)
		return bound
	}
	for v := range shared(open, open) {
		bound += t.weight[v]
	}
	return bound
}

// greedy concludes a quick bound: each vertex in turn makes a clique with those of its
// later neighbours that are owed something, and has what it is owed paid to that.
func (b *block) greedy() {
	b.since(2)
	b.spend(b.size)
	owed := slices.Clone(b.weight)
	var bound int64
	for v, amount := range owed {
		if amount <= 0 {
			continue
		}
		bound, b.list = b.plus(bound, amount), b.list[:0]
		for _, u := range b.rows[v] {
			if int(u) > v && owed[u] > 0 && !slices.ContainsFunc(b.list, func(x int32) bool { return !b.adjacent(x, u) }) {
				owed[u], b.list = owed[u]-amount, append(b.list, u)
			}
		}
		b.poll()
	}
	b.conclude(bound)
}
