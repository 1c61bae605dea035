package region

const (
	// regionWork is the most that exact search may spend on one region. More allows wider
	// regions, and fewer of them.
	regionWork = 1 << 18
	// Regions grow by this factor when one is solved, and shrink by that when one is not.
	growth    = 1.02
	shrinkage = 0.93
	// The range of their number of vertices.
	leastVertices = 25
	firstVertices = 100
	mostVertices  = 3000

	// leastValue in the relaxation makes a vertex a favoured one. Lowering it makes regions
	// likelier to hold the optimum, and narrower.
	leastValue = 0.1

	// regionsPerThread are solved between two updates of the set. More even out the threads'
	// work, and work from an older set.
	regionsPerThread = 4
	// Each thread needs so many vertices of the graph, or the regions would overlap.
	verticesPerThread = 2000
	// mostThreads bounds the scratch space, which is five bytes for each vertex and thread.
	mostThreads = 16
)
