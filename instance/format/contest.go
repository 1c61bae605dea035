package format

import "example.com/mwvc/instance"

// readContest reads "N E", N weights, and E pairs of ids from 0. As with scanf,
// line breaks count as any other white space.
func readContest(s *scanner) *instance.Instance {
	s.moreData()
	header, n := s.line(), s.count("vertices")
	s.more()
	return readWeightsAndPairs(s, header, n, s.count("edges"), 0)
}

// readWeightsAndPairs reads the body of a contest or alpi file.
func readWeightsAndPairs(s *scanner, header, n, m, first int) (in *instance.Instance) {
	s.checkLimits(n, m)
	body := *s
	if err := attempt(s.name, func() {
		weights := s.weightRun(header, n)
		in = weights.build(s, n, s.pairRun(header, n, m, first), int32(first))
	}); err != nil {
		panic(blameLayout(body, header, n, err))
	}
	return in
}

// pairRun reads the m pairs that end a file, over any number of lines.
func (s *scanner) pairRun(header, n, m, first int) [][2]int32 {
	edges := make([][2]int32, 0, s.room(m, 4))
	end := func() int32 {
		if !s.moreData() {
			panic(s.cutOff(header, m, len(edges), "edges"))
		}
		return s.vertex(first, n)
	}
	for len(edges) < m {
		if edges = s.plainPairs(edges, "", ' ', first, n); len(edges) < m {
			edges = append(edges, [2]int32{end(), end()})
		}
	}
	if s.moreData() {
		panic(s.surplus(header, m, "edges"))
	}
	return edges
}

// blameLayout looks for the true cause of err. A word too many or too few shifts
// all later ones, so it shows far from where it is; but in a file with the usual
// layout, a line of weights and then an edge a line, the lines give it away.
func blameLayout(s scanner, header, n int, err *Error) *Error {
	if !s.lineDone() || n == 0 || !s.moreData() {
		return err
	}
	if line, weights := s.line(), s.countWords(); weights != n {
		if s.moreData() && s.countWords() == 2 {
			return s.errorOn(line, "%d weights, but line %d promises %d vertices", weights, header, n)
		}
		return err
	}
	for s.moreData() && s.line() <= err.Line {
		if line, count := s.line(), s.countWords(); count != 2 && (count > 1 || s.moreData()) { // else it is a cut
			return s.errorOn(line, "an edge is two vertex ids, but this line has %d words", count)
		}
	}
	return err
}

func writeContest(w *writer) {
	w.line(w.in.Vertices(), w.in.Edges())
	w.weightLine()
	w.pairs(0)
}

// pairs writes each edge on a line, with ids that count from first.
func (w *writer) pairs(first int) {
	w.noteRenumbered(first)
	for u, v := range w.in.AllEdges() {
		w.line(int(u)+first, int(v)+first)
	}
}
