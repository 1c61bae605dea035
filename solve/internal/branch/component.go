package branch

import (
	"math"
	"math/rand/v2"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/solve/internal/proof"
)

// A component is one connected part of a Search's graph. Its bound falls in passes. Each is a
// run of the tree at a lower level than the last, until that is the weight to beat.
type component struct {
	vertices []int32     // in the whole graph, ascending
	given    []proof.Row // that the tree has yet to take
	tree     *tree       // nil before the first step, and once it is closed
	stuck    bool        // past one of the limits

	goal   goal
	bound  int64
	steps  *proof.Log // prove the bound
	passed bool       // they are a pass's, and so use up the graph

	root         float64 // the relaxation's bound
	last, before pass
}

// A goal is what a tree has to beat.
type goal struct {
	set    []int32 // the heaviest that is known
	weight int64
	floor  int64 // no set of this weight or less would improve on a set that is known outside
}

func (g *goal) target() int64 { return max(g.weight, g.floor) }

// A pass is a finished run of the tree.
type pass struct{ level, nodes, work float64 }

func (c *component) open() bool { return c.bound > c.goal.target() && !c.stuck }

// start solves the relaxation of the component's graph, and dives from it for a set.
func (c *component) start(m *meter.Meter, g *instance.Graph, random *rand.Rand, drafts *proof.Log) {
	c.tree = newTree(m, g, &c.goal, random)
	c.solveRoot(drafts)
	if c.open() {
		c.tree.dive()
	}
}

// solveRoot solves the relaxation with the given rows, and takes its bound if that is the best.
func (c *component) solveRoot(drafts *proof.Log) {
	t := c.tree
	rows := c.given
	c.given = nil
	for _, row := range rows {
		t.add(row)
		t.meter.Spend(4 * len(row.Members))
	}
	t.solve(float64(c.goal.target()))
	c.stuck = t.stopped()
	c.root = t.bound()
	t.pack.round(finePrecision)
	if !c.stuck && t.pack.proven() < c.bound {
		c.bound = t.pack.proven()
		c.steps = drafts.Written(t.pack.write)
		c.passed = false
	}
}

// pass lowers the bound, unless the tree is stopped first.
func (c *component) pass(drafts *proof.Log) {
	t := c.tree
	if len(c.given) > 0 {
		c.solveRoot(drafts)
	}
	if !c.open() {
		return
	}
	began := t.meter.Spent()
	steps := newTranscript(drafts.Draft())
	if !t.run(c.nextLevel(), steps) {
		c.stuck = true
		return
	}
	c.bound = t.level
	c.steps = drafts.Written(steps.write)
	c.passed = true
	c.before = c.last
	c.last = pass{level: float64(t.level), nodes: float64(t.nodes), work: float64(t.meter.Spent() - began)}
}

// nextLevel returns the level of a pass that should have some times the nodes of the last,
// or the target if that is not much further. Without evidence, it doubles the depth below the root.
func (c *component) nextLevel() int64 {
	target := c.goal.target()
	bound := float64(c.bound)
	step := max(firstStep*(bound-float64(target)), c.root-bound)
	if rate := c.growth(); rate > 0 {
		if rate*(bound-float64(target)) < math.Log(lastPassGrowth) {
			return target
		}
		step = min(step, math.Log(passGrowth)/rate)
	}
	return max(target, c.bound-max(int64(step), 1))
}

// growth returns the logarithm of the factor by which the nodes grow for each unit that the
// level falls, or 0 if the passes have been too short to tell.
func (c *component) growth() float64 {
	if c.last.nodes < tellingNodes {
		return 0
	}
	before := c.before
	if before.nodes == 0 {
		before = pass{level: c.root, nodes: 1}
	}
	return math.Log(max(c.last.nodes/before.nodes, leastGrowth)) / max(before.level-c.last.level, 1)
}

// forecast estimates the work of a pass at the target. It is 0 before the first pass.
func (c *component) forecast() float64 {
	left := float64(c.bound - c.goal.target())
	if rate := c.growth(); rate > 0 {
		return c.last.work * math.Exp(forecastDamping*rate*left)
	}
	depth := max(c.root-float64(c.bound), 1)
	return c.last.work * math.Pow(1+left/depth, youngGrowth)
}
