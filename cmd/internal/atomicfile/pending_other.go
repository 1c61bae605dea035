//go:build !unix

package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/rogpeppe/go-internal/robustio"
)

// A temporary stands in for renameio, which leaves out Windows.
type temporary struct {
	*os.File
	target string
}

func newPending(target string, _ fs.FileInfo) (pending, error) {
	dir, base := filepath.Split(target)
	name := fmt.Sprintf("%s.%s%0*d", dir, base, mostDigits, rand.Int64())
	file, err := os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, err
	}
	return temporary{file, target}, nil
}

func (t temporary) CloseAtomicallyReplace() error {
	if err := errors.Join(t.Sync(), t.Close()); err != nil {
		return err
	}
	// A rename fails while another process reads the target, so it is tried for some seconds.
	return robustio.Rename(t.Name(), t.target)
}

func (t temporary) Cleanup() error { return errors.Join(t.Close(), os.Remove(t.Name())) }

// isAbandoned leaves the test to Windows, which does not remove a file that its writer has open.
func isAbandoned(string) bool { return true }
