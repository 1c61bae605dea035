package packing

import (
	"math"
	"slices"

	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/radix"
)

// separate drops the found cliques that are of no use, and adds maximal ones whose
// shares sum to more than 1. It reports whether there were any.
func (s *Pricing) separate(m *meter.Meter) bool {
	g := s.packing.Graph
	s.refresh(m)
	x := make([]float64, len(s.rest))
	var roots []radix.Item
	for v, rest := range s.rest {
		if g.Weight[v] > 0 {
			x[v] = math.Exp(min(rest/s.temperature, 0))
		}
		// This order is that of drawing each next root with a chance in proportion to its share.
		if x[v] > leastRootShare {
			roots = append(roots, radix.Item{Key: floatKey(s.random.ExpFloat64() / x[v]), Vertex: int32(v)})
		}
	}
	s.prune(x)
	known := len(s.rows)
	limit := m.Spent() + int64(separationPasses*float64(s.packing.Size()))
	for _, root := range sortedVertices(roots) {
		if m.Out() || m.Spent() > limit {
			break
		}
		load := s.grow(root, x, m)
		if load < 1+leastViolation {
			continue
		}
		// The new row is balanced at once, so that the next root does not find it again.
		scaleAt(x, s.grower.clique, 1/load)
		s.rows = append(s.rows, slices.Clone(s.grower.clique))
		s.price = append(s.price, s.temperature*math.Log(load))
	}
	return len(s.rows) > known
}

// grow builds a clique from a root, and returns the sum of its shares. The second member is drawn
// by share, and each later one has the largest rest. It gives up once the clique cannot be violated.
func (s *Pricing) grow(root int32, x []float64, m *meter.Meter) (load float64) {
	c := &s.grower
	c.begin(root, m)
	load = x[root]
	for len(c.candidates) > 0 {
		within := sumAt(x, c.candidates)
		if load+within < 1+leastViolation {
			break
		}
		next := c.candidates[0]
		if len(c.clique) == 1 {
			left := within * s.random.Float64()
			for i := 0; i < len(c.candidates) && left >= 0; i++ {
				next = c.candidates[i]
				left -= x[next]
			}
		} else {
			for _, v := range c.candidates {
				if s.rest[v] > s.rest[next] {
					next = v
				}
			}
		}
		load += x[next]
		c.add(next, m)
	}
	return load
}

func (s *Pricing) prune(x []float64) {
	kept := len(s.packing.Groups)
	for i := kept; i < len(s.rows); i++ {
		if s.price[i] > 0 || sumAt(x, s.rows[i]) > idleLoad {
			s.rows[kept] = s.rows[i]
			s.price[kept] = s.price[i]
			kept++
		}
	}
	s.rows = s.rows[:kept]
	s.price = s.price[:kept]
}
