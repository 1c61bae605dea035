package cmd

import (
	"time"

	"github.com/spf13/cobra"

	"example.com/mwvc/solve"
)

// limitFlags say how long and how to search.
type limitFlags struct {
	time    time.Duration
	work    workValue
	gap     gapValue
	target  targetValue
	quick   bool
	seed    uint64
	threads threadsValue
	engineFlags
}

// addLimitFlags adds the flags that solve and gap share.
func addLimitFlags(cmd *cobra.Command) *limitFlags {
	f := &limitFlags{}
	addTimeFlag(cmd, &f.time, "limit for each instance, reading included: 10, 1.5s, 2m")
	flags := cmd.Flags()
	flags.BoolVar(&f.quick, "quick", false, "only the first result, without a search: at most twice the bound, at once")
	flags.Var(&f.gap, "gap", "stop once the proven gap is at most this: 0.01 or 1%")
	flags.Var(&f.work, "work", "limit in counted work instead of time, for results that repeat exactly")
	flags.Uint64Var(&f.seed, "seed", 1, "seed of the search")
	addThreadsFlag(cmd, &f.threads)
	f.engineFlags.add(cmd)
	return f
}

// options returns the solver's options, with Time not yet less the reading.
func (f *limitFlags) options(cmd *cobra.Command) solve.Options {
	options := solve.Options{Time: f.time, Work: int64(f.work), Gap: float64(f.gap), Quick: f.quick, Seed: f.seed, Threads: int(f.threads)}
	options.Stats = f.stats
	options.Without = f.without
	options.Memory = f.memory.budget()
	options.Target = f.target.weight
	if f.quick || f.work > 0 && !cmd.Flags().Changed("time") {
		options.Time = 0
	}
	return options
}
