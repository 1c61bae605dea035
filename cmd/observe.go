package cmd

import (
	"fmt"
	"io"
	"log/slog"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/mwvc/cmd/internal/atomicfile"
	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/table"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve"
)

// engineFlags show what the engine does, and keep it from some of that.
type engineFlags struct {
	log     string
	stats   bool
	without withoutValue
	memory  memoryValue
}

func (f *engineFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.log, "log", "", "append each phase and each gain to this `file`; - is standard error")
	flags.BoolVar(&f.stats, "stats", false, "report each technique's time, work and gains")
	addMemoryFlag(cmd, &f.memory)
	flags.Var(&f.without, "without", "turn these techniques off, by the names that --stats shows")
	// This fails only for a flag that is missing or has a completion already.
	_ = cmd.RegisterFlagCompletionFunc("without", cobra.FixedCompletions(technique.Switches(), cobra.ShellCompDirectiveNoFileComp))
}

// withoutValue is a flag that takes names of techniques, and may be repeated.
type withoutValue []string

func (w *withoutValue) Set(text string) error {
	*w = append(*w, strings.Split(text, ",")...)
	_, err := technique.Parse(*w)
	return err
}

func (w *withoutValue) String() string { return strings.Join(*w, ",") }
func (w *withoutValue) Type() string   { return "names" }

// openLog returns nil if no log is wanted. The file must be none of those in use.
func (a *app) openLog(path string, inUse ...string) (logger *slog.Logger, release func() error, err error) {
	release = func() error { return nil }
	switch path {
	case "":
		return nil, release, nil
	case standardStream:
		a.logging = true
		return slog.New(slog.NewTextHandler(a.stderr, nil)), release, nil
	}
	for _, other := range inUse {
		if fileName(other) != "" && atomicfile.Same(path, other) {
			return nil, nil, fmt.Errorf("--log %s would write into a file that this command uses", path)
		}
	}
	if err := solution.SpareCertificate(path); err != nil {
		return nil, nil, fmt.Errorf("--log: %w", err)
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, nil, fmt.Errorf("--log: %w", err)
	}
	return slog.New(slog.NewTextHandler(file, nil)), file.Close, nil
}

// writeStats writes the table of --stats, and nothing for nil.
func writeStats(w io.Writer, name string, stats *solve.Stats) error {
	if stats == nil {
		return nil
	}
	t := table.Table{Columns: []table.Column{{Title: "technique"}}}
	for _, title := range []string{"time (s)", "work", "cover gain", "bound gain", "vertices removed"} {
		t.Columns = append(t.Columns, table.Column{Title: title, Numeric: true})
	}
	for _, s := range stats.Techniques {
		if isIdle(s) {
			continue
		}
		if s.PartOf != "" {
			s.Name = "- " + s.Name
		}
		t.Rows = append(t.Rows, []string{s.Name, fmt.Sprintf("%.2f", s.Seconds), strconv.FormatInt(s.Work, 10),
			s.CoverGain.String(), s.BoundGain.String(), strconv.FormatInt(s.VerticesRemoved, 10)})
	}
	fmt.Fprintf(w, "%s: a kernel of %d vertices and %d edges; %d search nodes\n", table.Printable(name), stats.KernelVertices, stats.KernelEdges, stats.SearchNodes)
	return t.Write(w, table.Text)
}

// isIdle reports whether a technique's row would be all zeros. A whole's figures include its parts'.
func isIdle(s solve.TechniqueStats) bool {
	const leastShown = 0.005 // seconds
	var zero instance.Decimal
	return s.Seconds < leastShown && s.Work == 0 && s.VerticesRemoved == 0 && s.CoverGain.Cmp(zero) == 0 && s.BoundGain.Cmp(zero) == 0
}
