package testcase

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/mwvc/internal/compress"
	"example.com/mwvc/internal/reference"
)

// A Testcase is a file to be read as an instance.
type Testcase struct {
	Path string // as the user would type it, or "-" for standard input
	Err  error  // why Path could not be listed; it is then not to be read

	relative string // within the folder that the user named, or else the base name
	absolute string
	name     string // the x of x.out.txt and x.cert
}

// Find lists the named files, and the instances anywhere in the named
// folders, in natural order and each path once. Within folders it passes over
// whatever is not an instance by its name, and the files and folders in skip
// (where an empty name stands for nothing).
func Find(paths []string, skip ...string) (found []Testcase) {
	var w walker
	for _, path := range skip {
		if info, err := os.Stat(path); err == nil {
			w.skip = append(w.skip, info)
		}
	}
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil || !info.IsDir() {
			found = append(found, Testcase{Path: path, relative: filepath.Base(path)})
			continue
		}
		w.found = nil
		if w.walk(path, "", []fs.FileInfo{info}); len(w.found) == 0 {
			found = append(found, Testcase{Path: path, Err: fmt.Errorf("%s: no instances in this folder", path)})
		}
		found = append(found, withoutTables(w.found)...)
	}
	slices.SortStableFunc(found, func(a, b Testcase) int {
		return CompareNaturally(filepath.Clean(a.Path), filepath.Clean(b.Path))
	})
	found = slices.CompactFunc(found, func(a, b Testcase) bool { return filepath.Clean(a.Path) == filepath.Clean(b.Path) })
	name(found)
	return found
}

// withoutTables drops the files that hold reference costs for the others.
func withoutTables(files []Testcase) []Testcase {
	paths := make([]string, len(files))
	for i, file := range files {
		paths[i] = file.Path
	}
	isTable := reference.Among(paths)
	return slices.DeleteFunc(files, func(file Testcase) bool { return isTable(file.Path) })
}

type walker struct {
	skip  []fs.FileInfo
	found []Testcase
}

// walk follows symbolic links, except those back to a folder that it is in.
func (w *walker) walk(dir, relative string, inside []fs.FileInfo) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		w.found = append(w.found, Testcase{Path: dir, relative: relative, Err: err})
	}
	for _, entry := range entries {
		name := entry.Name()
		file := Testcase{Path: filepath.Join(dir, name), relative: filepath.Join(relative, name)}
		info, err := os.Stat(file.Path)
		same := func(other fs.FileInfo) bool { return os.SameFile(info, other) }
		switch {
		case strings.HasPrefix(name, "."), name == "__MACOSX", slices.ContainsFunc(w.skip, same):
		case err == nil && info.IsDir():
			if !slices.ContainsFunc(inside, same) {
				w.walk(file.Path, file.relative, append(inside, info))
			}
		case (err != nil || info.Mode().IsRegular()) && mayBeInstance(name) && !isPACEAnswer(file.Path) && !isAmazonPart(file.Path):
			w.found = append(w.found, file) // a broken link is reported when it is read
		}
	}
}

// isPACEAnswer is true of x.vc beside x.gr. Elsewhere the name may be a graph's.
func isPACEAnswer(path string) bool {
	stem, found := strings.CutSuffix(path, ".vc")
	if !found {
		return false
	}
	_, err := os.Stat(stem + ".gr")
	return err == nil
}

// isAmazonPart is true of the files that Amazon publishes beside each conflict_graph.txt.
func isAmazonPart(path string) bool {
	parts := []string{"node_weights.txt", "lploads.txt", "cliques.txt", "solution.txt", "instance_name.txt"}
	if !slices.Contains(parts, filepath.Base(compress.TrimExtension(path))) {
		return false
	}
	siblings, _ := os.ReadDir(filepath.Dir(path)) // the walk reports a folder that cannot be read
	return slices.ContainsFunc(siblings, func(other fs.DirEntry) bool { return compress.TrimExtension(other.Name()) == "conflict_graph.txt" })
}

// mayBeInstance is false for the names of answers, certificates, notes,
// reference tables and reports.
func mayBeInstance(name string) bool {
	name = strings.ToLower(compress.TrimExtension(name))
	switch filepath.Ext(strings.TrimSuffix(name, ".txt")) {
	case ".in":
		return true
	case ".out", ".ans", ".sol", ".cert", ".solu", ".md", ".html", ".svg", ".jsonl", ".log", ".lp", ".mps":
		return false
	}
	stem, _, _ := strings.Cut(name, ".")
	isNote := strings.HasPrefix(name, "readme") || strings.HasSuffix(name, "~") || name == "save.txt" || name == "thumbs.db"
	return !isNote && !slices.Contains([]string{"license", "licence", "notes", "manifest", "expected", "reference", "references"}, stem)
}

// CompareNaturally orders runs of digits by their value, so 2 comes before 10.
func CompareNaturally(a, b string) int {
	const digits = "0123456789"
	x, y := a, b
	for x != "" && y != "" {
		restX, restY := strings.TrimLeft(x, digits), strings.TrimLeft(y, digits)
		order := cmp.Compare(x[0], y[0])
		if restX != x && restY != y {
			m := strings.TrimLeft(x[:len(x)-len(restX)], "0")
			n := strings.TrimLeft(y[:len(y)-len(restY)], "0")
			order = cmp.Or(cmp.Compare(len(m), len(n)), cmp.Compare(m, n))
		} else {
			restX, restY = x[1:], y[1:]
		}
		if order != 0 {
			return order
		}
		x, y = restX, restY
	}
	return cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(a, b))
}
