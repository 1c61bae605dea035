package cmd

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"example.com/mwvc/cmd/internal/atomicfile"
	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
	"example.com/mwvc/internal/compress"
)

func (a *app) convertCommand() *cobra.Command {
	var to string
	var read *readFlags
	cmd := &cobra.Command{
		Use:   "convert IN OUT",
		Short: "Write an instance in another format, or for a MIP solver",
		Long: `Convert reads an instance and writes it in the format that --to names, or else
OUT's extension (.txt is contest). An OUT that ends in .gz, .bz2, .xz or .zst is
compressed. Whatever the new format cannot hold is noted on standard error.
In lp and mps, --objective chooses the program, and each group is one row.
Either file may be - for standard input or output.`,
		Example: `  mwvc convert examples/sample1.in.txt sample1.lp
  mwvc convert examples/sample1.in.txt - --to dimacs`,
		Args: arguments(2, 2, "the files IN and OUT"),
		RunE: func(_ *cobra.Command, args []string) error { return a.convert(args[0], args[1], to, read) },
	}
	addToFlag(cmd, &to)
	read = addObjectiveFlags(cmd)
	return cmd
}

func addToFlag(cmd *cobra.Command, to *string) {
	addChoiceFlag(cmd, to, "to", "the format to write", append(format.Names(), "lp")...)
}

func (a *app) convert(from, path, to string, read *readFlags) error {
	to, err := outputFormat(path, to)
	if err != nil {
		return err
	}
	for _, input := range append(read.inputs(), from) {
		if input != "" && input != standardStream && path != standardStream && atomicfile.Same(input, path) {
			return fmt.Errorf("%s is an input, and would be lost: write to another file", path)
		}
	}
	file, err := a.readInstance(from, read)
	if err != nil {
		return err
	}
	return a.writeInstance(path, to, file.Instance)
}

// outputFormat returns the format that --to names, or else the path's extension.
func outputFormat(path, to string) (string, error) {
	if to != "" {
		return to, nil
	}
	if to = format.ByExtension(path); to != "" {
		return to, nil
	}
	if path == standardStream || strings.EqualFold(filepath.Ext(compress.TrimExtension(path)), ".txt") {
		return "contest", nil
	}
	return "", fmt.Errorf("the name %s does not tell which format to write: give --to", path)
}

// writeInstance replaces the file at path, or writes to standard output for "-",
// and prints the writer's notes.
func (a *app) writeInstance(path, to string, in *instance.Instance) (err error) {
	var notes []string
	write := func(w io.Writer) error {
		packed, err := compress.NewWriter(w, path)
		if err != nil {
			return err
		}
		if notes, err = format.Write(packed, in, to); err != nil {
			return err
		}
		return packed.Close()
	}
	name := path
	if path == standardStream {
		name, err = "stdout", write(a.stdout)
	} else {
		err = solution.WriteOther(path, write)
	}
	if err == nil {
		a.printNotes(name, notes...)
	}
	return err
}
