package format

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/internal/ident"
)

// An edgeTable is a table of pairs being read. The formats edgelist and csv differ only
// in their separator, and either may have the other's.
type edgeTable struct {
	*table
	heading
	filter
	ends    [2]int
	weights [2]int // of the ends; -1 for none
	vouched bool   // the header or the user names the ends
	arrows  bool   // a sign stands between them
	plink   *plinkTable

	memberships bool // the second column holds groups

	// The labels of the two columns are the same, unless the columns name different things.
	sides [2]*labels
	edges [][2]int32 // in the provisional numbers of the sides
	// While all ids are integers up to numberLimit, they serve as their own provisional numbers.
	numbered    bool
	numberLimit int

	rowCount  int      // of those read, whether they are edges or not
	dropped   int      // rows that did not pass
	selfPairs int      // rows with one id twice
	divide    int      // the rows above the first line of just a #
	repeated  bool     // the header came again, as in files joined end to end
	hidden    []string // the comments above the first row that look like rows
}

func newEdgeTable(s *scanner, twoSided bool) *edgeTable {
	e := &edgeTable{table: newTable(s), filter: parseFilter(s.Where)}
	e.sides[0] = &labels{guarded: true}
	e.sides[1] = e.sides[0]
	if twoSided {
		e.sides[1] = &labels{guarded: true}
	}
	return e
}

func (e *edgeTable) twoSided() bool { return e.sides[0] != e.sides[1] }

// readEdgeList reads a table with an edge in each row.
func readEdgeList(s *scanner) *instance.Instance {
	size := statedSizeOf(*s)
	if size.line > 0 {
		s.load(wholeFile)
	}
	top := *s
	e := newEdgeTable(s, s.TwoSided || strings.HasPrefix(s.text, "% bip"))
	e.chooseColumns()
	if size.line > 0 && s.Ends+s.Where == "" && e.below && countLines(top) == size.edges {
		*s = top // the count shows that the first row is an edge, whatever it looks like
		e.heading = heading{rows: e.sample(1)}
		e.ends = [2]int{0, 1}
		e.weights = [2]int{-1, -1}
	}
	top.more()
	firstLine := top.line()
	e.readRows()
	e.checkLength(size)
	in := e.build()
	if size.line == 0 {
		e.checkFirstRow(firstLine)
		e.checkHidden(in)
		e.checkAllPairs(in)
	}
	if size.vertices > in.Vertices() {
		s.omission = fmt.Sprintf("line %d says %d vertices, but only %d have an edge", size.line, size.vertices, in.Vertices())
		s.notef("%s", s.omission)
	}
	if e.plink != nil {
		e.describePLINK(in.Vertices())
	}
	return e.settleLoops(in, size)
}

// settleLoops decides what an id that is paired with itself means. In a table of scores
// it is the diagonal, and in a list of edges a self-loop.
func (e *edgeTable) settleLoops(in *instance.Instance, size statedSize) *instance.Instance {
	loops := len(in.Loops())
	switch {
	case loops == 0 || e.ForceLoops:
	case e.Where != "" || e.plink != nil:
		return in.WithoutLoops()
	case e.DropLoops:
	case loops > 1 && 10*loops >= 9*in.Vertices() && size.line == 0 && !e.literal():
		panic(usage("%d of the %d ids are paired with themselves, as in a table of all pairs: give a cutoff with --where, or ignore those rows with --loops drop; --loops force puts these ids in every cover", loops, in.Vertices()))
	case e.Ends != "":
		e.notef("%d ids are paired with themselves, and so are in every cover; --loops drop ignores such rows", loops)
	}
	return in
}

// label gives up taking ids for their own numbers, and hands those so far to the labels.
func (e *edgeTable) label() {
	l := e.sides[0]
	for i, edge := range e.edges {
		for end, id := range edge {
			e.edges[i][end] = l.add(e.scanner, strconv.Itoa(int(id)))
		}
	}
	l.weights = l.weights.moved(func(id int32) int32 { return l.add(e.scanner, strconv.Itoa(int(id))) })
	e.numbered = false
}

func (e *edgeTable) build() *instance.Instance {
	if e.numbered {
		return e.buildNumbered()
	}
	e.noteMissing(e.scanner, "rows")
	l := e.sides[0]
	if e.twoSided() {
		l = e.joinSides()
	} else if e.plink == nil {
		l.checkSpelling(e.scanner, e.edges)
	}
	e.weightless = l.weights.lacking(len(l.ids), func(v int32) string { return l.ids[v] })
	return l.build(e.scanner, e.edges, true)
}

// joinSides returns the labels of both sides in one list, and renumbers the edges to match.
func (e *edgeTable) joinSides() *labels {
	both := &labels{}
	for end, side := range e.sides {
		place := side.respell(e.scanner)
		side.checkApart(e.scanner)
		first := int32(len(both.ids))
		for v, id := range side.ids {
			both.ids = append(both.ids, sideName([]string{"left", "right"}[end], id))
			if side.weights.has(int32(v)) {
				both.weights.put(first+int32(v), side.weights.get(int32(v)))
			}
		}
		for i, edge := range e.edges {
			if place != nil {
				edge[end] = place[edge[end]]
			}
			e.edges[i][end] = first + edge[end]
		}
	}
	e.notef("each side has its own vertices: they are named left1 or left:ann, right1 and so on")
	return both
}

// sideName is the id of a vertex on one side of a two-sided graph.
func sideName(side, id string) string {
	if ident.IsDigits(id) {
		return side + id
	}
	return side + ":" + id
}

// buildNumbered builds the graph of a table whose ids are their own provisional numbers.
func (e *edgeTable) buildNumbered() *instance.Instance {
	numbers, rank := rankIDs(e.edges)
	e.pool.Ranges(len(e.edges), pieceEdges, func(_, from, to int) {
		for i, edge := range e.edges[from:to] {
			e.edges[from+i] = [2]int32{rank(edge[0]), rank(edge[1])}
		}
	})
	weights := e.sides[0].weights.moved(rank)
	e.weightless = weights.lacking(len(numbers), func(v int32) string { return strconv.FormatInt(numbers[v], 10) })
	return must(weights.build(e.scanner, len(numbers), e.edges, 0).WithNumbers(numbers))
}

func writeEdgeList(w *writer) {
	w.noteWeightsLost()
	w.noteIsolatedLost()
	fmt.Fprintf(w.out, "# Nodes: %d Edges: %d\n", w.touchedVertices(), w.in.Edges())
	for u, v := range w.in.AllEdges() {
		w.text(asField(w.in.ID(u)), " ", asField(w.in.ID(v)), "\n")
	}
}

// writeCSV writes an edge in each row, with the weights of its ends unless all are 1.
func writeCSV(w *writer) {
	w.noteIsolatedLost()
	hasWeights := weighted(w.in)
	if w.text("source,target"); hasWeights {
		w.text(",source_weight,target_weight")
	}
	w.text("\n")
	for u, v := range w.in.AllEdges() {
		if w.in.ID(u) == "source" && w.in.ID(v) == "target" { // that would be the header again
			u, v = v, u
		}
		if w.text(asField(w.in.ID(u)), ",", asField(w.in.ID(v))); hasWeights {
			w.text(",", w.in.Weight(u).String(), ",", w.in.Weight(v).String())
		}
		w.text("\n")
	}
}
