package branch

import "slices"

// A variable is a vertex, or for a row i the slack ^i, which is negative.
type variable = int32

// A basis holds the rows that are in the linear program, with one basic variable for each.
//
// A row whose slack is basic has a unit vector for its column of the inverse. The others
// are tight, and their columns are kept as dense vectors, by position.
type basis struct {
	basic []variable // by position
	norm  []float64  // by position: the squared length of its row of the inverse

	tight   []int32   // by column
	dual    []float64 // by column
	inverse []float64 // column c begins at c * stride
	stride  int

	vertexAt []int32 // the position of each vertex, or absent
	slackAt  []int32 // the position of each row's slack, or absent
	columnOf []int32 // the column of each row, or absent
}

const absent = -1

// A snapshot is a copy of a basis, without what can be worked out again.
type snapshot struct {
	basic   []variable
	norm    []float64
	tight   []int32
	dual    []float64
	inverse []float64 // the columns, end to end
}

// column returns a column of the inverse. What lies past the last position means nothing.
func (b *basis) column(c int) []float64 { return b.inverse[c*b.stride:][:padded(len(b.basic))] }

// holds reports whether a row is in the linear program.
func (b *basis) holds(row int32) bool { return b.slackAt[row] != absent || b.columnOf[row] != absent }

// admit makes room in the indexes for so many rows.
func (b *basis) admit(rows int) {
	for len(b.slackAt) < rows {
		b.slackAt = append(b.slackAt, absent)
		b.columnOf = append(b.columnOf, absent)
	}
}

func (b *basis) locate(x variable, position int) {
	if x >= 0 {
		b.vertexAt[x] = int32(position)
	} else {
		b.slackAt[^x] = int32(position)
	}
}

// appendSlack gives a row's slack a new position, and leaves its entries of the inverse to the caller.
func (b *basis) appendSlack(row int32) {
	if len(b.basic) == b.stride {
		// An odd multiple of lanes spreads a row of the inverse over the cache's sets.
		stride := padded(b.stride+b.stride/4+4*lanes) | lanes
		inverse := make([]float64, len(b.tight)*stride)
		for c := range b.tight {
			copy(inverse[c*stride:], b.column(c))
		}
		b.inverse = inverse
		b.stride = stride
	}
	b.locate(^row, len(b.basic))
	b.basic = append(b.basic, ^row)
	b.norm = append(b.norm, 1)
}

// removeSlack takes the row whose slack is at a position out of the linear program.
// The last position moves there.
func (b *basis) removeSlack(position int) {
	last := len(b.basic) - 1
	for c := range b.tight {
		column := b.column(c)
		column[position] = column[last]
		column[last] = 0
	}
	gone := b.basic[position]
	b.basic[position] = b.basic[last]
	b.norm[position] = b.norm[last]
	b.locate(b.basic[position], position)
	b.locate(gone, absent)
	b.basic = b.basic[:last]
	b.norm = b.norm[:last]
}

// appendColumn stores the unit column of the row whose slack is at a position.
func (b *basis) appendColumn(position int) {
	row := ^b.basic[position]
	b.columnOf[row] = int32(len(b.tight))
	b.tight = append(b.tight, row)
	b.dual = append(b.dual, 0)
	b.inverse = resized(b.inverse, len(b.tight)*b.stride)
	fresh := b.inverse[len(b.inverse)-b.stride:]
	clear(fresh)
	fresh[position] = 1
}

// removeColumn forgets a column whose row's slack has become basic. The last column moves there.
func (b *basis) removeColumn(c int) {
	last := len(b.tight) - 1
	gone := b.tight[c]
	copy(b.column(c), b.column(last))
	b.tight[c] = b.tight[last]
	b.dual[c] = b.dual[last]
	b.columnOf[b.tight[c]] = int32(c)
	b.columnOf[gone] = absent
	b.tight = b.tight[:last]
	b.dual = b.dual[:last]
	b.inverse = b.inverse[:last*b.stride]
}

func (b *basis) save(to *snapshot) {
	to.basic = append(to.basic[:0], b.basic...)
	to.norm = append(to.norm[:0], b.norm...)
	to.tight = append(to.tight[:0], b.tight...)
	to.dual = append(to.dual[:0], b.dual...)
	to.inverse = slices.Grow(to.inverse[:0], len(b.tight)*padded(len(b.basic)))
	for c := range b.tight {
		to.inverse = append(to.inverse, b.column(c)...)
	}
}

// restore returns to a snapshot of this basis. The zero snapshot has no rows.
func (b *basis) restore(from *snapshot) {
	for _, x := range b.basic {
		b.locate(x, absent)
	}
	for _, row := range b.tight {
		b.columnOf[row] = absent
	}
	b.basic = append(b.basic[:0], from.basic...)
	b.norm = append(b.norm[:0], from.norm...)
	b.tight = append(b.tight[:0], from.tight...)
	b.dual = append(b.dual[:0], from.dual...)
	b.inverse = resized(b.inverse, len(b.tight)*b.stride)
	for position, x := range b.basic {
		b.locate(x, position)
	}
	for c, row := range b.tight {
		b.columnOf[row] = int32(c)
		copy(b.column(c), from.inverse[c*padded(len(b.basic)):])
	}
}

// entries returns the size of the inverse.
func (b *basis) entries() int { return len(b.tight) * len(b.basic) }

// resized returns a slice of the given length that begins as list does.
func resized(list []float64, length int) []float64 {
	return slices.Grow(list, max(0, length-len(list)))[:length]
}

// zeroed returns a slice of zeros of the given length, in list's memory if that will do.
func zeroed(list []float64, length int) []float64 {
	list = resized(list[:0], length)
	clear(list)
	return list
}
