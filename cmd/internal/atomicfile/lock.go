package atomicfile

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"github.com/gofrs/flock"
)

const (
	// lockRetry is the wait between two tries for a lock: short beside a save, long beside a try.
	lockRetry = 5 * time.Millisecond
	// staleTries is how often a lock is tried after NFS has found its file removed.
	staleTries = 20
)

// Lock waits until no other process has locked any of these paths. It binds only those
// who call it, and ends with the process. Where the file system gives no lock, for whatever
// reason, it goes on without one. So its only error is that of a context that ends first.
func Lock(ctx context.Context, paths ...string) (unlock func(), err error) {
	var names []string
	for _, path := range paths {
		if target, _, err := resolve(path); err == nil {
			dir, base := filepath.Split(target)
			names = append(names, dir+"."+base+".lock")
		}
	}
	var held []*flock.Flock
	unlock = func() {
		for _, lock := range held {
			release(lock)
		}
	}
	slices.Sort(names) // with one order for all, none wait in a ring
	for _, name := range slices.Compact(names) {
		lock, err := acquire(ctx, name)
		if err != nil {
			unlock()
			return nil, err
		}
		held = append(held, lock)
	}
	return unlock, nil
}

// tryLock is a variable so that tests can make the file system fail.
var tryLock = (*flock.Flock).TryLock

func acquire(ctx context.Context, name string) (*flock.Flock, error) {
	// NFS gives an exclusive lock only on a file that is open for writing.
	access := os.O_CREATE | os.O_RDWR
	for stale := 0; ; {
		lock := flock.New(name, flock.SetFlag(access), flock.SetPermissions(0o666))
		locked, err := tryLock(lock)
		switch {
		case errors.Is(err, fs.ErrPermission) && access != os.O_RDONLY:
			access = os.O_RDONLY // The file is another user's.
			continue
		case errors.Is(err, syscall.ESTALE) && stale < staleTries:
			stale++
			continue
		case err != nil, locked && isCurrent(lock):
			return lock, nil
		}
		lock.Unlock()
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(lockRetry):
		}
	}
}

// isCurrent reports whether a locked file still has its name, which its last holder may have removed.
func isCurrent(lock *flock.Flock) bool {
	locked, err := lock.Stat()
	named, _ := os.Stat(lock.Path())
	return err == nil && os.SameFile(locked, named)
}

// release removes the file first, so that it is never removed from under its next holder.
// Windows refuses that, but also refuses to remove a file that another has open.
func release(lock *flock.Flock) {
	err := os.Remove(lock.Path())
	lock.Unlock()
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		os.Remove(lock.Path())
	}
}
