//go:build unix

package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
)

// pythonPackage lays out a copy of the package around the mwvc under test, and
// returns a function that runs Python beside it.
func pythonPackage(t *testing.T) func(args ...string) {
	if testing.Short() {
		t.Skip("the Python tests take seconds")
	}
	if exec.Command("python3", "-c", "import sys, pytest, networkx, scipy, pandas, igraph, rustworkx; assert sys.version_info >= (3, 11)").Run() != nil {
		t.Skip("python3 is not 3.11 or later with pytest, networkx, scipy, pandas, igraph and rustworkx")
	}
	t.Parallel()
	f := folder{t, t.TempDir()}
	f.check(os.CopyFS(f.path, os.DirFS(root+"/python")))
	f.run(0, `mkdir src/mwvc/bin && ln -s "$(command -v mwvc)" src/mwvc/bin/`)
	return func(args ...string) {
		python := exec.Command("python3", args...)
		python.Dir, python.Env = f.path, append(os.Environ(), "PYTHONPATH="+filepath.Join(f.path, "src"))
		output, err := python.CombinedOutput()
		t.Logf("%s", output)
		f.check(err)
	}
}

func TestPython(t *testing.T) {
	python := pythonPackage(t)
	python("-m", "pytest", "-q", "-rs", "--doctest-modules", "tests", "src/mwvc/__init__.py")

	block := regexp.MustCompile("(?ms)(^<!-- not run: [^\n]+ -->\\s*)?^```python\n(.*?)^```")
	for _, name := range []string{"README.md", "docs/python.md"} {
		page, err := os.ReadFile(filepath.Join(root, name))
		if err != nil {
			t.Fatal(err)
		}
		var examples string
		for _, match := range block.FindAllStringSubmatch(string(page), -1) {
			if match[1] == "" {
				examples += match[2]
			}
		}
		if examples == "" {
			t.Errorf("%s has no Python example", name)
		}
		python("-c", examples)
	}
}
