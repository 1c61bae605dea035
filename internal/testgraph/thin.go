package testgraph

import (
	"math/rand/v2"
	"slices"

	"example.com/mwvc/instance"
)

// Atoms returns four fifths of the sites of a lattice, as in arrays of neutral atoms. Those within
// a distance of each other are joined. The weights are 1, and the numbers give nothing away.
func Atoms(seed uint64, width, height int, distance float64) *instance.Graph {
	random := rand.New(rand.NewPCG(seed, 4))
	var sites [][2]int
	for site := range width * height {
		if random.IntN(5) > 0 {
			sites = append(sites, [2]int{site % width, site / width})
		}
	}
	number := random.Perm(len(sites))
	var edges [][2]int32
	for v, site := range sites {
		for u := max(0, v-width*int(distance+1)); u < v; u++ {
			dx := site[0] - sites[u][0]
			dy := site[1] - sites[u][1]
			if float64(dx*dx+dy*dy) <= distance*distance {
				edges = append(edges, [2]int32{int32(number[u]), int32(number[v])})
			}
		}
	}
	return Build(slices.Repeat([]int64{1}, len(sites)), edges)
}

// Blocks returns random graphs of a mean degree of about 10 in a row, each joined to the next by
// one edge. The weights are 1, and the numbers give nothing away.
func Blocks(seed uint64, count, size int) *instance.Graph {
	random := rand.New(rand.NewPCG(seed, 5))
	number := random.Perm(count * size)
	var edges [][2]int32
	for first := 0; first < len(number); first += size {
		for _, e := range pairs(size, func(int) bool { return random.IntN(size-1) < 10 }) {
			edges = append(edges, [2]int32{int32(number[first+int(e[0])]), int32(number[first+int(e[1])])})
		}
		if first > 0 {
			edges = append(edges, [2]int32{int32(number[first-1]), int32(number[first])})
		}
	}
	return Build(slices.Repeat([]int64{1}, len(number)), edges)
}
