package verify

import (
	"fmt"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/pool"
)

// rangeMembers is how many members of a set a thread checks at a time. Fewer would share the
// work more evenly, and start threads for sets that are too small to repay them.
const rangeMembers = 1 << 12

// Cover returns the cost of some vertices, or an [*Error] if they are not
// distinct vertices that touch every edge and obey the forced ones. Under an
// objective on the complement, the edges are the complement's.
func Cover(in *instance.Instance, cover []int32) (instance.Decimal, error) {
	return Options{Threads: 1}.Cover(in, cover)
}

// Cover is [Cover] with options.
func (o Options) Cover(in *instance.Instance, cover []int32) (instance.Decimal, error) {
	refuse := func(cause string) (instance.Decimal, error) { return instance.Decimal{}, &Error{Cause: cause} }
	chosen := make([]bool, in.Vertices())
	for _, v := range cover {
		if v < 0 || int(v) >= len(chosen) {
			return refuse(fmt.Sprintf("there is no vertex at position %d", v))
		}
		if chosen[v] {
			return refuse(fmt.Sprintf("vertex %s is repeated", in.ID(v)))
		}
		chosen[v] = true
	}
	if cause := fault(pool.New(o.Threads), in, chosen); cause != "" {
		return refuse(cause)
	}
	return in.Cost(cover), nil
}

// fault says why some vertices are no cover, in the objective's words, or returns "".
func fault(threads *pool.Pool, in *instance.Instance, chosen []bool) string {
	inCover, inSet := in.Forced()
	for _, v := range inCover {
		if !chosen[v] {
			return fmt.Sprintf("vertex %s is forced into the cover, and so out of the set", in.ID(v))
		}
	}
	for _, v := range inSet {
		if chosen[v] {
			return fmt.Sprintf("vertex %s is forced into the set, and so out of the cover", in.ID(v))
		}
	}
	u, v, found := conflict(threads, in, chosen)
	switch {
	case !found:
		return ""
	case !in.Objective().Maximises():
		return fmt.Sprintf("edge %s %s is not covered", in.ID(u), in.ID(v))
	case u == v:
		return fmt.Sprintf("vertex %s has a self-loop, which keeps it out of the %s", in.ID(v), in.Objective())
	case in.Objective() == instance.Set:
		return fmt.Sprintf("vertices %s and %s are joined, so the set is not independent", in.ID(u), in.ID(v))
	}
	return fmt.Sprintf("vertices %s and %s are not joined, so they are in no clique", in.ID(u), in.ID(v))
}

// conflict finds two vertices outside the cover that exclude each other, or one with a loop.
// They are the same on any number of threads.
func conflict(threads *pool.Pool, in *instance.Instance, chosen []bool) (u, v int32, found bool) {
	for _, v := range in.Loops() {
		if !chosen[v] {
			return v, v, true
		}
	}
	var set []int32
	for v, covers := range chosen {
		if !covers {
			set = append(set, int32(v))
		}
	}
	if in.Objective().OnComplement() {
		return twoUnjoined(in, set)
	}
	edges := in.WithoutGroups()
	bare := make([][]int32, len(set)/rangeMembers+1) // by range, the ends of its first bare edge
	threads.Ranges(len(set), rangeMembers, func(_, from, to int) {
		for _, v := range set[from:to] {
			for _, u := range edges.Neighbors(v) {
				if !chosen[u] {
					bare[from/rangeMembers] = []int32{v, u}
					return
				}
			}
		}
	})
	for _, ends := range bare {
		if ends != nil {
			return ends[0], ends[1], true
		}
	}
	return twoOfAGroup(in, chosen)
}

// twoUnjoined finds two of some vertices that are not joined.
func twoUnjoined(in *instance.Instance, set []int32) (u, v int32, found bool) {
	for i, v := range set {
		for _, u := range set[i+1:] {
			if _, joined := slices.BinarySearch(in.Neighbors(v), u); !joined {
				return v, u, true
			}
		}
	}
	return 0, 0, false
}
