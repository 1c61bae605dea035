package exact

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
)

// The settings that are tried. The bias may be at most 7, or a score could overflow.
var (
	biases    = []int64{1, 4, 7}
	patiences = []int{0, 1, maxNodeVertices}
)

// usual returns the settings that suit most graphs like g. Conflicts pay where few pairs are
// joined, and favouring heavy vertices where many are.
func usual(g *instance.Graph) settings {
	const conflictShare = 0.45
	switch n := float64(g.Vertices()); {
	case !IsDense(g):
		return settings{1, 1}
	case float64(len(g.Head)) < conflictShare*n*n:
		return settings{4, 1}
	}
	return settings{4, 0}
}

const (
	// firstWork goes on a dense graph before it is worth a forecast.
	firstWork = 1 << 20
	// A forecast follows from leastBeam to mostBeam nodes on each level. Within
	// that, each setting's trial gets the tuningPart of the work that is forecast.
	leastBeam  = 12
	mostBeam   = 300
	tuningPart = 0.008
	// mostTuning is the work of one trial, since the search may be hopeless.
	mostTuning = 1 << 24
	// A forecast past hopeless, which is months, is cut short.
	hopeless = 1 << 50

	// A sparse graph of up to forecastVertices gets the forecast of a search on bit sets. That
	// takes over if it is under shortSearch, or under what branch and reduce has spent.
	forecastVertices = 1000
	shortSearch      = 1 << 26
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
		return t.forecast(cases, f.floor, 2*leastBeam), t.meter.Spent()
	}
	dense := IsDense(f.graph)
	if !dense && f.graph.Vertices() > forecastVertices {
		return math.Inf(1), 0
	}
	d := &denseGraph{settings: usual(f.graph), at: new(place)}
	d.load(f.graph)
	left = t.forecast([]*denseCase{{denseGraph: d, open: d.all}}, f.floor, leastBeam)
	if !dense && left < float64(max(shortSearch, f.spent)) && !f.claimed && f.part == 0 && !t.meter.Out() {
		f.Stop()
		f.begin(wholeCase{f.graph}, f.after.Draft())
	}
	return left, t.meter.Spent()
}

// A wholeCase is a sparse graph that is to be searched as a dense one.
type wholeCase struct{ g *instance.Graph }

func (c wholeCase) search(s *searcher)      { s.dense(c.g, new(place)) }
func (c wholeCase) bound(*leafSearch) int64 { return greedyBound(c.g) }

// tune picks the settings of a dense graph, by forecasts of its whole search.
func (s *searcher) tune(c *denseCase) {
	whole, began := []*denseCase{c}, s.meter.Spent()
	best := s.leaves.forecast(whole, s.floor, leastBeam)
	beam := int(min(mostBeam, leastBeam*min(mostTuning, tuningPart*best)/float64(s.meter.Spent()-began+1)))
	if beam >= 2*leastBeam {
		best = s.leaves.forecast(whole, s.floor, beam)
	}
	try := func(other settings) {
		was := c.settings
		c.settings = other
		if work := s.leaves.forecast(whole, s.floor, max(beam, leastBeam)); work < best && !s.meter.Out() {
			best = work
		} else {
			c.settings = was
		}
	}
	if beam < leastBeam && best < mostTuning/tuningPart || math.IsInf(best, 1) {
		return
	}
	first := c.settings
	for _, bias := range biases {
		if bias != first.bias && slices.Max(c.matrix.weight) > slices.Min(c.matrix.weight) {
			try(settings{bias, c.patience})
		}
	}
	for _, patience := range patiences {
		if patience == first.patience+1 || patience == first.patience-1 || patience > 1 && c.patience == 1 {
			try(settings{c.bias, patience})
		}
	}
}

// forecast estimates the work of some cases. It goes down the tree level by level, with an evenly
// spread sample of each level's nodes, which stand for all (after Knuth, 1975).
func (t *leafSearch) forecast(cases []*denseCase, floor int64, beam int) (work float64) {
	type sample struct {
		settings
		g        *matrix
		open     []uint64
		budget   int64
		children []int32
	}
	random, each := rand.New(rand.NewPCG(1, 1)), max(1, float64(len(cases))/float64(beam))
	var level []sample
	for i := random.Float64() * each; int(i) < len(cases); i += each {
		c := cases[int(i)]
		if count(c.open) > maxNodeVertices {
			return math.Inf(1)
		}
		level = append(level, sample{c.settings, &c.matrix, c.open, floor - c.at.offset - c.weight, nil})
	}
	for afresh := true; len(level) > 0 && !t.meter.Out(); afresh = false {
		if work > hopeless {
			return math.Inf(1)
		}
		began, children := t.meter.Spent(), 0
		for i := range level {
			n := &level[i]
			t.settings, t.stack = n.settings, t.stack[:0]
			n.g, n.open = t.enter(new(leafLevel), n.g, n.open, max(n.budget, 0), afresh)
			n.children, children = slices.Clone(t.stack), children+len(t.stack)
		}
		work += each * float64(t.meter.Spent()-began)
		stride := max(1, float64(children)/float64(beam))
		var next []sample
		ahead := random.Float64() * stride
		for _, n := range level {
			for _, v := range slices.Backward(n.children) {
				if ahead--; ahead >= 0 {
					n.open[v>>6] &^= 1 << (v & 63)
				} else if ahead += stride; n.budget >= n.g.weight[v] {
					next = append(next, sample{n.settings, n.g, n.g.take(nil, n.open, v), n.budget - n.g.weight[v], nil})
				}
			}
		}
		level, each = next, each*stride
	}
	return work
}
