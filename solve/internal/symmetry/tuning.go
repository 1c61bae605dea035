package symmetry

const (
	// mostPasses over the graph bound a search. More finds more of a large group, and wastes
	// more on a regular graph that has none.
	mostPasses = 600
	// fruitlessPasses end it sooner if they bring no new automorphism.
	fruitlessPasses = 100
	// vertexWork is the work of hashing and sorting, for each vertex in a pass.
	vertexWork = 12
)
