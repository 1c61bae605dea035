package cmd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"example.com/mwvc/cmd/internal/atomicfile"
	"example.com/mwvc/cmd/internal/contest"
	"example.com/mwvc/cmd/internal/testcase"
	"example.com/mwvc/report"
	"example.com/mwvc/solve"
	"example.com/mwvc/verify"
)

type gapFlags struct {
	read                             *readFlags
	limits                           *limitFlags
	style, out, solutions, reference string
	html                             string
	score, json, force               bool
}

func (a *app) gapCommand() *cobra.Command {
	var f gapFlags
	cmd := &cobra.Command{
		Use:   "gap PATH...",
		Short: "Solve files and folders, and print a table of proven gaps",
		Long: `Gap solves each instance and prints its bounds, its cost and the gap between
them. Folders are read recursively, passing over answers, certificates, notes,
reference tables and hidden files. A file that cannot be read gets an error row
and exit status 2, and the others are still solved.

With --out, a later run goes on from the answers of an earlier one, and keeps
the cheaper cover and the stronger proof.`,
		Example: `  mwvc gap examples --quick
  mwvc gap examples --time 1 --out answers --html gaps.html
  mwvc gap examples --time 1 --solutions answers --score`,
		Args: arguments(1, unlimited, "at least one file or folder"),
		RunE: func(cmd *cobra.Command, args []string) error { return a.gap(cmd, args, f) },
	}
	f.limits = addLimitFlags(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.out, "out", "", "write x.out.txt and x.cert for each x.in.txt into this `folder`")
	flags.StringVar(&f.html, "html", "", "check each certificate, and write the table and a plot as one page to this `file`")
	flags.StringVar(&f.solutions, "solutions", "", "judge the answers in this `folder` instead of our own covers")
	flags.StringVar(&f.reference, "reference", "", "reference costs: the `path` of a table of name and cost, a .solu file, or a folder of answers")
	flags.BoolVar(&f.score, "score", false, "add contest scores; with no reference, against the proven bound")
	flags.BoolVar(&f.json, "json", false, "print one JSON object for each instance")
	addForceFlag(cmd, &f.force)
	addStyleFlag(cmd, &f.style)
	f.read = addObjectiveFlags(cmd)
	_ = errors.Join(cmd.MarkFlagDirname("out"), cmd.MarkFlagDirname("solutions")) // these fail only for a missing flag
	return cmd
}

// A gapRun is one call of the gap command.
type gapRun struct {
	*app
	gapFlags
	options    solve.Options
	references contest.References
	testcases  []testcase.Testcase
	limited    bool              // the user has said how long to search
	resumed    int               // how many instances had results in --out already
	checks     map[string]string // what the checker made of each instance's certificate, by its name in a row
}

func (a *app) gap(cmd *cobra.Command, paths []string, f gapFlags) error {
	g := &gapRun{app: a, checks: map[string]string{}, gapFlags: f, options: f.limits.options(cmd)}
	g.limited = slices.ContainsFunc([]string{"time", "work", "gap"}, cmd.Flags().Changed)
	if err := g.prepare(paths); err != nil {
		return err
	}
	g.options.KeepProof = f.html != ""
	logger, closeLog, err := a.openLog(f.limits.log, append(g.filesInUse(), f.html)...)
	if err != nil {
		return err
	}
	defer closeLog()
	g.options.Logger = logger
	ctx, release := stopOnSignal(cmd.Context())
	defer release()
	var rows []report.Row
	for i, t := range g.testcases {
		if ctx.Err() != nil && i > 0 {
			fmt.Fprintf(a.stderr, "mwvc: interrupted with %d of %d instances not started\n", len(g.testcases)-i, len(g.testcases))
			break
		}
		began := time.Now() // listing the folders is charged to no instance
		j := &job{app: a, began: began, options: g.options, resume: true, row: report.Row{Instance: displayName(t.Path)}}
		j.label = fmt.Sprintf("%d/%d %s", i+1, len(g.testcases), filepath.Base(t.Path))
		if err := g.solveOne(ctx, j, t); err != nil {
			a.printError(err)
			j.row.Cost, j.row.Failure, j.row.Cause, j.row.TotalTime = nil, report.Unreadable, err.Error(), time.Since(began)
		}
		rows = append(rows, j.row)
		if err := g.printRow(j.row); err != nil {
			return err
		}
	}
	var pageFailure error
	if f.html != "" { // It comes first, so that a closed pipe cannot cost it.
		pageFailure = g.writePage(rows)
	}
	if err := cmp.Or(g.printEnd(rows), pageFailure); err != nil {
		return err
	}
	if slices.ContainsFunc(rows, func(row report.Row) bool { return row.Failure == report.Unreadable }) {
		return exitBadInput
	}
	return nil
}

// prepare finds every fault that it can before the first long solve.
func (g *gapRun) prepare(paths []string) (err error) {
	if g.score && (g.read.maximises() || g.read.countFirst) {
		return errors.New("--score is the contest's, which is for the cheapest cover: it takes no other --objective, and no --count-first")
	}
	if g.references, err = contest.OpenReferences(g.reference); err != nil {
		return err
	}
	if g.solutions != "" {
		if _, err := os.ReadDir(g.solutions); err != nil {
			return fmt.Errorf("--solutions: %w", err)
		}
	}
	g.testcases = testcase.Find(paths, append(g.read.inputs(), g.references.TablePath)...)
	g.references.Match(g.testcases)
	if g.out != "" {
		if err := testcase.PrepareFolder(g.out, g.testcases); err != nil {
			return err
		}
	}
	if g.html == "" {
		return nil
	}
	if slices.ContainsFunc(g.filesInUse(), func(path string) bool { return fileName(path) != "" && atomicfile.Same(path, g.html) }) {
		return fmt.Errorf("--html %s would replace a file that this command uses", g.html)
	}
	return checkWritable(g.html)
}

func (g *gapRun) filesInUse() []string {
	paths := append(g.read.inputs(), g.references.TablePath)
	for _, t := range g.testcases {
		paths = append(paths, t.Path, t.AnswerIn(g.out), t.CertificateIn(g.out))
	}
	return paths
}

func (g *gapRun) solveOne(ctx context.Context, j *job, t testcase.Testcase) error {
	if t.Err != nil {
		return t.Err
	}
	file, err := g.readUnlessStopped(ctx, t.Path, g.read)
	if err != nil {
		return err
	}
	j.in, j.row = file.Instance, newRow(t.Path, file, j.began)
	if j.row.Reference, err = g.references.Lookup(t, j.in); err != nil {
		return err
	}
	var theirs contest.Judgment
	if g.solutions != "" {
		if theirs, err = g.judge(ctx, j, t); err != nil {
			return err
		}
		if theirs.Cost != nil {
			j.options.Start = j.in.Answer(theirs.Cover) // a good one helps to prove a bound
		}
		if theirs.Cost != nil && theirs.Bound != nil && theirs.Bound.Cmp(*theirs.Cost) == 0 && g.out == "" {
			j.options.Quick = true // there is nothing left to prove
		}
		if g.score && g.reference != "" && g.out == "" && !g.limited && (j.row.Reference != nil || theirs.Cost == nil) {
			j.options.Quick = true // no bound can change this score
		}
	}
	if j.files, err = g.read.createFiles(t.AnswerIn(g.out), t.CertificateIn(g.out), g.force); err != nil {
		return err
	}
	defer j.files.Discard()
	if _, err := os.Stat(t.CertificateIn(g.out)); err == nil {
		g.resumed++
	}
	result, err := j.run(ctx)
	if err != nil {
		return err
	}
	if theirs.Bound != nil && theirs.Bound.Cmp(result.LowerBound) > 0 {
		j.row.LowerBound = theirs.Bound
		j.row.Proof = "their certificate"
		g.checks[j.row.Instance] = checked
	} else if g.html != "" {
		if err := g.check(ctx, j, result); err != nil {
			return err
		}
	}
	if g.solutions != "" {
		j.row.Cost, j.row.Failure, j.row.Cause = theirs.Cost, theirs.Failure, theirs.Cause
	}
	j.row = restate(j.row, j.in)
	g.printNotes(j.row.Instance, g.remarks(j.row)...)
	return nil
}

// judge checks the answer in --solutions, and takes the bound of a valid certificate beside it.
func (g *gapRun) judge(ctx context.Context, j *job, t testcase.Testcase) (contest.Judgment, error) {
	checker := verify.Options{Threads: g.options.Threads}
	theirs, err := contest.JudgeFolder(context.WithoutCancel(ctx), g.solutions, t, j.in, checker)
	if err != nil || theirs.Bound != nil || theirs.Failure == report.Missing {
		return theirs, err
	}
	certificate, err := contest.JudgeCertificate(ctx, g.solutions, t, j.in, checker)
	if err != nil {
		j.note(fmt.Sprintf("the certificate's bound is not used: %v", err))
	} else if certificate.Failure == report.Invalid && certificate.Cause != theirs.Cause {
		j.note("the certificate's bound is not used: " + certificate.Cause)
	}
	theirs.Bound = certificate.Bound
	return theirs, nil
}

// remarks lists what the table has no room to explain.
func (g *gapRun) remarks(row report.Row) (notes []string) {
	if row.Cause != "" {
		notes = append(notes, row.Cause)
	}
	switch {
	case g.reference != "" && row.Reference == nil:
		notes = append(notes, fmt.Sprintf("%s has no cost for it; any score is against the proven bound", g.reference))
	case row.Reference == nil, row.CountBound != nil: // a reference's count is not known
	case row.Objective.Maximises():
		if row.Reference.Cmp(*row.UpperBound) > 0 {
			notes = append(notes, fmt.Sprintf("no %s has the reference weight %v: the proven bound is %v", row.Objective, row.Reference, row.UpperBound))
		}
	case row.Reference.Cmp(*row.LowerBound) < 0:
		notes = append(notes, fmt.Sprintf("no cover has the reference cost %v: the proven bound is %v", row.Reference, row.LowerBound))
	}
	return notes
}

// printRow prints a JSON line as soon as it is known. A table waits for all rows.
func (g *gapRun) printRow(row report.Row) error {
	switch {
	case !g.json:
		return writeStats(g.stderr, row.Instance, row.Stats)
	case g.score:
		return g.printLine(row.ScoredJSON())
	}
	return g.printLine(row.MarshalJSON())
}

func (g *gapRun) printEnd(rows []report.Row) error {
	switch {
	case !g.json:
		return g.table(rows).Write(g.stdout, g.style)
	case g.score:
		return g.printLine(report.TotalScoreJSON(rows))
	}
	return nil
}

// table names each instance as briefly as can be.
func (g *gapRun) table(rows []report.Row) report.GapTable {
	t := report.GapTable{Rows: slices.Clone(rows), Scores: g.score}
	for i, name := range testcase.ShortNames(g.testcases)[:len(rows)] {
		t.Rows[i].Instance = displayName(name)
	}
	if terminal := terminalOf(g.stdout); terminal != nil {
		t.Width, _, _ = term.GetSize(int(terminal.Fd())) // It is 0 if the terminal does not say.
	}
	return t
}

func (g *gapRun) printLine(text []byte, err error) error {
	if err == nil {
		_, err = g.stdout.Write(append(text, '\n'))
	}
	return err
}
