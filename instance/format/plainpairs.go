package format

import (
	"slices"
	"strings"
)

// A pairLine is the shape of a line that is just a tag and two ids, from n that count from first.
type pairLine struct {
	tag       string
	separator byte
	first, n  int
}

// plainPairs is the quick way through the lines after the scanner's, while each is a pairLine.
// It fills edges no further than its capacity, and stops at the end of the last such line.
// All else is left to the caller.
//
// The first piece is read by one thread, and each round may take twice as many as the last.
// So the work that an odd line makes the threads throw away is at most that which was kept.
func (s *scanner) plainPairs(edges [][2]int32, tag string, separator byte, first, n int) [][2]int32 {
	shape := pairLine{tag, separator, first, n}
	end := s.pos + pieceBytes
	if s.pool.Threads() == 1 {
		end = len(s.text)
	}
	edges, s.pos = shape.read(edges, s.text, s.pos, end)
	for pieces := 2; s.pos >= end && len(edges) < cap(edges); pieces *= 2 {
		edges, end = s.readPieces(edges, shape, pieces)
	}
	return edges
}

// readPieces reads some pieces of the text side by side, each into its place in edges.
// It moves past the lines that it keeps, and also returns where it would be had all been plain.
func (s *scanner) readPieces(edges [][2]int32, shape pairLine, count int) (_ [][2]int32, end int) {
	cuts := s.cutAtLines(count, pieceBytes)
	count = len(cuts) - 1
	if count == 0 {
		return edges, len(s.text) + 1
	}
	places := make([]int, count+1)
	s.pool.For(count, func(_, i int) { places[i+1] = strings.Count(s.text[cuts[i]:cuts[i+1]], "\n") })
	places[0] = len(edges)
	for i := range count {
		places[i+1] = min(places[i]+places[i+1], cap(edges))
	}
	stops := slices.Clone(cuts)
	lengths := make([]int, count)
	s.pool.For(count, func(_, i int) {
		var piece [][2]int32
		piece, stops[i] = shape.read(edges[places[i]:places[i]:places[i+1]], s.text, cuts[i], cuts[i+1])
		lengths[i] = len(piece)
	})
	for i := range count {
		edges = edges[:places[i]+lengths[i]]
		s.pos = stops[i]
		if len(edges) < places[i+1] {
			break
		}
	}
	if len(edges) < places[count] {
		return edges, len(s.text) + 1
	}
	return edges, s.pos
}

// cutAtLines divides the text ahead into at most count pieces of about some length. It returns
// where each begins and where the last ends. All but the first of these are ends of lines.
func (s *scanner) cutAtLines(count, length int) []int {
	cuts := []int{s.pos}
	for at := s.pos; len(cuts) <= count && at < len(s.text); {
		at = min(at+length, len(s.text))
		rest, _, _ := strings.Cut(s.text[at:], "\n")
		at += len(rest)
		cuts = append(cuts, at)
	}
	return cuts
}

// read appends the plain lines that follow pos, the end of a line, and begin before end. It returns the end of the last.
func (p pairLine) read(edges [][2]int32, text string, pos, end int) ([][2]int32, int) {
	const longest = 48 // line end, tag, ids and separator
	end = min(end, len(text)-longest)
	for len(edges) < cap(edges) && pos < end {
		at := pos
		if text[at] == '\r' {
			at++
		}
		uAt := at + 1 + len(p.tag)
		u, uLength := leadingDigits(text[uAt:])
		vAt := uAt + uLength + 1
		v, vLength := leadingDigits(text[vAt:])
		gap := text[vAt-1]
		after := text[vAt+vLength]
		if text[at] != '\n' || p.tag != "" && !strings.HasPrefix(text[at+1:], p.tag) ||
			uLength == 0 || text[uAt] == '0' && uLength > 1 || uint(u-p.first) >= uint(p.n) ||
			vLength == 0 || text[vAt] == '0' && vLength > 1 || uint(v-p.first) >= uint(p.n) ||
			gap != p.separator && (gap != '\t' || p.separator != ' ') || after != '\n' && after != '\r' {
			break
		}
		edges = append(edges, [2]int32{int32(u - p.first), int32(v - p.first)})
		pos = vAt + vLength
	}
	return edges, pos
}
