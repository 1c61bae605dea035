//go:build unix

package atomicfile

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func put(path, text string) error {
	return Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

func want(t *testing.T, path, text string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != text {
		t.Errorf("%s holds %q, %v; want %q", path, got, err, text)
	}
}

func TestOldContentStaysUntilCommit(t *testing.T) {
	t.Chdir(t.TempDir())
	name := strings.Repeat("x", 235) // the temporary name has 20 bytes more
	must(t, put(name, "old"))
	must(t, os.Chmod(name, 0o640))
	failure := errors.New("failure")
	err := Write(name, func(w io.Writer) error {
		io.WriteString(w, "half")
		want(t, name, "old")
		return failure
	})
	if err != failure {
		t.Errorf("got %v", err)
	}
	want(t, name, "old")
	must(t, put(name, "new"))
	want(t, name, "new")
	if info, _ := os.Stat(name); info.Mode() != 0o640 {
		t.Errorf("the mode became %v", info.Mode())
	}
	if entries, _ := os.ReadDir("."); len(entries) != 1 {
		t.Errorf("left behind: %v", entries)
	}
}

func TestFailedWriteIsNeverCommitted(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, put("a", "old"))
	f, err := Create("a")
	must(t, err)
	if entries, _ := os.ReadDir("."); len(entries) != 1 {
		t.Errorf("before the first write there are %v", entries)
	}
	io.WriteString(f, "half")
	writable := f.file
	unwritable, err := os.Open("a")
	must(t, err)
	f.file = direct{unwritable, unwritable.Close}
	io.WriteString(f, "lost")
	f.file.Cleanup()
	f.file = writable
	if f.Commit() == nil {
		t.Error("committed")
	}
	want(t, "a", "old")
}

func TestLinksAreFollowedAndKept(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, errors.Join(os.MkdirAll("a/b", 0o777), os.Symlink("a/b", "folder"), os.Symlink("../target", "a/b/link")))
	for _, text := range []string{"dangling", "existing"} {
		if !Same("folder/link", "a/target") || Same("folder/link", "target") {
			t.Errorf("Same is wrong on a link to a file that is %s", text)
		}
		must(t, put("folder/link", text))
		want(t, "a/target", text)
		_, err := os.Readlink("a/b/link")
		must(t, err)
	}
}

func TestCreateFailsEarly(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, errors.Join(os.Symlink("loop", "loop"), os.WriteFile("readonly", nil, 0o444), os.Mkdir("locked", 0o555)))
	paths := []string{"", ".", "absent/a", "absent/", "readonly/a", "loop", strings.Repeat("x", 256)}
	if os.Geteuid() != 0 {
		paths = append(paths, "readonly", "locked/a")
	}
	for _, path := range paths {
		if _, err := Create(path); err == nil || !strings.HasPrefix(err.Error(), "cannot write "+path+": ") {
			t.Errorf("Create(%q): %v", path, err)
		}
	}
}

func TestOnlyTheLeftoversOfTheSameOutputAreCleared(t *testing.T) {
	t.Chdir(t.TempDir())
	living, err := newPending("a", nil)
	must(t, err)
	kept := []string{".a20240101", ".a.1234567890123456789", ".b1234567890123456789", "a1234567890123456789"}
	for _, name := range append(kept, ".a1234567890123456789") {
		must(t, os.WriteFile(name, []byte("left"), 0o666))
	}
	must(t, put("a", "new"))
	must(t, living.CloseAtomicallyReplace())
	for _, name := range kept {
		want(t, name, "left")
	}
	if entries, _ := os.ReadDir("."); len(entries) != len(kept)+1 {
		t.Errorf("the folder holds %v", entries)
	}
}
