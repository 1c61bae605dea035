package verify_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/verify"
)

func TestThreadsFindTheFirstBareEdge(t *testing.T) {
	const pairs = 20_000
	var edges [][2]int32
	var cover []int32
	for i := range int32(pairs) {
		edges = append(edges, [2]int32{2 * i, 2*i + 1})
		cover = append(cover, 2*i)
	}
	in, err := instance.New(slices.Repeat([]int64{1}, 2*pairs), edges)
	if err != nil {
		t.Fatal(err)
	}
	for _, threads := range []int{1, 3, 32} {
		options := verify.Options{Threads: threads}
		if cost, err := options.Cover(in, cover); err != nil || cost.String() != fmt.Sprint(pairs) {
			t.Errorf("%d threads: got %v, %v", threads, cost, err)
		}
		for _, bare := range []int{0, 9000, pairs - 1} {
			broken := slices.Delete(slices.Clone(cover[:pairs-1]), min(bare, pairs-1), min(bare+1, pairs-1))
			want := fmt.Sprintf("edge %d %d is not covered", 2*bare, 2*bare+1)
			if _, err := options.Cover(in, broken); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%d threads: got %v, want %s", threads, err, want)
			}
		}
	}
}
