package cmd

import (
	"bufio"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"example.com/mwvc/instance"
	"example.com/mwvc/solve"
)

type lpJSON struct {
	Instance string           `json:"instance"`
	Format   string           `json:"format"`
	Vertices int              `json:"vertices"`
	Edges    int              `json:"edges"`
	LPBound  instance.Decimal `json:"lp_bound"`
	Seconds  struct {
		Read  float64 `json:"read"`
		LP    float64 `json:"lp"`
		Total float64 `json:"total"`
	} `json:"seconds"`
	Ones   idList `json:"ones"`
	Halves idList `json:"halves"`
}

type lpFlags struct {
	read    *readFlags
	threads threadsValue
	json    bool
}

func (a *app) lpCommand() *cobra.Command {
	var f lpFlags
	cmd := &cobra.Command{
		Use:   "lp FILE",
		Short: "Solve the LP relaxation alone",
		Long: `Lp prints the value of the LP relaxation, and then each vertex with its 0, 1/2
or 1. Among the optimal solutions it is one with the fewest halves. Some cheapest
cover has all the vertices at 1 and none of those at 0.`,
		Example: `  mwvc lp examples/sample1.in.txt
  mwvc lp examples/mesh.txt --json`,
		Args: arguments(1, 1, "one FILE, or - for standard input"),
		RunE: func(cmd *cobra.Command, args []string) error { return a.lp(cmd, args[0], f) },
	}
	cmd.Flags().BoolVar(&f.json, "json", false, "print one JSON object")
	addThreadsFlag(cmd, &f.threads)
	f.read = addReadFlags(cmd)
	return cmd
}

func (a *app) lp(cmd *cobra.Command, path string, f lpFlags) error {
	if f.read.countFirst {
		return errors.New("lp takes no --count-first: one LP cannot bound both figures")
	}
	file, err := a.readInstance(path, f.read)
	if err != nil {
		return err
	}
	in, row := file.Instance, newRow(path, file, a.started)
	lp, err := solve.Relax(cmd.Context(), in, int(f.threads))
	if err != nil {
		return err
	}
	a.printNotes(row.Instance, lp.Notes...)
	if f.json {
		object := lpJSON{Instance: row.Instance, Format: row.Format, Vertices: row.Vertices, Edges: row.Edges, LPBound: lp.Bound}
		object.Seconds.Read, object.Seconds.LP, object.Seconds.Total = row.ReadTime.Seconds(), lp.Time.Seconds(), time.Since(a.started).Seconds()
		object.Ones = idList{in, lp.Ones}
		object.Halves = idList{in, lp.Halves}
		return writeJSON(a.stdout, object)
	}
	out := bufio.NewWriterSize(a.stdout, 1<<16)
	fmt.Fprintln(out, "# LP bound", lp.Bound)
	ones, halves := lp.Ones, lp.Halves
	for v := range int32(in.Vertices()) {
		value := " 0\n"
		if len(ones) > 0 && ones[0] == v {
			value, ones = " 1\n", ones[1:]
		} else if len(halves) > 0 && halves[0] == v {
			value, halves = " 1/2\n", halves[1:]
		}
		out.WriteString(in.ID(v))
		out.WriteString(value)
	}
	return out.Flush()
}
