package format

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"example.com/mwvc/instance/internal/ident"
	"example.com/mwvc/internal/compress"
)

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
	case g.isBareTriangle():
		return g.topOfBareTriangle(), 0
	case len(g.top) == rows && g.width <= rows && (g.top[0] == "" || !isValue(g.top[0])) && (areLabels(g.top[1:]) && areLabels(g.side[1:]) || g.diagonal && slices.Equal(g.top, g.side)),
		len(g.top) == rows-1 && (g.width == rows || g.width < rows && !all(g.side[1:], isValue)) && areLabels(g.top) && areLabels(g.side[1:]): // R leaves out the corner
		top, side = 1, 1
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
