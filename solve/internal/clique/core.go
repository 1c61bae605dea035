package clique

import (
	"context"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/solve/internal/proof"
)

// corePlaces lists the open places and their later neighbours. Every better clique lies among them.
func (s *Search) corePlaces() []int32 {
	inside := make([]bool, len(s.order))
	for _, v := range s.open() {
		inside[v] = true
		for _, u := range s.later.Neighbors(v) {
			inside[u] = true
		}
	}
	return graphs.Members(inside)
}

// CoreSize returns the number of vertices that Core would.
func (s *Search) CoreSize() int { return len(s.corePlaces()) }

// Core returns the vertices among which every better clique lies, and the complement of the
// graph on them. It writes the steps of the outermost block, up to a block on that complement.
func (s *Search) Core(log *proof.Log) (vertices []int32, complement *instance.Graph) {
	places := s.corePlaces()
	log.Order(s.order)
	log.Append(s.blocks)
	log.Floor(s.best.weight)
	log.Among(places)
	for _, p := range places {
		vertices = append(vertices, s.order[p])
	}
	core := neighbourhood{later: s.later, meter: meter.New(context.Background(), meter.Unlimited)}
	core.loadRow(places)
	return vertices, core.complement()
}
