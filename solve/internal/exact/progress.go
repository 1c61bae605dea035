package exact

import (
	"math"

	"example.com/mwvc/solve/internal/proof"
)

// ProofSize returns the bytes of the steps so far.
func (f *Frontier) ProofSize() int { return proofSize(f.open, f.after) }

func proofSize(nodes []*openNode, after *proof.Log) int {
	size := after.Len()
	for _, node := range nodes {
		size += node.before.Len()
	}
	return size
}

// Progress estimates the share of a branch and reduce that is done, by the weight of its closed
// nodes, where each branch halves a node's (after Kilby, Slaney, Thiébaux and Walsh, 2006). The
// smaller side of a branch is searched first, so the estimate is too hopeful as a rule. It
// reports false for a search that is all on bit sets, or has not branched.
func (f *Frontier) Progress() (share float64, known bool) {
	share = 1
	var last *place
	for _, node := range f.open {
		var at *place
		switch c := node.subproblem.(type) {
		case sparseCase:
			at = c.at
		case *denseCase:
			at = c.at
		}
		if at == nil || at.depth == 0 {
			return 0, false
		}
		if at != last { // The cases of one dense step stand together, and count as one node.
			share -= math.Ldexp(1, -at.depth)
		}
		last = at
	}
	return max(share, 0), true
}
