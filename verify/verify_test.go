package verify_test

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"

	"example.com/mwvc/instance/format"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/verify"
)

// The sample uses every step of version 1, and must be accepted by every release.
func TestVersion1Sample(t *testing.T) {
	file, err := format.ReadFile("testdata/version1.txt", format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile("testdata/version1.cert")
	if err != nil {
		t.Fatal(err)
	}
	for _, word := range strings.Fields("heavy charge eliminate exclude merge part branch pack k o patch done fix tree") {
		if !strings.Contains(string(text), "\n"+word) {
			t.Errorf("the sample has no %q", word)
		}
	}
	for _, ending := range []string{"\n", "\r\n"} {
		report, err := verify.Check(t.Context(), file.Instance, strings.NewReader(strings.ReplaceAll(string(text), "\n", ending)))
		if err != nil || report.Cost.String() != "26" || report.LowerBound.String() != "26" {
			t.Errorf("got %+v, %v", report, err)
		}
	}
}

func TestPlainAnswers(t *testing.T) {
	in := testgraph.Instance(path)
	for answer, want := range map[string]string{
		"1\n":                "5",
		"\ufeff2\r\n0\r\n":   "7",
		"0 2":                "7",
		"\n1\n\n":            "5",
		"":                   "edge 0 1 is not covered",
		"0\n":                "edge 1 2 is not covered",
		"1\n1\n":             "line 2: vertex 1 is repeated",
		"1\n3\n":             `line 2: "3" is not a vertex of the instance`,
		"1\nvertex number\n": `line 2: "vertex" is not a vertex of the instance`,
	} {
		report, err := verify.Check(t.Context(), in, strings.NewReader(answer))
		if err != nil && err.Error() != want || err == nil && (report.Cost.String() != want || report.LowerBound != nil) {
			t.Errorf("%q: got %+v, %v; want %s", answer, report, err, want)
		}
	}
}

func TestFalseFrames(t *testing.T) {
	in := testgraph.Instance(path)
	text := testgraph.Certificate(in, "unit 1;eliminate 1", 5)
	for _, c := range []struct{ old, changed, cause string }{
		{"certificate 3", "certificate 4", "has version 4"},
		{"instance ", "instance 0", "another instance"},
		{"cover 3\n0\n1\n2", "cover 1\n0", "edge 1 2 is not covered"},
		{"cover 3\n0\n1\n2", "cover 3\n0\n1\n1", "repeated"},
		{"cost 12", "cost 11", "costs 12, not 11"},
		{"bound 5", "bound 5.5", "a bound of 5, not 5.5"},
		{"bound 5\n", "", "cut off"},
		{"bound 5\n", "bound 5\nbound 6\n", "text follows"},
	} {
		_, err := verify.Check(t.Context(), in, strings.NewReader(strings.Replace(text, c.old, c.changed, 1)))
		if refusal := new(verify.Error); !errors.As(err, &refusal) || !strings.Contains(refusal.Cause, c.cause) {
			t.Errorf("%q: got %v, want %q", c.changed, err, c.cause)
		}
	}
}

func TestCancellingIsNoRefusal(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := verify.Check(ctx, testgraph.Instance(path), strings.NewReader("1\n")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestDocumentedCertificate(t *testing.T) {
	page, err := os.ReadFile("../docs/certificate.md")
	if err != nil {
		t.Fatal(err)
	}
	_, text, _ := strings.Cut(string(page), "```text\n")
	text, _, _ = strings.Cut(text, "```")
	report, err := verify.Check(t.Context(), testgraph.Instance(triangle), strings.NewReader(text))
	if err != nil || report.LowerBound.String() != "5" {
		t.Errorf("got %+v, %v", report, err)
	}
}
