package format

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/internal/ident"
)

// The signatures also know damaged files: under a title, or without their p line.
var (
	opensPACE   = opens(`(?i)p[ \t]+(td|tw|vc)(\s|$)|` + title + `p[ \t]+(td|tw|vc)[ \t]+\S+[ \t]+\S`)
	opensDIMACS = opens(`(?i)p[ \t]+\S+[ \t]+-?\d+[ \t]+-?\d|` + title + `p[ \t]+(edge\S*|col)[ \t]+-?\d|([penv][ \t]+\d+[ \t]+\S.*\n\s*)+([penv]([ \t]+\d.*|\s*))?$`)
)

func isPACE(s scanner) bool   { return s.moreDIMACS() && opensPACE(s) }
func isDIMACS(s scanner) bool { return s.moreDIMACS() && opensDIMACS(s) && !opensPACE(s) }

const title = `(.*\n){0,20}[ \t]*`

// readDIMACS reads "p edge n m", then "e u v" and "n v weight" lines in any
// order, with ids from 1. PACE differs only in "p td" and in leaving out the e,
// and published files mix the two, so this reads both.
func readDIMACS(s *scanner) *instance.Instance { return readDIMACSAfter(s, nil) }

// readDIMACSAfter is readDIMACS for a file that may give edges in another way too.
func readDIMACSAfter(s *scanner, given func(n int) [][2]int32) *instance.Instance {
	s.moreDIMACS()
	header := s.line()
	n, m := readProblemLine(s)
	weights := weightList{integers: make([]int64, 0, s.room(n, 8))}
	edges := make([][2]int32, 0, s.room(m, 4))
	surplusAt, edgeWeights, tagged := s.pos, false, given != nil
	remarked := false
	if given != nil {
		edges = given(n)
	}
	for s.moreDIMACS() {
		at, kind, tag := s.pos, "e", ""
		if s.text[at] > '9' {
			kind, tag, tagged = s.word(), "e ", true
		}
		if len(edges) >= m && tag != "" && isRemark(s.text[at:], n) {
			if !remarked {
				s.notef("line %d comes after all the edges, and is skipped as a remark", s.line())
			}
			remarked = true
			s.skipLine()
			continue
		}
		switch kind {
		case "e", "E", "a", "A":
			if len(edges) == m {
				surplusAt = at
			}
			if edges = append(edges, [2]int32{s.vertex(1, n), s.vertex(1, n)}); isNumber(s.peek()) {
				edgeWeights = s.word() != ""
			}
			s.endLine("an edge")
			edges = s.plainPairs(edges, tag, ' ', 1, n)
		case "n", "N", "v", "V":
			id := s.peek()
			weights.assign(s, s.vertex(1, n), id, s.word())
			s.endLine("a weight")
		case "x", "X": // a parameter of the program that made the graph
			s.skipLine()
		case "d", "D":
			panic(s.errorf("a d line makes the v lines coordinates, not weights: remove both kinds"))
		case "p", "P":
			panic(s.errorf("a second p line: the first is line %d", header))
		default:
			s.pos = at
			panic(s.expected("a line that starts with e, n, v or c"))
		}
	}
	in := weights.build(s, n, edges, 1)
	// Some writers list each edge in both directions and count it once.
	switch bothWays := len(edges) >= 2*m-len(in.Loops()) && len(edges) <= 2*m && in.Edges() == m; {
	case tagged && m > 0 && 2*len(edges) == m && in.Edges() == len(edges):
		s.notef("the header promises %d edges and just half follow: taken to count each twice, as those of the DSJC graphs do", m)
	case len(edges) < m:
		panic(s.cutOff(header, m, len(edges), "edges"))
	case len(edges) > m && !bothWays:
		s.pos = surplusAt
		panic(s.surplus(header, m, "edges"))
	}
	if weights.count > 0 && weights.count < n {
		s.notef("%d of the %d vertices have no weight, and weigh 1, as the format says", n-weights.count, n)
	}
	if edgeWeights {
		s.notef(edgeWeightsNote)
	}
	return in
}

// dataLine matches a line that has a tag and then numbers, and so may say more about the graph.
var dataLine = pattern(`^(\S\s+-?\d|\w+\s+\d+\s+[-+.\d]+\s*$|(?i:p\s|[aenv]\s*$))`)

// isRemark reports whether the first line of a text is prose, and not weights for n vertices under a name of their own.
func isRemark(text string, n int) bool {
	if len(text) > 2 && isBlank(text[1]) && text[2]-'0' <= 9 { // the usual line is known quickly
		return false
	}
	line, _, _ := strings.Cut(text, "\n")
	words := strings.Fields(line)
	return !dataLine().MatchString(line) && !(len(words) > n && slices.ContainsFunc(words, isWeightName))
}

// moreDIMACS is like more, but passes every line that begins with the letter c.
func (s *scanner) moreDIMACS() bool {
	for s.more() && s.text[s.pos]|' ' == 'c' {
		s.skipLine()
	}
	return s.more()
}

const edgeWeightsNote = "the weights of edges are ignored: only vertices have a cost"

func readProblemLine(s *scanner) (n, m int) {
	if !strings.EqualFold(s.peek(), "p") {
		panic(s.expected(`the line "p edge VERTICES EDGES" first`))
	}
	if s.word(); !ident.IsDigits(s.peek()) {
		if problem := strings.ToLower(s.word()); slices.Contains([]string{"cnf", "wcnf", "sat", "hs", "qubo", "min", "max", "asn"}, problem) {
			panic(s.errorf(`"p %s" is another problem than a graph with vertex weights`, problem))
		}
	}
	n, m = s.size()
	s.endLine("the counts")
	s.checkUnlisted(n)
	return n, m
}

var binaryOpening = pattern(`\A(\d{1,9})\n(c.*\n|\n)*p `)

// binaryPreamble returns where the text ends in a binary DIMACS file, or 0 for any other.
func binaryPreamble(opening []byte) int {
	match := binaryOpening().FindSubmatch(opening)
	if match == nil {
		return 0
	}
	length, _ := strconv.Atoi(string(match[1]))
	return len(match[1]) + 1 + length
}

// readBinaryDIMACS reads the length of a preamble, the preamble, which is DIMACS
// without its edges, and the lower triangle in bits. Each row starts a new byte,
// highest bit first, and includes the diagonal.
func readBinaryDIMACS(data []byte, preamble int, name string, o settings) *File {
	preamble = min(preamble, len(data))
	s, bits := open(bytes.NewReader(data[:preamble]), 0, name, o), data[preamble:]
	s.skipLine()
	triangle := func(n int) (edges [][2]int32) {
		for v := range int32(n) {
			if len(bits) <= int(v/8) {
				panic(usage("the file is cut off: its bits end in row %d of %d", v+1, n))
			}
			for u := range v + 1 {
				if bits[u/8]&(0x80>>(u%8)) != 0 {
					edges = append(edges, [2]int32{u, v})
				}
			}
			bits = bits[v/8+1:]
		}
		if len(bytes.TrimSpace(bits)) > 0 {
			panic(usage("the file goes on after the bits of its %d rows", n))
		}
		return edges
	}
	return codec{name: "dimacs", read: func(s *scanner) *instance.Instance { return readDIMACSAfter(s, triangle) }}.run(s)
}

func writeDIMACS(w *writer) {
	w.noteRenumbered(1)
	w.text("p edge ")
	w.line(w.in.Vertices(), w.in.Edges())
	if weighted(w.in) {
		for v := range int32(w.in.Vertices()) {
			fmt.Fprintf(w.out, "n %d %v\n", v+1, w.in.Weight(v))
		}
	}
	for u, v := range w.in.AllEdges() {
		w.text("e ")
		w.line(int(u)+1, int(v)+1)
	}
}

func writePACE(w *writer) {
	w.noteWeightsLost()
	w.text("p td ")
	w.line(w.in.Vertices(), w.in.Edges())
	w.pairs(1)
}
