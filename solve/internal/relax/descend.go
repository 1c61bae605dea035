package relax

import (
	"math"

	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
)

// blockEntries is what a thread takes at a time of a colour's rows, or of the core's vertices.
const blockEntries = 1 << 12

// descend runs a round's sweeps. It takes x from before the last few, which are their tail.
func (r *Relaxation) descend(m *meter.Meter, sweeps, tail int) bool {
	c := &r.core
	r.parallel = c.coloured
	defer func() { r.parallel = false }()
	phases := c.phases()
	for left := sweeps - 1; left >= 0; left-- {
		if !c.sweep(m, phases) {
			return false
		}
		if left == tail {
			for i, v := range c.vertices {
				r.x[v] = float32(float64(c.x(int32(i))) / float64(c.one))
			}
		}
		if left > tail {
			c.eachRange(m, c.recentre)
		} else if tail > 0 {
			c.soften(m, math.Pow(tailSoftening, 1/float64(tail)))
		}
		m.Spend(len(c.z)/2 + 1)
	}
	return true
}

// A phase is the part of a sweep that steps the rows of one colour, or those without any.
type phase struct {
	blocks   []group // of about equal work
	work     int
	parallel bool
}

// phases lists those that have rows.
func (c *core) phases() (phases []phase) {
	for colour, groups := range c.groups {
		var p phase
		for index, g := range groups {
			size := index / 2
			length := 1 + blockEntries/(size+1)
			for from := 0; from < len(g.rows); from += length {
				to := min(from+length, len(g.rows))
				p.blocks = append(p.blocks, group{heavy: g.heavy, rows: g.rows[from:to], entries: g.entries[from*size : to*size]})
			}
			p.work += len(g.entries)/2 + len(g.rows)
		}
		p.parallel = colour < colours && p.work > 2*blockEntries
		if p.work > 0 {
			phases = append(phases, p)
		}
	}
	return phases
}

// sweep steps each row once. Its result is the same on any number of threads.
func (c *core) sweep(m *meter.Meter, phases []phase) bool {
	for _, p := range phases {
		if p.parallel {
			pool.Of(m.Context()).For(len(p.blocks), func(_, i int) { c.step(&p.blocks[i]) })
		} else {
			for i := range p.blocks {
				c.step(&p.blocks[i])
			}
		}
		if !m.Spend(p.work) {
			return false
		}
	}
	return true
}

// eachRange covers the core's vertices by calls of a function, on all threads if the rows have colours.
func (c *core) eachRange(m *meter.Meter, do func(from, to int)) {
	if !c.coloured {
		do(0, len(c.z))
		return
	}
	pool.Of(m.Context()).Ranges(len(c.z), 4*blockEntries, func(_, from, to int) { do(from, to) })
}

// recentre moves the proximal term's centre to x, less a small part of its distance from 1/4. That keeps
// x amid the solutions that are equally good, where a violated row cuts off more of them.
func (c *core) recentre(from, to int) {
	z := c.z[from:to]
	centre := c.centre[from:][:len(z)]
	stiffness := c.stiffness[from:][:len(z)]
	one := c.one
	shrink := c.shrink & 63
	for v := range z {
		x := clip(z[v], one<<(stiffness[v]&63))
		x -= (x - one/4) >> shrink
		z[v] += x - centre[v]
		centre[v] = x
	}
}

// soften recentres, and scales the proximal term by a factor below 1.
func (c *core) soften(m *meter.Meter, factor float64) {
	one := c.one
	c.one = max(int64(float64(one)*factor), leastOne)
	scale := float64(c.one) / float64(one)
	c.eachRange(m, func(from, to int) {
		z := c.z[from:to]
		centre := c.centre[from:][:len(z)]
		stiffness := c.stiffness[from:][:len(z)]
		for v := range z {
			x := int64(float64(clip(z[v], one<<(stiffness[v]&63))) * scale)
			z[v] += x - centre[v]
			centre[v] = x
		}
	})
}
