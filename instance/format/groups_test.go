package format_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/mwvc/instance/format"
)

func TestGroupsAsUsersWriteThem(t *testing.T) {
	const want = "1 2 3 4 5 6 / 1-2 1-3 2-3 3-4"
	for text, want := range map[string]string{
		"1 2 3\n3 4\n5\n6\n":                       want,
		"# bids\r\n3\t2 1 1\r\n\r\n4 3\r\n5\r\n6":  want,
		"1,2,3\n3,4,\n5,,\n6,,\n":                  want,
		"1, 2, 3\n3, 4\n5\n6\n5\n6\n":              want,
		"1;2;3\n4;3\n6\n5\n":                       want,
		"1\t2\t3\n3\t4\n5\n6\n":                    want,
		"Ann Lee,Bo\nCy Wu\n":                      "Ann Lee Bo Cy Wu / Ann Lee-Bo",
		"\"Ann Lee\" Bo\n":                         "Ann Lee Bo / Ann Lee-Bo",
		"[1, 2, 3]\n[3, 4]\n[5]\n[6]\n":            want,
		"{1, 2, 3}\n(3, 4)\n(5,)\n[np.int64(6)]\n": want,
		"[1 2 3]\n[ 3  4]\n[5]\n[6]\n":             want,
		"['Ann Lee', \"O'Hara\"]\n['x']\n":         "Ann Lee O'Hara x / Ann Lee-O'Hara",
		"(0, 0) (0, 1)\n":                          "(0, 0) (0, 1) / (0, 0)-(0, 1)",
		"a b c\nc\td\nd e f\n":                     `g.groups:1: "a b c" may be several ids`,
		"#go zig\nzig c\n":                         "g.groups:1: this line may be a comment or a group",
		"item1: a b\n":                             `g.groups:1: "item1:" may be the group's name`,
		"a,b\nitem1: a,b\n":                        `g.groups:2: "item1: a" may be the group's name`,
		"1,2\n3 4\n":                               `g.groups:2: "3 4" may be several ids`,
	} {
		file, err := format.Read(strings.NewReader(text), "g.groups", format.Options{})
		if err != nil && !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		} else if err == nil && describe(file.Instance) != want {
			t.Errorf("%q: got %s, want %s", text, describe(file.Instance), want)
		}
	}
}

func TestGroupsOutliveATableOfWeights(t *testing.T) {
	weights := filepath.Join(t.TempDir(), "w.csv")
	if err := os.WriteFile(weights, []byte("id,weight\nz,1\na,2\ny,3\nx,4\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	in := must(format.Read(strings.NewReader("z y x\n"), "g", format.Options{Format: "groups", WeightsFile: weights})).Instance
	if got := describe(in); got != "a=2 x=4 y=3 z / x-y x-z y-z" {
		t.Errorf("got %s", got)
	}
	if got := written(t, in, "groups"); !strings.HasSuffix(got, "\nx y z\na\n") {
		t.Errorf("written as %q", got)
	}
}
