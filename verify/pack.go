package verify

import "fmt"

// pack checks a dual solution. Each row says that its vertices, by their
// coefficients, sum to at most its right side in any independent set. Adding
// the rows, and whatever weight they leave unpaid, bounds alpha.
func (b *block) pack() {
	b.packOf(func(kind []byte, paid []int64) int64 {
		if string(kind) == "use" {
			return b.use(paid)
		}
		return b.row(kind, func(v int32, amount int64) { paid[v] = b.plus(paid[v], amount) })
	})
}

// packOf is pack with a function that checks one row, adds it to paid, and returns its
// right side times its multiplier.
func (b *block) packOf(row func(kind []byte, paid []int64) int64) {
	denominator := b.amount()
	b.require(denominator > 0, "the denominator is 0")
	b.spend(vertexRoom * len(b.weight))
	b.room -= 2 * len(b.weight)
	defer func() { b.room += 2 * len(b.weight) }()
	paid := make([]int64, len(b.weight))
	var total int64
	word := b.step()
	for ; string(word) != "done" && string(word) != "fix"; word = b.step() {
		total = b.plus(total, row(word, paid))
	}
	for v, w := range b.weight {
		if w != dropped {
			paid[v] -= b.times(denominator, w)
			total = b.plus(total, max(0, -paid[v]))
		}
	}
	b.conclude(total / denominator)
	if string(word) == "done" {
		return
	}
	// A set that holds v falls short of the bound by what v was overpaid.
	level := b.amount()
	b.floor = max(b.floor, b.plus(b.sum, level))
	for v, over := range paid {
		if b.has(int32(v)) && (total-max(0, over))/denominator <= level {
			b.drop(int32(v))
		}
	}
}

// row checks one row. It pays each vertex its coefficient and returns the right side, all times the multiplier.
func (b *block) row(kind []byte, pay func(v int32, amount int64)) int64 {
	var vertices []int32
	var multiplier, side int64
	switch string(kind) {
	case "k":
		multiplier, vertices, side = b.amount(), b.clique(), 1
	case "o":
		multiplier, vertices = b.amount(), b.vertices()
		b.require(len(vertices) >= 3 && len(vertices)%2 == 1, "the cycle's length is not odd and at least 3")
		for i, v := range vertices {
			b.requireEdge(v, vertices[(i+1)%len(vertices)])
		}
		side = int64(len(vertices) / 2)
	case "patch":
		return b.patch(pay)
	default:
		b.fail(fmt.Sprintf("%.40q is not a row", kind))
	}
	for _, v := range vertices {
		pay(v, multiplier)
	}
	return b.times(multiplier, side)
}

// patch is a row with any coefficients. A block of its own proves its right side.
func (b *block) patch(pay func(v int32, amount int64)) int64 {
	multiplier := b.amount()
	var vertices []int32
	var coefficients []int64
	for b.more() {
		v, coefficient := b.vertex(), b.amount()
		vertices, coefficients = append(vertices, v), append(coefficients, coefficient)
		pay(v, b.times(multiplier, coefficient))
	}
	b.requireDistinct(vertices)
	sub := b.induce(vertices)
	copy(sub.weight, coefficients)
	return b.times(multiplier, b.block(sub))
}
