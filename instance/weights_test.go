package instance

import (
	"math"
	"testing"
)

func TestCostPassesTheRangeOfAnInt64(t *testing.T) {
	in, err := New([]int64{math.MaxInt64, 0, 2, math.MinInt64, math.MinInt64, -1}, nil)
	if err != nil {
		t.Fatal(err)
	}
	for want, vertices := range map[string][]int32{
		"9223372036854775809":   {0, 1, 2},
		"-18446744073709551617": {3, 4, 5},
		"1":                     {0, 2, 3},
	} {
		if got := in.Cost(vertices).String(); got != want {
			t.Errorf("%v cost %s, want %s", vertices, got, want)
		}
	}
}
