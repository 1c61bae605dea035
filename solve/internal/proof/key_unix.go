//go:build unix

package proof

import (
	"io/fs"
	"os"
	"syscall"
)

// isPrivate reports whether a file is this user's, and closed to all others.
func isPrivate(info fs.FileInfo) bool {
	owner := info.Sys().(*syscall.Stat_t).Uid
	return info.Mode().Perm()&0o077 == 0 && int(owner) == os.Geteuid()
}
