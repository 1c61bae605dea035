package improve

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
)

// Swap makes a cover cheaper, in place, until no swap gains or ctx ends. A swap
// takes one vertex out and puts its neighbours in, or puts one in and takes two
// or more of its neighbours out. Every pair is tried; larger groups are grown
// greedily. The cover is a cover whenever Swap returns.
func Swap(ctx context.Context, g *instance.Graph, cover []bool) {
	m := meter.New(ctx, meter.Unlimited)
	s := &set{g: g, in: graphs.Others(cover), nodes: make([]node, len(cover))}
	hopeful := make([]bool, len(cover))
	// Few members have a swap, and all threads look for those that may. One thread then makes them.
	for _, stage := range []func(v int32){
		s.recount,
		func(v int32) { hopeful[v] = s.in[v] && s.outweighed(v) },
	} {
		pool.Of(ctx).Ranges(len(cover), rangeVertices, func(_, from, to int) {
			if m.Ended() {
				return
			}
			for v := from; v < to; v++ {
				stage(int32(v))
			}
		})
		if m.Ended() {
			return
		}
	}
	newSwapper(s).descendFrom(m, hopeful)
	for v, in := range s.in {
		cover[v] = !in
	}
}

// recount works out v's node from its neighbours.
func (s *set) recount(v int32) {
	n := node{gain: s.g.Weight[v]}
	if !s.in[v] {
		for _, u := range s.g.Neighbors(v) {
			// A branch would be mispredicted, and keep the cache misses from overlapping.
			var mask int32
			if s.in[u] {
				mask = -1
			}
			blocker := u & mask
			n.gain -= s.g.Weight[blocker] & int64(mask)
			n.blockers -= mask
			n.blocker ^= blocker
		}
	}
	s.nodes[v] = n
}

// outweighed reports whether the vertices that only the member v blocks weigh more than it does.
func (s *set) outweighed(v int32) bool {
	weight := s.g.Weight[v]
	var heirs int64
	for _, u := range s.g.Neighbors(v) {
		n := s.nodes[u]
		theirs := n.gain + weight
		if n.blockers != 1 {
			theirs = 0
		}
		heirs += theirs
	}
	return heirs > weight
}

// hubDegree parts the vertices that are looked at again after every change
// nearby from those that wait until the others have settled.
const hubDegree = 32

// A swapper applies the swaps that make a set heavier.
//
// Vertices wait on a stack, so that a chain of swaps is followed to its end in
// one go. Hubs wait in rounds instead, or each neighbour's move would cost a
// pass over the hub's whole row.
type swapper struct {
	*set
	waiting     []bool
	stack       []int32
	hubs, round []int32
	heirs       []int32 // the vertices that only the member in hand blocks
	group       []int32
	barred      []bool // next to the group being grown
	work        int

	// For iterated local search.
	pinned   int32   // the vertex that was kicked in, which no swap may replace; else -1
	moves    []int32 // the vertices that have joined or left since the kick, in order
	progress int64   // the weight that those moves have added
}

func newSwapper(s *set) *swapper {
	return &swapper{set: s, pinned: -1, waiting: make([]bool, len(s.in)), barred: make([]bool, len(s.in))}
}

// descend swaps until nothing gains, and reports whether it got that far.
func (s *swapper) descend(m *meter.Meter) bool { return s.descendFrom(m, s.in) }

// descendFrom is descend for a set of which only the hopeful members may have a swap.
func (s *swapper) descendFrom(m *meter.Meter, hopeful []bool) bool {
	for v, hope := range hopeful {
		if hope {
			s.wake(int32(v))
		}
	}
	members := len(s.stack)
	for v, in := range s.in {
		if !in && s.gains(int32(v)) {
			s.wake(int32(v))
		}
	}
	// Taken in order along a path of sloping weights, each chain of swaps would
	// run back over all those before it.
	starts := s.stack[members:]
	rand.New(rand.NewPCG(0, 0)).Shuffle(len(starts), func(i, j int) { starts[i], starts[j] = starts[j], starts[i] })
	s.work = len(s.in)
	return s.settle(m)
}

// settle tries the swaps of the waiting vertices until none is left, and reports whether it got that far.
func (s *swapper) settle(m *meter.Meter) bool {
	for {
		var v int32
		switch {
		case len(s.stack) > 0:
			v, s.stack = s.stack[len(s.stack)-1], s.stack[:len(s.stack)-1]
		case len(s.round) > 0:
			v, s.round = s.round[len(s.round)-1], s.round[:len(s.round)-1]
		case len(s.hubs) > 0:
			s.round, s.hubs = s.hubs, s.round
			continue
		default:
			return true
		}
		s.waiting[v] = false
		if s.in[v] && v != s.pinned {
			s.replace(v)
		} else if !s.in[v] && s.gains(v) {
			s.force(v)
		}
		if !m.Spend(s.work + 2) {
			return false
		}
		s.work = 0
	}
}

// gains reports whether v is worth forcing in. A free vertex of no weight is,
// since it is redundant in the cover.
func (s *swapper) gains(v int32) bool { return s.nodes[v].gain > 0 || s.nodes[v].blockers == 0 }

func (s *swapper) wake(v int32) {
	if s.waiting[v] {
		return
	}
	s.waiting[v] = true
	if degree(s.g, v) > hubDegree {
		s.hubs = append(s.hubs, v)
	} else {
		s.stack = append(s.stack, v)
	}
}

// force puts v in and throws its blockers out.
func (s *swapper) force(v int32) {
	s.add(v)
	s.note(v, s.g.Weight[v])
	s.wake(v)
	s.work += 2 * degree(s.g, v)
	for _, blocker := range s.g.Neighbors(v) {
		if !s.in[blocker] {
			continue
		}
		s.remove(blocker)
		s.note(blocker, -s.g.Weight[blocker])
		s.work += 2 * degree(s.g, blocker)
		s.wakeAround(blocker)
	}
}

// wakeAround wakes the vertices that may have a swap now that v has left. The one
// that gains the most goes on top of the stack, as the others may spoil its swap.
func (s *swapper) wakeAround(v int32) {
	best := int32(-1)
	for _, u := range s.g.Neighbors(v) {
		if n := s.nodes[u]; n.blockers == 1 {
			s.wake(n.blocker)
		}
		if !s.gains(u) || s.in[u] {
			continue
		}
		if best < 0 {
			best = u
			continue
		}
		if s.nodes[u].gain > s.nodes[best].gain {
			u, best = best, u
		}
		s.wake(u)
	}
	if best >= 0 {
		s.wake(best)
	}
}

func (s *swapper) note(v int32, change int64) {
	if s.pinned >= 0 {
		s.moves = append(s.moves, v)
		s.progress += change
	}
}

// replace trades the member v for a heavier group of its heirs, if it finds one.
func (s *swapper) replace(v int32) {
	weight := s.g.Weight
	heirs, left := s.heirs[:0], int64(0)
	for _, u := range s.g.Neighbors(v) {
		if n := &s.nodes[u]; n.blockers == 1 {
			heirs = append(heirs, u)
			left += n.gain + weight[v]
		}
	}
	s.heirs = heirs
	s.work += degree(s.g, v)
	if len(heirs) < 2 || left <= weight[v] {
		return
	}
	slices.SortFunc(heirs, func(a, b int32) int { return cmp.Or(cmp.Compare(weight[b], weight[a]), cmp.Compare(a, b)) })
	// A group grown from each heir in turn takes that heir's heaviest lighter
	// partner first, so no gaining pair is missed.
	for i := 0; left > weight[v]; i++ {
		if s.grow(heirs[i:], i == 0, weight[v]) {
			for _, u := range s.group {
				s.force(u)
			}
			return
		}
		left -= weight[heirs[i]]
	}
}

// grow gathers an independent group from heirs, in order, and reports whether
// it outweighs target. Unless it is to be whole, it stops at a pair, which
// keeps the cost within the first heir's degree.
func (s *swapper) grow(heirs []int32, whole bool, target int64) bool {
	group := s.group[:0]
	for _, u := range heirs {
		if s.barred[u] {
			continue
		}
		group = append(group, u)
		target -= s.g.Weight[u]
		if !whole && len(group) == 2 {
			break
		}
		s.bar(u, true)
	}
	s.group = group
	if !whole {
		group = group[:1]
	}
	for _, u := range group {
		s.bar(u, false)
	}
	return target < 0
}

func (s *swapper) bar(v int32, barred bool) {
	for _, u := range s.g.Neighbors(v) {
		s.barred[u] = barred
	}
	s.work += degree(s.g, v)
}
