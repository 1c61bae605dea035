package cmd

import (
	"context"
	"fmt"
	"os"

	"example.com/mwvc/cmd/internal/contest"
	"example.com/mwvc/cmd/internal/testcase"
	"example.com/mwvc/report"
)

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// verifyFolders checks the answer and the certificate of each instance, and prints a line for each.
func (a *app) verifyFolders(ctx context.Context, instances, answers string, f verifyFlags) error {
	testcases := testcase.Find([]string{instances}, f.read.inputs()...)
	var status error
	counts := map[report.Status]int{}
	for i, name := range testcase.ShortNames(testcases) {
		row, err := a.verifyTestcase(ctx, testcases[i], answers, f)
		if err != nil {
			row = report.Row{Failure: report.Unreadable, Cause: err.Error()}
			status = exitBadInput
		} else if row.Failure != "" && status == nil {
			status = exitFalseClaim
		}
		row.Instance = displayName(testcases[i].Path)
		counts[row.Status()]++
		if err := a.printVerdict(displayName(name)+": ", row, f); err != nil {
			return err
		}
	}
	for _, path := range testcase.Strays(answers, testcases) {
		a.printNotes(path, "it belongs to none of the instances, and was not checked")
	}
	fmt.Fprintf(a.stderr, "%d of %d valid, %d optimal\n", counts[report.Optimal]+counts[report.Feasible], len(testcases), counts[report.Optimal])
	return status
}

// verifyTestcase returns the answer's cost with the certificate's bound. Either file may be absent, but neither may be false.
func (a *app) verifyTestcase(ctx context.Context, t testcase.Testcase, answers string, f verifyFlags) (report.Row, error) {
	if t.Err != nil {
		return report.Row{}, t.Err
	}
	file, err := a.readInstance(t.Path, f.read)
	if err != nil {
		return report.Row{}, err
	}
	answer, err := contest.JudgeFolder(ctx, answers, t, file.Instance, f.checker())
	if err != nil || answer.Failure != "" {
		return report.Row{Failure: answer.Failure, Cause: answer.Cause}, err
	}
	if answer.Bound == nil {
		certificate, err := contest.JudgeCertificate(ctx, answers, t, file.Instance, f.checker())
		if err != nil || certificate.Failure == report.Invalid {
			return report.Row{Failure: certificate.Failure, Cause: certificate.Cause}, err
		}
		answer.Bound = certificate.Bound
	}
	return restate(report.Row{Cost: answer.Cost, LowerBound: answer.Bound}, file.Instance), nil
}
