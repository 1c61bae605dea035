package instance

import (
	"fmt"
	"math/bits"
	"slices"

	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/radix"
)

const (
	// blockArcs is about how many arcs are sorted at a time. More spill out of
	// the cache; fewer make more blocks, and dealing arcs out to them misses it.
	blockArcs = 1 << 15
	// leastShare is the fewest edges that are worth a thread, and a table of counts of their own.
	leastShare = 1 << 15
)

// NewOn is [New] on up to so many threads, or for 0 on one for each core.
func NewOn(threads int, weights []int64, edges [][2]int32) (*Instance, error) {
	start, head, loops, err := buildRows(pool.New(threads), len(weights), edges)
	if err != nil {
		return nil, err
	}
	in := &Instance{start: start, head: head, loops: loops}
	in.units = weights
	return in, nil
}

// A rowBuilder sorts edges into rows.
//
// Writing each arc straight into its row would miss the cache every time on a
// large graph. So the arcs are first dealt out to blocks of consecutive rows,
// and each block is then sorted inside the cache.
type rowBuilder struct {
	vertices int
	// A block has 2^shift rows. Until it is sorted, an arc holds its row within
	// the block in the bits above the width of a vertex number.
	width, shift uint
	blocks       int
	head         []int32
}

// A share is the edges that one thread deals out.
type share struct {
	edges   [][2]int32
	next    []int32 // by block, how many arcs it has for that, and later where the next one goes
	loops   []int32
	invalid int // the first edge with an end out of range, or -1
}

// buildRows sorts edges into rows without repeats, and sets the loops aside.
func buildRows(threads *pool.Pool, n int, edges [][2]int32) (start, head, loops []int32, err error) {
	if n > MaxVertices || len(edges) > MaxEdges {
		return nil, nil, nil, &InvalidError{"past the limit of 100 million vertices or 1 billion edges"}
	}
	b := &rowBuilder{vertices: n, width: uint(bits.Len(uint(max(n-1, 0))))}
	b.shift = min(32-b.width, b.width, uint(bits.Len64(uint64(n)*blockArcs/uint64(4*len(edges)+1))))
	b.blocks = n>>b.shift + 1

	shares := make([]share, max(1, min(threads.Threads(), len(edges)/max(leastShare, b.blocks))))
	firstOf := func(i int) int { return int(int64(i) * int64(len(edges)) / int64(len(shares))) }
	threads.For(len(shares), func(_, i int) { shares[i] = b.count(edges[firstOf(i):firstOf(i+1)]) })
	for i, s := range shares {
		if s.invalid >= 0 {
			e := s.edges[s.invalid]
			cause := fmt.Sprintf("edge %d joins %d and %d, but there are %d vertices", firstOf(i)+s.invalid, e[0], e[1], n)
			return nil, nil, nil, &InvalidError{cause}
		}
		loops = append(loops, s.loops...)
	}
	slices.Sort(loops)

	bounds := b.makeRoom(shares)
	threads.For(len(shares), func(_, i int) { b.deal(shares[i]) })
	start = b.sortBlocks(threads, bounds)
	return start, b.closeGaps(start, bounds), slices.Compact(loops), nil
}

// count makes a share of some edges.
func (b *rowBuilder) count(edges [][2]int32) share {
	s := share{edges: edges, next: make([]int32, b.blocks), invalid: -1}
	shift := b.shift & 31
	for i, e := range edges {
		switch {
		case max(uint32(e[0]), uint32(e[1])) >= uint32(b.vertices):
			s.invalid = i
			return s
		case e[0] == e[1]:
			s.loops = append(s.loops, e[0])
		default:
			s.next[e[0]>>shift]++
			s.next[e[1]>>shift]++
		}
	}
	return s
}

// makeRoom gives each share its place in each block, and returns where the blocks begin and end.
func (b *rowBuilder) makeRoom(shares []share) (bounds []int32) {
	bounds = make([]int32, b.blocks+1)
	var arcs int32
	for block := range b.blocks {
		for _, s := range shares {
			count := s.next[block]
			s.next[block] = arcs
			arcs += count
		}
		bounds[block+1] = arcs
	}
	b.head = make([]int32, arcs)
	return bounds
}

// deal writes the arcs of a share into their blocks.
func (b *rowBuilder) deal(s share) {
	head := b.head
	width := b.width & 31
	shift := b.shift & 31
	mask := int32(1)<<shift - 1
	for _, e := range s.edges {
		if u, v := e[0], e[1]; u != v {
			head[s.next[u>>shift]] = u&mask<<width | v
			s.next[u>>shift]++
			head[s.next[v>>shift]] = v&mask<<width | u
			s.next[v>>shift]++
		}
	}
}

// sortBlocks makes rows without repeats at the beginning of each block. It returns where the
// rows would begin if there were no gaps.
func (b *rowBuilder) sortBlocks(threads *pool.Pool, bounds []int32) (start []int32) {
	start = make([]int32, b.vertices+1)
	spares := make([][]int32, threads.Threads())
	width := b.width & 31
	sortBlock := func(thread, block int) {
		head := b.head[bounds[block]:bounds[block+1]]
		spares[thread] = slices.Grow(spares[thread], len(head))
		arcs, _ := radix.Words(head, spares[thread], int32(uint64(1)<<(b.width+b.shift)-1))
		degree := start[min(block<<b.shift+1, b.vertices):]
		kept := 0
		var last int32
		for i, arc := range arcs {
			if i == 0 || arc != last {
				last = arc
				head[kept] = arc & (1<<width - 1)
				kept++
				degree[uint32(arc)>>width]++
			}
		}
	}
	// A sparse graph of very many vertices has small blocks, of which a thread takes several.
	atOnce := max(1, b.blocks/(1+len(b.head)/blockArcs))
	threads.Ranges(b.blocks, atOnce, func(thread, from, to int) {
		for block := from; block < to; block++ {
			sortBlock(thread, block)
		}
	})
	for v := range b.vertices {
		start[v+1] += start[v]
	}
	return start
}

// closeGaps returns the rows without the room that repeated edges took.
func (b *rowBuilder) closeGaps(start, bounds []int32) []int32 {
	arcs := int(start[b.vertices])
	if arcs == len(b.head) {
		return b.head
	}
	head := b.head[:arcs]
	if arcs <= len(b.head)/2 {
		head = make([]int32, arcs) // Many files list each edge twice.
	}
	for block := range b.blocks {
		first := start[block<<b.shift]
		end := start[min((block+1)<<b.shift, b.vertices)]
		copy(head[first:end], b.head[bounds[block]:])
	}
	return head
}
