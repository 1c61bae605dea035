package branch

import (
	"cmp"
	"slices"
)

// The two children of a branch.
const (
	down = iota // the vertex is dropped
	up          // the vertex is taken
)

// An option is a vertex to branch on.
type option struct {
	vertex int32
	x      float64
	score  float64
}

// distance returns how far a child moves the vertex's value.
func (o option) distance(child int) float64 {
	if child == up {
		return 1 - o.x
	}
	return o.x
}

func fractional(x float64) bool { return integralTolerance < x && x < 1-integralTolerance }

// An average is a running mean.
type average struct{ sum, count float64 }

func (a *average) add(x float64) {
	a.sum += x
	a.count++
}

// A brancher learns pseudocosts: by how much the bound has fallen in each child of a branch
// on each vertex, for each unit by which that moved the vertex's value.
type brancher struct {
	costs   [][2]average // by vertex and child
	overall [2]average
	options []option

	// The child that is solved next, and its parent's bound. The option is zero for none.
	pending option
	child   int
	parent  float64
}

// newBrancher begins with a fall of one unit of weight, so that the first estimates favour values near a half.
func newBrancher(vertices int) brancher {
	first := average{sum: 1, count: 1}
	return brancher{costs: make([][2]average, vertices), overall: [2]average{first, first}}
}

func (b *brancher) expect(o option, child int, parent float64) {
	b.pending = o
	b.child = child
	b.parent = parent
}

// observe learns from the bound of the child that was expected.
func (b *brancher) observe(bound float64) {
	if fractional(b.pending.x) {
		cost := max(b.parent-bound, 0) / b.pending.distance(b.child)
		b.costs[b.pending.vertex][b.child].add(cost)
		b.overall[b.child].add(cost)
	}
	b.pending = option{}
}

// estimate returns how far the bound will fall in a child. A vertex that has no pseudocost
// yet has the mean of all.
func (b *brancher) estimate(o option, child int) float64 {
	cost := b.costs[o.vertex][child]
	if cost.count == 0 {
		cost = b.overall[child]
	}
	return cost.sum / cost.count * o.distance(child)
}

func (b *brancher) isReliable(v int32) bool {
	return min(b.costs[v][down].count, b.costs[v][up].count) >= reliable
}

// score rates a branch by the product of its children's falls. To fall past the gap is worth no more.
func score(fallDown, fallUp, gap float64) float64 {
	return (min(fallDown/gap, 1) + leastFall) * (min(fallUp/gap, 1) + leastFall)
}

// choose returns the vertex to branch on, by reliability branching: it goes through the
// fractional vertices by their estimates, and probes those that have too few observations.
// The basis must be as saved, and is left so.
func (t *tree) choose(saved *snapshot) option {
	b := &t.brancher
	bound := t.bound()
	gap := max(bound-t.cutoff(), cutoffMargin)
	b.options = b.options[:0]
	// If none is fractional, rounding errors have kept the node open, and the one with the highest value is taken.
	best := option{vertex: t.open()[0], score: -1}
	for _, v := range t.open() {
		o := option{vertex: v, x: t.x(v), score: -1}
		if o.x > best.x {
			best = o
		}
		if fractional(o.x) {
			o.score = score(b.estimate(o, down), b.estimate(o, up), gap)
			b.options = append(b.options, o)
		}
	}
	slices.SortFunc(b.options, func(p, q option) int { return cmp.Compare(q.score, p.score) })
	t.meter.Spend(2*t.opened + 30*len(b.options))
	idle := 0
	for _, o := range b.options {
		if !b.isReliable(o.vertex) {
			o.score = score(t.probe(o, down, bound, saved), t.probe(o, up, bound, saved), gap)
		}
		idle++
		if o.score > best.score {
			best = o
			idle = 0
		}
		if idle >= lookahead {
			break
		}
	}
	return best
}

// probe returns how far a few pivots lower the bound in one child, and learns from that.
func (t *tree) probe(o option, child int, bound float64, saved *snapshot) (fall float64) {
	here := t.mark()
	t.descend(o, child, bound)
	t.refresh()
	t.iterate(t.cutoff(), probePivots)
	fall = max(bound-t.bound(), 0)
	t.brancher.observe(t.bound())
	t.undo(here)
	t.restore(saved)
	return fall
}
