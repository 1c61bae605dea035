package solvers

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/mwvc/bench/internal/baseline"
	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/solve"
)

// libraryLimit is the most vertices plus edges given to yourbasic/graph. Its
// maximum flow takes several seconds there, and four times as long at twice the size.
const libraryLimit = 10_000

// A builtIn is a solver in this program. It works in the job's folder.
type builtIn struct {
	name      string
	solve     func(context.Context, Job) (cover []int32, bound *instance.Decimal, err error)
	refuse    func(*instance.Instance) error
	certifies bool
}

func builtIns() []builtIn {
	unbounded := func(cover func(*instance.Graph) []bool) func(*instance.Graph) ([]bool, int64) {
		return func(g *instance.Graph) ([]bool, int64) { return cover(g), noBound }
	}
	return []builtIn{
		{name: "mwvc", solve: mwvc(false), certifies: true},
		{name: "mwvc-quick", solve: mwvc(true), certifies: true},
		{name: "lp-rounding", solve: roundLP},
		{name: "greedy", solve: onPlain(unbounded(baseline.Greedy)), refuse: refuseHeavy},
		{name: "local-ratio", solve: onPlain(baseline.LocalRatio), refuse: refuseHeavy},
		{name: "clarkson", solve: onPlain(unbounded(baseline.Clarkson)), refuse: refuseHeavy},
		{name: "yourbasic", solve: onPlain(baseline.LibraryLP), refuse: refuseLarge},
	}
}

// solver returns the recipe that calls b through worker.
func (b builtIn) solver(worker []string, version string) *Solver {
	return &Solver{
		Name: b.name, Version: version, format: "contest", refuse: b.refuse, program: worker,
		args: func(job Job) []string {
			return []string{b.name, strconv.FormatInt(int64(job.Time), 10), job.threads(), job.seed(), strconv.FormatBool(job.model.Objective().OnComplement())}
		},
		inScratch: true, writesStdout: true, certifies: b.certifies,
		readAnswer: readList(0), bound: regexp.MustCompile(`(?m)^bound (\S+)$`),
	}
}

// RunBuiltIn is the worker's side of a built-in solver. Like any other solver
// it reads a contest file, prints a cover, and claims a bound in its log.
func RunBuiltIn(ctx context.Context, args []string, stdout, log io.Writer) error {
	started := time.Now()
	var name string
	var onComplement bool
	job := Job{Dir: "."}
	_, err := fmt.Sscan(strings.Join(args, " "), &name, &job.Time, &job.Threads, &job.Seed, &onComplement)
	all := builtIns()
	i := slices.IndexFunc(all, func(b builtIn) bool { return b.name == name })
	if err != nil || i < 0 {
		return fmt.Errorf("%q is not a built-in solver with its time, threads, seed and objective", args)
	}
	file, err := format.ReadFile(inputFile("contest"), format.Options{Format: "contest"})
	if err != nil {
		return err
	}
	job.Instance, job.spent = file.Instance, time.Since(started)
	if onComplement {
		if job.Instance, err = job.Instance.WithObjective(instance.Clique); err != nil {
			return err
		}
	}
	cover, bound, err := all[i].solve(ctx, job)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("%s%w", failedWrite, failure)
	}
	if err != nil {
		return err
	}
	if bound != nil {
		fmt.Fprintln(log, "bound", bound)
	}
	out := bufio.NewWriter(stdout)
	for _, v := range cover {
		out.Write(append(strconv.AppendInt(out.AvailableBuffer(), int64(v), 10), '\n'))
	}
	return out.Flush()
}

func roundLP(ctx context.Context, job Job) ([]int32, *instance.Decimal, error) {
	lp, err := solve.Relax(ctx, job.Instance, job.Threads)
	if err != nil {
		return nil, nil, err
	}
	return append(lp.Ones, lp.Halves...), &lp.Bound, nil
}

// noBound stands for the bound of a baseline that has none.
const noBound = -1

// onPlain runs a baseline on the plain form of the instance.
func onPlain(run func(*instance.Graph) ([]bool, int64)) func(context.Context, Job) ([]int32, *instance.Decimal, error) {
	return func(_ context.Context, job Job) ([]int32, *instance.Decimal, error) {
		g, err := plainGraph(job.Instance)
		if err != nil {
			return nil, nil, err
		}
		cover, bound := run(g)
		takeForced(job.Instance, cover)
		if bound == noBound {
			return graphs.Members(cover), nil, nil
		}
		return graphs.Members(cover), new(liftBound(job.Instance, big.NewInt(bound))), nil
	}
}

// refuseLarge also guards the weights, since the library overflows silently.
func refuseLarge(in *instance.Instance) error {
	if in.Vertices()+in.Edges() > libraryLimit {
		return fmt.Errorf("more than %d vertices and edges", libraryLimit)
	}
	return refuseHeavy(in)
}
