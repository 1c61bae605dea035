package levels

import (
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/packing"
	"example.com/mwvc/solve/internal/proof"
)

// KeepGroups says that the outermost graph lacks the edges of a packing's groups.
func (s *Stack) KeepGroups(p *packing.Packing) {
	s.outermost.Packing = p
	s.outermost.Unlisted = true
}

// Packed reports whether any level has a packing.
func (s *Stack) Packed() bool {
	l := s.outermost
	for l.Packing == nil && l.inner != nil {
		l = l.inner
	}
	return l.Packing != nil
}

// Listed returns the outermost level whose graph has all its edges, or nil if there is none yet.
func (s *Stack) Listed() *Level {
	if s.outermost.Unlisted {
		return s.outermost.inner
	}
	return s.outermost
}

// Narrow is Fix, given the vertices that are left. It lists their edges if the innermost level is
// unlisted, and fails if those are too many.
func (s *Stack) Narrow(core []int32, bound int64, steps *proof.Log) error {
	l := s.innermost
	g, groups, err := l.list(core)
	if err != nil {
		return err
	}
	steps = l.fix(bound, steps, technique.Fixing)
	s.enterSubgraph(g, core, make(graphs.Set, l.Graph.Vertices()), 0, steps, technique.Fixing)
	l.inner.keepCore(groups)
	return nil
}

// list returns the subgraph on some vertices. If the level is unlisted, it also returns their packing.
func (l *Level) list(vertices []int32) (*instance.Graph, *packing.Packing, error) {
	if !l.Unlisted {
		return graphs.NewInducer(l.Graph).Induce(vertices), nil, nil
	}
	groups := l.Packing.Restrict(vertices)
	g, err := groups.List()
	return g, groups, err
}

// keepCore lets the level inside an unlisted one keep its groups beside its edges.
func (l *Level) keepCore(groups *packing.Packing) {
	if groups != nil {
		l.Packing = groups
		l.given = groups.Groups
	}
}
