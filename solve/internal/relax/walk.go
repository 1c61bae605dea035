package relax

import (
	"slices"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
)

// walkFamily finds cliques by walks, from the fractional vertices of high degree.
type walkFamily struct {
	r *Relaxation
	randomRoots
}

// A cliqueWalk is a tabu search for a clique of large x in one vertex's
// neighbourhood. Its move pushes a vertex in, and those not joined to it out.
type cliqueWalk struct {
	*finder
	round   int     // for which worth holds
	worth   []int32 // x in fixed point, marked down in the cliques of this round
	score   []int32 // the worth of each vertex and of its neighbours in the clique
	free    []int32 // the move from which a vertex may enter
	options []int32 // the root's neighbours that have worth
	clique  []int32
	best    []int32
	greedy  cliqueSearch // makes them maximal
}

const (
	fullWorth = 1 << 16
	// walkDegree is the degree below which growing cliques greedily finds them all.
	walkDegree = 12
	// walkPatience is the most moves without a better clique. Short walks from many
	// roots find more than long ones from few.
	walkPatience = 20
	inClique     = 1 << 30
)

func newWalkFamily(r *Relaxation) family { return &walkFamily{r, randomRoots{random: r.random}} }

func (w *walkFamily) prepare(m *meter.Meter) (roots int) {
	w.roots = w.roots[:0]
	for v, x := range w.r.x {
		if fractional(x) && len(w.r.g.Neighbors(int32(v))) >= walkDegree {
			w.roots = append(w.roots, int32(v))
		}
	}
	m.Spend(len(w.r.x))
	return len(w.roots)
}

func (*walkFamily) newSearch(f *finder) func(int32, *meter.Meter) {
	n := len(f.x)
	w := &cliqueWalk{finder: f, round: -1, greedy: cliqueSearch{finder: f}}
	w.worth = make([]int32, n)
	w.score = make([]int32, n)
	w.free = make([]int32, n)
	return w.search
}

// search walks from a root.
func (w *cliqueWalk) search(root int32, m *meter.Meter) {
	if w.round != w.rounds.round {
		w.round = w.rounds.round
		for v, x := range w.x {
			w.worth[v] = int32(x * fullWorth)
		}
	}
	if worth := w.walkFrom(root, m); worth > fullWorth && w.offerClique(w.best, m) {
		// The row will bring x down here. Expecting that leads the next walks elsewhere.
		for _, v := range w.best {
			w.worth[v] = int32(int64(w.worth[v]) * fullWorth / worth)
		}
	}
}

// walkFrom leaves the best clique that it meets in best, and returns its worth.
func (w *cliqueWalk) walkFrom(root int32, m *meter.Meter) (bestWorth int64) {
	w.options, w.clique = w.options[:0], w.clique[:0]
	for _, v := range w.g.Neighbors(root) {
		if w.worth[v] > 0 {
			w.options = append(w.options, v)
			w.score[v], w.free[v] = w.worth[v], 0
		}
	}
	m.Spend(2 * len(w.g.Neighbors(root)))
	if len(w.options) == 0 {
		return 0
	}
	worth := int64(w.worth[root])
	v := w.options[w.random.IntN(len(w.options))]
	patience := int32(min(len(w.options)/4, walkPatience))
	for move, last := int32(1), patience; v >= 0 && move <= last; move++ {
		w.clique = slices.DeleteFunc(w.clique, func(u int32) bool {
			if graphs.Adjacent(w.g, u, v) {
				return false
			}
			worth -= int64(w.worth[u])
			m.Spend(w.spread(w.g.Neighbors(u), -w.worth[u]))
			w.free[u] = move + 3 + w.random.Int32N(5)
			return true
		})
		w.clique, w.free[v] = append(w.clique, v), inClique
		worth += int64(w.worth[v])
		m.Spend(w.spread(w.g.Neighbors(v), w.worth[v]) + len(w.options) + 12*len(w.clique))
		if worth > bestWorth {
			bestWorth, last = worth, move+patience
			w.best = append(append(w.best[:0], root), w.clique...)
		}
		v = w.choose(move)
	}
	return bestWorth
}

// spread adds to the scores of some vertices, and returns the work. Only the
// scores of the options mean anything.
func (w *cliqueWalk) spread(vertices []int32, worth int32) int {
	score := w.score
	for _, v := range vertices {
		score[v] += worth
	}
	return len(vertices) / 2
}

// choose returns the vertex whose entry leaves the best clique, or -1.
func (w *cliqueWalk) choose(move int32) int32 {
	best, bestScore := int32(-1), int32(0)
	for _, v := range w.options {
		if w.score[v] > bestScore && w.free[v] <= move {
			best, bestScore = v, w.score[v]
		}
	}
	return best
}

// offerClique makes a clique maximal and offers it.
func (w *cliqueWalk) offerClique(clique []int32, m *meter.Meter) bool {
	s := &w.greedy
	s.clique = append(s.clique[:0], clique...)
	s.candidates = append(s.candidates[:0], w.g.Neighbors(clique[0])...)
	for _, v := range clique[1:] {
		s.candidates = intersect(s.candidates[:0], s.candidates, w.g.Neighbors(v), m)
	}
	return s.grow(m)
}
