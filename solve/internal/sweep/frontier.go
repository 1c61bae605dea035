package sweep

import (
	"math/bits"
	"slices"

	"example.com/mwvc/instance"
)

// MaxWidth is the most vertices that the frontier can hold, the one being swept included.
const MaxWidth = 128

// A mask is a set of the frontier's slots.
type mask struct{ low, high uint64 }

func only(slot int) mask {
	if slot < 64 {
		return mask{low: 1 << slot}
	}
	return mask{high: 1 << (slot - 64)}
}

func (a mask) empty() bool       { return a.low|a.high == 0 }
func (a mask) meets(b mask) bool { return a.low&b.low|a.high&b.high != 0 }
func (a mask) with(b mask) mask  { return mask{a.low | b.low, a.high | b.high} }
func (a mask) minus(b mask) mask { return mask{a.low &^ b.low, a.high &^ b.high} }

// pop splits the lowest slot off a mask that is not empty.
func (a mask) pop() (slot int, rest mask) {
	if a.low != 0 {
		return bits.TrailingZeros64(a.low), mask{a.low & (a.low - 1), a.high}
	}
	return 64 + bits.TrailingZeros64(a.high)&63, mask{0, a.high & (a.high - 1)}
}

// hash mixes all of a mask into the high bits of the result.
func (a mask) hash() uint64 {
	h := a.low*0x9e3779b97f4a7c15 + bits.RotateLeft64(a.high, 32)*0xc2b2ae3d27d4eb4f
	return (h ^ h>>32) * 0xd6e8feb86659fd93
}

// A frontier gives a slot to each vertex that is not yet swept and has a neighbour that is.
type frontier struct {
	g         *instance.Graph
	slot      []int16 // by vertex, or else unreached or swept
	vacant    mask
	vertex    [MaxWidth]int32
	weight    [MaxWidth]int64
	neighbors [MaxWidth]mask

	seen  []bool // all false between calls of nearest
	queue []int32
}

const (
	unreached = -1
	swept     = -2
)

func newFrontier(g *instance.Graph) *frontier {
	return &frontier{
		g:      g,
		slot:   slices.Repeat([]int16{unreached}, g.Vertices()),
		vacant: mask{^uint64(0), ^uint64(0)},
		seen:   make([]bool, g.Vertices()),
	}
}

// approach gives slots to v and to its neighbours ahead, and reports whether there were enough.
func (f *frontier) approach(v int32) bool {
	fits := f.reach(v)
	for _, u := range f.g.Neighbors(v) {
		fits = fits && f.reach(u)
	}
	return fits
}

func (f *frontier) reach(v int32) bool {
	if f.slot[v] != unreached {
		return true
	}
	if f.vacant.empty() {
		return false
	}
	var slot int
	slot, f.vacant = f.vacant.pop()
	f.slot[v] = int16(slot)
	f.vertex[slot] = v
	f.weight[slot] = f.g.Weight[v]
	f.neighbors[slot] = mask{}
	for _, u := range f.g.Neighbors(v) {
		if other := int(f.slot[u]); other >= 0 {
			f.neighbors[slot] = f.neighbors[slot].with(only(other))
			f.neighbors[other] = f.neighbors[other].with(only(slot))
		}
	}
	return true
}

// leave frees the slot of a vertex that has been swept.
func (f *frontier) leave(v int32) {
	own := only(int(f.slot[v]))
	for rest := f.neighbors[f.slot[v]]; !rest.empty(); {
		var slot int
		slot, rest = rest.pop()
		f.neighbors[slot] = f.neighbors[slot].minus(own)
	}
	f.slot[v] = swept
	f.vacant = f.vacant.with(own)
}

// vertices lists a mask's vertices in ascending order.
func (f *frontier) vertices(of mask) []int32 {
	var vertices []int32
	for !of.empty() {
		var slot int
		slot, of = of.pop()
		vertices = append(vertices, f.vertex[slot])
	}
	slices.Sort(vertices)
	return vertices
}

// nearest returns up to count vertices of the frontier that are closest to v without being
// its neighbours. It looks at about so many arcs as its effort, and returns how many it did.
func (f *frontier) nearest(v int32, count, effort int) (found []int32, arcs int) {
	f.queue = append(f.queue[:0], v)
	f.seen[v] = true
	for i := 0; i < len(f.queue) && len(found) < count && arcs < effort; i++ {
		row := f.g.Neighbors(f.queue[i])
		arcs += len(row)
		for _, u := range row {
			if f.seen[u] || f.slot[u] == unreached {
				continue
			}
			f.seen[u] = true
			f.queue = append(f.queue, u)
			if i > 0 && f.slot[u] >= 0 && len(found) < count {
				found = append(found, u)
			}
		}
	}
	for _, u := range f.queue {
		f.seen[u] = false
	}
	return found, arcs
}
