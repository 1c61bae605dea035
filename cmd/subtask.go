package cmd

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"example.com/mwvc/cmd/internal/contest"
	"example.com/mwvc/cmd/internal/solution"
)

// addSubtaskFlag gives verify its second use, in which it takes one file.
func (a *app) addSubtaskFlag(verify *cobra.Command, json *bool) {
	subtask := verify.Flags().Int("subtask", 0, "check INSTANCE, with no FILE, against the statement of subtask `N` of the contest")
	checkArguments, run := verify.Args, verify.RunE
	verify.Args = nil
	verify.RunE = func(cmd *cobra.Command, args []string) error {
		if cmd.Flags().Changed("subtask") {
			return a.verifySubtask(cmd, args, *subtask, *json)
		}
		if err := checkArguments(cmd, args); err != nil {
			return err
		}
		return run(cmd, args)
	}
}

func (a *app) verifySubtask(cmd *cobra.Command, args []string, subtask int, json bool) error {
	err := arguments(1, 1, "an INSTANCE and no FILE with --subtask")(cmd, args)
	others := cmd.Flags().NFlag() - 1
	if cmd.Flags().Changed("json") {
		others--
	}
	if cmd.Flag("format").Value.String() == "contest" {
		others--
	}
	if others > 0 {
		err = errors.New("--subtask reads a contest file as it stands, and takes no other flag but --json")
	}
	if subtask < 1 || subtask > contest.Subtasks {
		err = fmt.Errorf("--subtask %d: want a number from 1 to %d", subtask, contest.Subtasks)
	}
	if err != nil {
		return err
	}
	object := struct {
		Instance string `json:"instance"`
		Subtask  int    `json:"subtask"`
		Valid    bool   `json:"valid"`
		Error    string `json:"error,omitempty"`
	}{Instance: displayName(args[0]), Subtask: subtask, Valid: true}
	verdict := fmt.Sprintf("valid: it fits subtask %d", subtask)
	switch err := a.source(args[0]).Scan(func(text io.Reader) error { return contest.CheckSubtask(text, subtask) }); {
	case solution.IsFalseClaim(err):
		object.Valid, object.Error, verdict = false, err.Error(), "invalid"
		a.printError(err)
	case err != nil:
		return err
	}
	if json {
		err = writeJSON(a.stdout, object)
	} else {
		_, err = fmt.Fprintln(a.stdout, verdict)
	}
	if err == nil && !object.Valid {
		return exitFalseClaim
	}
	return err
}
