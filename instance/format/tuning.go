package format

const (
	// batchBytes is how much of a table a thread parses at a time. More lets the parsed
	// rows fall out of the cache before they are used; less makes the threads meet more often.
	batchBytes = 1 << 15
	// batchesPerThread evens out the threads' shares of one round of batches. With more, a
	// new id is met more often before the index knows it, and is then looked up on one thread.
	batchesPerThread = 4
	// pieceBytes is how much of a list of plain pairs a thread parses at a time. More leaves
	// short files to one thread; less spends more on starting threads.
	pieceBytes = 1 << 17
	// pieceEdges is the same for renumbering edges.
	pieceEdges = 1 << 16
	// mostWindows caps the guess at a table's length from its first window. More saves
	// copying the edges of a long table; less wastes little if the later rows are longer.
	mostWindows = 256
	// lookUpStride is how many names are looked up at once. More overlap more misses
	// of the cache, and take longer to set up for a short row.
	lookUpStride = 32
	// fewNames are sorted by comparison. For more, a radix sort repays its tables.
	fewNames = 64
	// completeVertices is the fewest vertices among which all pairs are not joined by chance.
	// Fewer would refuse small graphs that are meant; more would let a forgotten cutoff pass.
	completeVertices = 6
)
