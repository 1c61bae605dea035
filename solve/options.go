package solve

import (
	"cmp"
	"io"
	"log/slog"
	"runtime"
	"time"

	"example.com/mwvc/instance"
)

// Options limit and steer a solve. With the zero value it uses every core until
// the cover is proved optimal or the context ends.
type Options struct {
	// Time limits the call's wall-clock time; 0 is no limit. Unlike the end of
	// the context, it never cuts the quick result short.
	Time time.Duration
	// Work limits the search by a count of about one for each arc visited; 0 is
	// no limit. With Work and no Time, the same instance, Seed and Threads give
	// the same result and certificate.
	Work int64
	// Gap stops the search once the objective's own gap, [instance.Standing.Gap], is at most this.
	Gap float64
	// Target, if set, stops the search once the answer is at least this good, or the bound shows
	// that none is. It is a cover's cost, or the weight of a set or clique if the objective is one.
	Target *instance.Decimal
	// Memory is the budget in bytes; 0 is [DefaultMemory]. A technique that would not fit is left
	// out, and the Logger is told. The instance and the quick result are never left out. The budget
	// is on live data: give the same to [runtime/debug.SetMemoryLimit] to hold the garbage to it.
	Memory int64
	// Quick stops after the first result: the LP, a greedy bound by cliques, rounding, repair and swaps.
	Quick bool

	Seed    uint64
	Threads int // 0 for all cores; more than that only count with Work and no Time

	// Start holds vertices to begin from: a cover, or a set or clique if the objective
	// is one. They are repaired if need be, and otherwise the result is no worse.
	Start []int32
	// Starts are more of the same. The best parts of all are recombined.
	Starts [][]int32
	// Certificate, if set, is given the certificate when the search ends. Until then
	// a long proof waits in a temporary file.
	Certificate io.Writer
	// KeepProof leaves it there, for [Result.WriteCertificate].
	KeepProof bool
	// Resume is a result to go on from, as a rule from [Load]. Its cover is a start. If it
	// is unfinished and has kept its proof, so are its reductions, bound, relaxation and search.
	// If that proof came from another user, a better bound is checked in full before it is returned.
	Resume *Result
	// Part, if not 0, confines the run to exact search of that part of Resume: see [Split].
	// The result then has the search's own bound, however weak.
	Part int
	// Checkpoint, if set, is called on the caller's goroutine after the first result, and
	// then after each of the search's tasks, which is as a rule many times a second.
	Checkpoint func(*Checkpoint)
	// Progress, if set, is called on the caller's goroutine whenever cost or bound moves.
	Progress func(Progress)

	// Logger, if set, is told of each phase, kernel and gain, and of the state every few seconds.
	Logger *slog.Logger
	// Stats asks for Result.Stats.
	Stats bool
	// Without names techniques to turn off, as Result.Stats calls them.
	Without []string

	parts      int  // that Split asks for
	keepKernel bool // for Reduce
}

// Progress is the state of a solve that is under way.
type Progress struct {
	Elapsed          time.Duration
	Cost, LowerBound instance.Decimal
}

// Result is a checked cover with a proven bound.
type Result struct {
	Cover []int32 // in ascending order
	Cost  instance.Decimal
	// LowerBound is at most the cost of any cover.
	LowerBound instance.Decimal

	// If the objective is a set or a clique: the other vertices, their weight, and
	// a weight that none exceeds.
	Set                []int32
	Weight, UpperBound instance.Decimal

	// Proof names the method behind LowerBound, for people to read.
	Proof string

	// LPBound is the LP's optimum, and RoundedCost the cost of rounding its
	// solution up. Both are nil if the context ended before the LP was solved.
	LPBound, RoundedCost *instance.Decimal
	LPTime               time.Duration

	// Notes tell of special treatment that the weights needed.
	Notes []string
	Stats *Stats // nil unless it was asked for

	// ReadWith lists the flags that the instance was read with, each as "name" or "name=value".
	// WriteCertificate records them, so that the checker can name them to one who lacks them.
	ReadWith []string

	kept *keptProof
}

// Optimal reports whether the cover is proved to be a cheapest one.
func (r *Result) Optimal() bool { return r.Cost.Cmp(r.LowerBound) == 0 }

func (o *Options) memory() int64 { return cmp.Or(max(o.Memory, 0), DefaultMemory()) }

func threadCount(asked int) int {
	if asked > 0 {
		return asked
	}
	return runtime.GOMAXPROCS(0)
}
