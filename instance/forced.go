package instance

import (
	"fmt"
	"slices"
)

// WithForced returns the instance in which some vertices must be in the cover,
// and others in the set or clique. They replace any forced before. A
// contradiction is an [InvalidError] that names the vertices.
func (in *Instance) WithForced(inCover, inSet []int32) (*Instance, error) {
	for _, v := range slices.Concat(inCover, inSet) {
		if v < 0 || int(v) >= in.Vertices() {
			return nil, &InvalidError{fmt.Sprintf("vertex %d is forced, but there are %d vertices", v, in.Vertices())}
		}
	}
	out := *in
	out.inCover = slices.Compact(slices.Sorted(slices.Values(inCover)))
	out.inSet = slices.Compact(slices.Sorted(slices.Values(inSet)))
	return out.unlessContradictory()
}

// Forced returns the vertices that must be in the cover and those that must be in
// the set, each in ascending order. The caller must not change them.
func (in *Instance) Forced() (inCover, inSet []int32) { return in.inCover, in.inSet }

// unlessContradictory returns the instance if some answer obeys its forced vertices.
func (in *Instance) unlessContradictory() (*Instance, error) {
	if in.objective.OnComplement() {
		if err := in.Listable(); err != nil {
			return nil, err
		}
	}
	for i, v := range in.inSet {
		if holds(in.inCover, v) {
			return nil, &InvalidError{fmt.Sprintf("vertex %s is forced both into the cover and into the set", in.ID(v))}
		}
		if in.looped(v) {
			return nil, &InvalidError{fmt.Sprintf("vertex %s is forced into the set, but its self-loop puts it in the cover", in.ID(v))}
		}
		if in.objective.OnComplement() {
			for _, u := range in.inSet[i+1:] {
				if !holds(in.Neighbors(v), u) {
					return nil, &InvalidError{fmt.Sprintf("vertices %s and %s are both forced into the clique, but they are not joined", in.ID(v), in.ID(u))}
				}
			}
		}
	}
	if len(in.inSet) > 1 && !in.objective.OnComplement() {
		if u, v, found := in.firstEdgeAmong(in.inSet); found {
			return nil, &InvalidError{fmt.Sprintf("vertices %s and %s are both forced into the set, but they are joined", in.ID(u), in.ID(v))}
		}
	}
	return in, nil
}

func holds(ascending []int32, v int32) bool {
	_, found := slices.BinarySearch(ascending, v)
	return found
}

// RuledOut marks the vertices that conflict, under the objective, with one that is forced into the set.
func (in *Instance) RuledOut() []bool {
	if !in.objective.OnComplement() {
		return in.nextTo(in.inSet)
	}
	joined := make([]int32, in.Vertices()) // to how many of inSet
	for _, v := range in.inSet {
		for _, u := range in.Neighbors(v) {
			joined[u]++
		}
	}
	out := make([]bool, in.Vertices())
	for v, count := range joined {
		out[v] = int(count) < len(in.inSet) && !holds(in.inSet, int32(v))
	}
	return out
}

// ForcedAsLoops returns an instance with no forced vertices, for programs that know
// of none. It has a self-loop on each vertex that they put in the cover, and gives
// a positive weight to each that is forced into the set. So its best answers are
// the same, and cost the same.
func (in *Instance) ForcedAsLoops() *Instance {
	out := *in
	out.inCover, out.inSet, out.loops = nil, nil, slices.Concat(in.loops, in.inCover)
	var list []Decimal
	for _, v := range in.inSet {
		if in.Weight(v).Cmp(Decimal{}) <= 0 {
			for u := len(list); u < in.Vertices(); u++ {
				list = append(list, in.Weight(int32(u)))
			}
			list[v] = Decimal{small: 1}
		}
	}
	if list != nil {
		out.weights = newWeights(list)
	}
	for v, conflict := range in.RuledOut() {
		if conflict {
			out.loops = append(out.loops, int32(v))
		}
	}
	slices.Sort(out.loops)
	out.loops = slices.Compact(out.loops)
	return &out
}
