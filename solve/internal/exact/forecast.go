package exact

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
)

// Forecast estimates the work that is left, and returns it with the work that this took. It is
// infinite for a large sparse graph, and too high where reductions help.
func (f *Frontier) Forecast(ctx context.Context) (left float64, spent int64) {
	t := leafSearches.Get().(*leafSearch)
	defer leafSearches.Put(t)
	t.meter = meter.New(ctx, meter.Unlimited)
	var cases []*denseCase
	for _, h := range f.open {
		if c, ok := h.subproblem.(*denseCase); ok {
			cases = append(cases, c)
		}
	}
	if len(cases) == len(f.open) {
		return t.forecast(cases, f.floor, 2*leastBeam, true), t.meter.Spent()
	}
	dense := IsDense(f.graph)
	if !dense && f.graph.Vertices() > forecastVertices {
		return math.Inf(1), 0
	}
	d := &denseGraph{settings: usual(t.meter, f.graph), at: new(place)}
	d.load(f.graph)
	left = t.forecast([]*denseCase{{denseGraph: d, open: d.all}}, f.floor, leastBeam, true)
	if !dense && left < float64(max(shortSearch, takeOver*f.spent)) && !f.claimed && f.part == 0 && !t.meter.Out() {
		f.Stop()
		f.begin(wholeCase{f.graph}, f.after.Draft())
	}
	return left, t.meter.Spent()
}

// A wholeCase is a sparse graph that is to be searched as a dense one.
type wholeCase struct{ g *instance.Graph }

func (c wholeCase) search(s *searcher)      { s.dense(c.g, new(place)) }
func (c wholeCase) bound(*leafSearch) int64 { return greedyBound(c.g) }

// A sample is a node that stands for many in a forecast.
type sample struct {
	settings
	g         *matrix
	open      []uint64
	budget    int64
	symmetric bool      // it is worth a look for symmetries
	orbits    [][]int32 // that it branches on
}

// forecast estimates the work of some cases. It goes down the tree level by level, with an evenly
// spread sample of each level's nodes, which stand for all (after Knuth, 1975). If it is to allow
// for symmetries, it looks for them in the cases, and below the nodes that have some.
func (t *leafSearch) forecast(cases []*denseCase, floor int64, beam int, symmetric bool) (work float64) {
	random := rand.New(rand.NewPCG(1, 1))
	each := max(1, float64(len(cases))/float64(beam))
	lastLook := t.meter.Spent() + symmetricWork
	var level []sample
	for i := random.Float64() * each; int(i) < len(cases); i += each {
		c := cases[int(i)]
		if count(c.open) > maxNodeVertices {
			return math.Inf(1)
		}
		level = append(level, sample{c.settings, &c.matrix, c.open, floor - c.at.offset - c.weight, symmetric && !c.asymmetric, nil})
	}
	for depth := 0; len(level) > 0 && !t.meter.Out(); depth++ {
		if work > hopeless {
			return math.Inf(1)
		}
		children := 0
		for i := range level {
			level[i].symmetric = level[i].symmetric && t.meter.Spent() < lastLook
			work += each * float64(t.expand(&level[i], depth))
			children += len(level[i].orbits)
		}
		stride := max(1, float64(children)/float64(beam))
		level = sampleChildren(level, random.Float64()*stride, stride)
		each *= stride
	}
	return work
}

// expand finds a sample's branches, and returns the work of its node.
func (t *leafSearch) expand(n *sample, depth int) (work int64) {
	began := t.meter.Spent()
	t.settings = n.settings
	t.stack = t.stack[:0]
	n.g, n.open = t.enter(new(leafLevel), n.g, n.open, max(n.budget, 0), depth == 0)
	work = t.meter.Spent() - began
	var group *symmetries
	if n.symmetric && depth < symmetricDepth && len(t.stack) > renumberPast/2 {
		group = t.findSymmetries(n.g, n.open, t.stack, 0)
	}
	n.symmetric = group != nil
	n.orbits = group.orbits(slices.Clone(t.stack))
	return work
}

// sampleChildren returns one in each stride of a level's children, after so many.
func sampleChildren(level []sample, ahead, stride float64) (next []sample) {
	for _, n := range level {
		for _, orbit := range n.orbits {
			ahead--
			if ahead < 0 {
				ahead += stride
				if budget := n.budget - n.g.weight[orbit[0]]; budget >= 0 {
					next = append(next, sample{n.settings, n.g, n.g.take(nil, n.open, orbit[0]), budget, n.symmetric, nil})
				}
			}
			removeAll(n.open, orbit)
		}
	}
	return next
}
