package compare

import (
	_ "embed"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/mwvc/bench"
	"example.com/mwvc/cmd/internal/page"
	"example.com/mwvc/internal/table"
)

//go:embed page.html
var pageTemplate string

// pageData is what the template shows.
type pageData struct {
	Scope                            string
	Repeated, References, TimeToBest bool
	Warnings                         []string
	Summary, Costs, Runs, Solvers    page.Table
	Profiles, Courses                []Plot
}

// WritePage writes the comparison as one HTML page that needs no other file.
func (c *Comparison) WritePage(w io.Writer) error {
	p := pageData{
		Scope:   fmt.Sprintf("%s of %s on %s", count(len(c.runs), "run"), count(len(c.solvers), "solver"), count(len(c.instances), "instance")),
		Summary: forPage(c.summaryTable()), Costs: c.stackedCosts(), Runs: forPage(c.notedRunTable()), Solvers: forPage(c.solverTable()),
		Repeated: c.Repeated(), References: c.hasReferences, TimeToBest: c.showsTimeToBest(),
		Profiles: c.profiles(), Courses: c.courses(),
	}
	for _, sentence := range c.Warnings() {
		p.Warnings = append(p.Warnings, table.Printable(sentence))
	}
	return page.Write(w, c.word(pageTemplate), p)
}

func forPage(t table.Table) page.Table {
	return page.NewTable(t, "refuted", string(bench.Invalid), string(bench.Timeout), string(bench.Crashed))
}

// stackedCosts gives each solver one column, or a few would fill the window.
func (c *Comparison) stackedCosts() page.Table {
	t := forPage(c.costTable())
	if !c.Repeated() {
		return t
	}
	end := len(t.Columns)
	for _, s := range slices.Backward(c.solvers) {
		titles := s.statistics()
		first := end - len(titles)
		t.Columns[first].Title = table.Printable(s.name)
		t.Columns = slices.Delete(t.Columns, first+1, end)
		for i, row := range t.Rows {
			row[first].Title = t.Columns[first].Title
			for k, below := range row[first+1 : end] {
				if below.Text != "" {
					below.Text = c.word(titles[k+1]) + " " + below.Text
					row[first].Below = append(row[first].Below, below)
				}
			}
			t.Rows[i] = slices.Delete(row, first+1, end)
		}
		end = first
	}
	return t
}

// notedRunTable adds what went wrong, for which a terminal has no room.
func (c *Comparison) notedRunTable() table.Table {
	t := c.runTable()
	t.Columns = append(t.Columns, columns("note")...)
	for i, r := range c.runs {
		t.Rows[i] = append(t.Rows[i], make([]string, len(t.Columns)-len(t.Rows[i]))...)
		t.Rows[i][len(t.Columns)-1] = r.Note
	}
	return t
}

func (c *Comparison) solverTable() table.Table {
	t := table.Table{Columns: columns("solver", "version", "#limit (s)", "#threads", "machine", "command")}
	for _, s := range c.solvers {
		var versions, machines []string
		for _, r := range s.runs {
			m := r.Machine
			versions = append(versions, r.SolverVersion)
			machines = append(machines, strings.TrimSpace(fmt.Sprintf("%s (%s, %s)", m.CPU, count(m.Cores, "core"), m.System)))
		}
		distinct := func(all []string) string {
			return strings.Join(slices.Compact(slices.Sorted(slices.Values(all))), "; ")
		}
		first := s.runs[0]
		t.Rows = append(t.Rows, []string{s.name, distinct(versions), fmt.Sprint(first.TimeLimit), fmt.Sprint(first.Threads), distinct(machines), first.Command})
	}
	return t
}
