package cmd

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/mwvc/cmd/internal/contest"
	"example.com/mwvc/cmd/internal/solution"
)

func (a *app) judgeCommand() *cobra.Command {
	call := contest.Call{Protocol: contest.CMS}
	cmd := &cobra.Command{
		Use:   "judge INPUT JURY OUTPUT",
		Short: "Score one submission, as the checker of a contest system",
		Long: `Judge scores the list of vertices in OUTPUT against the jury's answer, by the
contest's formula. It solves nothing. Each protocol has its own arguments:

  cms      INPUT JURY OUTPUT           the share on standard output
  testlib  INPUT OUTPUT JURY [REPORT]  exit status 0, 1, 2, 3, or 7 with points
  kattis   INPUT JURY FEEDBACK_DIR     OUTPUT on standard input; exit status 42 or 43`,
		Example: `  mwvc solve examples/sample1.in.txt -o jury.txt
  echo 0 3 4 5 > output.txt
  mwvc judge examples/sample1.in.txt jury.txt output.txt
  mwvc judge --protocol testlib examples/sample1.in.txt jury.txt jury.txt`,
	}
	flags := cmd.Flags()
	addChoiceFlag(cmd, &call.Protocol, "protocol", "the contest system", contest.CMS, contest.Testlib, contest.Kattis)
	protocol := flags.Lookup("protocol")
	protocol.Value = protocolValue{protocol.Value, flags}
	flags.Float64Var(&call.Points, "points", 1, "what a cover as cheap as the jury's earns")
	// What systems pass to a testlib checker. Here -appes parses as -a with the value "ppes".
	for name, letter := range map[string]string{"testset": "", "group": "", "appes": "a", "APPES": "A"} {
		flags.StringP(name, letter, "", "")
		flags.Lookup(name).Hidden = true
	}

	reply := func(v contest.Verdict) error {
		if status := call.Reply(v, a.stdout, a.stderr); status != 0 {
			return exitStatus(status)
		}
		return nil
	}
	// Our usual status for bad usage would, to testlib, blame the contestant.
	cmd.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return reply(contest.Failure(err)) })
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		call.XML = flags.Changed("appes") || flags.Changed("APPES")
		if err := call.SetArguments(args); err != nil {
			return reply(contest.Failure(err))
		}
		return reply(a.judge(cmd.Context(), call))
	}
	return cmd
}

// protocolValue is the flag --protocol. Kattis passes a problem's own flags on to its validator,
// so from that protocol's name on, flags that are not ours are passed over.
type protocolValue struct {
	pflag.Value
	flags *pflag.FlagSet
}

func (p protocolValue) Set(name string) error {
	p.flags.ParseErrorsAllowlist.UnknownFlags = name == contest.Kattis
	return p.Value.Set(name)
}

// judge prints no notes: the first line of standard error is the contestant's.
func (a *app) judge(ctx context.Context, call contest.Call) contest.Verdict {
	if !(call.Points > 0) || math.IsInf(call.Points, 0) {
		return contest.Failure(errors.New("--points must be a positive number"))
	}
	file, err := a.quiet().readInstance(call.Input, &readFlags{})
	if err != nil {
		return contest.Failure(err)
	}
	jury, err := solution.Source{Name: call.Jury}.Check(ctx, file.Instance)
	if err != nil {
		return contest.Failure(fmt.Errorf("the jury's answer: %w", err))
	}
	if call.Output == standardStream {
		return contest.Score(file.Instance, jury.Cost, a.stdin)
	}
	output, err := os.Open(call.Output)
	if errors.Is(err, fs.ErrNotExist) {
		return contest.Verdict{Outcome: contest.Malformed, Message: "there is no output file"}
	} else if err != nil {
		return contest.Failure(err)
	}
	defer output.Close()
	return contest.Score(file.Instance, jury.Cost, output)
}
