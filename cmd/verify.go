package cmd

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/instance"
	"example.com/mwvc/report"
	"example.com/mwvc/verify"
)

type verifyJSON struct {
	Instance   string             `json:"instance"`
	Valid      bool               `json:"valid"`
	Cost       *instance.Decimal  `json:"cost"`
	LowerBound *instance.Decimal  `json:"lower_bound"`
	Status     report.Status      `json:"status"`
	Error      string             `json:"error,omitempty"`
	Objective  instance.Objective `json:"objective"`
	Weight     *instance.Decimal  `json:"weight,omitempty"`
	UpperBound *instance.Decimal  `json:"upper_bound,omitempty"`
	Count      *int               `json:"count,omitempty"`
	CountBound *int               `json:"count_bound,omitempty"`
}

type verifyFlags struct {
	read     *readFlags
	json     bool
	threads  threadsValue
	noLimits bool
}

func (a *app) verifyCommand() *cobra.Command {
	var f verifyFlags
	cmd := &cobra.Command{
		Use:   "verify INSTANCE FILE",
		Short: "Check a certificate, or anyone's answer",
		Long: `Verify recomputes a certificate's cost and bound in exact integers; only a theta
bound's matrix is factorised in floating point, under a proved error bound.
Of a plain answer it checks that it is a cover, or with --objective an
independent set or a clique. It exits with status 1 at the first uncovered edge
or false step, and names it.

Read the instance with the flags that it was solved with.`,
		Example: `  mwvc solve examples/sample1.in.txt -o cover.txt --cert proof.cert
  mwvc verify examples/sample1.in.txt proof.cert
  mwvc verify examples/sample1.in.txt cover.txt --json
  mwvc gen subtask3 -n 50 | mwvc verify - --subtask 3`,
		Args: arguments(2, 2, "an INSTANCE, and a FILE with a certificate or an answer"),
		RunE: func(cmd *cobra.Command, args []string) error { return a.verify(cmd, args[0], args[1], f) },
	}
	cmd.Flags().BoolVar(&f.json, "json", false, "print one JSON object")
	addThreadsFlag(cmd, &f.threads)
	cmd.Flags().BoolVar(&f.noLimits, "no-limits", false, "lift the limits on work and memory, for a certificate that you trust not to abuse them")
	f.read = addObjectiveFlags(cmd)
	a.addSubtaskFlag(cmd, &f.json)
	return cmd
}

func (a *app) verify(cmd *cobra.Command, path, claimPath string, f verifyFlags) error {
	if path == standardStream && claimPath == standardStream {
		return errors.New("INSTANCE and FILE cannot both come from standard input")
	}
	file, err := a.readInstance(path, f.read)
	if err != nil {
		return err
	}
	claim := a.source(claimPath)
	claim.Checker = verify.Options{Threads: int(f.threads), Unlimited: f.noLimits}
	checked, err := claim.Check(cmd.Context(), file.Instance)
	object, verdict := verifyJSON{Instance: displayName(path), Objective: instance.Objective(f.read.objective), Status: report.Invalid}, string(report.Invalid)
	switch {
	case err == nil:
		row := restate(report.Row{Cost: &checked.Cost, LowerBound: checked.LowerBound}, file.Instance)
		object.Weight, object.UpperBound, object.Count, object.CountBound = row.Weight, row.UpperBound, row.Count, row.CountBound
		object.Valid, object.Cost, object.LowerBound, object.Status = true, row.Cost, row.LowerBound, row.Status()
		verdict = "valid: " + row.String()
	case solution.IsFalseClaim(err):
		object.Error = err.Error()
		a.printError(err)
	default:
		return err
	}
	if f.json {
		err = writeJSON(a.stdout, object)
	} else {
		_, err = fmt.Fprintln(a.stdout, verdict)
	}
	if err == nil && !object.Valid {
		return exitFalseClaim
	}
	return err
}
