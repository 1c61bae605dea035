// Package page writes reports as HTML pages that need no other file: their frame, their
// tables, and charts in SVG. All text that it is given stays text.
//
// The charts are drawn here, since a plotting library's fonts and tables would be set up at
// the start of every command.
package page

import (
	_ "embed"
	"html/template"
	"io"
	"slices"

	"example.com/mwvc/internal/table"
)

//go:embed frame.html
var frame string

// Write executes a template, which may use "head" with the page's title, "table" with a [Table], and "foot".
func Write[Data any](w io.Writer, body string, data Data) error {
	return template.Must(template.Must(template.New("page").Parse(frame)).Parse(body)).Execute(w, data)
}

// A Table can be sorted by any column.
type Table struct {
	Columns []table.Column
	Rows    [][]Cell
	Summary []Cell // a last row that stays last; nil for none
}

// A Cell is one of a table.
type Cell struct {
	Title   string // of its column, for where the window is too narrow for a heading
	Text    string
	Numeric bool
	Tone    string // "good", "bad" or none
	Below   []Cell // further lines
}

// NewTable marks the table's strong cells as good, and those that hold one of some words as bad.
func NewTable(t table.Table, alarms ...string) Table {
	out := Table{Columns: slices.Clone(t.Columns)}
	for i := range out.Columns {
		out.Columns[i].Title = table.Printable(out.Columns[i].Title)
	}
	cells := func(at int, row []string) []Cell {
		all := make([]Cell, len(t.Columns))
		for i, text := range row {
			all[i] = Cell{Title: out.Columns[i].Title, Text: table.Printable(text), Numeric: t.Columns[i].Numeric}
			if slices.Contains(alarms, text) {
				all[i].Tone = "bad"
			} else if t.Strong[table.Place{Row: at, Column: i}] {
				all[i].Tone = "good"
			}
		}
		return all
	}
	for at, row := range t.Rows {
		out.Rows = append(out.Rows, cells(at, row))
	}
	if t.Summary != nil {
		out.Summary = cells(-1, t.Summary)
	}
	return out
}
