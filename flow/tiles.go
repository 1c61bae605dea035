package flow

import "example.com/mwvc/internal/pool"

// A tiling holds the edges of a Symmetric network in a form for passes over all of them.
//
// The vertices that have capacity are numbered afresh and cut into blocks, and the edges
// between two blocks are a tile. So the work on a tile stays inside the cache however the
// graph is numbered, and tiles that share no block can be worked on side by side.
type tiling struct {
	pool   *pool.Pool
	vertex []int32 // by number, ascending
	blocks int     // a power of two
	size   int     // of each block but the last
	tiles  []tile  // see at
}

// A tile is the edges between two blocks, or inside one. Each of its lists is ascending.
type tile struct {
	low, high int // the blocks
	edges     []ends
	links     []link // the edges that carry flow, while that is approximate
	pairs     []pair // and once it is exact
}

// ends names an edge by the places of its ends in a tile's low and high block.
type ends uint32

// A place in a block has so many bits.
const (
	placeBits = 16
	placeMask = 1<<placeBits - 1
)

func (e ends) low() uint32  { return uint32(e >> placeBits) }
func (e ends) high() uint32 { return uint32(e & placeMask) }

func newTiling(s Symmetric, threads *pool.Pool) *tiling {
	t := &tiling{pool: threads, blocks: 1, vertex: make([]int32, 0, len(s.Capacity))}
	address := make([]int32, len(s.Capacity)) // by vertex, its block and its place there, or -1
	for v, capacity := range s.Capacity {
		address[v] = -1
		if capacity > 0 && s.Start[v] < s.Start[v+1] {
			t.vertex = append(t.vertex, int32(v))
		}
	}
	n := len(t.vertex)
	for n > t.blocks<<placeBits || t.blocks < wantedBlocks && n >= 2*t.blocks*leastBlock {
		t.blocks *= 2
	}
	t.size = (n + t.blocks - 1) / t.blocks
	t.tiles = make([]tile, t.blocks*(t.blocks+1)/2)
	for block := range t.blocks {
		for place, v := range inBlock(t, t.vertex, block) {
			address[v] = int32(block<<placeBits | place)
		}
	}
	later := make([][]edge, threads.Threads())
	threads.For(t.blocks, func(thread, block int) {
		later[thread] = laterEdges(s, address, inBlock(t, t.vertex, block), later[thread])
		t.deal(block, later[thread])
	})
	return t
}

// at returns the tile of two blocks.
func (t *tiling) at(low, high int) *tile { return &t.tiles[high*(high+1)/2+low] }

// inBlock returns a block's part of a slice that is indexed by number.
func inBlock[T int32 | int64 | treeNode](t *tiling, byNumber []T, block int) []T {
	return byNumber[block*t.size : min((block+1)*t.size, len(byNumber))]
}

// An edge joins two addresses.
type edge struct{ low, high int32 }

// laterEdges lists the edges from some vertices to later ones, in scratch if they fit.
func laterEdges(s Symmetric, address, vertices []int32, scratch []edge) []edge {
	arcs := 0
	for _, v := range vertices {
		arcs += int(s.Start[v+1] - s.Start[v])
	}
	if cap(scratch) < arcs {
		scratch = make([]edge, arcs+arcs/8)
	}
	edges := scratch[:arcs]
	count := 0
	for _, v := range vertices {
		low := address[v]
		for _, u := range s.Head[s.Start[v]:s.Start[v+1]] {
			edges[count] = edge{low, address[u]}
			count += oneIfPositive(address[u] - low)
		}
	}
	return edges[:count]
}

// oneIfPositive counts without a branch, for loops in which one would often be mispredicted.
func oneIfPositive(x int32) int { return int(uint32(-x) >> 31) }

// deal makes the tiles of a low block, of the edges from there to later vertices.
func (t *tiling) deal(low int, edges []edge) {
	next := make([]int32, t.blocks+1)
	for _, e := range edges {
		next[e.high>>placeBits+1]++
	}
	dealt := make([]ends, len(edges))
	for high := low; high < t.blocks; high++ {
		next[high+1] += next[high]
		*t.at(low, high) = tile{low: low, high: high, edges: dealt[next[high]:next[high+1]]}
	}
	for _, e := range edges {
		high := e.high >> placeBits
		dealt[next[high]] = ends(e.low)<<placeBits | ends(e.high&placeMask)
		next[high]++
	}
}

// pass visits every tile. A visit has the tile's two blocks to itself.
//
// Block i meets the blocks i^0, i^1, i^2 and so on in that order, so the result is the same on
// any number of threads. Moving a block from one core's cache to another's is dear. So the blocks
// go in as few groups as keep the threads busy, and a task is all tiles between two groups.
func (t *tiling) pass(visit func(thread int, tile *tile)) {
	groups := 1
	for groups < min(t.blocks, 2*t.pool.Threads()-1) {
		groups *= 2
	}
	width := t.blocks / groups
	var lows []int
	for round := range groups {
		lows = lows[:0]
		for group := range groups {
			if group <= group^round {
				lows = append(lows, group*width)
			}
		}
		t.pool.For(len(lows), func(thread, i int) {
			t.between(lows[i], lows[i]^(round*width), width, func(tile *tile) { visit(thread, tile) })
		})
	}
}

// between visits the tiles between two groups of so many blocks, which begin at low and high.
// Halving the groups keeps the blocks in use within each level of the cache.
func (t *tiling) between(low, high, width int, visit func(*tile)) {
	if width == 1 {
		visit(t.at(low, high))
		return
	}
	half := width / 2
	t.between(low, high, half, visit)
	t.between(low+half, high+half, half, visit)
	t.between(low, high+half, half, visit)
	if low != high {
		t.between(low+half, high, half, visit)
	}
}
