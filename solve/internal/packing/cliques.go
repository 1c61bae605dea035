package packing

import (
	"context"
	"math/rand/v2"
	"slices"
	"sort"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
)

// A grower builds a clique among a graph's listed edges, one vertex at a time.
type grower struct {
	g          *instance.Graph
	clique     []int32
	candidates []int32  // joined to all of clique, in ascending order
	matrix     []uint64 // a bit for each pair, or nil
}

// newMatrix returns a graph's rows as bits, or nil if those would take more memory than its edges twice over.
func newMatrix(g *instance.Graph) []uint64 {
	words := (g.Vertices() + 63) / 64
	if words*g.Vertices() > len(g.Head) {
		return nil
	}
	matrix := make([]uint64, words*g.Vertices())
	for v := range g.Vertices() {
		row := matrix[v*words:]
		for _, u := range g.Neighbors(int32(v)) {
			row[u/64] |= 1 << (u % 64)
		}
	}
	return matrix
}

func (c *grower) begin(v int32, m *meter.Meter) {
	c.clique = append(c.clique[:0], v)
	c.candidates = append(c.candidates[:0], c.g.Neighbors(v)...)
	m.Spend(len(c.candidates))
}

// add takes one of the candidates.
func (c *grower) add(v int32, m *meter.Meter) {
	c.clique = append(c.clique, v)
	if c.matrix == nil {
		row := c.g.Neighbors(v)
		m.Spend(min(searchCost*len(c.candidates), len(c.candidates)+len(row)))
		c.candidates = keepAmong(c.candidates, row)
		return
	}
	m.Spend(len(c.candidates))
	row := c.matrix[int(v)*((c.g.Vertices()+63)/64):]
	kept := 0
	for _, u := range c.candidates {
		c.candidates[kept] = u
		kept += int(row[uint32(u)/64] >> (uint32(u) % 64) & 1)
	}
	c.candidates = c.candidates[:kept]
}

// keepAmong removes from an ascending list what another lacks.
func keepAmong(list, others []int32) []int32 {
	kept := 0
	if searchCost*len(list) < len(others) {
		for _, v := range list {
			at, found := slices.BinarySearch(others, v)
			others = others[at:]
			if found {
				list[kept] = v
				kept++
			}
		}
		return list[:kept]
	}
	// The merge has no branch that depends on the data.
	for i, j := 0, 0; i < len(list) && j < len(others); {
		u, v := list[i], others[j]
		list[kept] = u
		atMost := int(uint32(u-v-1) >> 31)
		atLeast := int(uint32(v-u-1) >> 31)
		kept += atMost & atLeast
		i += atMost
		j += atLeast
	}
	return list[:kept]
}

// cliqueSize returns the mean size of the cliques that grow from a sample of the edges. It
// counts none as larger than twice crowdedSize.
func cliqueSize(g *instance.Graph) float64 {
	if len(g.Head) == 0 {
		return 0
	}
	random := rand.New(rand.NewPCG(0, 0))
	m := meter.New(context.Background(), meter.Unlimited)
	c := grower{g: g}
	total := 0
	for range cliqueSamples {
		arc := random.Int32N(int32(len(g.Head)))
		c.begin(g.Head[arc], m)
		c.add(int32(sort.Search(g.Vertices(), func(v int) bool { return g.Start[v+1] > arc })), m)
		for len(c.candidates) > 0 && len(c.clique) < 2*crowdedSize {
			c.add(c.candidates[random.IntN(len(c.candidates))], m)
		}
		total += len(c.clique)
	}
	return float64(total) / cliqueSamples
}

// Crowded reports whether a large graph seems to be made of large cliques. A dense one is not
// counted so: it has such cliques by chance, and they bound little.
func Crowded(g *instance.Graph) bool {
	n := float64(g.Vertices())
	return g.Edges() >= leastCrowdedEdges && float64(len(g.Head)) < mostCrowdedDensity*n*n && cliqueSize(g) >= crowdedSize
}

// WorthGreedy reports whether the greedy bound has a chance against the LP's, or costs next to nothing.
func (p *Packing) WorthGreedy() bool {
	return len(p.Groups) > 0 || p.Graph.Edges() < cheapGreedyEdges || cliqueSize(p.Graph) >= leastGreedySize
}
