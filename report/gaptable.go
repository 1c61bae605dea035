package report

import (
	"cmp"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"time"

	"example.com/mwvc/internal/table"
)

// GapTable shows bounds, costs and gaps, with a summary row.
type GapTable struct {
	Rows   []Row
	Scores bool // adds contest scores, by testcase, by subtask and in total
	// Width, if not 0, is that of the terminal. The style "text" leaves out lesser columns to fit it.
	Width int
}

// A gapColumn is a column with the means to fill it.
type gapColumn struct {
	table.Column
	cell    func(Row) string
	summary string
}

// Write writes the table in the style "text", "markdown", "csv" or "latex".
func (g GapTable) Write(w io.Writer, style string) error {
	gaps := g.gaps()
	if g.Width > 0 && style == table.Text {
		gaps = gaps.Fit(g.Width, "rounded", "LP bound", "edges", "vertices", "proved by", "time (s)")
	}
	if !g.Scores {
		return gaps.Write(w, style)
	}
	if style == table.CSV { // a CSV file has room for one table
		return g.withScoreRows(gaps).Write(w, style)
	}
	if err := gaps.Write(w, style); err != nil {
		return err
	}
	if _, err := fmt.Fprintln(w); err != nil {
		return err
	}
	return g.subtaskTable().Write(w, style)
}

// Tables returns the table of gaps, and then that of the subtasks if there are scores.
func (g GapTable) Tables() []table.Table {
	if g.Scores {
		return []table.Table{g.gaps(), g.subtaskTable()}
	}
	return []table.Table{g.gaps()}
}

func (g GapTable) gaps() table.Table {
	gaps := table.Table{Rows: make([][]string, len(g.Rows))}
	for _, column := range g.columns() {
		gaps.Columns = append(gaps.Columns, column.Column)
		gaps.Summary = append(gaps.Summary, column.summary)
		for i, row := range g.Rows {
			gaps.Rows[i] = append(gaps.Rows[i], column.cell(row))
		}
	}
	return gaps
}

func (g GapTable) columns() []gapColumn {
	var vertices, edges, optimal int
	var elapsed time.Duration
	var gaps []*big.Rat
	valueName := "cost"
	for _, row := range g.Rows {
		if row.Objective != "" {
			valueName = row.view().valueName
		}
		vertices, edges, elapsed = vertices+row.Vertices, edges+row.Edges, elapsed+row.TotalTime
		if row.Status() == Optimal {
			optimal++
		}
		if gap := row.Gap(); gap != nil {
			// Short of rounding, the sum's denominator would grow with every row.
			gaps = append(gaps, roundUp(gap, 12))
		}
	}
	count := func(r Row, n int) string {
		if r.Failure == Unreadable && r.Format == "" {
			return unknown
		}
		return strconv.Itoa(n)
	}
	columns := []gapColumn{
		{textColumn("instance"), func(r Row) string { return r.Instance }, "total"},
		{numberColumn("vertices"), func(r Row) string { return count(r, r.Vertices) }, strconv.Itoa(vertices)},
		{numberColumn("edges"), func(r Row) string { return count(r, r.Edges) }, strconv.Itoa(edges)},
		{numberColumn("LP bound"), func(r Row) string { return decimalText(r.view().lp) }, ""},
		{numberColumn("best bound"), func(r Row) string { return decimalText(r.view().bound) }, ""},
		{textColumn("proved by"), func(r Row) string { return cmp.Or(r.Proof, unknown) }, ""},
		{numberColumn("rounded"), func(r Row) string { return decimalText(r.view().rounded) }, ""},
		{numberColumn(valueName), func(r Row) string { return decimalText(r.view().value) }, ""},
		{numberColumn("gap"), func(r Row) string { return gapText(r.Gap()) }, "mean " + gapText(mean(gaps))},
		{textColumn("status"), func(r Row) string { return string(r.Status()) }, fmt.Sprintf("%d/%d optimal", optimal, len(g.Rows))},
		{numberColumn("time (s)"), func(r Row) string { return secondsText(r.TotalTime) }, secondsText(elapsed)},
	}
	if slices.ContainsFunc(g.Rows, func(r Row) bool { return r.CountBound != nil }) {
		columns = slices.Insert(columns, slices.IndexFunc(columns, func(c gapColumn) bool { return c.Title == "LP bound" }),
			gapColumn{numberColumn("count bound"), func(r Row) string { return countText(r.CountBound) }, ""},
			gapColumn{numberColumn("count"), func(r Row) string { return countText(r.Count) }, ""})
	}
	if slices.ContainsFunc(g.Rows, func(r Row) bool { return r.Reference != nil }) {
		columns = append(columns, gapColumn{numberColumn("reference"), func(r Row) string { return decimalText(r.Reference) }, ""})
	}
	if g.Scores {
		columns = append(columns, gapColumn{numberColumn("score"), func(r Row) string { return scoreText(r.score()) + "%" }, ""})
	}
	return columns
}

func textColumn(title string) table.Column   { return table.Column{Title: title} }
func numberColumn(title string) table.Column { return table.Column{Title: title, Numeric: true} }

func (g GapTable) subtaskTable() table.Table {
	subtasks, total := contest(g.Rows)
	t := table.Table{Columns: []table.Column{
		textColumn("subtask"), textColumn("testcases"), numberColumn("score"), numberColumn("points"), numberColumn("out of"),
	}}
	worth := 0
	for i, s := range subtasks {
		testcases := strconv.Itoa(s.first)
		if s.last > s.first {
			testcases += " to " + strconv.Itoa(s.last)
		}
		t.Rows = append(t.Rows, []string{strconv.Itoa(i + 1), testcases, scoreText(s.score) + "%", scoreText(s.earned()), strconv.Itoa(s.points)})
		worth += s.points
	}
	t.Summary = []string{"total", "", "", scoreText(total), strconv.Itoa(worth)}
	return t
}

// withScoreRows puts the subtasks and their total below the summary, with the
// scores in the last column.
func (g GapTable) withScoreRows(t table.Table) table.Table {
	t.Rows, t.Summary = append(t.Rows, t.Summary), nil
	add := func(name, score string) {
		t.Rows = append(t.Rows, slices.Concat([]string{name}, make([]string, len(t.Columns)-2), []string{score}))
	}
	subtasks, total := contest(g.Rows)
	for i, s := range subtasks {
		add("subtask "+strconv.Itoa(i+1), scoreText(s.score)+"%")
	}
	add("total score", scoreText(total))
	return t
}
