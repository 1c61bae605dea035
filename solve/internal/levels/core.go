package levels

import (
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/proof"
)

// EnterCore opens a level within an outermost one whose sets are cliques. Every clique
// heavier than the best lies among some vertices, and the level has the complement of the graph on them.
func (s *Stack) EnterCore(vertices []int32, complement *instance.Graph, steps *proof.Log) {
	l := s.outermost
	l.floor = s.weight
	lift := func(inner graphs.Set) graphs.Set {
		members := make(graphs.Set, l.Graph.Vertices())
		members.Place(vertices, inner)
		return members
	}
	s.enter(complement, vertices, steps, 0, l.set.Restrict(vertices), lift, technique.Neighbourhoods)
}
