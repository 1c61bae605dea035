package symmetry

import (
	"cmp"
	"slices"

	"example.com/mwvc/internal/graphs"
)

// A colouring is one that refinement splits no further.
type colouring struct {
	colour    []uint64
	sorted    []int32 // the vertices by colour, and then by number
	signature uint64  // the same for colourings that an automorphism takes to each other
}

// mix is the finaliser of SplitMix64.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xBF58476D1CE4E5B9
	x = (x ^ x>>27) * 0x94D049BB133111EB
	return x ^ x>>31
}

// refine returns the colouring that some colours lead to. It may change them. It goes on past
// the end of an attempt, as later ones may use the result.
func (f *finder) refine(colour []uint64) *colouring {
	n := len(colour)
	next := make([]uint64, n)
	for classes := 0; classes < n && f.meter.Spent() < f.searchEnd && !f.meter.Out(); {
		f.meter.Spend(int(f.pass))
		for v := range int32(n) {
			sum := mix(colour[v] + 1)
			for _, u := range f.g.Neighbors(v) {
				sum += colour[u]
			}
			next[v] = mix(sum)
		}
		copy(colour, next)
		slices.Sort(next)
		before := classes
		classes = len(slices.Compact(next))
		if classes == before {
			break
		}
	}
	c := &colouring{colour: colour, sorted: graphs.Sequence(n)}
	slices.SortFunc(c.sorted, func(u, v int32) int { return cmp.Or(cmp.Compare(colour[u], colour[v]), cmp.Compare(u, v)) })
	for _, x := range colour {
		c.signature += x
	}
	return c
}

// individualize returns the colouring in which v has first been given a colour of its own.
func (f *finder) individualize(c *colouring, v int32) *colouring {
	colour := slices.Clone(c.colour)
	colour[v] = mix(colour[v] + 2)
	return f.refine(colour)
}

// classes lists those of two or more vertices, the largest first.
func (c *colouring) classes() (classes [][]int32) {
	for rest := c.sorted; len(rest) > 0; {
		size := 1
		for size < len(rest) && c.colour[rest[size]] == c.colour[rest[0]] {
			size++
		}
		if size > 1 {
			classes = append(classes, rest[:size])
		}
		rest = rest[size:]
	}
	slices.SortStableFunc(classes, func(a, b []int32) int { return len(b) - len(a) })
	return classes
}
