package format

import "example.com/mwvc/instance"

// readPairs reads "N M" and M pairs of ids from 0, as contests give a graph without weights.
func readPairs(s *scanner) *instance.Instance { return readCountedPairs(s, 0) }

func readCountedPairs(s *scanner, first int) *instance.Instance {
	s.more()
	header := s.line()
	n, m := s.size()
	s.checkUnlisted(n)
	return s.unweighted(n, s.pairRun(header, n, m, first), int32(first))
}

func writePairs(w *writer) { w.countedPairs(0) }

func (w *writer) countedPairs(first int) {
	w.noteWeightsLost()
	w.notef("the file does not show its format: read it with --format %s", w.format)
	w.line(w.in.Vertices(), w.in.Edges())
	w.pairs(first)
}
