package flow

// The tiles.
const (
	// A graph is cut into wantedBlocks blocks, if that leaves leastBlock vertices in each. More
	// blocks keep more threads busy, and leave too little work in a tile to repay fetching them.
	wantedBlocks = 16
	leastBlock   = 2048
	// rangeVertices is how many vertices a thread takes at a time. Fewer would share the work
	// more evenly, and start threads for graphs that are too small to repay them.
	rangeVertices = 1 << 13
)

// The balancer. A share is the divisor of the typical capacity.
const (
	// typicalBits is the length of the typical capacity in fixed point. More would be more
	// precise, and cut more capacities off at maxPull.
	typicalBits = 16
	// maxPull leaves an int32 room for five times the sum of two pulls.
	maxPull = 1 << 27
	// priceShare limits the prices. Higher ones drive flow further, and take longer to turn round.
	priceShare = 5
	// admitShare is the pull that makes an edge a link. With a lower one the prices come to rest
	// in fewer passes, and the passes and the certificate are longer.
	admitShare = 28
	// cyclePasses is how many passes over the links follow each look at all the edges.
	cyclePasses = 5
	// The prices are at rest when their mean change is below restShare, or below one part in
	// restUnit of a whole amount. Stopping sooner leaves more to the search trees, which use
	// one thread and wait on memory. So does a lower maxCycles.
	restShare = 1800
	restUnit  = 32
	maxCycles = 40
)

// The search trees.
const (
	// They start from a greedy flow on up to tinyVertices, and on up to cachedVertices if that
	// leaves at most one part in littleSlack of the capacity. Beyond those limits the balancer
	// saves more than it costs.
	tinyVertices   = 2048
	cachedVertices = 1 << 17
	littleSlack    = 7
	// forestPasses is the work that they get, for each vertex and arc. More would waste longer
	// where they take quadratic time, and less would give up on graphs that they solve several
	// times faster than push-relabel.
	forestPasses = 40
	// sweepSpeed is how many entries of an array are passed in order for one unit of work.
	sweepSpeed = 4
	// fetchBatch is how many vertices are fetched ahead. More overlap more cache misses, and push
	// what came first out of the cache.
	fetchBatch = 64
	// fetchArcs is how much of a row is fetched. A long row's own misses overlap.
	fetchArcs = 8
)

// What passes for a lattice. Each limit trades the passes and trees that are wasted on a lattice
// against push-relabel on another graph, where it is several times slower.
const (
	// leastLattice is the fewest vertices that tell a lattice from a sparse random graph, and
	// leastComponent the least mean size of its components.
	leastLattice   = 2048
	leastComponent = 128
	// widestRim limits the vertices that are placed and not yet scanned, and longestSeam the arcs
	// that close odd cycles. Their unit is the face of a cube of all that are placed. A cubic
	// lattice has a rim of 3.3, and seams of 6 if it wraps round in each direction.
	widestRim   = 5
	longestSeam = 8
	// uneven is the most that neighbours' capacities may differ, in the mean, over their sum.
	uneven = 0.2
	// unevennessStride is how many vertices are placed for each look at the capacities, which
	// misses the cache.
	unevennessStride = 16
)

// Push-relabel.
const (
	// plainSweeps is how many rounds go without wandering. It finds a way round
	// bottlenecks, but scatters what the first sweeps would gather.
	plainSweeps = 4
	// wanderWork is the work of wandering in a round, for each vertex that lives.
	// More saves searches, and goes on by labels that have gone stale.
	wanderWork = 6
	// freeRounds is how many rounds take wide paths and mirror images, for which no
	// bound is known. Plain push-relabel follows: it has one, and is far slower.
	freeRounds = 1000
	// shortRow is the longest row that is sorted and searched by going through all of it.
	shortRow = 12
)
