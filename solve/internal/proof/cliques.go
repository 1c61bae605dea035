package proof

import "slices"

// placesPerLine keeps an order's lines short.
const placesPerLine = 1024

// Order begins a proof by neighbourhoods. It lists every vertex of positive weight.
func (l *Log) Order(vertices []int32) {
	for line := range slices.Chunk(vertices, placesPerLine) {
		l.line("order", line...)
	}
}

// First opens a block on the complement of the later neighbours of the vertex at
// a place in the order. They are numbered from 0, as the order has them.
func (l *Log) First(place int32) { l.line("first", place) }

// Floor claims no less than a bound, which spares the checker the neighbourhoods
// that weigh no more.
func (l *Log) Floor(bound int64) { l.amountLine("floor", bound) }

// Among opens a block on the complement of the graph on some places, which are in ascending
// order and are numbered from 0. It stands for the block of each whose later neighbours are all among them.
func (l *Log) Among(places []int32) { l.line("among", places...) }
