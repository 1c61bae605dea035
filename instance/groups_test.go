package instance_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mwvc/instance"
)

func TestGroupsStandForTheirPairs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 300 {
		n := 2 + random.IntN(150)
		draw := func() int32 { return int32(random.IntN(n)) }
		var edges, pairs [][2]int32
		for range random.IntN(10) {
			edges = append(edges, [2]int32{draw(), draw()})
		}
		groups := make([][]int32, random.IntN(12))
		for i := range groups {
			for range random.IntN(12) {
				v := draw()
				for _, u := range groups[i] {
					if u != v {
						pairs = append(pairs, [2]int32{u, v})
					}
				}
				groups[i] = append(groups[i], v)
			}
		}
		bare, _ := instance.New(make([]int64, n), edges)
		grouped, _ := bare.WithGroups(groups)
		listed, _ := instance.New(make([]int64, n), slices.Concat(edges, pairs))
		if grouped.Edges() != listed.Edges() || grouped.Hash() != listed.Hash() {
			t.Fatalf("%v and %v give another graph than their pairs", edges, groups)
		}
		some := slices.Compact(slices.Sorted(slices.Values([]int32{draw(), draw(), draw(), draw()})))
		if !slices.Equal(grouped.NextTo(some), listed.NextTo(some)) {
			t.Fatalf("%v and %v: wrong vertices next to %v", edges, groups, some)
		}
		var want []int32
		for u, v := range listed.AllEdges() {
			if want == nil && u != v && slices.Contains(some, u) && slices.Contains(some, v) {
				want = []int32{u, v}
			}
		}
		if u, v, found := grouped.FirstEdgeAmong(some); found != (want != nil) || found && !slices.Equal(want, []int32{u, v}) {
			t.Fatalf("%v and %v: the first edge among %v is %v, not %d %d", edges, groups, some, want, u, v)
		}
		slices.Reverse(groups)
		if again, _ := grouped.WithGroups(groups); again.GroupsHash() != grouped.GroupsHash() {
			t.Fatalf("the hash of %v depends on their order, or on repeats", groups)
		}
		if len(pairs) > 0 && grouped.GroupsHash() == bare.GroupsHash() {
			t.Fatalf("the hash leaves out %v", groups)
		}
	}
}

func TestGroupsWithTooManyPairsToList(t *testing.T) {
	everyone := make([]int32, 100_000)
	for v := range everyone {
		everyone[v] = int32(v)
	}
	bare, _ := instance.New(make([]int64, len(everyone)), nil)
	in, err := bare.WithGroups([][]int32{everyone[1:], {0, 7}})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := in.Conflicts(); err == nil || in.Listable() == nil {
		t.Error("the pairs count as listable")
	}
	if in.Size() != 200_001 || len(in.Neighbors(7)) != 99_999 || in.Hash() != in.GroupsHash() {
		t.Errorf("the size is %d, and vertex 7 has %d neighbours", in.Size(), len(in.Neighbors(7)))
	}
	if _, err := in.WithForced(nil, []int32{5, 9}); err == nil {
		t.Error("two of one group can be forced into the set")
	}
}
