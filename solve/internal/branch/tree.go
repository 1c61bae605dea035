package branch

import (
	"math/rand/v2"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
)

// A tree is a depth-first search for sets that are heavier than a level.
type tree struct {
	*simplex
	separator *separator
	pack      *pack
	brancher  brancher
	rounder   *rounder
	goal      *goal
	proof     *transcript

	level     int64       // rises to the weight of each better set
	precision float64     // what a pack may lose by rounding
	saved     []*snapshot // by the number of taken vertices
	nodes     int64       // of the present run
}

func newTree(m *meter.Meter, g *instance.Graph, goal *goal, random *rand.Rand) *tree {
	s := newSimplex(m, newNode(g), random)
	return &tree{
		simplex:   s,
		separator: newSeparator(s),
		pack:      newPack(s),
		brancher:  newBrancher(g.Vertices()),
		rounder:   &rounder{simplex: s, goal: goal, blocked: make([]bool, g.Vertices())},
		goal:      goal,
	}
}

// cutoff returns the simplex's bound below which a node is closed.
func (t *tree) cutoff() float64 { return float64(t.level) + 1 - cutoffMargin }

// solve solves the node's relaxation, or stops once its bound is below a cutoff.
func (t *tree) solve(cutoff float64) {
	t.refresh()
	if !(t.drift < mostDrift) {
		t.restore(&snapshot{})
		t.refresh()
	}
	for t.iterate(cutoff, mostPivots*(len(t.basic)+1)) {
		t.shed()
		if !t.separator.separate() {
			return
		}
	}
}

// run searches the whole graph for sets that are heavier than a level, and reports whether
// it finished. If so, the steps that it has added to a transcript prove that none is heavier
// than t.level. The root must be solved, and its basis is restored at the end.
func (t *tree) run(level int64, steps *transcript) (finished bool) {
	var root snapshot
	t.save(&root)
	start := t.mark()
	t.refresh()
	t.level = level
	t.nodes = 1
	t.proof = steps
	t.precision = roundingShare * (t.bound() - float64(level))
	finished = t.close()
	if !finished {
		t.compact()
		finished = t.explore()
	}
	t.undo(start)
	t.compact()
	t.restore(&root)
	t.saved = nil
	return finished
}

// explore searches the node, and writes the steps of its block but for the end. It reports
// whether it finished, and leaves the node for the caller to undo.
func (t *tree) explore() (finished bool) {
	for {
		t.nodes++
		t.level = max(t.level, t.goal.target())
		t.solve(t.cutoff())
		t.brancher.observe(t.bound())
		if t.stopped() || len(t.taken) > mostDepth || t.proof.overdrawn() {
			return false
		}
		if t.bound() >= t.cutoff() || t.weight > t.level {
			t.rounder.round()
			t.level = max(t.level, t.goal.weight)
		}
		if t.close() || t.opened == 0 {
			return true
		}
		if !t.branch() {
			return false
		}
	}
}

// close writes the node's pack. It reports whether that closes the node, and else fixes by it.
func (t *tree) close() (closed bool) {
	t.pack.round(t.precision)
	if t.pack.proven() > t.level && t.bound() < float64(t.level)+1 {
		t.pack.round(finePrecision)
	}
	if t.pack.proven() <= t.level {
		t.proof.begin(t.pack)
		t.proof.steps.Done()
		return true
	}
	if t.pack.fix(t.level) > 0 {
		t.proof.begin(t.pack)
		t.proof.steps.Fix(t.level - t.weight)
	}
	return false
}

// branch searches the sets that hold a chosen vertex, and then drops that vertex.
func (t *tree) branch() (finished bool) {
	// Deep nodes may share a snapshot, since any basis will do for a start.
	slot := min(len(t.taken), mostSavedEntries/(t.entries()+1))
	for len(t.saved) <= slot {
		t.saved = append(t.saved, new(snapshot))
	}
	saved := t.saved[slot]
	t.save(saved)
	bound := t.bound()
	chosen := t.choose(saved)
	here := t.mark()

	t.proof.branch(t.graph, chosen.vertex)
	t.descend(chosen, up, bound)
	finished = t.explore()
	t.proof.steps.End()

	t.undo(here)
	t.restore(saved)
	t.descend(chosen, down, bound)
	return finished
}

// descend goes to a child of a node that has the given bound.
func (t *tree) descend(o option, child int, bound float64) {
	if child == up {
		t.take(o.vertex)
	} else {
		t.drop(o.vertex)
	}
	t.brancher.expect(o, child, bound)
	t.meter.Spend(t.entries() / entriesPerWork)
}

// dive takes the vertex with the highest fractional value, solves again, and so on until
// the solution is a set or cannot beat the best. The root must be solved, and is restored.
func (t *tree) dive() {
	var root snapshot
	t.save(&root)
	start := t.mark()
	for t.refresh(); !t.stopped(); t.solve(t.cutoff()) {
		t.rounder.round()
		t.level = t.goal.target()
		var highest option
		for _, v := range t.open() {
			if x := t.x(v); fractional(x) && x > highest.x {
				highest = option{vertex: v, x: x}
			}
		}
		if highest.x == 0 || t.bound() < t.cutoff() {
			break
		}
		t.take(highest.vertex)
	}
	t.undo(start)
	t.restore(&root)
}
