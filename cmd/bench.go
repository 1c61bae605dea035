package cmd

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"example.com/mwvc/bench"
	"example.com/mwvc/cmd/internal/contest"
	"example.com/mwvc/cmd/internal/testcase"
	"example.com/mwvc/instance"
)

// maxRepeats is far above any use, and keeps the list of runs small.
const maxRepeats = 100_000

type benchFlags struct {
	options bench.Options
	threads threadsValue
	shard   string
	out     string
	merge   bool
	read    *readFlags
	report  benchReport

	reference  string
	references contest.References
	testcases  []testcase.Testcase // none with --merge
}

func benchHelp() string {
	builtIn, presets := bench.SolverNames()
	return `Bench runs each solver on each instance, checks every answer, and compares them.

Built in: ` + strings.Join(builtIn, ", ") + `.
Presets for installed programs: ` + strings.Join(presets, ", ") + `.

A --solver command is run by sh and prints a contest answer. It reads a contest
file at {input}, or else on standard input. {time}, {threads} and {seed} are
filled in too. With --objective set or clique, it prints that set.`
}

func (a *app) benchCommand() *cobra.Command {
	f := &benchFlags{}
	cmd := &cobra.Command{
		Use:   "bench PATH...",
		Short: "Run several solvers over a set of instances and compare them",
		Example: `  mwvc bench examples --solvers mwvc,greedy --time 1 --threads 1 --html report.html
  mwvc bench examples --solvers greedy --solver 'mine=mwvc solve --quick {input}'
  mwvc bench examples --shard 0/4 --time 1 --results part0.jsonl
  mwvc bench --merge part*.jsonl --style latex`,
		Args: arguments(1, unlimited, "at least one file or folder"),
		RunE: func(cmd *cobra.Command, paths []string) (err error) {
			if f.references, err = contest.OpenReferences(f.reference); err != nil {
				return err
			}
			f.report.chosen = cmd.Flags().Changed("tables")
			if f.merge {
				return a.benchMerge(cmd, paths, f)
			}
			return a.bench(cmd, paths, f)
		},
	}
	// Listing the solvers sets them all up, which no other command should wait for.
	cmd.SetHelpFunc(func(cmd *cobra.Command, args []string) {
		cmd.Long = benchHelp()
		cmd.Root().HelpFunc()(cmd, args)
	})
	flags, o := cmd.Flags(), &f.options
	flags.StringSliceVar(&o.Solvers, "solvers", nil, "the `names` of the solvers to run (default: all that are built in or configured)")
	flags.StringArrayVar(&o.Commands, "solver", nil, "one more solver, as `NAME=COMMAND`; may be repeated")
	flags.StringVar(&o.Improvement, "improvement", "", "a `pattern` for the lines in which a --solver reports a better cover, with a group for its cost")
	flags.StringVar(&o.Config, "config", "", "a TOML `file` that defines solvers")
	addTimeFlag(cmd, &o.Time, "limit for each run: 10, 1.5s, 2m")
	flags.Var((*timeValue)(&o.Grace), "grace", "how long after the limit a solver is killed; by default about 0.5s and a quarter of the limit")
	flags.Lookup("grace").DefValue = "0" // which the help leaves out
	addThreadsFlag(cmd, &f.threads)
	flags.Uint64Var(&o.Seed, "seed", 1, "the first seed")
	flags.IntVar(&o.Repeats, "repeats", 1, "how many seeds to run, counting up")
	flags.StringVar(&o.Results, "results", "", "append each run to this JSON Lines `file`, and skip the runs that it holds")
	flags.StringVar(&f.out, "out", "", "keep each solver's best answers, and the certificates, in this `folder`")
	flags.StringVar(&f.shard, "shard", "", "run only share `I/N`, with I from 0")
	flags.BoolVar(&f.merge, "merge", false, "run nothing: the paths are results files, to be reported together")
	flags.StringVar(&f.reference, "reference", "", "best known costs: the `path` of a table of name and cost, a .solu file, or a folder of answers")
	f.report.addFlags(cmd)
	f.read = addObjectiveFlags(cmd)
	return cmd
}

func (a *app) bench(cmd *cobra.Command, paths []string, f *benchFlags) error {
	o := f.options
	o.Threads = int(f.threads)
	if o.Repeats < 1 || o.Repeats > maxRepeats {
		return fmt.Errorf("--repeats %d: want a number from 1 to %d", o.Repeats, maxRepeats)
	}
	if f.read.countFirst {
		return errors.New("bench compares one figure, so it takes no --count-first; mwvc convert --count-first writes an instance whose weights hold both")
	}
	var err error
	if o.Shard, o.Shards, err = parseShard(cmp.Or(f.shard, "0/1")); err != nil {
		return err
	}
	f.testcases = testcase.Find(paths, append(f.read.inputs(), o.Results, o.Config, f.report.plots, f.out, f.references.TablePath)...)
	inputs := append(f.read.inputs(), o.Results, o.Config, f.reference)
	for _, file := range f.testcases {
		inputs = append(inputs, file.Path)
	}
	if err := f.report.check(inputs); err != nil {
		return err
	}
	if f.out != "" {
		if o.Keep, err = a.keepAnswers(f); err != nil {
			return err
		}
	}

	ctx, release := stopOnSignal(cmd.Context())
	defer release()
	progress := benchProgress{a.stderr, &liveLine{terminal: terminalOf(a.stderr)}}
	o.Progress = progress.show
	results, failure := bench.Run(ctx, a.benchSources(f.testcases, f.read), o)
	progress.status("")
	if failure == nil || len(results) > 0 {
		err = a.writeBenchReport(results, f)
	}
	if ctx.Err() != nil && o.Results != "" {
		fmt.Fprintln(a.stderr, "mwvc: interrupted; the same command resumes")
	}
	if many, ok := failure.(interface{ Unwrap() []error }); ok {
		for _, failure := range many.Unwrap() {
			a.printError(failure)
		}
		failure = exitBadInput
	}
	return cmp.Or(err, failure)
}

func (a *app) benchMerge(cmd *cobra.Command, paths []string, f *benchFlags) error {
	for _, name := range []string{"solvers", "solver", "improvement", "config", "time", "grace", "threads", "seed", "repeats", "shard", "out"} {
		if cmd.Flags().Changed(name) {
			return fmt.Errorf("--%s has no use with --merge, which runs nothing", name)
		}
	}
	if err := f.report.check(append(slices.Clip(paths), f.options.Results, f.reference)); err != nil {
		return err
	}
	results, err := bench.Merge(f.options.Results, paths...)
	if err != nil {
		return err
	}
	slices.SortStableFunc(results, func(a, b bench.Result) int {
		return cmp.Or(testcase.CompareNaturally(a.Instance, b.Instance), cmp.Compare(a.Seed, b.Seed))
	})
	return a.writeBenchReport(results, f)
}

func (a *app) benchSources(files []testcase.Testcase, flags *readFlags) (sources []bench.Source) {
	for _, file := range files {
		sources = append(sources, bench.Source{Name: displayName(file.Path), Read: func() (*instance.Instance, error) {
			if file.Err != nil {
				return nil, file.Err
			}
			read, err := a.readInstance(file.Path, flags)
			if err != nil {
				return nil, err
			}
			return read.Instance, nil
		}})
	}
	return sources
}

func parseShard(text string) (shard, shards int, err error) {
	left, right, _ := strings.Cut(text, "/")
	shard, badShard := strconv.Atoi(left)
	shards, badShards := strconv.Atoi(right)
	if errors.Join(badShard, badShards) != nil || shard < 0 || shard >= shards {
		return 0, 0, fmt.Errorf("--shard %s: want I/N with I from 0 to N-1, such as 0/4", text)
	}
	return shard, shards, nil
}

// benchWorkerCommand is how bench calls this program, to supervise a run or to
// be a built-in solver.
func (a *app) benchWorkerCommand() *cobra.Command {
	return &cobra.Command{
		Use: bench.WorkerArg, Hidden: true, DisableFlagParsing: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			// Unlike a user's, a worker's second signal is no order to quit: a
			// supervisor that did would leave its solver running.
			ctx, release := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer release()
			return bench.Work(ctx, args, a.stdin, a.stdout, a.stderr)
		},
	}
}
