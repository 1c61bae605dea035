package solve

import (
	"math"
	"runtime/debug"
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// DefaultMemory returns the budget of a solve whose options set none: the lesser of the
// cgroup's limit and Go's own, which GOMEMLIMIT sets. It is 0 if there is neither.
func DefaultMemory() int64 {
	if limit := min(cgroupMemory(), debug.SetMemoryLimit(-1)); limit < math.MaxInt64 {
		return limit
	}
	return 0
}

var cgroupMemory = sync.OnceValue(func() int64 {
	limit, err := memlimit.FromCgroup()
	if err != nil { // There is no cgroup, or it has no limit.
		return math.MaxInt64
	}
	// The rest is for what the process holds beside Go's heap.
	return int64(min(limit, math.MaxInt64) / 10 * 9)
})
