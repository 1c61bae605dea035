package packing

import (
	"math/rand/v2"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/incidence"
)

// A Packing is a graph in which the members of each group are joined, besides the edges
// that are listed. It may have no groups, or no edges. Goroutines may share it.
type Packing struct {
	Graph  *instance.Graph // the weights, and the edges that are listed
	Groups [][]int32       // each of two or more, in ascending order

	index incidence.Index
}

// New returns the packing of a graph and some groups, which it keeps.
func New(g *instance.Graph, groups [][]int32) *Packing {
	return &Packing{Graph: g, Groups: groups, index: incidence.New(g.Vertices(), groups)}
}

func (p *Packing) groupsOf(v int32) []int32 { return p.index.Of(v) }

// Size returns the work of one pass: the vertices, arcs and memberships.
func (p *Packing) Size() int { return p.Graph.Vertices() + len(p.Graph.Head) + p.index.Size() }

// Restrict returns the packing on some distinct vertices; vertices[i] becomes i.
func (p *Packing) Restrict(vertices []int32) *Packing {
	groups := make([][]int32, len(p.Groups))
	for i, v := range vertices {
		for _, group := range p.groupsOf(v) {
			groups[group] = append(groups[group], int32(i))
		}
	}
	groups = slices.DeleteFunc(groups, func(group []int32) bool { return len(group) < 2 })
	return New(graphs.NewInducer(p.Graph).Induce(vertices), groups)
}

// List returns the graph with all its edges, or an error if they are too many.
func (p *Packing) List() (*instance.Graph, error) {
	if len(p.Groups) == 0 {
		return p.Graph, nil
	}
	in, err := instance.New(p.Graph.Weight, p.listedEdges())
	if err == nil {
		in, err = in.WithGroups(p.Groups)
	}
	if err == nil {
		err = in.Listable()
	}
	if err != nil {
		return nil, err
	}
	return in.Graph(p.Graph.Weight), nil
}

func (p *Packing) listedEdges() (edges [][2]int32) {
	for v := range int32(p.Graph.Vertices()) {
		for _, u := range p.Graph.Neighbors(v) {
			if v < u {
				edges = append(edges, [2]int32{v, u})
			}
		}
	}
	return edges
}

// EstimateEdges returns about the number of edges among some vertices. It samples the pairs
// within groups, and counts each by one over the number of groups that hold it.
func (p *Packing) EstimateEdges(vertices []int32) int64 {
	if len(vertices) < p.Graph.Vertices() {
		p = p.Restrict(vertices)
	}
	var pairs float64
	for _, group := range p.Groups {
		pairs += pairsIn(group)
	}
	random := rand.New(rand.NewPCG(0, 0))
	stride := pairs / pairSamples
	edges := float64(p.Graph.Edges())
	var due float64
	for _, group := range p.Groups {
		for due += pairsIn(group); due >= stride; due -= stride {
			i := random.IntN(len(group))
			j := (i + 1 + random.IntN(len(group)-1)) % len(group)
			shared := keepAmong(slices.Clone(p.groupsOf(group[i])), p.groupsOf(group[j]))
			edges += stride / float64(len(shared))
		}
	}
	return int64(edges)
}

func pairsIn(group []int32) float64 { return float64(len(group)) * float64(len(group)-1) / 2 }
