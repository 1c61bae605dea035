package sweep

import (
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
)

// Layers are the vertices of one component, by their distance from a root.
type layers struct {
	vertices []int32
	starts   []int // where each layer starts, and the last ends
}

func (l layers) depth() int { return len(l.starts) - 1 }

func (l layers) widestLayer() (widest int) {
	for i := range l.depth() {
		widest = max(widest, l.starts[i+1]-l.starts[i])
	}
	return widest
}

// layered returns the layers of each component. Its root is its first vertex from some number on, cyclically.
func layered(m *meter.Meter, g *instance.Graph, from int) []layers {
	n := g.Vertices()
	var components []layers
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
		components = append(components, layers{queue[:len(queue):len(queue)], starts})
	}
	return components
}
