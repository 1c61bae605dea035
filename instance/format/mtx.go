package format

import (
	"slices"
	"strconv"
	"strings"

	"example.com/mwvc/instance"
)

// A market is a MatrixMarket file being read.
type market struct {
	*scanner
	entries
	array         bool   // every entry is listed, column by column
	values        int    // the numbers in an entry: 0 for a pattern, 2 if complex
	symmetry      string // unless general, one triangle is listed
	rows, columns int

	zeros    int        // entries that are edges just for being stored
	diagonal weightList // if it holds the weights
}

var bannerLine = pattern(`(?im)^[ \t]*(?:%%\s*matrixmarket[ \t]+(\S.*)|%\s*matrixmarket[ \t]+(matrix\b.*))`)

func isMTX(s scanner) bool { return bannerOf(s) != nil }

// bannerOf returns the words of a MatrixMarket banner among the opening comments, in lower case.
func bannerOf(s scanner) []string {
	s.more()
	if match := bannerLine().FindStringSubmatch(s.text[:min(s.pos, openingBytes)]); match != nil {
		return strings.Fields(strings.ToLower(match[1] + match[2]))
	}
	return nil
}

// readMTX reads a MatrixMarket matrix. An entry is an edge between its row and its
// column, which count from 1. If the matrix has two sides, they are different vertices.
func readMTX(s *scanner) *instance.Instance {
	x := market{scanner: s, entries: newEntries(s), symmetry: "general"}
	x.readBanner()
	x.readEntries()
	if x.valued && s.Where == "" {
		s.notef("the values of the entries are ignored: only vertices have a cost")
	}
	if x.zeros > 0 {
		s.notef("%d entries are stored with the value 0 or none, and count as edges", x.zeros)
	} else {
		x.noteMissing(s, "entries")
	}
	if x.twoSided() {
		return x.buildTwoSided()
	}
	if x.array {
		x.settleTriangles(s, x.rows, 0)
	}
	for v := range int32(x.rows) {
		if s.weighsByDiagonal() && !x.diagonal.has(v) {
			x.diagonal.put(v, instance.Decimal{})
		}
	}
	s.unlabelled = true
	in := x.diagonal.build(x.scanner, x.rows, x.edges, 1)
	if diagonal := len(in.Loops()); diagonal > 0 && !s.ForceLoops && !s.weighsByDiagonal() {
		s.notef("%d entries on the diagonal are ignored", diagonal)
	}
	return x.finish(s, in)
}

func (x *market) twoSided() bool { return x.TwoSided || x.rows != x.columns }

func (x *market) buildTwoSided() *instance.Instance {
	x.checkUnlisted(x.rows + x.columns)
	if x.weighsByDiagonal() {
		panic(usage("a matrix that is not square has no diagonal to take the weights from"))
	}
	if x.rows != x.columns {
		x.notef("the matrix is not square, so it joins its rows to its columns: they are named row1, col1 and so on")
	}
	if x.symmetry != "general" {
		for _, edge := range x.edges {
			x.edges = append(x.edges, [2]int32{edge[1], edge[0]})
		}
	}
	names := make([]string, x.rows+x.columns)
	for v := range names {
		if names[v] = "row" + strconv.Itoa(v+1); v >= x.rows {
			names[v] = "col" + strconv.Itoa(v+1-x.rows)
		}
	}
	for i := range x.edges {
		x.edges[i][1] += int32(x.rows)
	}
	return must(x.unweighted(len(names), x.edges, 0).WithNames(names))
}

func (x *market) readBanner() {
	banner := bannerOf(*x.scanner)
	if banner == nil {
		x.notef("there is no MatrixMarket banner: read as a coordinate matrix")
		return
	}
	choices := []string{"matrix", "coordinate array", "pattern real double integer unsigned-integer complex", "general symmetric skew-symmetric hermitian"}
	for i, choice := range choices {
		if words := strings.Fields(choice); i >= len(banner) || !slices.Contains(words, banner[i]) {
			panic(x.errorf("word %d of the MatrixMarket banner must be one of: %s", i+2, strings.Join(words, ", ")))
		}
	}
	x.array, x.symmetry = banner[1] == "array", banner[3]
	if x.values = 1; banner[2] == "complex" {
		x.values = 2
	} else if x.array && banner[2] == "pattern" {
		panic(x.errorf("a MatrixMarket array cannot be a pattern"))
	}
}

func (x *market) readEntries() {
	x.more()
	header, entries := x.line(), 0
	if x.rows, x.columns = x.count("rows"), x.count("columns"); !x.array {
		entries = x.count("entries")
	}
	x.checkLimits(max(x.rows, x.columns), entries)
	x.endLine("the size")
	if x.checkUnlisted(max(x.rows, x.columns)); x.columns != x.rows && x.symmetry != "general" {
		panic(x.errorf("the matrix has %d rows and %d columns, but a %s one is square", x.rows, x.columns, x.symmetry))
	}
	x.edges = make([][2]int32, 0, x.room(entries, 4))
	for found := 0; found < entries; found++ {
		if !x.more() {
			panic(x.cutOff(header, entries, found, "entries"))
		}
		edge := [2]int32{x.vertex(1, x.rows), x.vertex(1, x.columns)}
		if found == 0 { // published files hold values that their banners deny, and the reverse
			look := *x.scanner
			x.values = min(look.countWords(), 2)
		}
		x.readValue(edge)
		if x.endLine("an entry"); x.values == 0 && x.rows == x.columns {
			x.edges = x.plainPairs(x.edges, "", ' ', 1, x.rows)
			found = len(x.edges) - 1
		}
	}
	for column := 0; x.array && column < x.columns; column++ {
		for row := map[string]int{"symmetric": column, "hermitian": column, "skew-symmetric": column + 1}[x.symmetry]; row < x.rows; row++ {
			if entries++; !x.more() {
				panic(x.errorAt(len(strings.TrimSpace(x.text)), "the file is cut off: the array ends before row %d of column %d", row+1, column+1))
			}
			x.readValue([2]int32{int32(row), int32(column)})
		}
	}
	if x.more() {
		panic(x.surplus(header, entries, "entries"))
	}
}

// readValue reads the numbers of one entry, and keeps its edge if it is one.
func (x *market) readValue(edge [2]int32) {
	if (x.Where != "" || x.weighsByDiagonal()) && x.values != 1 {
		panic(x.errorf("--where and --weight-column need one real value in each entry"))
	}
	passes := x.values == 0
	for range x.values {
		if x.lineDone() {
			panic(x.expected("the value of an entry"))
		}
		word := x.word()
		part, err := x.test(int(edge[0]), int(edge[1]), []string{word}, ' ')
		if err != nil {
			panic(x.errorf("%v", err))
		}
		passes = passes || part
		if edge[0] == edge[1] && x.weighsByDiagonal() {
			x.diagonal.assign(x.scanner, edge[0], strconv.Itoa(int(edge[0])+1), word)
		}
	}
	if stored := !x.array && x.Where == ""; passes || stored {
		if x.edges = append(x.edges, edge); !passes && (edge[0] != edge[1] || x.twoSided()) {
			x.zeros++
		}
	}
}

func writeMTX(w *writer) {
	w.noteRenumbered(1)
	w.noteWeightsLost()
	w.noteLoopsLost()
	w.text("%%MatrixMarket matrix coordinate pattern symmetric\n")
	w.line(w.in.Vertices(), w.in.Vertices(), w.in.Edges()-len(w.in.Loops()))
	for u, v := range w.in.AllEdges() {
		if u != v {
			w.line(int(v)+1, int(u)+1) // the lower triangle
		}
	}
}
