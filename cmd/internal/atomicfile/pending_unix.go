//go:build unix

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"github.com/google/renameio/v2"
	"golang.org/x/sys/unix"
)

// newPending begins the file that will replace old, which is nil if there is none.
func newPending(target string, old fs.FileInfo) (pending, error) {
	file, err := renameio.NewPendingFile(target, renameio.WithTempDir(filepath.Dir(target)), renameio.WithPermissions(0o666), renameio.WithExistingPermissions())
	if err != nil {
		return nil, err
	}
	_ = unix.Flock(int(file.Fd()), unix.LOCK_EX|unix.LOCK_NB) // This tells isAbandoned that the writer lives.
	if old == nil {
		return fresh{file, target}, nil
	}
	stat := old.Sys().(*syscall.Stat_t)
	_ = file.Chown(-1, int(stat.Gid)) // the group and the owner are kept as far as that is allowed
	_ = file.Chown(int(stat.Uid), -1)
	return file, nil
}

// A fresh file replaces nothing that a power cut could cost, so it is not synced.
// That would take several times as long as solving a small instance.
type fresh struct {
	*renameio.PendingFile
	target string
}

func (f fresh) CloseAtomicallyReplace() error {
	if err := f.Close(); err != nil {
		return err
	}
	return os.Rename(f.Name(), f.target)
}

// abandonedAfter is the age of a temporary file that no writer needs, where there are no locks to tell.
const abandonedAfter = time.Hour

// isAbandoned reports whether the process that wrote a temporary file has ended.
func isAbandoned(path string) bool {
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err == nil {
		defer file.Close()
		err = unix.Flock(int(file.Fd()), unix.LOCK_SH|unix.LOCK_NB)
	}
	return err == nil || !errors.Is(err, unix.EWOULDBLOCK) && time.Since(info.ModTime()) > abandonedAfter
}
