package flow

import (
	"math"

	"example.com/mwvc/internal/meter"
)

// A balancer finds a nearly maximal flow, by the method of multipliers.
//
// It lets vertices take more than their capacity, and minimises the sum of the differences
// either way. Each vertex has a price, which follows its slack up to a limit, and a pull,
// which is its price plus its slack. A step on an edge changes the amount there until the
// pulls of its ends cancel, or nothing is left on it.
//
// The numbers are in fixed point and only steer: what is made of them later is a flow
// whatever they are, even if they have overflowed.
type balancer struct {
	*tiling
	scale    int   // a capacity is multiplied by 2^scale
	typical  int32 // the geometric mean of the capacities, so scaled
	pull     []int32
	price    []int32
	movement []int64  // by block, the total change of its prices in the last pass
	scratch  [][]link // by thread
}

// A link is an edge with an amount in fixed point.
type link struct {
	ends   ends
	amount int32
}

func newBalancer(t *tiling, capacity []int64) *balancer {
	b := &balancer{
		tiling:   t,
		pull:     make([]int32, len(t.vertex)),
		price:    make([]int32, len(t.vertex)),
		movement: make([]int64, t.blocks),
		scratch:  make([][]link, t.pool.Threads()),
	}
	// The bits of a float are close to its logarithm, and their sum is exact.
	var sum uint64
	for _, v := range t.vertex {
		sum += uint64(math.Float32bits(float32(capacity[v])))
	}
	mean := math.Float32frombits(uint32(sum / uint64(max(len(t.vertex), 1))))
	fraction, exponent := math.Frexp(float64(mean))
	b.scale = typicalBits - exponent
	b.typical = int32(math.Ldexp(fraction, typicalBits))
	up := uint(max(b.scale, 0))
	down := uint(max(-b.scale, 0))
	for i, v := range t.vertex {
		b.pull[i] = int32(min(capacity[v]>>down, maxPull>>up) << up)
	}
	return b
}

// balance runs cycles of passes until the prices have nearly come to rest, or the meter is out.
func (b *balancer) balance(m *meter.Meter, cycles int) {
	b.pass(b.fill)
	// There is no use in going far below the error of rounding to whole amounts.
	atRest := max(int64(b.typical)/restShare, int64(1)<<max(b.scale, 0)/restUnit) * int64(len(b.vertex))
	for ; cycles > 0 && !m.Ended(); cycles-- {
		for pass := range cyclePasses {
			b.pass(func(thread int, t *tile) {
				if t.low == t.high {
					b.reprice(t.low)
				}
				if pass == 0 {
					b.admit(thread, t)
				}
				b.step(t)
			})
		}
		var movement int64
		for _, change := range b.movement {
			movement += change
		}
		if movement <= atRest {
			return
		}
	}
}

// fill gives each edge of a tile all that both its ends have left.
func (b *balancer) fill(_ int, t *tile) {
	low := inBlock(b.tiling, b.pull, t.low)
	high := inBlock(b.tiling, b.pull, t.high)
	links := make([]link, min(len(t.edges), len(low)+len(high))+1)
	count := 0
	for _, e := range t.edges {
		amount := min(low[e.low()], high[e.high()])
		low[e.low()] -= amount
		high[e.high()] -= amount
		links[count] = link{e, amount}
		count += oneIfPositive(amount)
	}
	t.links = links[:count]
}

// reprice moves each price of a block by three quarters of the slack. A whole step, on top
// of the long ones on the edges, would swing ever wider.
func (b *balancer) reprice(block int) {
	limit := b.typical / priceShare
	pull := inBlock(b.tiling, b.pull, block)
	price := inBlock(b.tiling, b.price, block)[:len(pull)]
	var movement int64
	for i, old := range price {
		slack := pull[i] - old
		change := max(min(old+slack*3>>2, limit), -limit) - old
		price[i] += change
		pull[i] += change
		movement += int64(max(change, -change))
	}
	b.movement[block] = movement
}

// step takes a step on each of a tile's links, a quarter longer than would cancel the pulls.
// Most of the time of a minimum cut is spent here.
func (b *balancer) step(t *tile) {
	low := inBlock(b.tiling, b.pull, t.low)
	high := inBlock(b.tiling, b.pull, t.high)
	links := t.links
	for i, l := range links {
		u := &low[l.ends.low()]
		v := &high[l.ends.high()]
		change := max((*u+*v)*5>>3, -l.amount)
		links[i].amount = l.amount + change
		*u -= change
		*v -= change
	}
}

// admit makes links of a tile's edges whose ends pull hard, and drops the links that are
// empty. So however dense the graph, there are fewer than two links for each vertex or so,
// which keeps the passes short, and the certificate too.
func (b *balancer) admit(thread int, t *tile) {
	low := inBlock(b.tiling, b.pull, t.low)
	high := inBlock(b.tiling, b.pull, t.high)
	threshold := b.typical / admitShare
	admitted := b.scratch[thread][:0]
	for _, e := range t.edges {
		if pull := low[e.low()] + high[e.high()]; pull > threshold {
			low[e.low()] -= pull / 2
			high[e.high()] -= pull / 2
			admitted = append(admitted, link{e, pull / 2})
		}
	}
	b.scratch[thread] = admitted
	t.links = mergeLinks(t.links, admitted)
}

// mergeLinks adds some links to others, in place, and leaves out those that are empty.
func mergeLinks(links, more []link) []link {
	// Merging from the back overwrites no link that has not been read.
	unread := len(links)
	links = append(links, more...)
	first := len(links)
	for i := len(more) - 1; i >= 0; i-- {
		added := more[i]
		for ; unread > 0 && links[unread-1].ends >= added.ends; unread-- {
			if l := links[unread-1]; l.ends == added.ends {
				added.amount += l.amount
			} else {
				first--
				links[first] = l
			}
		}
		first--
		links[first] = added
	}
	count := 0
	for _, part := range [...][]link{links[:unread], links[first:]} {
		for _, l := range part {
			links[count] = l
			count += oneIfPositive(l.amount)
		}
	}
	return links[:count]
}
