package sweep

import (
	"math"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
)

// layOut gives the vertices of a connected graph two coordinates, in units of about one
// edge. The first runs between two vertices that are far apart, and the second between
// the ends of the line that is halfway.
func layOut(m *meter.Meter, g *instance.Graph) (x, y []float32) {
	anywhere := func(int) bool { return true }
	x = axis(m, g, 0, anywhere)
	middle := 0
	for v := range x {
		if math.Abs(float64(x[v])) < math.Abs(float64(x[middle])) {
			middle = v
		}
	}
	y = axis(m, g, int32(middle), func(v int) bool { return v == middle || math.Abs(float64(x[v])) <= 1 })
	return x, y
}

// axis finds two of some vertices that are far apart, and returns for each vertex half
// the difference of its distances to them, smoothed.
func axis(m *meter.Meter, g *instance.Graph, start int32, eligible func(v int) bool) []float32 {
	farthest := func(distance []int32) int32 {
		best := start
		for v, d := range distance {
			if eligible(v) && d > distance[best] {
				best = int32(v)
			}
		}
		return best
	}
	from := distances(m, g, farthest(distances(m, g, start)))
	to := distances(m, g, farthest(from))
	x := make([]float32, len(from))
	for v := range x {
		x[v] = float32(from[v]-to[v]) / 2
	}
	for pass := 0; pass < smoothings && !m.Out(); pass++ {
		for v := range x {
			sum := x[v]
			for _, u := range g.Neighbors(int32(v)) {
				sum += x[u]
			}
			x[v] = sum / float32(len(g.Neighbors(int32(v)))+1)
		}
		m.Spend(len(x) + len(g.Head)/2)
	}
	return x
}

// distances counts the edges from a root to each vertex.
func distances(m *meter.Meter, g *instance.Graph, root int32) []int32 {
	distance := slices.Repeat([]int32{-1}, g.Vertices())
	distance[root] = 0
	queue := append(make([]int32, 0, g.Vertices()), root)
	for i := 0; i < len(queue); i++ {
		for _, u := range g.Neighbors(queue[i]) {
			if distance[u] < 0 {
				distance[u] = distance[queue[i]] + 1
				queue = append(queue, u)
			}
		}
	}
	m.Spend(2*len(queue) + len(g.Head))
	return distance
}
