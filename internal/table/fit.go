package table

import (
	"slices"

	"github.com/mattn/go-runewidth"
)

// leastName is how narrow the first column may be made.
const leastName = 12

// Fit returns a table that is no wider than a terminal in the style [Text], if it can be. It
// leaves out columns by their titles, in the order given, and then the beginnings of the names
// in the first column.
func (t Table) Fit(width int, spare ...string) Table {
	for _, title := range spare {
		at := slices.IndexFunc(t.Columns, func(c Column) bool { return c.Title == title })
		if at >= 0 && t.width() > width {
			t.Columns = slices.Delete(slices.Clone(t.Columns), at, at+1)
			t.change(func(row []string) []string { return slices.Delete(row, at, at+1) })
		}
	}
	room := max(t.widths()[0]-(t.width()-width), leastName)
	t.change(func(row []string) []string {
		name := Printable(row[0])
		if excess := runewidth.StringWidth(name) - room; excess > 0 {
			row[0] = runewidth.TruncateLeft(name, excess+1, "…")
		}
		return row
	})
	return t
}

// change replaces the rows and the summary by what a function makes of copies. They must be full.
func (t *Table) change(edit func(row []string) []string) {
	t.Rows = slices.Clone(t.Rows)
	for i, row := range t.Rows {
		t.Rows[i] = edit(slices.Clone(row))
	}
	if t.Summary != nil {
		t.Summary = edit(slices.Clone(t.Summary))
	}
}

func (t Table) widths() []int {
	widths := make([]int, len(t.Columns))
	for _, row := range t.cells(Printable, "%s") {
		for i, cell := range row {
			widths[i] = max(widths[i], runewidth.StringWidth(cell))
		}
	}
	return widths
}

// width counts a space on either side of each cell.
func (t Table) width() int {
	total := 0
	for _, width := range t.widths() {
		total += width + 2
	}
	return total
}
