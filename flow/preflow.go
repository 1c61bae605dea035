package flow

import (
	"math/bits"
	"slices"

	"example.com/mwvc/internal/meter"
)

// A preflow moves excess to deficits, by pushes from higher labels to lower. In
// its mirror image, deficits move against the arcs to the excess.
type preflow struct {
	*residual
	meter *meter.Meter
	sign  int64 // of what moves: 1, or -1 in the mirror image
	// By arc, the width of the room for what moves along it, and against it.
	// Searches read these, which take an eighth of the memory.
	out, in []uint8
	hub     int32

	label  []int32
	cursor []int32 // no arc before this one in the row leads down
	live   []int32 // ascending; no other vertex is on a path from excess to deficit
	order  []int32 // the vertices that live, by rising label

	active, waiting []int32     // vertices with something to move
	narrow          [64][]int32 // see relabelAll
}

func newPreflow(r *residual, m *meter.Meter) *preflow {
	n, arcs := len(r.excess), len(r.head)
	p := &preflow{
		residual: r,
		meter:    m,
		sign:     1,
		out:      make([]uint8, arcs),
		in:       make([]uint8, arcs),
		hub:      hubDegree(r.start),
		label:    make([]int32, n),
		cursor:   make([]int32, n),
		live:     make([]int32, n),
		order:    make([]int32, 0, n),
	}
	for arc, room := range r.room {
		p.out[arc], p.in[r.reverse[arc]] = width(room), width(room)
	}
	return p
}

func width(room int64) uint8 { return uint8(bits.Len64(uint64(room))) }

func (p *preflow) mirror() { p.sign, p.out, p.in = -p.sign, p.in, p.out }

// drain moves excess to deficits until no more can get there, or the meter is out.
//
// Many small excesses that must all pass many small deficits take quadratic time
// one by one. A sweep gathers the excess around each deficit into one amount, and
// its mirror image the deficits around each excess. So their number falls
// geometrically, and the flow is routed over ever longer distances.
func (p *preflow) drain(freeRounds int) {
	p.live = p.live[:len(p.label)]
	for v := range p.live {
		p.live[v] = int32(v)
	}
	for round := 0; p.relabelAll(round < freeRounds); round++ {
		if p.sweep(); round >= plainSweeps {
			p.wander()
		}
		if round < freeRounds {
			p.mirror()
		}
	}
	if p.sign < 0 {
		p.mirror()
	}
}

// sweep pushes down from the top, once. What is left is active.
func (p *preflow) sweep() {
	p.waiting = p.waiting[:0]
	for _, v := range slices.Backward(p.order) {
		if p.sign*p.excess[v] > 0 {
			if p.active = p.active[:0]; !p.pushDown(v) {
				p.waiting = append(p.waiting, v)
			}
		}
	}
	p.active, p.waiting = p.waiting, p.active
}

// wander pushes and relabels the active vertices for a while, first in, first out.
func (p *preflow) wander() {
	limit := p.meter.Spent() + wanderWork*int64(len(p.live))
	for len(p.active) > 0 && p.meter.Spent() < limit && !p.meter.Out() {
		p.active, p.waiting = p.waiting[:0], p.active
		for _, v := range p.waiting {
			if !p.pushDown(v) && p.relabel(v) {
				p.active = append(p.active, v)
			}
		}
	}
}

// pushDown passes v's excess to lower labels, and reports whether all has gone.
func (p *preflow) pushDown(v int32) bool {
	label, arc := p.label[v], p.cursor[v]
	for end := p.start[v+1]; arc < end; arc++ {
		u := p.head[arc]
		if p.out[arc] == 0 || p.label[u] >= label {
			continue
		}
		idle := p.sign*p.excess[u] <= 0
		if p.spill(v, arc, p.excess[v]); idle && p.sign*p.excess[u] > 0 {
			p.active = append(p.active, u)
		}
		back := p.reverse[arc]
		along, against := width(p.room[arc]), width(p.room[back])
		if p.sign < 0 {
			along, against = against, along
		}
		p.out[arc], p.in[back], p.in[arc], p.out[back] = along, along, against, against
		if p.excess[v] == 0 {
			break
		}
	}
	p.meter.Spend(int(arc-p.cursor[v]) + 1)
	p.cursor[v] = arc
	return p.excess[v] == 0
}

// relabel lifts v to just above its lowest way out, and reports whether it has one.
func (p *preflow) relabel(v int32) bool {
	lowest := int32(unlabelled)
	for arc := p.start[v]; arc < p.start[v+1]; arc++ {
		if p.out[arc] > 0 {
			lowest = min(lowest, p.label[p.head[arc]])
		}
	}
	p.meter.Spend(int(p.start[v+1] - p.start[v]))
	if int(lowest) >= len(p.label) {
		p.label[v] = unlabelled
		return false
	}
	p.label[v], p.cursor[v] = lowest+1, p.start[v]
	return true
}
