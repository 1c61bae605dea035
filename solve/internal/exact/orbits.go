package exact

import (
	"math/bits"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/symmetry"
)

// symmetries are some automorphisms of the graph on a node's open vertices.
type symmetries struct {
	*symmetry.Group
	vertices []int32 // the open ones in ascending order, which is how the group numbers them
}

// findSymmetries looks for those that move a node's branches, and returns nil if it finds none.
func (t *leafSearch) findSymmetries(g *matrix, open []uint64, branches []int32, effort int64) *symmetries {
	if count(open) > maxNodeVertices || !technique.Of(t.meter.Context()).On(technique.Symmetry) {
		return nil
	}
	vertices := appendMembers(nil, open)
	sub := g.sparserSubgraph(open, vertices)
	t.meter.Spend(len(sub.Head)/2 + len(vertices)*g.words)
	wanted := make([]int32, len(branches))
	for i, v := range branches {
		place, _ := slices.BinarySearch(vertices, v)
		wanted[i] = int32(place)
	}
	group := symmetry.Find(t.meter, sub, wanted, effort)
	if len(group.Generators) == 0 {
		return nil
	}
	return &symmetries{group, vertices}
}

// sparserSubgraph returns the graph on the open vertices, or its complement if that has fewer
// edges. Both have the same automorphisms.
func (g *matrix) sparserSubgraph(open []uint64, vertices []int32) *instance.Graph {
	place := make([]int32, len(g.weight))
	arcs := 0
	for i, v := range vertices {
		place[v] = int32(i)
		arcs += countShared(open, g.row(v))
	}
	var flip uint64
	if pairs := len(vertices) * (len(vertices) - 1); 2*arcs > pairs {
		flip = ^flip
		arcs = pairs - arcs
	}
	sub := &instance.Graph{Start: []int32{0}, Head: make([]int32, 0, arcs)}
	for _, v := range vertices {
		for i, word := range g.row(v) {
			for word = (word ^ flip) & open[i]; word != 0; word &= word - 1 {
				if u := 64*i + bits.TrailingZeros64(word); u != int(v) {
					sub.Head = append(sub.Head, place[u])
				}
			}
		}
		sub.Start = append(sub.Start, int32(len(sub.Head)))
		sub.Weight = append(sub.Weight, g.weight[v])
	}
	return sub
}

// orbits returns what to branch on, given a node's branches with the first last: the orbit of
// each in turn, which begins with that vertex. With no symmetries each orbit is one vertex.
func (s *symmetries) orbits(branches []int32) (orbits [][]int32) {
	if s == nil {
		for i := range slices.Backward(branches) {
			orbits = append(orbits, branches[i:i+1])
		}
		return orbits
	}
	members := make([][]int32, len(s.vertices))
	for i, v := range s.vertices {
		r := s.Representative(int32(i))
		members[r] = append(members[r], v)
	}
	for _, v := range slices.Backward(branches) {
		i, _ := slices.BinarySearch(s.vertices, v)
		r := s.Representative(int32(i))
		if orbit := members[r]; orbit != nil {
			orbit[slices.Index(orbit, v)] = orbit[0]
			orbit[0] = v
			orbits = append(orbits, orbit)
			members[r] = nil
		}
	}
	return orbits
}

// prove states the automorphisms.
func (s *symmetries) prove(log *proof.Log) {
	images := make([]int32, len(s.vertices))
	for _, generator := range s.Generators {
		for i, image := range generator {
			images[i] = s.vertices[image]
		}
		log.Symmetry(images)
	}
}
