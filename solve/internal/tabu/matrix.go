package tabu

import "example.com/mwvc/instance"

// A Matrix is a graph as rows of bits. It never changes, so several walks may use it at once.
type Matrix struct {
	g     *instance.Graph
	words int
	rows  []uint64
	none  int32 // stands for no vertex, and has a row of zeros
}

// Fit says how well a graph suits the search, from 0 to 1, given the size of a good set.
func Fit(g *instance.Graph, members int) float64 {
	n := g.Vertices()
	if n == 0 || n > maxVertices || members > 2*largeSet {
		return 0
	}
	degree := len(g.Head) / n
	if degree < leastDegree || n/64 > wordsPerNeighbour*degree {
		return 0
	}
	fit := min(1, largeSet/float64(members+1))
	return fit * fit
}

// Bytes returns about the memory that a graph's Matrix takes.
func Bytes(g *instance.Graph) int64 {
	n := int64(g.Vertices())
	return n * (n/8 + 8)
}

// NewMatrix returns the matrix of a graph of up to 20,000 vertices.
func NewMatrix(g *instance.Graph) *Matrix {
	n := g.Vertices()
	m := &Matrix{g: g, words: (n + 63) / 64, none: int32(n)}
	m.rows = make([]uint64, (n+1)*m.words)
	for v := range m.none {
		row := m.row(v)
		for _, u := range g.Neighbors(v) {
			row[u>>6] |= 1 << (u & 63)
		}
	}
	return m
}

func (m *Matrix) row(v int32) []uint64 { return m.rows[int(v)*m.words:][:m.words] }
