package testcase

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestNaturalOrder(t *testing.T) {
	names := strings.Fields("01 1 1.txt 2 10 99999999999999999999 100000000000000000000 a a2 a2/b a10 a10b2 a10b11 b")
	for i, a := range names {
		for j, b := range names {
			if order := CompareNaturally(a, b); order < 0 != (i < j) || order > 0 != (i > j) {
				t.Errorf("CompareNaturally(%q, %q) = %d", a, b, order)
			}
		}
	}
}

func TestWalkFollowsLinksButNotLoops(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.Mkdir("a", 0o777), os.Mkdir("b", 0o777), os.WriteFile("b/x", nil, 0o666), os.WriteFile("b/weights", nil, 0o666),
		os.Symlink("../b", "a/link"), os.Symlink("../a", "b/back"), os.Symlink("absent", "a/broken")); err != nil {
		t.Skip("no symbolic links:", err)
	}
	var got []string
	for _, file := range Find([]string{"a", "./a/link/x"}, "b/weights", "") {
		got = append(got, file.relative)
	}
	if want := []string{"broken", "link" + string(os.PathSeparator) + "x"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOnlyTheGraphOfAmazonsFilesIsAnInstance(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"conflict_graph.txt", "node_weights.txt", "lploads.txt", "cliques.txt", "solution.txt"} {
		if err := os.WriteFile(name, nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if got := Find([]string{"."}); len(got) != 1 || got[0].Path != "conflict_graph.txt" {
		t.Errorf("got %v", got)
	}
}
