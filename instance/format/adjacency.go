package format

import (
	"slices"

	"example.com/mwvc/instance"
)

// An adjacency collects a graph from formats that give a row for each vertex,
// and so name each edge twice.
type adjacency struct {
	head  []int32    // the rows, without loops
	ends  []int      // where each row ends in head
	at    []int      // where each row is in the text
	edges [][2]int32 // as their lower ends give them
}

func (a *adjacency) rows() int { return len(a.ends) }

// add puts u in the row being read.
func (a *adjacency) add(u int32) {
	v := int32(a.rows())
	if u >= v {
		a.edges = append(a.edges, [2]int32{v, u})
	}
	if u != v {
		a.head = append(a.head, u)
	}
}

// endRow closes the row that was read at a position.
func (a *adjacency) endRow(at int) { a.ends, a.at = append(a.ends, len(a.head)), append(a.at, at) }

// build returns the instance, with ids that count from first. The rows agree with
// each other just when the edges from their lower ends give them all back.
func (a *adjacency) build(s *scanner, weights *weightList, first int32) *instance.Instance {
	in, from := weights.build(s, a.rows(), a.edges, first), 0
	for v := range int32(a.rows()) {
		listed, built := a.head[from:a.ends[v]], in.Neighbors(v)
		if from = a.ends[v]; !slices.Equal(listed, built) {
			slices.Sort(listed)
			for _, u := range slices.Concat(listed, built) {
				_, here := slices.BinarySearch(listed, u)
				if _, there := slices.BinarySearch(built, u); here != there {
					lister, other := v, u
					if there {
						lister, other = u, v
					}
					panic(s.errorAt(a.at[lister], "vertex %d lists %d, but vertex %[2]d (line %d) does not list %[1]d", lister+first, other+first, s.lineAt(a.at[other])))
				}
			}
		}
	}
	return in
}
