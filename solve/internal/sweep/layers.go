package sweep

import (
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
)

// Layers are the vertices of one component, by their distance from a root.
type Layers struct {
	Vertices []int32
	Starts   []int // where each layer starts, and the last ends
}

// Widest returns the size of the largest layer.
func (l Layers) Widest() (widest int) {
	for i, end := range l.Starts[1:] {
		widest = max(widest, end-l.Starts[i])
	}
	return widest
}

// Layered returns the layers of each component. Its root is its first vertex from some number on, cyclically.
func Layered(m *meter.Meter, g *instance.Graph, from int) []Layers {
	n := g.Vertices()
	var components []Layers
	seen := make([]bool, n)
	queue := make([]int32, 0, n)
	for i := range n {
		root := (from + i) % n
		if seen[root] {
			continue
		}
		seen[root] = true
		queue = append(queue[len(queue):], int32(root))
		starts := []int{0}
		for next := 0; next < len(queue); {
			for end := len(queue); next < end; next++ {
				row := g.Neighbors(queue[next])
				for _, u := range row {
					if !seen[u] {
						seen[u] = true
						queue = append(queue, u)
					}
				}
				m.Spend(2 + len(row))
			}
			starts = append(starts, next)
		}
		components = append(components, Layers{queue[:len(queue):len(queue)], starts})
	}
	return components
}
