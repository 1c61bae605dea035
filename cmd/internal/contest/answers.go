package contest

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/cmd/internal/testcase"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/reference"
	"example.com/mwvc/report"
	"example.com/mwvc/verify"
)

// A Judgment is the verdict on someone's answer: a cover with its cost, or a
// failure with its cause.
type Judgment struct {
	Cover   []int32
	Cost    *instance.Decimal
	Bound   *instance.Decimal // that a checked certificate proves
	Failure report.Status
	Cause   string
}

// JudgeFolder checks the answer to a testcase in a folder. The error is a
// failure to read an answer that is there.
func JudgeFolder(ctx context.Context, folder string, t testcase.Testcase, in *instance.Instance, checker verify.Options) (Judgment, error) {
	return judgeFirst(ctx, t.AnswersIn(folder), in, checker, t.AnswerIn(folder))
}

// JudgeCertificate is JudgeFolder for the testcase's certificate, whatever answer lies beside it.
func JudgeCertificate(ctx context.Context, folder string, t testcase.Testcase, in *instance.Instance, checker verify.Options) (Judgment, error) {
	j, err := judgeFirst(ctx, t.CertificatesIn(folder), in, checker, t.CertificateIn(folder))
	if j.Cost != nil && j.Bound == nil {
		return Judgment{Failure: report.Invalid, Cause: t.CertificateIn(folder) + ": it is no certificate"}, nil
	}
	return j, err
}

// judgeFirst checks the first of some files that is there.
func judgeFirst(ctx context.Context, paths []string, in *instance.Instance, checker verify.Options, usual string) (Judgment, error) {
	for _, path := range paths {
		checked, err := solution.Source{Name: path, Checker: checker}.Check(ctx, in)
		switch {
		case err == nil:
			return Judgment{Cover: checked.Cover, Cost: &checked.Cost, Bound: checked.LowerBound}, nil
		case solution.IsFalseClaim(err):
			return Judgment{Failure: report.Invalid, Cause: err.Error()}, nil
		case !errors.Is(err, fs.ErrNotExist):
			return Judgment{}, err
		}
	}
	return Judgment{Failure: report.Missing, Cause: "there is no " + usual}, nil
}

// References are the costs behind --reference. The zero value has none.
type References struct {
	TablePath string // empty unless they come from a table
	table     reference.Table
	folder    string            // of answers
	names     map[string]string // of the testcases in the table, by path, if it was written for them
}

// OpenReferences takes a table, a folder of answers, or "" for none.
func OpenReferences(path string) (r References, err error) {
	if info, err := os.Stat(path); path == "" || err == nil && info.IsDir() {
		return References{folder: path}, nil
	}
	r.TablePath = path
	r.table, err = reference.ReadFile(path)
	return r, err
}

// Match notes whether the table names just these testcases, as a gap table of
// them does. A row then belongs to one, though it may fit the paths of several.
func (r *References) Match(testcases []testcase.Testcase) {
	if r.TablePath == "" || len(testcases) == 0 {
		return
	}
	if names := testcase.ShortNames(testcases); r.table.IsAmong(names) {
		r.names = map[string]string{}
		for i, t := range testcases {
			r.names[t.Path] = names[i]
		}
	}
}

// Lookup returns nil if the testcase has no reference cost, or for a set or clique weight.
func (r References) Lookup(t testcase.Testcase, in *instance.Instance) (*instance.Decimal, error) {
	if r.folder == "" {
		if name, matched := r.names[t.Path]; matched {
			if cost, listed := r.table.Exactly(name); listed {
				return cost, nil
			}
		}
		if cost, ok := r.table.Lookup(t.Path); ok {
			return &cost, nil
		}
		return nil, nil
	}
	answer, err := JudgeFolder(context.Background(), r.folder, t, in, verify.Options{})
	if answer.Failure == report.Invalid {
		err = fmt.Errorf("the reference answer is invalid: %s", answer.Cause)
	}
	if answer.Cost == nil {
		return nil, err
	}
	standing := in.Standing(*answer.Cost, *answer.Cost)
	if in.Objective().Maximises() {
		return &standing.Weight, nil
	}
	return &standing.Cost, nil
}
