package cmd

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/mwvc/instance/format"
)

// command runs mwvc in this process, and checks its exit status.
func command(t *testing.T, status int, stdin string, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, messages strings.Builder
	if got := Main(args, strings.NewReader(stdin), &out, &messages); got != status {
		t.Fatalf("%v: exit status %d, want %d: %s", args, got, status, &messages)
	}
	return out.String(), messages.String()
}

func TestConvertThereAndBack(t *testing.T) {
	dir := t.TempDir()
	for seed, compression := range []string{"", ".gz", ".bz2", ".xz", ".zst"} {
		for _, name := range format.Names() {
			weights := "-5..200"
			if slices.Contains(strings.Fields("pace mtx edgelist matrix graph6 amazon pairs groups memberships"), name) {
				weights = "unit"
			}
			original, _ := command(t, 0, "", "gen", "regular", "-n", "20", "--degree", "5", "--weights", weights, "--seed", fmt.Sprint(seed))
			path := filepath.Join(dir, "g."+name+compression)
			command(t, 0, original, "convert", "-", path)
			if back, _ := command(t, 0, "", "convert", path, "-"); back != original {
				t.Errorf("through %s:\n%s\nbecomes\n%s", path, original, back)
			}
		}
	}
}

func TestFormulasStayText(t *testing.T) {
	const graph = `{"nodes": ["=1+1", "'=1+1", "@x", "+a", "-b"], "edges": [["=1+1", "@x"], ["'=1+1", "+a"], ["-b", "@x"]]}`
	for _, to := range []string{"csv", "edgelist", "matrix"} {
		text, _ := command(t, 0, graph, "convert", "-", "-", "--to", to)
		if regexp.MustCompile(`(?m)(^|[, ])"?[-=+@]`).MatchString(text) {
			t.Errorf("a bare formula in\n%s", text)
		}
		back, _ := command(t, 0, text, "convert", "-", "-", "--format", to, "--to", "json")
		for _, id := range []string{"=1+1", "'=1+1", "@x", "+a", "-b"} {
			if !strings.Contains(back, `"id": "`+id+`"`) {
				t.Errorf("%s lost %s:\n%s", to, id, back)
			}
		}
	}
}

func TestASparseMatrixIsReadBackFromAnArchive(t *testing.T) {
	path := filepath.Join(t.TempDir(), "g.shyu.zst")
	command(t, 0, "p td 4500 1\n1 2\n", "convert", "-", path)
	if back, _ := command(t, 0, "", "convert", path, "-", "--to", "pace"); back != "p td 4500 1\n1 2\n" {
		t.Errorf("got %q", back)
	}
}

func TestConvertSaysWhatIsLost(t *testing.T) {
	_, notes := command(t, 0, "from,to,from_weight,to_weight\na,a,0.5,0.5\na,b,0.5,2\n", "convert", "-", "-", "--to", "metis")
	for _, want := range []string{"names are lost", "self-loops are lost", "multiplied by 10^1"} {
		if !strings.Contains(notes, want) {
			t.Errorf("the notes %q lack %q", notes, want)
		}
	}
}

func TestConvertSparesFilesWhenItFails(t *testing.T) {
	const text = "3 1\n4 5 6\n0 2\n"
	path := filepath.Join(t.TempDir(), "g.txt")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	command(t, 2, "", "convert", path, path, "--to", "pace")
	command(t, 2, "3 2\n4 5 6\n0 2\n", "convert", "-", path)
	command(t, 2, "p td 20001 0\n", "convert", "-", path, "--to", "shyu-matrix")
	if got, _ := os.ReadFile(path); string(got) != text {
		t.Errorf("the file became %q", got)
	}
}
