//go:build linux

package benchmarks

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// A shape is a lattice of about n vertices, numbered row by row.
type shape struct {
	name  string
	width int // 0 for a square
	// A side that wraps round has an odd length, so the graph is not bipartite.
	wraps bool
	hubs  int // further vertices, one of which each vertex is joined to
	// The file keeps the numbers, where others are shuffled.
	inOrder bool
}

var shapes = []shape{
	{name: "grid"},
	{name: "torus", wraps: true},
	{name: "cycle", width: 1, wraps: true},
	{name: "ladder", width: 2},
	{name: "hubs", width: 1, wraps: true, hubs: 5},
}

var weightings = []struct {
	name  string
	weigh func(v int, random *rand.Rand) int
}{
	{"near", nearlyEqual},
	{"rising", func(v int, _ *rand.Rand) int { return 1000 + v }},
}

func nearlyEqual(_ int, random *rand.Rand) int { return 1000 + random.IntN(4) }

// eachShape runs a benchmark on each shape with each weighting. It is given a
// function that writes the instance at some size, and returns the path.
func eachShape(b *testing.B, benchmark func(b *testing.B, write func(n int) string)) {
	for _, s := range shapes {
		for _, w := range weightings {
			b.Run(s.name+"/"+w.name, func(b *testing.B) {
				benchmark(b, func(n int) string {
					path := filepath.Join(b.TempDir(), "shape.txt")
					if err := os.WriteFile(path, s.text(n, w.weigh), 0o666); err != nil {
						b.Fatal(err)
					}
					return path
				})
			})
		}
	}
}

func (s shape) graph(n int, random *rand.Rand) (vertices int, edges [][2]int) {
	width := s.width
	if width == 0 {
		width = int(math.Sqrt(float64(n)))
	}
	height := n / width
	if s.wraps {
		width, height = width|1, height|1
	}
	n = width * height
	for v := range n {
		if (v+1)%width != 0 {
			edges = append(edges, [2]int{v, v + 1})
		} else if s.wraps && width > 1 {
			edges = append(edges, [2]int{v, v + 1 - width})
		}
		if v+width < n || s.wraps {
			edges = append(edges, [2]int{v, (v + width) % n})
		}
		if s.hubs > 0 {
			edges = append(edges, [2]int{v, n + random.IntN(s.hubs)})
		}
	}
	return n + s.hubs, edges
}

// text returns the instance in the contest's format.
func (s shape) text(n int, weigh func(int, *rand.Rand) int) []byte {
	random := rand.New(rand.NewPCG(1, 1))
	n, edges := s.graph(n, random)
	label, weights := random.Perm(n), make([]int, n)
	if s.inOrder {
		slices.Sort(label)
	}
	for v := range n {
		weights[label[v]] = weigh(v, random)
	}
	text := fmt.Appendln(nil, n, len(edges))
	for _, w := range weights {
		text = fmt.Append(text, w, " ")
	}
	text[len(text)-1] = '\n'
	for _, e := range edges {
		text = fmt.Appendln(text, label[e[0]], label[e[1]])
	}
	return text
}
