package symmetry

const (
	// A search takes at most so much work, and so many passes over the graph. More finds more
	// of a large group, and wastes more on a regular graph that has none.
	mostWork   = 1 << 25
	mostPasses = 600
	// fruitlessPasses end it sooner if they bring no new automorphism.
	fruitlessPasses = 100
	// vertexWork is the work of hashing and sorting, for each vertex in a pass.
	vertexWork = 12
)
