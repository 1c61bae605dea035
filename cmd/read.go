package cmd

import (
	"context"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/instance/format"
)

// standardStream is the file name that stands for standard input or output.
const standardStream = "-"

// readFlags say how to read an instance.
type readFlags struct {
	format, weights, loops string
	ends, weightColumn     string
	where                  []string
	problemFlags
}

// addReadFlags adds the flags of every command that reads instances.
func addReadFlags(cmd *cobra.Command) *readFlags {
	f := &readFlags{loops: "force"}
	addChoiceFlag(cmd, &f.format, "format", "the input's format, if its content does not tell", format.Names()...)
	addChoiceFlag(cmd, &f.loops, "loops", "whether a self-loop forces its vertex into the cover", "force", "drop")
	cmd.Flags().StringVar(&f.weights, "weights", "", "take the weights from this `file`, a table of id and weight")
	cmd.Flags().StringVar(&f.weightColumn, "weight-column", "", "the `name` of the weight's column in --weights, or of its attribute in the graph's file")
	cmd.Flags().StringVar(&f.ends, "ends", "", "a table's two columns of ids, as `A,B`: by name, or by number from 1")
	cmd.Flags().StringArrayVar(&f.where, "where", nil, "only rows that pass this `condition` are edges, as in 'R2>0.5' or 'abs(value)>0.7'; repeatable")
	f.problemFlags.add(cmd)
	return f
}

func (f *readFlags) options() format.Options {
	return format.Options{
		Format: f.format, WeightsFile: f.weights, DropLoops: f.loops == "drop",
		Ends: f.ends, Where: strings.Join(f.where, " && "), WeightColumn: f.weightColumn,
	}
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
