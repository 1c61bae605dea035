package relax

import (
	"slices"
	"testing"

	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/testgraph"
)

// On a square of weight 10, paying 8 and 4 in turn to one pair of opposite edges, and 7 and 3
// to the other, overpays or underpays every vertex. Their means are nearer to the optimum of 20.
func TestTheMeansReplaceMultipliersThatSwing(t *testing.T) {
	edges := [][2]int32{{0, 1}, {1, 2}, {2, 3}, {3, 0}}
	for name, c := range map[string]struct {
		swing    [2][2]int64
		restarts bool
		bound    int64
	}{
		"about the optimum": {[2][2]int64{{8, 7}, {4, 3}}, true, 23},
		"away from it":      {[2][2]int64{{5, 5}, {9, 9}}, false, 20},
	} {
		r := New(testgraph.Build([]int64{10, 10, 10, 10}, edges), 1)
		for _, edge := range edges {
			r.pool.add(row{limit: 1}, edge[:])
		}
		m := meter.New(t.Context(), meter.Unlimited)
		var last []int64
		for round := range leastAveraged {
			pay := c.swing[round%2]
			for i := range edges {
				r.pool.rows[i].y = pay[i%2] * r.denominator
				r.unpaid[i] = (10 - pay[0] - pay[1]) * r.denominator
			}
			last = slices.Clone(r.unpaid)
			r.record(m)
			r.average(m)
		}
		if restarted := !slices.Equal(r.unpaid, last); restarted != c.restarts || r.Bound() != c.bound {
			t.Errorf("%s: restarted is %v, and the bound is %d", name, restarted, r.Bound())
		}
		requireProof(t, running{Relaxation: r})
	}
}
