package incidence

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAgreesWithASearchOfTheSets(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var index Index
	for range 200 {
		n := 1 + random.IntN(12)
		sets := make([][]int32, random.IntN(6))
		size := 0
		for i := range sets {
			for _, v := range random.Perm(n)[:random.IntN(n+1)] {
				sets[i] = append(sets[i], int32(v))
				size++
			}
		}
		index.Build(n, len(sets), func(i int) []int32 { return sets[i] })
		for v := range int32(n) {
			var want []int32
			for i, set := range sets {
				if slices.Contains(set, v) {
					want = append(want, int32(i))
				}
			}
			if !slices.Equal(index.Of(v), want) || index.Size() != size {
				t.Fatalf("%d is in %v of %v, and the size is %d", v, index.Of(v), sets, index.Size())
			}
		}
	}
}
