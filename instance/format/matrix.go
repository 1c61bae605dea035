package format

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/internal/ident"
	"example.com/mwvc/internal/compress"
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
		case alone && count > 1 && !isValue(next.fields[0]) && !hasText(next) && (i == 0 || len(rows[i-1].fields) == 1 && !isValue(rows[i-1].fields[0]) && len(r.fields) == 1 && len(next.fields) != 2):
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

// areLabels reports whether cells could name vertices: numbers must be distinct integers.
func areLabels(cells []string) bool {
	return !slices.Contains(cells, "") && (!all(cells, isValue) || all(cells, isNumeral) && len(distinct(cells)) == len(cells))
}

// isCornered reports whether a first row or column is a word and then values, so that both sides have labels.
func isCornered(cells []string) bool {
	return len(cells) > 1 && !isValue(cells[0]) && all(cells[1:], isValue)
}

// layout returns how many rows and columns are labels: 0 or 1 of each. For a triangle
// whose first row is empty, and so is not in the file, top is -1.
func (g *grid) layout() (top, side int) {
	rows := len(g.side)
	width := max(g.width, len(g.top))
	switch {
	case rows == 0:
		panic(g.errorf("the file holds nothing but comments"))
	case g.TwoSided:
		return g.layoutOfTwoSides()
	case len(g.top) == rows && g.width <= rows && (g.top[0] == "" || !isValue(g.top[0])) && (areLabels(g.top[1:]) && areLabels(g.side[1:]) || g.diagonal && slices.Equal(g.top, g.side)),
		len(g.top) == rows-1 && (g.width == rows || g.width < rows && !all(g.side[1:], isValue)) && areLabels(g.top) && areLabels(g.side[1:]): // R leaves out the corner
		if g.isBareTriangle() {
			return g.topOfBareTriangle(), 0
		}
		top, side = 1, 1
	case g.isBareTriangle():
		return g.topOfBareTriangle(), 0
	case len(g.top) == rows-1 && g.width < rows && areLabels(g.top) && !isCornered(g.top):
		top = 1
	case (width == rows+1 || width == rows && !all(g.side, isValue)) && areLabels(g.side) && !isCornered(g.side) && !slices.Equal(g.side, g.top[:min(rows, len(g.top))]),
		len(g.top) == 1 && width <= rows+1 && !all(g.side, isValue):
		side = 1
	case width != rows:
		panic(g.errorOn(g.lines[rows-1], "the matrix has %d rows and %d columns, labels included, so it is not square: it may be cut off, or need --two-sided", rows, width))
	}
	// With labels at its side, a lower triangle may leave out the rest, and its diagonal.
	n := rows - top
	for v, cells := range g.cells[top:] {
		if cells < n+side && (top+side == 0 || cells-side != v && cells-side != v+1 || g.cells[top]-side > 1) {
			panic(g.errorOn(g.lines[v+top], "the row has %d cells, and not %d: only a lower triangle may leave some out", cells, n+side))
		}
	}
	return top, side
}

// isBareTriangle reports whether the rows have one value, two values and so on, and none is a label.
func (g *grid) isBareTriangle() bool {
	for i, cells := range g.cells {
		if cells != i+1 {
			return false
		}
	}
	return len(g.side) > 1 && all(g.side, isValue) && (len(g.side) == 2 || !all(g.side, ident.IsDigits) || !areLabels(g.side))
}

// topOfBareTriangle returns 0 if each row ends on the diagonal, and -1 if before it. Both look alike.
func (g *grid) topOfBareTriangle() int {
	rows := len(g.side)
	extension := strings.ToLower(filepath.Ext(compress.TrimExtension(g.name)))
	switch {
	case g.listed != nil && len(g.listed.rows) != rows && len(g.listed.rows) != rows+1:
		panic(usage("the triangle has %d rows, but --ids lists %d vertices", rows, len(g.listed.rows)))
	case g.listed != nil:
		return rows - len(g.listed.rows)
	case g.weighsByDiagonal(), extension == ".rel":
		return 0
	case extension == ".king", extension == ".dist", extension == ".mdist":
		return -1
	}
	panic(usage("a triangle without labels has %d vertices if it holds its diagonal, and %d if not: list them with --ids", rows, rows+1))
}

// layoutOfTwoSides is layout for a matrix of any shape, where only words and an empty corner show labels.
func (g *grid) layoutOfTwoSides() (top, side int) {
	corner := g.top[0]
	named := slices.Contains(idNames, columnNames(g.top[:1])[0])
	switch {
	case len(g.side) > 1 && (corner == "" || named || g.width == len(g.top)+1 || isCornered(g.top) && isCornered(g.side)):
		top, side = 1, 1
	default:
		if !all(g.top[1:], isValue) || isCornered(g.side) {
			top = 1
		}
		if !all(g.side[top:], isValue) {
			side = 1
		}
	}
	if top == 0 && len(g.top) > 2 && counts(g.top, "") || side == 0 && len(g.side) > top+2 && counts(g.side[top:], "") {
		panic(g.errorOn(g.lines[0], "the first row or column counts up, and may be labels or values: label both rows and columns, with an empty cell in the corner"))
	}
	width := max(g.width, len(g.top))
	for i, cells := range g.cells {
		if cells < width && i >= top || i < top && len(g.top) < width-side {
			panic(g.errorOn(g.lines[i], "the row has %d cells, and not %d", cells, width))
		}
	}
	return top, side
}

// labels returns the name of each row, and the row that each column stands for.
func (g *grid) labels(top, side int) (names []string, place []int32) {
	n := len(g.side) - top
	for v := range n {
		names, place = append(names, strconv.Itoa(v)), append(place, int32(v))
	}
	if side == 1 {
		names = g.side[top:]
	}
	if top <= 0 {
		return names, place
	}
	columns := g.top[len(g.top)-n:]
	switch byName := map[string]int32{}; {
	case side == 0:
		return columns, place
	case slices.Equal(slices.Sorted(slices.Values(names)), slices.Sorted(slices.Values(columns))):
		for v, name := range names {
			byName[name] = int32(v)
		}
		for j, name := range columns {
			place[j] = byName[name]
		}
	case counts(columns, "") && !all(names, isWhole) || counts(columns, "V") || counts(columns, "X"):
	case counts(names, "") && (!all(columns, isWhole) || g.top[0] == "" && !counts(columns, "")):
		return columns, place
	default:
		rows := columnNames(names)
		for j, name := range columnNames(columns) {
			if name != rows[j] && name != "x"+rows[j] { // R respells the names of columns
				panic(g.errorOn(g.lines[j+1], "this row is labelled %.40q, but column %d %.40q: the rows and the columns must be the same vertices, or else say --two-sided", names[j], j+1, columns[j]))
			}
		}
	}
	return names, place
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
