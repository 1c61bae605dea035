package cmd

import (
	"cmp"
	"errors"
	"math"
	"os"
	"runtime/debug"
	"strconv"
	"sync"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"example.com/mwvc/solve"
)

// ballast is never written, and so takes no real memory. It keeps collections
// rare while the heap is small.
var ballast []byte

// tuneCollector lets the heap grow by less than Go's default between collections,
// unless the user has chosen. The large arrays hold no pointers, so collecting
// more often costs little, and the peak falls by a third.
func tuneCollector() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" && ballast == nil {
		ballast = make([]byte, 48<<20)
		debug.SetGCPercent(35)
	}
}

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
