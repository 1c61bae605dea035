package strip

import (
	"math"
	"math/rand/v2"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/solve/internal/sweep"
)

// Suits reports whether most of g lies in components with enough layers to be cut into strips.
func Suits(m *meter.Meter, g *instance.Graph) bool {
	suited := 0
	for _, c := range sweep.Layered(m, g, 0) {
		if leastLayers*c.Widest() <= len(c.Vertices) {
			suited += len(c.Vertices)
		}
	}
	return 2*suited > g.Vertices()
}

// A cutter cuts a graph into strips and sweeps them, round after round.
type cutter struct {
	g         *instance.Graph
	inducer   *graphs.Inducer
	random    *rand.Rand
	thickness float64 // of a band, in layers
	batches   int     // of a round
}

func newCutter(g *instance.Graph, seed uint64, batches int) *cutter {
	degree := float64(len(g.Head)) / float64(g.Vertices())
	return &cutter{
		g:         g,
		inducer:   graphs.NewInducer(g),
		random:    rand.New(rand.NewPCG(seed, 0)),
		thickness: leastThickness + firstThickness/((degree+1)*(degree+1)),
		batches:   batches,
	}
}

// A method says how the strips of a round are swept.
type method struct {
	// weigh gets each vertex's strip in a wave, as a number above 0 or else 0, and returns the
	// weights to sweep by. No weight of 0 or less is taken.
	weigh func(strip []int32) []int64
	// states is the most that an exact sweep may hold or, if there are losses, the size of a beam.
	states int
	losses []float32 // by vertex: see [sweep.Sweep.Beam]
}

// round sweeps some bands, and calls solved for each strip in a repeatable order. It takes the bands
// in batches, so that a round which is cut short has finished most of those that it began.
func (c *cutter) round(m *meter.Meter, bands []*strip, how method, solved func(*strip)) {
	between := c.borders(m, bands)
	var finished []*strip
	for len(bands) > 0 && !m.Out() {
		count := 0
		for size := 0; count < len(bands) && size < c.g.Vertices()/c.batches+1; count++ {
			size += len(bands[count].vertices)
		}
		c.sweepInWaves(m, bands[:count], how, func(s *strip) {
			solved(s)
			finished = append(finished, s)
		})
		bands = bands[count:]
	}
	if m.Out() {
		return
	}
	across := c.borders(m, finished) - between
	change := math.Pow((acrossPart*float64(between)+1)/(float64(across)+1), 0.1)
	c.thickness *= min(mostChange, max(1/mostChange, change))
	c.thickness = min(max(c.thickness, 1), float64(c.g.Vertices()))
}

// sweepInWaves sweeps some strips. Each later wave has the pieces of those that failed in the one before.
func (c *cutter) sweepInWaves(m *meter.Meter, wave []*strip, how method, solved func(*strip)) {
	for len(wave) > 0 && !m.Out() {
		weights := how.weigh(numbered(c.g, wave))
		for _, s := range wave {
			if m.Out() {
				return
			}
			s.prepare(m, c.inducer, weights, c.random.Uint64())
		}
		sweepAll(m, wave, how)
		var next []*strip
		for _, s := range wave {
			if s.sweep != nil {
				solved(s)
			} else if s.cut > 0 && !m.Out() {
				next = append(next, &strip{vertices: s.vertices[:s.cut], ordered: true})
				next = append(next, c.connected(m, s.vertices[s.cut:])...)
			}
		}
		wave = next
	}
}

// bands returns the connected parts of bands of layers around a random root, in a random order.
func (c *cutter) bands(m *meter.Meter) (strips []*strip) {
	for _, layers := range sweep.Layered(m, c.g, c.random.IntN(c.g.Vertices())) {
		depth := len(layers.Starts) - 1
		from := 0
		// The first band is a disc, which is twice as wide as it is deep.
		for end := 1 + c.thickness*c.random.Float64()/2; from < depth && !m.Out(); end += c.thickness {
			to := min(int(end), depth)
			strips = append(strips, c.connected(m, layers.Vertices[layers.Starts[from]:layers.Starts[to]])...)
			from = to
		}
	}
	c.random.Shuffle(len(strips), func(i, j int) { strips[i], strips[j] = strips[j], strips[i] })
	return strips
}

// connected returns a strip for each connected part of some vertices.
func (c *cutter) connected(m *meter.Meter, vertices []int32) (strips []*strip) {
	g := c.inducer.Induce(vertices)
	for _, part := range graphs.Components(g) {
		strips = append(strips, &strip{vertices: pick(vertices, part)})
	}
	m.Spend(inducingWork(g))
	return strips
}

// borders counts the arcs between strips.
func (c *cutter) borders(m *meter.Meter, strips []*strip) (arcs int) {
	number := numbered(c.g, strips)
	for v, own := range number {
		for _, u := range c.g.Neighbors(int32(v)) {
			if number[u] != own {
				arcs++
			}
		}
	}
	m.Spend(len(c.g.Head))
	return arcs
}

// numbered returns each vertex's strip, counted from 1, or 0 for none.
func numbered(g *instance.Graph, strips []*strip) []int32 {
	number := make([]int32, g.Vertices())
	for i, s := range strips {
		for _, v := range s.vertices {
			number[v] = int32(i + 1)
		}
	}
	return number
}

// pick returns the items at some places.
func pick[T int32 | float32](items []T, places []int32) []T {
	picked := make([]T, 0, len(places))
	for _, at := range places {
		picked = append(picked, items[at])
	}
	return picked
}

func inducingWork(g *instance.Graph) int { return 8*g.Vertices() + 4*len(g.Head) }
