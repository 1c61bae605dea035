package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mwvc/instance"
)

// A grid is a matrix being read. Labels may be numbers, so only the count of rows
// shows whether the first row and column are labels. They wait until then.
type grid struct {
	*table
	entries            // by row and column of the file, the first ones counted
	top, side []string // the first row and the first column
	lines     []int    // of each row
	cells     []int    // how many each has
	texts     []string // of each row, if the weights are to be taken from them
	width     int      // of the widest row but the first, without empty cells at its end
	diagonal  bool     // some cell on it is not empty, the corner aside
	stated    int      // the number of rows that a line above them gives, or 0
}

// readMatrix reads a matrix, with or without labels. Either triangle gives an edge.
func readMatrix(s *scanner) *instance.Instance {
	g := grid{table: newTable(s), entries: newEntries(s)}
	g.skipTitle()
	g.readRows()
	top, side := g.layout()
	for j := side; j < len(g.top) && top <= 0; j++ {
		g.readCell(0, j, g.top[j:j+1])
	}
	for i := 1; i < len(g.side) && side == 0; i++ {
		g.readCell(i, 0, g.side[i:i+1])
	}
	if g.valued && s.Where == "" {
		s.notef("every value but 0 is an edge; --where 'value>X' sets a cutoff")
	}
	if s.TwoSided {
		return g.buildTwoSided(top, side)
	}
	return g.buildSquare(top, side)
}

func (g *grid) buildSquare(top, side int) *instance.Instance {
	names, place := g.labels(top, side)
	if g.stated > 0 && g.stated != len(names) {
		panic(g.errorOn(g.lines[len(g.lines)-1], "the file is cut off, or its count is wrong: it promises %d rows, and has %d", g.stated, len(names)))
	}
	g.settleTriangles(g.scanner, len(names), side-top)
	for i, e := range g.edges {
		g.edges[i] = [2]int32{e[0] - int32(top), place[e[1]-int32(side)]}
	}
	if g.missing != len(names) { // else it is the diagonal
		g.noteMissing(g.scanner, "cells")
	}
	l := labels{guarded: true}
	for v, name := range names {
		g.addLabel(&l, name, v+top)
	}
	if g.weighsByDiagonal() {
		for j, v := range place {
			l.weights.put(v, g.weightAt(int(v)+top, j+side))
		}
	}
	g.unlabelled = top <= 0 && side == 0
	return g.finish(g.scanner, l.build(g.scanner, g.edges, false))
}

// addLabel adds a new vertex, which the ith row of the file names.
func (g *grid) addLabel(l *labels, name string, i int) {
	there := g.on(g.lines[max(i, 0)])
	count := len(l.ids)
	if int(l.add(there, name)) != count {
		panic(there.errorf("the label %.40q comes twice", name))
	}
}

// weightAt reads a cell of the file as a weight.
func (g *grid) weightAt(i, j int) instance.Decimal {
	t := table{scanner: g.on(g.lines[max(i, 0)]), separator: g.separator}
	if i >= 0 {
		t.fields = g.splitOne(g.texts[i])
	}
	return t.parseWeight(t.weight(j))
}

// buildTwoSided joins the rows to the columns. Without labels, each side counts from 0.
func (g *grid) buildTwoSided(top, side int) *instance.Instance {
	l := labels{}
	rows := len(g.side) - top
	for v := range rows {
		name := strconv.Itoa(v)
		if side == 1 {
			name = fromField(g.side[v+top])
		}
		g.addLabel(&l, sideName("row", name), v+top)
	}
	columns := max(g.width, len(g.top)) - side
	for j := range columns {
		name := strconv.Itoa(j)
		if top == 1 {
			name = fromField(g.top[len(g.top)-columns+j])
		}
		g.addLabel(&l, sideName("col", name), 0)
	}
	for i, e := range g.edges {
		g.edges[i] = [2]int32{e[0] - int32(top), e[1] + int32(rows-side)}
	}
	g.noteMissing(g.scanner, "cells")
	g.notef("the matrix joins its rows to its columns: they are named row1 or row:ann, col1 and so on")
	return l.build(g.scanner, g.edges, false)
}

// skipTitle passes the rows that are far shorter than the next, or have a header below
// them, and the count that PHYLIP puts above labelled rows.
func (g *grid) skipTitle() {
	rows := g.sample(titleRows + 2)
	hasText := func(r row) bool { return !all(r.fields[1:], isValue) }
	for i := len(rows) - 2; i >= 0; i-- {
		r := rows[i]
		next := rows[i+1]
		count := countOrNone(r.fields[len(r.fields)-1])
		alone := all(r.fields[:len(r.fields)-1], func(cell string) bool { return cell == "" })
		switch {
		case i == 0 && alone && count > 1 && !isValue(next.fields[0]) && !hasText(next):
			g.stated = count
		case len(r.fields) < len(next.fields)-1 && hasText(r),
			i == 0 && len(r.fields) == 1 && (len(next.fields) > 2 || isNumber(r.fields[0]) && !isValue(next.fields[0])),
			hasText(next) && all(rows[:i+1], func(r row) bool { return len(r.fields) < len(next.fields) && (len(r.fields) == 1 || hasText(r)) }):
			g.notef("the text up to line %d is skipped as a title", g.lineAt(r.at))
		default:
			continue
		}
		g.pos = r.end
		return
	}
}

func (g *grid) readRows() {
	for i := 0; g.next(); i++ {
		g.side = append(g.side, strings.Clone(g.fields[0]))
		g.lines = append(g.lines, g.lineAt(g.at))
		g.cells = append(g.cells, g.row.cells)
		if g.weighsByDiagonal() {
			g.texts = append(g.texts, g.text[g.at:g.end])
		}
		if i == 0 {
			g.top = slices.Clone(g.fields)
			continue
		}
		g.width = max(g.width, len(g.fields))
		g.diagonal = g.diagonal || g.cell(i) != ""
		for j := 1; j < len(g.fields); j++ {
			g.readCell(i, j, g.fields[j:j+1])
		}
	}
}

func (g *grid) readCell(i, j int, cell []string) {
	passes, err := g.test(i, j, cell, g.separator)
	if err != nil {
		panic(g.errorOn(g.lines[i], "in column %d, %v", j+1, err))
	}
	if passes {
		g.edges = append(g.edges, [2]int32{int32(i), int32(j)})
	}
}

func writeMatrix(w *writer) {
	if !w.fitsMatrix() {
		return
	}
	w.noteWeightsLost()
	w.noteLoopsLost()
	w.notef("the file does not show its format: read it with --format matrix")
	w.text("id")
	for v := range int32(w.in.Vertices()) {
		w.text(",", asField(w.in.ID(v)))
	}
	w.text("\n")
	for v := range int32(w.in.Vertices()) {
		fmt.Fprintf(w.out, "%s%s\n", asField(w.in.ID(v)), w.matrixRow(v, ",0", false))
	}
}
