package cmd

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/mwvc/bench"
	"example.com/mwvc/cmd/internal/atomicfile"
	"example.com/mwvc/cmd/internal/compare"
	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/internal/table"
)

// benchReport says what to make of a benchmark's results.
type benchReport struct {
	style, html, plots string
	tables             []string
	chosen             bool // the user named the tables
}

func (r *benchReport) addFlags(cmd *cobra.Command) {
	addStyleFlag(cmd, &r.style)
	flags := cmd.Flags()
	flags.StringSliceVar(&r.tables, "tables", []string{compare.Runs, compare.Summary},
		"the `names` of the tables to print: "+strings.Join(compare.TableNames(), ", "))
	flags.StringVar(&r.html, "html", "", "write the report, with its plots, to this `file`")
	flags.StringVar(&r.plots, "plots", "", "write each plot as an SVG file in this `folder`")
}

// check finds out before the runs whether their report could be written, and
// that it would replace none of the inputs.
func (r benchReport) check(inputs []string) error {
	for _, name := range r.tables {
		if !slices.Contains(compare.TableNames(), name) {
			return fmt.Errorf("--tables %s: want some of %s", name, strings.Join(compare.TableNames(), ", "))
		}
	}
	if r.html != "" {
		if slices.ContainsFunc(inputs, func(path string) bool { return path != "" && atomicfile.Same(path, r.html) }) {
			return fmt.Errorf("--html %s would replace a file that this command uses", r.html)
		}
		if err := checkWritable(r.html); err != nil {
			return err
		}
	}
	if r.plots != "" {
		return os.MkdirAll(r.plots, 0o777)
	}
	return nil
}

// writeBenchReport writes the files first, which a closed pipe then cannot cost.
func (a *app) writeBenchReport(results []bench.Result, f *benchFlags) error {
	r, comparison := f.report, compare.New(results)
	var failure, badReference error
	if f.reference != "" {
		badReference = a.addReferences(comparison, results, f)
	}
	if !r.chosen && (f.reference != "" || comparison.Repeated()) {
		r.tables = compare.TableNames()
	}
	if r.html != "" {
		failure = solution.WriteOther(r.html, comparison.WritePage)
	}
	if r.plots != "" && failure == nil {
		failure = writePlots(r.plots, comparison.Plots())
	}
	if err := comparison.WriteTables(a.stdout, r.style, r.tables); err != nil {
		return err
	}
	for _, sentence := range comparison.Warnings() {
		fmt.Fprintln(a.stderr, table.Printable(sentence))
	}
	return cmp.Or(failure, badReference)
}

func writePlots(dir string, plots []compare.Plot) error {
	for _, plot := range plots {
		if err := solution.WriteOther(filepath.Join(dir, plot.Name+".svg"), func(w io.Writer) error {
			_, err := io.WriteString(w, string(plot.SVG))
			return err
		}); err != nil {
			return err
		}
	}
	return nil
}

// benchProgress prints a line for each finished run, and on a terminal shows
// the run under way below them.
type benchProgress struct {
	out  io.Writer
	live *liveLine
}

func (b benchProgress) show(p bench.Progress) {
	r := p.Result
	head := fmt.Sprintf("[%d/%d, %v left] %s on %s", p.Done, p.Total, p.Remaining.Round(time.Second), r.Solver, r.Instance)
	if r.Status == "" {
		b.status(head + ": running")
		return
	}
	line := fmt.Sprintf("%s: %s", head, compare.Status(r))
	if r.Weight != nil {
		line += fmt.Sprintf(", weight %v, %.2f s", r.Weight, r.Seconds)
	} else if r.Cost != nil {
		line += fmt.Sprintf(", cost %v, %.2f s", r.Cost, r.Seconds)
	}
	if r.Note != "" {
		line += ": " + r.Note
	}
	b.status("")
	fmt.Fprintln(b.out, table.Printable(line))
}

func (b benchProgress) status(text string) {
	if b.live.terminal != nil {
		b.live.draw(table.Printable(text))
	}
}
