package format

import (
	"math"
	"math/bits"
	"slices"

	"example.com/mwvc/internal/radix"
)

// rankIDs returns the distinct ends of some edges in ascending order, and a function that
// gives the place of one among them. None may be negative. It hashes nothing.
func rankIDs(edges [][2]int32) (ids []int64, rank func(id int32) int32) {
	var top int32
	for _, edge := range edges {
		top = max(top, edge[0], edge[1])
	}
	if int(top)/64 <= len(edges) { // a bit for each takes no more memory than the edges
		return rankDense(edges, top)
	}
	return rankSparse(edges, top)
}

// rankDense counts the bits below an id's own.
func rankDense(edges [][2]int32, top int32) (ids []int64, rank func(id int32) int32) {
	present := make([]uint64, top/64+1)
	for _, edge := range edges {
		present[edge[0]>>6] |= 1 << (edge[0] & 63)
		present[edge[1]>>6] |= 1 << (edge[1] & 63)
	}
	below := make([]int32, len(present))
	for i, word := range present {
		below[i] = int32(len(ids))
		for ; word != 0; word &= word - 1 {
			ids = append(ids, int64(i*64+bits.TrailingZeros64(word)))
		}
	}
	return ids, func(id int32) int32 { return below[id>>6] + int32(bits.OnesCount64(present[id>>6]&(1<<(id&63)-1))) }
}

// rankSparse sorts the ids, and searches among the few that share an id's highest bits.
func rankSparse(edges [][2]int32, top int32) (ids []int64, rank func(id int32) int32) {
	ends := make([]int32, 0, 2*len(edges))
	for _, edge := range edges {
		ends = append(ends, edge[0], edge[1])
	}
	ends, _ = radix.Words(ends, make([]int32, len(ends)), math.MaxInt32)
	ends = slices.Compact(ends)
	shift := max(0, bits.Len32(uint32(top))-bits.Len(uint(len(ends))))
	starts := make([]int32, top>>shift+2)
	ids = make([]int64, len(ends))
	for i, id := range ends {
		ids[i] = int64(id)
		starts[id>>shift+1]++
	}
	for i := range starts[1:] {
		starts[i+1] += starts[i]
	}
	return ids, func(id int32) int32 {
		from := starts[id>>shift]
		offset, _ := slices.BinarySearch(ends[from:starts[id>>shift+1]], id)
		return from + int32(offset)
	}
}
