package cmd

import (
	"context"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"example.com/mwvc/solve"
)

const paceAnswer = "pace"

type solveFlags struct {
	read                *readFlags
	limits              *limitFlags
	starts              []string
	output, certificate string
	answerFormat        string
	optima              int
	json                bool
	force               bool
	lines, allowFiles   bool
}

func (a *app) solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve [FILE|-]",
		Short: "Find a cheap cover, or a heavy independent set or clique, with a proven bound",
		Long: `Solve prints a cover, one vertex on each line, in the file's own ids. Its cost, a
proven lower bound and the gap between them go to standard error. With no FILE
it reads standard input. With --objective set or clique it prints that instead,
with its weight and a proven upper bound.

It stops at a proof of optimality, at a limit, or at the first Ctrl-C, and always
with a valid result. The output files are saved as it goes, and a later run goes
on from the certificate. A cheaper cover or a stronger proof in them is kept.`,
		Example: `  mwvc solve examples/sample1.in.txt
  mwvc solve examples/mesh.txt --time 2 -o cover.txt --cert proof.cert.zst
  mwvc solve examples/sample2.in.txt --objective clique --json`,
		Args: arguments(0, 1, "one FILE at most; gap takes several"),
		RunE: func(cmd *cobra.Command, args []string) error { return a.solve(cmd, append(args, standardStream)[0], f) },
	}
	f.limits = addLimitFlags(cmd)
	flags := cmd.Flags()
	flags.StringArrayVar(&f.starts, "start", nil, "begin from the answer in this `file`, repaired if need be; several are recombined")
	flags.Var(&f.limits.target, "target", "stop once an answer is at least this good, or the bound shows that none is")
	flags.IntVar(&f.optima, "optima", 0, "list up to this `many` distinct optimal answers, and say whether there are more")
	f.addOutputFlags(cmd)
	flags.BoolVar(&f.lines, "lines", false, "read a JSON graph from each line, and answer each with a line of JSON")
	flags.BoolVar(&f.allowFiles, "allow-files", false, "with --lines, let a line name files to write")
	f.read = addObjectiveFlags(cmd)
	return cmd
}

func (a *app) solve(cmd *cobra.Command, path string, f solveFlags) (err error) {
	if f.lines {
		return a.solveLines(cmd, path, f)
	}
	if f.allowFiles {
		return errors.New("--allow-files goes with --lines")
	}
	if cmd.Flags().Changed("optima") && f.optima < 1 {
		return errors.New("--optima: want a number from 1")
	}
	f.starts = slices.DeleteFunc(f.starts, func(path string) bool { return path == "" })
	if path == standardStream && slices.Contains(f.starts, standardStream) {
		return errors.New("the instance and --start cannot both come from standard input")
	}
	if err := f.check(path); err != nil {
		return err
	}
	j := &job{app: a, began: a.started, options: f.limits.options(cmd)}
	var closeLog func() error
	if j.options.Logger, closeLog, err = a.openLog(f.limits.log, slices.Concat([]string{path, f.output, f.certificate}, f.read.inputs(), f.starts)...); err != nil {
		return err
	}
	defer closeLog()
	j.streams = f.certificate == standardStream
	if j.files, err = f.createFiles(); err != nil {
		return err
	}
	defer j.files.Discard()

	ctx, release := stopOnSignal(cmd.Context())
	defer release()
	file, err := a.readUnlessStopped(ctx, path, f.read)
	if err != nil {
		return err
	}
	j.in, j.row = file.Instance, newRow(path, file, a.started)
	if j.options.Starts, err = a.readStarts(context.WithoutCancel(ctx), j.in, f.starts); err != nil {
		return err
	}
	result, err := j.run(ctx)
	if err != nil {
		return err
	}
	var optima *solve.Optima
	if f.optima > 0 {
		if optima, err = j.listOptima(ctx, result, f); err != nil {
			return err
		}
	}
	return a.printAnswer(j.in, result.Cover, optima, restate(j.row, j.in), f)
}
