package cmd

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/table"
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

Given two folders, it checks each instance's answer and certificate, as gap --out
names them. Read the instance with the flags that it was solved with.`,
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
	if isFolder(path) && isFolder(claimPath) {
		return a.verifyFolders(cmd.Context(), path, claimPath, f)
	}
	file, err := a.readInstance(path, f.read)
	if err != nil {
		return err
	}
	claim := a.source(claimPath)
	claim.Checker = f.checker()
	checked, err := claim.Check(cmd.Context(), file.Instance)
	row := report.Row{Instance: displayName(path)}
	switch {
	case err == nil:
		row.Cost = &checked.Cost
		row.LowerBound = checked.LowerBound
		row = restate(row, file.Instance)
	case solution.IsFalseClaim(err):
		row.Failure = report.Invalid
		row.Cause = err.Error()
	default:
		return err
	}
	if err := a.printVerdict("", row, f); err != nil || row.Failure == "" {
		return err
	}
	return exitFalseClaim
}

func (f verifyFlags) checker() verify.Options {
	return verify.Options{Threads: int(f.threads), Unlimited: f.noLimits}
}

// printVerdict writes one line, which in words begins with a label. The cause of a failure goes to standard error.
func (a *app) printVerdict(label string, row report.Row, f verifyFlags) error {
	verdict := string(row.Failure)
	if row.Failure == "" {
		verdict = "valid: " + row.String()
	} else {
		a.printError(errors.New(row.Cause))
	}
	if !f.json {
		_, err := fmt.Fprintln(a.stdout, table.Printable(label)+verdict)
		return err
	}
	return writeJSON(a.stdout, verifyJSON{
		Instance: row.Instance, Valid: row.Failure == "", Status: row.Status(), Error: row.Cause,
		Objective: instance.Objective(f.read.objective),
		Cost:      row.Cost, LowerBound: row.LowerBound,
		Weight: row.Weight, UpperBound: row.UpperBound,
		Count: row.Count, CountBound: row.CountBound,
	})
}
