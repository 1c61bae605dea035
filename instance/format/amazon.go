package format

import "example.com/mwvc/instance"

// The files of an instance of vehicle routing, as Amazon publishes them.
const (
	amazonGraph   = "conflict_graph.txt"
	amazonWeights = "node_weights.txt"
)

// readAmazon reads "n m" and m pairs of ids from 1. The weights are in another file.
func readAmazon(s *scanner) *instance.Instance {
	if s.WeightsFile == "" {
		s.notef("every vertex weighs 1: give %s with --weights", amazonWeights)
	}
	return readCountedPairs(s, 1)
}

func writeAmazon(w *writer) { w.countedPairs(1) }
