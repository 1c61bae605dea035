package exact

import (
	"slices"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/proof/prooftest"
)

// The checker allows 256 units of work for each byte, and counts n*n/64 for an open case of n vertices.
func TestALargeOpenCasePaysForItsCheck(t *testing.T) {
	const n = 2000
	g := &instance.Graph{Start: make([]int32, n+1), Weight: slices.Repeat([]int64{1}, n)}
	d := &denseGraph{at: new(place)}
	d.load(g)
	f := NewFrontier(g, make(graphs.Set, n), new(proof.Log))
	f.open[0].before.Dense(1, 1)
	f.open[0].subproblem = &denseCase{denseGraph: d, open: d.all}
	var steps proof.Log
	f.Prove(&steps)
	if 256*steps.Len() < n*n/64 || prooftest.Alpha(t, g, &steps) != n {
		t.Errorf("the steps are %q", &steps)
	}
}
