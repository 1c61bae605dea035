package cmd

import (
	"cmp"
	"errors"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"strconv"
	"sync"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"example.com/mwvc/solve"
)

const (
	// ballastBytes keeps collections rare while the heap is small.
	ballastBytes = 48 << 20
	// heapGrowth, in percent, is less than Go's default. The large arrays hold no pointers, so
	// collecting more often costs little, and the peak falls by a third.
	heapGrowth = 35
	// firstGrowth puts off the first collection until the heap has 64 MiB, ballast included.
	firstGrowth = 1600
)

// ballast is never written, and so takes no real memory.
var ballast []byte

// collectorIsOurs reports whether the user has left the garbage collector's settings to us.
func collectorIsOurs() bool { return os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" }

// tuneCollector sets the heap's growth only after the first collection. Otherwise the
// ballast would start one at once, which takes a sixth of a whole run on a small file.
var tuneCollector = sync.OnceFunc(func() {
	if collectorIsOurs() {
		debug.SetGCPercent(firstGrowth)
		ballast = make([]byte, ballastBytes)
		runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, heapGrowth)
	}
})

// leastMemory is about what the process takes before it reads anything. A smaller budget is
// a slip, such as 150 for 150MB.
const leastMemory = 20_000_000

// memoryValue is a flag that takes a size in bytes, or with a unit.
type memoryValue int64

func addMemoryFlag(cmd *cobra.Command, memory *memoryValue) {
	cmd.Flags().Var(memory, "memory", "leave out the techniques that would take more: 500MB, 4GiB (default: the cgroup's limit, or GOMEMLIMIT)")
}

func (m *memoryValue) Set(text string) error {
	bytes, err := humanize.ParseBytes(text)
	if err != nil || bytes < leastMemory || bytes > math.MaxInt64/2 {
		return errors.New("want a size of 20MB or more, such as 500MB or 4GiB")
	}
	*m = memoryValue(bytes)
	return nil
}

func (m *memoryValue) String() string { return strconv.FormatInt(int64(*m), 10) }
func (m *memoryValue) Type() string   { return "size" }

// defaultMemory is read once, before any budget has changed the collector's limit.
var defaultMemory = sync.OnceValue(solve.DefaultMemory)

// budget returns the bytes that a solve may take, or 0 for any. It makes the garbage collector keep to them.
func (m memoryValue) budget() int64 {
	bytes := cmp.Or(int64(m), defaultMemory())
	if bytes == 0 {
		debug.SetMemoryLimit(math.MaxInt64)
	} else {
		debug.SetMemoryLimit(bytes + int64(len(ballast)))
	}
	return bytes
}
