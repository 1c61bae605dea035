package relax

import (
	"math/bits"
	"slices"

	"example.com/mwvc/internal/meter"
)

// A core is the part of the relaxation that one round works on, laid out for
// speed: the vertices that are not heavily overpaid, numbered anew, and the
// rows on them, grouped by size so that the loops' lengths are predictable.
type core struct {
	one       int64   // stands for x = 1
	shrink    int     // recentre moves x towards 1/4 by 2^-shrink of the way
	index     []int32 // each vertex's number in the core, or -1
	vertices  []int32
	z         []int64 // centre + unpaid weight; shifted down by stiffness and clipped to [0, one] it is x
	centre    []int64
	stiffness []uint8
	// Rows of one colour share no vertex, so threads can step them at once. The last
	// list has the rows without a colour. In each, groups are by size, and then by heavy.
	groups   [colours + 1][]group
	coloured bool     // whether this round's rows get colours
	taken    []uint64 // by vertex: the colours of its rows
	size     int      // the entries of all groups
	scratch  []int32
}

// Colouring scatters the rows, and makes threads pass the vertices between their caches. That
// pays on many threads, or on a core that no cache holds anyway.
const (
	colours              = 64
	leastColouredThreads = 4
	leastColouredEntries = 1 << 17
	uncachedVertices     = 1 << 18
)

// A group holds the core's rows of one size.
type group struct {
	heavy   bool // each row has a member with stiffness
	rows    []coreRow
	entries []int32
	origin  []int32 // each row's index in the pool
}

type coreRow struct {
	y     int64
	limit int32
	step  float32
}

// A vertex is hot while its x is fractional or at odds with its unpaid weight,
// and cools by one each round after that. Sharing a row with one that is warmer
// than near makes it near.
const (
	near = 2
	hot  = 8
)

// In core.index, a vertex that has no number is one of these.
const (
	unseen   = -1
	overpaid = -2
)

const (
	// overpaidMargin is by how many mean weights a vertex at 0 must be overpaid to
	// sit a round out. Less makes the core smaller, and misses more that would move.
	overpaidMargin = 0.2
	// A step assumes that a vertex at 0 answers to it by stillSlope, and goes by
	// damping of the way. Longer steps oscillate on large cliques.
	stillSlope = 0.5
	damping    = 0.9
	// In the tail of a round's sweeps the proximal term falls to tailSoftening of
	// itself, which turns the multipliers from guiding x to proving a bound.
	tailShare     = 0.3
	tailSoftening = 0.005
)

// chooseCore starts the round's core with the vertices that have heat.
func (r *Relaxation) chooseCore(m *meter.Meter) {
	c := &r.core
	if c.index == nil {
		c.index = make([]int32, len(r.x))
	}
	threads := r.mostThreads()
	coloured := c.size >= leastColouredEntries && (threads >= leastColouredThreads || threads > 1 && len(c.z) >= uncachedVertices)
	if coloured != c.coloured {
		clear(c.groups[:]) // Their memory would lie idle.
	}
	c.coloured = coloured
	c.one = r.rounds.one()
	c.shrink = r.rounds.shrink()
	c.size = 0
	c.vertices = c.vertices[:0]
	c.z = c.z[:0]
	c.centre = c.centre[:0]
	c.stiffness = c.stiffness[:0]
	c.taken = c.taken[:0]
	floor := -int64(overpaidMargin * r.rounds.unit)
	for v, x := range r.x {
		switch {
		case x == 0 && r.unpaid[v]>>r.stiffness[v] < floor:
			c.index[v] = overpaid
		case r.heat[v] > 0:
			r.admit(int32(v))
		default:
			c.index[v] = unseen
		}
	}
	for _, groups := range c.groups {
		for i, g := range groups {
			groups[i] = group{heavy: g.heavy, rows: g.rows[:0], entries: g.entries[:0], origin: g.origin[:0]}
		}
	}
	m.Spend(len(r.x) + 2*len(c.z))
}

func (r *Relaxation) admit(v int32) {
	c := &r.core
	centre := int64(float64(r.x[v])*float64(c.one)) << r.stiffness[v]
	c.index[v] = int32(len(c.vertices))
	c.vertices = append(c.vertices, v)
	c.centre, c.stiffness = append(c.centre, centre), append(c.stiffness, r.stiffness[v])
	c.z = append(c.z, centre+r.unpaid[v])
	if c.coloured {
		c.taken = append(c.taken, 0)
	}
}

// fillCore copies into the core each row that has a vertex with heat.
func (r *Relaxation) fillCore(m *meter.Meter) bool {
	for i := range r.pool.rows {
		row := &r.pool.rows[i]
		members := r.pool.members(row)
		if !m.Spend(len(members) + 2) {
			return false
		}
		if slices.ContainsFunc(members, func(v int32) bool { return r.heat[v] > 0 }) {
			r.copyRow(row, members, i)
			m.Spend(2*len(members) + 8)
		}
	}
	return true
}

func (r *Relaxation) copyRow(row *row, members []int32, origin int) {
	c := &r.core
	inside := c.scratch[:0]
	// The slope is how fast the row's sum falls as y rises: the sum of the
	// squared coefficients, less for the vertices that may well stay at 0 or have stiffness.
	var slope, square float32
	heavy := 0
	for i, v := range members {
		if c.index[v] == unseen {
			r.admit(v)
		}
		if c.index[v] == overpaid {
			continue
		}
		inside = append(inside, c.index[v])
		if square += 2; i == 0 || members[i-1] != v {
			square = 1
		}
		answer := square
		if r.x[v] == 0 {
			answer *= stillSlope
		}
		if stiffness := r.stiffness[v]; stiffness > 0 {
			answer, heavy = answer/float32(int64(1)<<stiffness), 1
		}
		slope += answer
	}
	c.scratch = inside
	size := len(inside)
	if row.y == 0 && size <= int(row.limit) {
		return
	}
	groups := &c.groups[c.colourOf(inside)]
	for len(*groups) <= 2*size+heavy {
		*groups = append(*groups, group{heavy: len(*groups)%2 == 1})
	}
	if heavy == 0 {
		slope = max(slope, 1)
	}
	g := &(*groups)[2*size+heavy]
	g.rows = append(g.rows, coreRow{row.y, row.limit, damping / slope})
	g.entries = append(g.entries, inside...)
	g.origin = append(g.origin, int32(origin))
	c.size += size
}

// colourOf gives a row the first colour that none of its members has. It returns colours if there is none.
func (c *core) colourOf(members []int32) int {
	if !c.coloured {
		return colours
	}
	var taken uint64
	for _, v := range members {
		taken |= c.taken[v]
	}
	colour := bits.TrailingZeros64(^taken)
	for _, v := range members {
		c.taken[v] |= 1 << colour
	}
	return colour
}

// collect copies x and the multipliers back from the core.
func (r *Relaxation) collect(m *meter.Meter) {
	c := &r.core
	for _, g := range slices.Concat(c.groups[:]...) {
		for i, origin := range g.origin {
			row := &r.pool.rows[origin]
			if change := g.rows[i].y - row.y; change != 0 {
				row.y += change
				for _, v := range r.pool.members(row) {
					r.unpaid[v] -= change
				}
			}
		}
		m.Spend(len(g.entries) + 2*len(g.rows))
	}
	for v, x := range r.x {
		if unpaid := r.unpaid[v]; fractional(x) || x < 0.5 && unpaid > 0 || x > 0.5 && unpaid < 0 {
			r.heat[v] = hot
		} else if r.heat[v] > 0 {
			r.heat[v]--
		}
	}
	m.Spend(len(c.z) + len(r.x))
}

// fractional reports whether x is far enough from 0 and 1 for rows to matter.
func fractional(x float32) bool { return x > 0.01 && x < 0.99 }
