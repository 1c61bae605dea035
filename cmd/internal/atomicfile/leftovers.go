package atomicfile

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// A temporary file is named by a dot, its target's name and a random number of 63 bits.
// Shorter numbers are rare enough to be left alone, and may be a user's dates.
const (
	fewestDigits = 16
	mostDigits   = 19
)

// hiddenFiles has the hidden names of each folder when this process first wrote there.
// Listing a folder for each output would take quadratic time over a folder of answers.
var hiddenFiles = struct {
	sync.Mutex
	byFolder map[string][]string
}{byFolder: map[string][]string{}}

// clearLeftovers removes the temporary files that killed processes have left for a target.
func clearLeftovers(target string) {
	dir, base := filepath.Split(target)
	hiddenFiles.Lock()
	defer hiddenFiles.Unlock()
	names, listed := hiddenFiles.byFolder[dir]
	if !listed {
		names = listHidden(dir)
	}
	hiddenFiles.byFolder[dir] = slices.DeleteFunc(names, func(name string) bool {
		return isTemporary(name, base) && isAbandoned(dir+name) && os.Remove(dir+name) == nil
	})
}

func listHidden(dir string) (hidden []string) {
	folder, err := os.Open(dir)
	if err != nil {
		return nil
	}
	defer folder.Close()
	names, _ := folder.Readdirnames(0) // A part of the list will do.
	for _, name := range names {
		if strings.HasPrefix(name, ".") {
			hidden = append(hidden, name)
		}
	}
	return hidden
}

func isTemporary(name, base string) bool {
	number, found := strings.CutPrefix(name, "."+base)
	return found && len(number) >= fewestDigits && len(number) <= mostDigits && strings.Trim(number, "0123456789") == ""
}
