//go:build ignore

// Notices prints the licences of all that is linked into a built mwvc, which must
// go wherever the program does. Run it in the module, with the program's system:
//
//	go run scripts/notices.go linux/amd64
package main

import (
	"bytes"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var licenceName = regexp.MustCompile(`^(?i:licen[cs]e|copying|notice|patents)(-\w+)?(\.txt|\.md)?$`)

// A component is a module, or Go's own runtime and library.
type component struct{ name, version, dir string }

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: go run scripts/notices.go OS/ARCH")
	}
	system, arch, _ := strings.Cut(os.Args[1], "/")
	os.Setenv("GOOS", system)
	os.Setenv("GOARCH", arch)
	os.Setenv("CGO_ENABLED", "0")

	files := linkedLicences()
	var text bytes.Buffer
	text.WriteString("mwvc contains the following software, under these terms.\n")
	for _, c := range slices.SortedFunc(maps.Keys(files), func(a, b component) int { return strings.Compare(a.name, b.name) }) {
		if len(files[c]) == 0 {
			log.Fatalf("found no licence for %s in %s", c.name, c.dir)
		}
		fmt.Fprintf(&text, "\n======== %s %s\n", c.name, c.version)
		for _, path := range slices.Compact(slices.Sorted(slices.Values(files[c]))) {
			terms := must(os.ReadFile(path))
			fmt.Fprintf(&text, "\n-------- %s\n\n%s\n", filepath.ToSlash(must(filepath.Rel(c.dir, path))), bytes.TrimRight(terms, "\n"))
		}
	}
	must(text.WriteTo(os.Stdout))
}

// linkedLicences finds the licences in the folder of each linked package, and in
// those above it.
func linkedLicences() map[component][]string {
	goItself := component{"Go", runGo("env", "GOVERSION"), runGo("env", "GOROOT")}
	files := map[component][]string{goItself: licencesIn(goItself.dir)}
	if len(files[goItself]) == 0 { // as Homebrew lays it out
		files[goItself] = licencesIn(filepath.Dir(goItself.dir))
	}
	const layout = "{{with .Module}}{{if not .Main}}{{.Path}}\t{{.Version}}\t{{.Dir}}\t{{$.Dir}}{{end}}{{end}}"
	for line := range strings.SplitSeq(runGo("list", "-deps", "-f", layout, "."), "\n") {
		fields := strings.Split(line, "\t")
		c := component{fields[0], fields[1], fields[2]}
		for dir := fields[3]; len(dir) >= len(c.dir); dir = filepath.Dir(dir) {
			files[c] = append(files[c], licencesIn(dir)...)
		}
	}
	return files
}

func licencesIn(dir string) (paths []string) {
	for _, entry := range must(os.ReadDir(dir)) {
		if !entry.IsDir() && licenceName.MatchString(entry.Name()) {
			paths = append(paths, filepath.Join(dir, entry.Name()))
		}
	}
	return paths
}

func runGo(args ...string) string {
	command := exec.Command("go", args...)
	command.Stderr = os.Stderr
	return strings.TrimSpace(string(must(command.Output())))
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
