package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"time"

	"example.com/mwvc/bench/internal/solvers"
	"example.com/mwvc/instance"
)

// A Source is an instance with its objective, which is read when its turn comes.
type Source struct {
	Name string // distinct, and the same whenever the benchmark is resumed
	Read func() (*instance.Instance, error)
}

// Options say what to run. Only Time is needed.
type Options struct {
	Solvers  []string // by name; none for all that are built in or in Config
	Commands []string // more solvers, each as NAME=COMMAND
	Config   string   // the path of a file that defines solvers

	// Improvement is a regular expression for the lines in which Commands report a
	// better cover, with a group for its cost.
	Improvement string

	Time    time.Duration // the limit that each run is given
	Grace   time.Duration // how much later it is killed; 0 to suit the limit and the instance
	Threads int           // 0 for all cores
	Seed    uint64
	Repeats int // how many seeds to run, counting up from Seed; 0 for one

	Shard, Shards int    // run only this share, from 0, of so many; 0 and 0 for everything
	Results       string // the path of a file to resume from and append to; "" for none

	Progress func(Progress) // called before and after each run, on the calling goroutine
	// Keep, if set, is given each valid answer, outside the run's time. Its error ends the benchmark.
	Keep func(Answer) error
}

// An Answer is what one run has found.
type Answer struct {
	Name     string // as [Result.Instance] has it
	Instance *instance.Instance
	Solver   string
	Cover    []int32
	// Certificate is the path of a checked one, or "". It lasts until Keep returns. It is of the instance
	// as solvers get it: with ids from 0, and with forced vertices as self-loops.
	Certificate string
}

// Run runs each solver on each instance with each seed, one at a time, and
// returns those results, the resumed ones included. If ctx ends, it returns the
// results so far and no error. An instance that cannot be read is passed over,
// and its error is joined to the one returned beside the results.
func Run(ctx context.Context, sources []Source, o Options) ([]Result, error) {
	o.Threads, o.Repeats, o.Shards = cmp.Or(o.Threads, runtime.GOMAXPROCS(0)), cmp.Or(o.Repeats, 1), cmp.Or(o.Shards, 1)
	if o.Time <= 0 || o.Grace < 0 || o.Threads < 0 || o.Repeats < 0 || o.Shard < 0 || o.Shard >= o.Shards {
		return nil, errors.New("the time, grace, threads and repeats must be positive, and the shard one of the shards")
	}
	if len(os.Args) > 1 && os.Args[1] == WorkerArg { // Going on would start copies without end.
		return nil, errors.New("a program that calls bench.Run must pass " + WorkerArg + " on to bench.Work")
	}
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	b := &benchmark{Options: o, worker: []string{self, WorkerArg}, machine: ThisMachine()}
	b.solvers, err = solvers.Choose(ctx, solvers.Choice{Names: o.Solvers, Commands: o.Commands, Improvement: o.Improvement, Config: o.Config, Worker: b.worker})
	if err != nil {
		return nil, err
	}
	if b.store, err = openStore(o.Results); err != nil {
		return nil, err
	}
	defer b.store.close()

	err = b.runAll(ctx, sources)
	results := make([]Result, len(b.asked))
	for i, k := range b.asked {
		results[i] = b.store.get(k)
	}
	return results, err
}

type benchmark struct {
	Options
	worker  []string
	machine Machine
	solvers []*solvers.Solver
	store   *store
	pace    pace
	asked   []key // the runs that have a result, in order
}

// seeds returns this shard's seeds for the instance at an index. Pairs of an
// instance and a seed are dealt out in turn, so that the solvers that are
// compared on one always share a machine.
func (b *benchmark) seeds(index int) (seeds []uint64) {
	for repeat := range b.Repeats {
		if (index*b.Repeats+repeat)%b.Shards == b.Shard {
			seeds = append(seeds, b.Seed+uint64(repeat))
		}
	}
	return seeds
}

func (b *benchmark) runAll(ctx context.Context, sources []Source) error {
	rounds := 0
	for i := range sources {
		rounds += len(b.seeds(i))
	}
	b.pace = newPace(len(b.solvers), rounds, b.Time)
	var failures []error
	for i, source := range sources {
		seeds := b.seeds(i)
		if len(seeds) == 0 {
			continue
		}
		in, err := unlessDone(ctx, source.Read)
		if ctx.Err() != nil {
			break
		}
		if err != nil {
			failures = append(failures, err)
			b.pace.skip(len(seeds))
		} else if err := b.runInstance(ctx, source.Name, in, seeds); err != nil {
			failures = append(failures, err)
			break
		}
	}
	return errors.Join(failures...)
}

func (b *benchmark) runInstance(ctx context.Context, name string, in *instance.Instance, seeds []uint64) error {
	// Names must survive JSON unchanged, or a resumed run would not be recognised.
	storable := func(text string) string { return strings.ToValidUTF8(text, "\uFFFD") }
	blank := Result{
		Version: 1, Instance: storable(name), Hash: in.Hash(), Vertices: in.Vertices(), Edges: in.Edges(),
		TimeLimit: b.Time.Seconds(), Threads: b.Threads, Machine: b.machine,
	}
	if in.Objective() != instance.Cover {
		blank.Version, blank.Objective, blank.TotalWeight = resultVersion, in.Objective(), new(in.Cost(in.Others(nil)))
	}
	for _, seed := range seeds {
		for i, solver := range b.solvers {
			r := blank
			r.Solver, r.SolverVersion, r.Command, r.Seed = storable(solver.Name), solver.Version, storable(solver.Command), seed
			if b.store.has(r.key()) {
				b.asked = append(b.asked, r.key())
				b.pace.finish(i, time.Duration(b.store.get(r.key()).Seconds*1e9))
				continue
			}
			if ctx.Err() != nil {
				continue
			}
			b.report(r)
			started := time.Now()
			r.Started = started.UTC().Truncate(time.Second)
			err := b.attempt(ctx, solver, in, &r)
			if r.restate(in); r.Interrupted && r.Cost == nil {
				continue
			}
			if err == nil {
				err = b.store.add(r)
			}
			if err != nil {
				return fmt.Errorf("%s on %s: %w", solver.Name, name, err)
			}
			b.asked = append(b.asked, r.key())
			b.pace.finish(i, time.Since(started))
			b.report(b.store.get(r.key()))
		}
	}
	return nil
}

func (b *benchmark) report(r Result) {
	if b.Progress != nil {
		b.Progress(Progress{Result: r, Done: b.pace.done, Total: b.pace.total(), Remaining: b.pace.remaining()})
	}
}

// unlessDone returns what work does, or abandons it as soon as ctx ends.
func unlessDone[T any](ctx context.Context, work func() (T, error)) (none T, err error) {
	if ctx.Err() != nil {
		return none, ctx.Err()
	}
	var value T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}
