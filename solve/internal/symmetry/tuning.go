package symmetry

const (
	// An attempt to take one vertex to another gets the caller's effort, or so many passes over
	// the graph if that is more. The search ends after so many times that without a find.
	attemptPasses     = 40
	fruitlessAttempts = 3
	// It takes at most mostWork, and so many times the effort more. More finds more of a large group.
	mostWork    = 1 << 25
	mostEfforts = 6
	// vertexWork is the work of hashing and sorting, for each vertex in a pass.
	vertexWork = 18
)
