package cmd

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/solve"
)

type kernelFlags struct {
	read *readFlags
	limitFlags
	output, trail, to string
	force             bool
}

func (a *app) kernelCommand() *cobra.Command {
	var f kernelFlags
	cmd := &cobra.Command{
		Use:   "kernel FILE -o KERNEL --trail TRAIL",
		Short: "Write the reduced graph, for any other solver",
		Long: `Kernel reduces an instance and writes what is left: a graph with whole weights,
of which a cheapest cover is wanted. Lift takes such a cover back along the trail.
KERNEL has the format that --to names, or else its extension, as in convert.`,
		Example: `  mwvc kernel examples/random.txt -o kernel.dimacs --trail trail.cert
  mwvc solve kernel.dimacs -o answer.txt
  mwvc lift examples/random.txt trail.cert answer.txt -o cover.txt`,
		Args: arguments(1, 1, "one FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return a.kernel(cmd, args[0], f) },
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.output, "output", "o", standardStream, "write the kernel to this `file`")
	flags.StringVar(&f.trail, "trail", "", "write the way back to this `file`, which is a certificate")
	addForceFlag(cmd, &f.force)
	addToFlag(cmd, &f.to)
	addTimeFlag(cmd, &f.time, "stop reducing after this time, reading included: 10, 1.5s, 2m")
	addThreadsFlag(cmd, &f.threads)
	f.engineFlags.add(cmd)
	f.read = addObjectiveFlags(cmd)
	return cmd
}

// checkWritable fails now, rather than after the work, if an output cannot be written.
func checkWritable(path string) error {
	trial, err := solution.Create(path, "")
	if err == nil {
		trial.Discard()
	}
	return err
}

// countFromOne are the formats that number their vertices so, whatever the ids.
var countFromOne = []string{"dimacs", "pace", "metis", "mtx", "amazon"}

func (a *app) kernel(cmd *cobra.Command, path string, f kernelFlags) error {
	if fileName(f.trail) == "" {
		return errors.New("kernel needs --trail FILE, for lift")
	}
	to, err := outputFormat(f.output, f.to)
	if err != nil {
		return err
	}
	if err := checkOutputs(f.read.roles(path), role{"-o", fileName(f.output)}, role{"--trail", f.trail}); err != nil {
		return err
	}
	if err := checkWritable(fileName(f.output)); err != nil {
		return err
	}
	files, err := f.read.createFiles("", f.trail, f.force)
	if err != nil {
		return err
	}
	defer files.Discard()
	logger, closeLog, err := a.openLog(f.log, append(f.read.inputs(), path, f.output, f.trail)...)
	if err != nil {
		return err
	}
	defer closeLog()
	ctx, release := stopOnSignal(cmd.Context())
	defer release()
	file, err := a.readUnlessStopped(ctx, path, f.read)
	if err != nil {
		return err
	}
	if err := files.Recall(context.WithoutCancel(ctx), file.Instance); err != nil {
		return err
	}
	trail, err := solve.Reduce(ctx, file.Instance, solve.Options{
		Time: max(f.time-time.Since(a.started), time.Nanosecond), Threads: int(f.threads), Logger: logger, Stats: f.stats, Without: f.without,
		Memory: f.memory.budget(),
	})
	if err != nil {
		return err
	}
	a.printNotes(displayName(path), trail.Notes...)
	// A trail must be this kernel's own, so it cannot take over what is better in the old file.
	if err := files.Recall(context.WithoutCancel(ctx), file.Instance); err != nil {
		return err
	}
	if cover, bound := new(*trail).Adopt(file.Instance, files.Certificate()); (cover || bound) && !f.force {
		return fmt.Errorf("%s holds a better result than the trail; the file is left as it is: name another, or give --force to replace it", f.trail)
	}
	trail.ReadWith = files.ReadWith
	kernel, err := trail.Kernel()
	if err != nil {
		return err
	}
	graph := kernel.Instance
	if slices.Contains(countFromOne, to) {
		graph = graph.WithFirstID(1)
	}
	if err := solution.WriteCertificate(f.trail, trail, func() error { return a.writeInstance(f.output, to, graph) }); err != nil {
		return err
	}
	summary := fmt.Sprintf("a kernel of %d vertices and %d edges, from %d vertices", graph.Vertices(), graph.Edges(), file.Instance.Vertices())
	if graph.Vertices() == 0 {
		summary = "the kernel is empty: nothing is left to solve, and lift takes an empty answer"
	}
	fmt.Fprintf(a.stderr, "%s, %.2f s\n", summary, time.Since(a.started).Seconds())
	return writeStats(a.stderr, displayName(path), trail.Stats)
}
