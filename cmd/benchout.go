package cmd

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"example.com/mwvc/bench"
	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/cmd/internal/testcase"
	"example.com/mwvc/solve"
)

// keepAnswers returns what saves a run's answer for bench --out. Each solver has a folder as
// gap --out writes one, so that verify and gap --solutions can read it.
func (a *app) keepAnswers(f *benchFlags) (func(bench.Answer) error, error) {
	if err := os.MkdirAll(f.out, 0o777); err != nil {
		return nil, fmt.Errorf("--out: %w", err)
	}
	if err := checkWritable(filepath.Join(f.out, "trial")); err != nil {
		return nil, err
	}
	testcases := map[string]testcase.Testcase{}
	for _, t := range f.testcases {
		testcases[strings.ToValidUTF8(displayName(t.Path), "\uFFFD")] = t
	}
	prepared := map[string]bool{}
	return func(answer bench.Answer) error {
		folder := filepath.Join(f.out, folderName(answer.Solver))
		if !prepared[folder] {
			if err := testcase.PrepareFolder(folder, f.testcases); err != nil {
				return err
			}
			prepared[folder] = true
		}
		return a.keepAnswer(answer, testcases[answer.Name], folder, f.read)
	}, nil
}

// folderName makes any solver's name fit for one folder, and keeps different names apart.
func folderName(solver string) string {
	name := url.QueryEscape(solver)
	if strings.HasPrefix(name, ".") {
		return "%2E" + name[1:]
	}
	return name
}

func (a *app) keepAnswer(answer bench.Answer, t testcase.Testcase, folder string, read *readFlags) error {
	ctx := context.Background()
	in := answer.Instance
	result := &solve.Result{Cover: answer.Cover, Cost: in.Cost(answer.Cover)}
	var certificate string
	if inCover, inSet := in.Forced(); answer.Certificate != "" && len(inCover)+len(inSet) > 0 {
		a.printNotes(answer.Name, "no certificate is kept, as the solvers had its forced vertices as self-loops")
	} else if answer.Certificate != "" {
		proved, err := solution.Source{Name: answer.Certificate}.Load(ctx, in.WithFirstID(0))
		if err != nil {
			return err
		}
		result.LowerBound = proved.LowerBound
		result.Adopt(in, proved)
		certificate = t.CertificateIn(folder)
	}
	files, err := read.createFiles(t.AnswerIn(folder), certificate, false)
	if err != nil {
		return err
	}
	defer files.Discard()
	err = files.Save(ctx, in, result)
	a.printNotes(answer.Name, files.Notes()...)
	return err
}
