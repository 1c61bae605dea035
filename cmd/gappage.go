package cmd

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"html/template"
	"io"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"example.com/mwvc/bench"
	"example.com/mwvc/cmd/internal/page"
	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/internal/table"
	"example.com/mwvc/report"
	"example.com/mwvc/solve"
	"example.com/mwvc/verify"
)

//go:embed gappage.html
var gapPageTemplate string

// gapPage is what the template shows.
type gapPage struct {
	Warnings []string
	Gaps     page.Table
	Subtasks *page.Table
	Plot     template.HTML
	Facts    []fact
	Recheck  bool
}

type fact struct{ Name, Value string }

// What a row says of its certificate.
const (
	checked    = "checked"
	notChecked = "not checked"
)

// check puts a result's certificate before the checker, in full and outside the time limit. A signal leaves it unchecked.
func (g *gapRun) check(ctx context.Context, j *job, result *solve.Result) error {
	reader, writer := io.Pipe()
	defer reader.Close()
	go func() { writer.CloseWithError(result.WriteCertificate(writer)) }()
	_, err := verify.Options{Threads: g.options.Threads}.Check(ctx, j.in, reader)
	if err == nil {
		g.checks[j.row.Instance] = checked
	} else if !errors.Is(err, ctx.Err()) {
		return fmt.Errorf("%s: the certificate failed its check: %w", j.row.Instance, err)
	}
	return nil
}

// writePage writes the file of --html.
func (g *gapRun) writePage(rows []report.Row) error {
	gaps := g.table(rows)
	tables := gaps.Tables()
	main := tables[0]
	main.Columns = append(main.Columns, table.Column{Title: "certificate"})
	p := gapPage{Plot: plotGaps(gaps.Rows).SVG(), Facts: g.facts(), Recheck: g.out != ""}
	count := 0
	for i, row := range rows {
		main.Rows[i] = append(main.Rows[i], cmp.Or(g.checks[row.Instance], notChecked))
		if g.checks[row.Instance] == checked {
			count++
		}
		if row.Cause != "" {
			p.Warnings = append(p.Warnings, table.Printable(row.Cause))
		}
	}
	main.Summary = append(main.Summary, fmt.Sprintf("%d/%d checked", count, len(rows)))
	if left := len(g.testcases) - len(rows); left > 0 {
		p.Warnings = append(p.Warnings, fmt.Sprintf("The run was interrupted with %d of %d instances not started.", left, len(g.testcases)))
	}
	p.Gaps = page.NewTable(main, notChecked, string(report.Invalid), string(report.Missing), string(report.Unreadable))
	if g.score {
		p.Subtasks = new(page.NewTable(tables[1]))
	}
	return solution.WriteOther(g.html, func(w io.Writer) error { return page.Write(w, gapPageTemplate, p) })
}

// facts says how the results were made. The page is for others, so it names no host and no folder.
func (g *gapRun) facts() []fact {
	o := g.options
	var limits []string
	if o.Quick {
		limits = append(limits, "the quick result only")
	}
	if o.Time > 0 {
		limits = append(limits, o.Time.String())
	}
	if o.Work > 0 {
		limits = append(limits, fmt.Sprintf("%g units of work", float64(o.Work)))
	}
	if o.Gap > 0 {
		limits = append(limits, fmt.Sprintf("a gap of %.6g%%", 100*o.Gap))
	}
	if o.Target != nil {
		limits = append(limits, "a target of "+o.Target.String())
	}
	if o.Memory > 0 {
		limits = append(limits, fmt.Sprintf("%d MB", o.Memory/1e6))
	}
	machine := bench.ThisMachine()
	facts := []fact{
		{"version", "mwvc " + version()},
		{"objective", g.read.objective},
		{"limits for each instance", strings.Join(limits, ", ")},
		{"threads", strconv.Itoa(cmp.Or(o.Threads, runtime.GOMAXPROCS(0)))},
		{"seed", strconv.FormatUint(o.Seed, 10)},
		{"machine", strings.TrimSpace(fmt.Sprintf("%s (%d cores, %s)", machine.CPU, machine.Cores, machine.System))},
		{"date", g.started.UTC().Format("2006-01-02 15:04 MST")},
	}
	if flags := g.read.given(); len(flags) > 0 {
		facts = append(facts, fact{"reading flags", table.Printable("--" + strings.Join(flags, " --"))})
	}
	if len(o.Without) > 0 {
		facts = append(facts, fact{"techniques left out", strings.Join(o.Without, ", ")})
	}
	if g.solutions != "" {
		facts = append(facts, fact{"answers", "those of another solver, judged against these bounds"})
	}
	if g.resumed > 0 {
		facts = append(facts, fact{"earlier runs", fmt.Sprintf("%d instances went on from saved results, whose time is not counted", g.resumed)})
	}
	return facts
}

// mostBars is how many instances a plot shows by name. Of more it shows how their gaps are spread.
const mostBars = 40

// plotGaps draws the gaps on a logarithmic scale, as they may be anything from a millionth to a half.
func plotGaps(rows []report.Row) *page.Chart {
	var names []string
	var percents []float64
	for _, row := range rows {
		if gap := row.Gap(); gap != nil {
			share, _ := gap.Float64()
			names = append(names, row.Instance)
			percents = append(percents, min(100*share, math.MaxFloat32))
		}
	}
	scale := page.Spanning(percents, 4)
	chart := page.NewChart("", "proven gap", "")
	chart.Width = 380
	chart.X.Include(0)
	if len(percents) <= mostBars {
		chart.Height = float64(90 + 16*len(percents))
		for i, percent := range percents {
			end := page.Point{X: scale.Place(percent), Y: -float64(i)}
			if percent == 0 {
				chart.Add(page.Style{Shape: page.Circle, Colour: page.Colour(2)}, end)
			} else {
				chart.Add(page.Style{Shape: page.Bar, Colour: page.Colour(0)}, page.Point{Y: end.Y}, end)
			}
			chart.Y.Ticks = append(chart.Y.Ticks, page.Tick{At: end.Y, Label: names[i]})
		}
	} else {
		slices.Sort(percents)
		points := []page.Point{{}}
		for i, percent := range percents {
			points = append(points, page.Point{X: scale.Place(percent), Y: float64(i + 1)})
		}
		chart.Add(page.Style{Colour: page.Colour(0)}, points...)
		chart.Y.Title = "instances within that gap"
		for quarter := range 5 {
			count := quarter * len(percents) / 4
			chart.Y.Ticks = append(chart.Y.Ticks, page.Tick{At: float64(count), Label: strconv.Itoa(count)})
		}
	}
	scale.Label(&chart.X, "%")
	return chart
}
