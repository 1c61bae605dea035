package levels

import (
	"slices"

	"example.com/mwvc/improve"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/reduce"
)

// A Stack holds the levels. It belongs to one goroutine.
type Stack struct {
	outermost, innermost *Level

	weight, ceiling int64 // the outermost graph's alpha lies between these
	cutoff          int64 // no set of this weight or less is wanted
	claim           claim // that gave ceiling
	searched        bool  // whether the innermost level's sum rests on more than reductions

	drafts *proof.Log
	tell   func(by technique.ID, gain technique.Entry)
}

type claim struct {
	level *Level
	bound int64
	by    technique.ID
	prove func(*proof.Log) // nil if the steps that lead to a level prove it
}

// New returns a Stack of one level. Drafts is the source of its drafts, and nil if no
// proof is wanted. Tell is called after each gain of the weight or the bound.
func New(g *instance.Graph, drafts *proof.Log, tell func(by technique.ID, gain technique.Entry)) *Stack {
	s := &Stack{ceiling: graphs.Total(g), drafts: drafts, tell: tell}
	s.outermost = s.newLevel(g)
	s.outermost.set = make(graphs.Set, g.Vertices())
	s.innermost, s.claim.level = s.outermost, s.outermost
	return s
}

func (s *Stack) newLevel(g *instance.Graph) *Level {
	total := graphs.Total(g)
	return &Level{Graph: g, stack: s, bound: total, fixed: total}
}

// DropClaim forgets the best claim, so that a proof is as short as can be.
func (s *Stack) DropClaim() {
	l := s.innermost
	l.states = slices.DeleteFunc(l.states, func(state State) bool { return state.Search == nil })
	s.ceiling, s.claim, l.bound = graphs.Total(s.outermost.Graph), claim{level: s.outermost}, graphs.Total(l.Graph)
	l.Claim(l.bound, technique.Reductions, nil)
}

// CutOff lets the search treat a weight as if a set had it. The bound may then never fall below it.
func (s *Stack) CutOff(weight int64) { s.cutoff = weight }

// Outermost returns the level of the problem's own graph.
func (s *Stack) Outermost() *Level { return s.outermost }

// Innermost returns the level that is left to solve.
func (s *Stack) Innermost() *Level { return s.innermost }

// Range returns the weight of the best set and the bound, in the outermost graph.
func (s *Stack) Range() (weight, bound int64) { return s.weight, s.ceiling }

// KernelSize returns the size of the first graph that reductions did not get to shrink.
// If the gap was closed before any search, nothing was left of it.
func (s *Stack) KernelSize() (vertices, edges int) {
	l := s.outermost
	for l.inner != nil && (l.Unlisted || technique.All()[l.by].Whole == technique.Reductions) {
		l = l.inner
	}
	if s.weight == s.ceiling && (s.claim.by == technique.Prices || technique.All()[s.claim.by].Whole <= technique.Reductions) {
		return 0, 0
	}
	if l.Unlisted {
		return l.Graph.Vertices(), int(l.Packing.EstimateEdges(graphs.Sequence(l.Graph.Vertices())))
	}
	return l.Graph.Vertices(), l.Graph.Edges()
}

// Prover returns the technique behind the bound.
func (s *Stack) Prover() technique.ID { return s.claim.by }

// Draft returns an empty draft, or nil if no proof is wanted.
func (s *Stack) Draft() *proof.Log { return s.drafts.Draft() }

// EnterKernel opens a level on a kernel of the innermost graph, to which steps lead.
func (s *Stack) EnterKernel(k *reduce.Kernel, steps *proof.Log, by technique.ID) {
	steps.Part(k.Names)
	s.enter(k.Graph, k.Names, steps, k.Offset, k.Project(s.innermost.set), k.Lift, by)
}

// A Piece is a component of the innermost graph that is solved.
type Piece struct {
	Vertices []int32
	Set      graphs.Set // by place in Vertices
	// Bound is the weight of Set, unless the piece is the last and a better set is known outside.
	Bound int64
	Steps *proof.Log // prove it, in a block on Vertices
}

// Settle opens a level without some solved components.
func (s *Stack) Settle(pieces []Piece, by technique.ID) {
	n, steps := s.innermost.Graph.Vertices(), s.Draft()
	gone, taken := make([]bool, n), make(graphs.Set, n)
	var bound int64
	for _, p := range pieces {
		steps.Part(p.Vertices)
		steps.Section(p.Steps, "skip")
		steps.NoteSet(p.Set)
		steps.End()
		taken.Place(p.Vertices, p.Set)
		bound += p.Bound
		for _, v := range p.Vertices {
			gone[v] = true
		}
	}
	s.enterRest(gone, taken, bound, steps, by)
}

// Fix opens a level without some vertices, which steps have dropped as being in no set
// heavier than the innermost level's target. The steps also conclude a bound.
func (s *Stack) Fix(vertices []int32, bound int64, steps *proof.Log, by technique.ID) {
	l := s.innermost
	gone := make([]bool, l.Graph.Vertices())
	for _, v := range vertices {
		gone[v] = true
	}
	s.enterRest(gone, make(graphs.Set, len(gone)), 0, l.fix(bound, steps, by), by)
}

// fix takes note of steps that conclude a bound and drop vertices. It returns them as a level keeps them.
func (l *Level) fix(bound int64, steps *proof.Log, by technique.ID) *proof.Log {
	s := l.stack
	l.Claim(bound, by, nil)
	if s.claim.level == l && bound <= l.bound {
		s.claim.prove = nil // the steps repeat it
	}
	l.fixed = bound
	l.floor = max(s.weight, s.cutoff)
	return steps.Written(func(log *proof.Log) { log.Section(steps, "skip") })
}

// enterRest opens a level on the vertices that are not gone.
func (s *Stack) enterRest(gone []bool, taken graphs.Set, offset int64, steps *proof.Log, by technique.ID) {
	rest := graphs.Members(graphs.Others(gone))
	s.enterSubgraph(graphs.NewInducer(s.innermost.Graph).Induce(rest), rest, taken, offset, steps, by)
}

// enterSubgraph opens a level on g, the subgraph on some vertices. Of the others,
// the lifted set holds the ones in taken, which weigh offset at most.
func (s *Stack) enterSubgraph(g *instance.Graph, vertices []int32, taken graphs.Set, offset int64, steps *proof.Log, by technique.ID) {
	steps.Part(vertices)
	s.searched = true
	lift := func(inner graphs.Set) graphs.Set {
		set := slices.Clone(taken)
		set.Place(vertices, inner)
		return set
	}
	s.enter(g, vertices, steps, offset, s.innermost.set.Restrict(vertices), lift, by)
}

// enter opens a level on g, whose alpha is less by offset. Start is roughly what the best set comes to in it.
func (s *Stack) enter(g *instance.Graph, names []int32, steps *proof.Log, offset int64, start graphs.Set, lift func(graphs.Set) graphs.Set, by technique.ID) {
	l := s.innermost
	if s.claim.level == l && s.claim.prove != nil && l != s.outermost { // lets go of the worker behind it
		s.claim.prove = s.drafts.Written(s.claim.prove).AppendTo
	}
	l.states = nil
	l.Saved = Saved{}
	s.innermost = s.newLevel(g)
	s.innermost.names, s.innermost.sum, s.innermost.floor = names, l.sum+offset, l.floor
	l.inner, l.by, l.steps, l.lift, l.lifted = s.innermost, by, steps, lift, -1
	s.tell(by, technique.Entry{Removed: int64(l.Graph.Vertices() - g.Vertices())})
	l.inner.Offer(Repaired(g, start), by)
	if l.inner.Claim(graphs.Total(g), by, nil); s.searched && s.claim.level == l.inner {
		s.claim.by = technique.Exact
	}
}

// Repaired returns a maximal independent set that is close to any set.
func Repaired(g *instance.Graph, set graphs.Set) graphs.Set {
	cover := set.Cover()
	improve.Repair(g, cover)
	return cover.Set()
}
