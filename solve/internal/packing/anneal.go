package packing

import (
	"math"
	"math/rand/v2"
	"sync"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
)

// An annealer changes a set by one kind of move: a vertex joins, and evicts those in its way.
// It keeps each group's holder, so that a move is weighed in time that follows the vertex's
// memberships, and not its degree.
type annealer struct {
	*Packing
	set graphs.Set

	holders  []holder // by group
	seenFor  []int32  // by a holder's name: one more than the last vertex whose move has counted it
	edgeLoss []int64  // the weight of each vertex's neighbours in the set, by listed edges
	work     int      // that is not yet counted
}

// A holder is the member of a group that is in the set. It is named after its first group, which
// keeps what a sweep looks at small enough for the cache. A free group has the zero holder.
type holder struct {
	weight int64
	name   int32 // counts from 1
	vertex int32
}

func (p *Packing) newAnnealer(start graphs.Set) *annealer {
	a := &annealer{
		Packing:  p,
		set:      make(graphs.Set, len(start)),
		holders:  make([]holder, len(p.Groups)),
		seenFor:  make([]int32, len(p.Groups)+1),
		edgeLoss: make([]int64, len(start)),
	}
	for _, v := range graphs.Members(start) {
		a.insert(v)
	}
	return a
}

// Descend returns an independent set after a few sweeps of the moves that lose nothing.
func (p *Packing) Descend(m *meter.Meter, start graphs.Set) graphs.Set {
	a := p.newAnnealer(start)
	for range descentSweeps {
		a.sweep(m, 0, 0)
	}
	return a.set
}

// anneal returns the set that so many sweeps reach from a start, as the temperature falls.
// That begins at heat times the mean weight of the start's members.
func (p *Packing) anneal(m *meter.Meter, start graphs.Set, heat float64, sweeps int, random *rand.Rand) graphs.Set {
	a := p.newAnnealer(start)
	hottest := heat * float64(graphs.Weigh(p.Graph, start)) / float64(max(1, len(graphs.Members(start))))
	for sweep := 0; sweep < sweeps && !m.Out(); sweep++ {
		done := float64(sweep) / float64(sweeps)
		temperature := hottest * math.Pow(annealingRange, -done)
		if done > 1-quenchPart {
			temperature *= (1 - done) / quenchPart
		}
		a.sweep(m, temperature, random.Uint64())
	}
	return p.Descend(m, a.set)
}

// noise holds evenly spaced quantiles of the exponential distribution.
var noise = sync.OnceValue(func() *[1 << noiseBits]float32 {
	table := new([1 << noiseBits]float32)
	for i := range table {
		table[i] = float32(-math.Log((float64(i) + 0.5) / float64(len(table))))
	}
	return table
})

const noiseBits = 12

// sweep offers each vertex a move. State seeds a congruential generator, as the
// library's would take half the time of a move.
func (a *annealer) sweep(m *meter.Meter, temperature float64, state uint64) {
	table := noise()
	for v, w := range a.Graph.Weight {
		loss := a.edgeLoss[v] - w
		for _, group := range a.groupsOf(int32(v)) {
			h := &a.holders[group]
			weight := h.weight
			if a.seenFor[h.name] == int32(v+1) {
				weight = 0
			}
			loss += weight
			a.seenFor[h.name] = int32(v + 1)
		}
		state = state*6364136223846793005 + 1442695040888963407
		if float32(loss) <= float32(temperature)*table[state>>(64-noiseBits)] && !a.set[v] && w > 0 {
			a.insert(int32(v))
		}
	}
	clear(a.seenFor)
	m.Spend(len(a.set) + a.index.Size() + a.work/membersPerWork)
	a.work = 0
}

func (a *annealer) insert(v int32) {
	for _, group := range a.groupsOf(v) {
		if h := a.holders[group]; h.name != 0 {
			a.flip(h.vertex)
		}
	}
	for _, u := range a.Graph.Neighbors(v) {
		if a.set[u] {
			a.flip(u)
		}
	}
	a.flip(v)
}

func (a *annealer) flip(v int32) {
	groups := a.groupsOf(v)
	a.set[v] = !a.set[v]
	change := -a.Graph.Weight[v]
	var h holder
	if a.set[v] {
		change = -change
		if len(groups) > 0 {
			h = holder{weight: change, name: groups[0] + 1, vertex: v}
		}
	}
	for _, group := range groups {
		a.holders[group] = h
	}
	for _, u := range a.Graph.Neighbors(v) {
		a.edgeLoss[u] += change
	}
	a.work += 4*len(groups) + len(a.Graph.Neighbors(v))
}
