package atomicfile

import (
	"os"
	"slices"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/gofrs/flock"
)

func TestLockExcludesAndLeavesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile(".a.lock", nil, 0o666); err != nil { // as a kill leaves it
		t.Fatal(err)
	}
	var holders atomic.Int32
	var group sync.WaitGroup
	for i := range 6 {
		paths := []string{"a", "b", "./a"}
		if i%2 == 0 {
			slices.Reverse(paths[:2])
		}
		group.Go(func() {
			for range 30 {
				unlock, err := Lock(t.Context(), paths...)
				if err != nil {
					t.Error(err)
					return
				}
				if holders.Add(1) != 1 {
					t.Error("two hold the lock")
				}
				time.Sleep(50 * time.Microsecond)
				holders.Add(-1)
				unlock()
			}
		})
	}
	group.Wait()
	if entries, _ := os.ReadDir("."); len(entries) != 0 {
		t.Errorf("left behind: %v", entries)
	}
}

func TestNoErrorOfTheFileSystemStopsALock(t *testing.T) {
	t.Chdir(t.TempDir())
	defer func() { tryLock = (*flock.Flock).TryLock }()
	const crayUnsupported = syscall.Errno(524)
	for _, failure := range []error{crayUnsupported, syscall.ESTALE, syscall.EACCES, syscall.ENOLCK, syscall.EIO} {
		for _, lasting := range []bool{false, true} {
			if err := os.WriteFile(".a.lock", nil, 0o666); err != nil {
				t.Fatal(err)
			}
			var last *flock.Flock
			tryLock = func(lock *flock.Flock) (bool, error) {
				first := last == nil
				last = lock
				if first || lasting {
					return false, failure
				}
				return lock.TryLock()
			}
			unlock, err := Lock(t.Context(), "a")
			if err != nil {
				t.Fatalf("%v: %v", failure, err)
			}
			passing := !lasting && (failure == syscall.ESTALE || failure == syscall.EACCES)
			if last.Locked() != passing {
				t.Errorf("%v, lasting %v: locked is %v", failure, lasting, last.Locked())
			}
			unlock()
		}
	}
}
