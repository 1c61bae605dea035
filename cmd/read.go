package cmd

import (
	"context"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/term"

	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
)

// standardStream is the file name that stands for standard input or output.
const standardStream = "-"

// readFlags say how to read an instance.
type readFlags struct {
	format, weights, loops  string
	ids, ends, weightColumn string
	twoSided                bool
	flags                   *pflag.FlagSet // of the command, which may have --threads; or nil
	where                   []string
	problemFlags
}

// addReadFlags adds the flags of every command that reads instances.
func addReadFlags(cmd *cobra.Command) *readFlags {
	f := &readFlags{flags: cmd.Flags()}
	addChoiceFlag(cmd, &f.format, "format", "the input's format, if its content does not tell", format.Names()...)
	addChoiceFlag(cmd, &f.loops, "loops", "whether a self-loop, or a matrix's diagonal, forces its vertex into the cover", "force", "drop")
	cmd.Flags().StringVar(&f.weights, "weights", "", "take the weights from this `file`, a table of id and weight")
	cmd.Flags().StringVar(&f.weightColumn, "weight-column", "", "the `name` of the weight's column in --weights, or of its attribute in the graph's file; or diagonal, or none")
	cmd.Flags().StringVar(&f.ids, "ids", "", "all the vertices, also those in no row: a `file` with an id on each line, or PLINK's .fam, .psam, .bim or .pvar")
	cmd.Flags().BoolVar(&f.twoSided, "two-sided", false, "the two columns of ids, or a matrix's rows and columns, name different things")
	cmd.Flags().StringVar(&f.ends, "ends", "", "a table's two columns of ids, as `A,B`: by name, or by number from 1")
	cmd.Flags().StringArrayVar(&f.where, "where", nil, "only rows that pass this `condition` are edges, as in 'R2>0.5' or 'abs(value)>0.7'; repeatable")
	f.problemFlags.add(cmd)
	return f
}

func (f *readFlags) options() format.Options {
	options := format.Options{
		Format:       f.format,
		WeightsFile:  f.weights,
		IDsFile:      f.ids,
		DropLoops:    f.dropsLoops(),
		ForceLoops:   f.loops == "force",
		TwoSided:     f.twoSided,
		Ends:         f.ends,
		Where:        strings.Join(f.where, " && "),
		WeightColumn: f.weightColumn,
	}
	if f.flags != nil && f.flags.Lookup("threads") != nil {
		options.Threads, _ = strconv.Atoi(f.flags.Lookup("threads").Value.String()) // anything else means all cores
	}
	return options
}

// dropsLoops reports whether self-loops are ignored. They say nothing about a clique or a complement, unless the user says that they do.
func (f *readFlags) dropsLoops() bool {
	return f.loops == "drop" || f.loops == "" && (f.complement || instance.Objective(f.objective) == instance.Clique)
}

// readInstance reads the file at path, or standard input for "-", and prints
// the reader's notes.
func (a *app) readInstance(path string, flags *readFlags) (file *format.File, err error) {
	if path == standardStream {
		if stdin, ok := a.stdin.(*os.File); ok && term.IsTerminal(int(stdin.Fd())) {
			fmt.Fprintln(a.stderr, "mwvc: reading the graph from the keyboard until Ctrl-D; see mwvc --help")
		}
		file, err = format.Read(a.stdin, displayName(path), flags.options())
	} else if info, failure := os.Stat(path); failure == nil && info.IsDir() {
		err = fmt.Errorf("%s is a folder, not an instance; mwvc gap takes folders", path)
	} else {
		file, err = format.ReadFile(path, flags.options())
	}
	if err == nil {
		err = flags.pose(file)
	}
	if err == nil {
		a.printNotes(displayName(path), file.Notes...)
	}
	return file, err
}

// readGrace is how long after a signal a stream may take to end.
const readGrace = 500 * time.Millisecond

// readUnlessStopped is readInstance for commands that catch signals. A file is
// read to its end, so that there is a result to write. A pipe or a terminal may
// never end, and is given up.
func (a *app) readUnlessStopped(ctx context.Context, path string, flags *readFlags) (*format.File, error) {
	if info, err := os.Stat(path); path != standardStream && (err != nil || info.Mode().IsRegular()) {
		return a.readInstance(path, flags)
	}
	var file *format.File
	done := make(chan error, 1)
	go func() {
		var err error
		file, err = a.readInstance(path, flags)
		done <- err
	}()
	ctx, release := withGrace(ctx, readGrace)
	defer release()
	select {
	case err := <-done:
		return file, err
	case <-ctx.Done():
		return nil, fmt.Errorf("%s: interrupted before the end of the input", displayName(path))
	}
}

// source is the answer or certificate at path, or on standard input for "-".
func (a *app) source(path string) solution.Source {
	if path == standardStream {
		return solution.Source{Name: displayName(path), Reader: a.stdin}
	}
	return solution.Source{Name: path}
}

// fileName returns path, or "" if it stands for a standard stream.
func fileName(path string) string {
	if path == standardStream {
		return ""
	}
	return path
}

// displayName is what messages call an input.
func displayName(path string) string {
	if path == standardStream {
		return "stdin"
	}
	return path
}
