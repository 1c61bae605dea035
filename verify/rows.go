package verify

import "fmt"

// A term is a vertex with its coefficient in a row.
type term struct {
	vertex      int32
	coefficient int64
}

// termRoom is the room that a term takes.
const termRoom = 4

// A namedRow was checked once, and may be used by many packs. No step takes an edge from
// between two vertices that are left, so it holds for as long as its block is open.
type namedRow struct {
	terms []term
	side  int64
}

// nameRow checks a row, and keeps it under the next number.
func (b *block) nameRow() {
	b.since(3)
	var row namedRow
	row.side = b.row(b.word(), func(v int32, amount int64) {
		row.terms = append(row.terms, term{v, amount})
	})
	b.named = append(b.named, row)
	b.size += vertexRoom + termRoom*len(row.terms)
}

// use adds multiples of named rows to paid, and returns the same multiples of their right
// sides. A vertex that an open branch has taken is in every set that counts here, so its
// coefficient comes off the right side.
func (b *block) use(paid []int64) (total int64) {
	b.since(3)
	b.spend(len(b.taken))
	for _, v := range b.taken {
		b.marks[v] = 1
	}
	defer b.unmark(b.taken)
	for b.more() {
		number := b.amount()
		if number >= int64(len(b.named)) {
			b.fail(fmt.Sprintf("no row %d is named in this block", number))
		}
		multiplier := b.amount()
		row := b.named[number]
		b.spend(len(row.terms))
		side := row.side
		for _, t := range row.terms {
			if b.marks[t.vertex] != 0 {
				side -= t.coefficient
			} else if b.has(t.vertex) {
				paid[t.vertex] = b.plus(paid[t.vertex], b.times(multiplier, t.coefficient))
			}
		}
		total = b.plus(total, b.times(multiplier, side))
	}
	return total
}
