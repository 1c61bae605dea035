package format_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/mwvc/instance/format"
)

// Each target runs one reader. The tables of good and bad files are its seeds.

func FuzzContest(f *testing.F)     { fuzzReader(f, "contest") }
func FuzzDIMACS(f *testing.F)      { fuzzReader(f, "dimacs") } // it reads PACE too
func FuzzMETIS(f *testing.F)       { fuzzReader(f, "metis") }
func FuzzMTX(f *testing.F)         { fuzzReader(f, "mtx") }
func FuzzEdgeList(f *testing.F)    { fuzzReader(f, "edgelist") } // it reads CSV too
func FuzzGraphML(f *testing.F)     { fuzzReader(f, "graphml") }
func FuzzJSON(f *testing.F)        { fuzzReader(f, "json") }
func FuzzShyu(f *testing.F)        { fuzzReader(f, "shyu-matrix") }
func FuzzALPI(f *testing.F)        { fuzzReader(f, "alpi") }
func FuzzMatrix(f *testing.F)      { fuzzReader(f, "matrix") }
func FuzzGML(f *testing.F)         { fuzzReader(f, "gml") }
func FuzzGraph6(f *testing.F)      { fuzzReader(f, "graph6") }
func FuzzMPS(f *testing.F)         { fuzzReader(f, "mps") }
func FuzzGroups(f *testing.F)      { fuzzReader(f, "groups") }
func FuzzMemberships(f *testing.F) { fuzzReader(f, "memberships") }
func FuzzDetect(f *testing.F)      { fuzzReader(f, "") }

// fuzzReader asserts that a text is refused properly, or gives an instance that
// can be written in the same format and read again.
func fuzzReader(f *testing.F, name string) {
	for _, r := range readings() {
		if name == "" || name == r.format || name == "edgelist" && r.format == "csv" || name == "dimacs" && r.format == "pace" {
			f.Add(r.text)
		}
	}
	for _, r := range refusals() {
		if len(r.text) < 500 && strings.Contains(r.about, name) {
			f.Add(r.text)
		}
	}
	if name == "matrix" {
		f.Add("Title\n;a;b\na;1;0,5\nb;NA;TRUE\n")
		f.Add("2\na\nb 1\n")
	}
	if name != "" {
		f.Add(written(f, randomInstance(rand.New(rand.NewPCG(6, 6))), name))
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := format.Read(strings.NewReader(text), "g", format.Options{Format: name})
		if err != nil {
			checkError(t, err)
			return
		}
		const quick = 1000 // a header may promise many isolated vertices
		if file.Instance.Vertices() > quick {
			return
		}
		if file.Format == "mps" { // its writer renames the vertices
			return
		}
		var out strings.Builder
		notes := must(format.Write(&out, file.Instance, file.Format))
		again, err := format.Read(strings.NewReader(out.String()), "g", format.Options{Format: file.Format, ForceLoops: true})
		if err != nil {
			t.Fatalf("%v, in\n%s", err, &out)
		}
		if got, want := facts(again.Instance, ""), facts(file.Instance, strings.Join(notes, "\n")); !slices.Equal(got, want) {
			t.Fatalf("got %s, want %s", got, want)
		}
	})
}

// checkError asserts that a message is one short line that is safe to show.
func checkError(t *testing.T, err error) {
	if e, ok := errors.AsType[*format.Error](err); !ok || e.Cause == "" || len(e.Cause) > 1000 || strings.ContainsFunc(e.Cause, func(r rune) bool { return r < ' ' }) {
		t.Fatalf("a bad error: %q", err)
	}
}

func FuzzWeightTable(f *testing.F) {
	f.Add("a 2\nb 3\nc 4\nd 1e3\n")
	f.Add("Title\nid;x;weight\na;;2,5\n\"b\";y;3\nc;z;-4\n")
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, table string) {
		file, err := readWithWeights(dir, namedEdges, table)
		if err != nil {
			checkError(t, err)
		} else if got := describe(file.Instance); !strings.HasSuffix(got, " / a-b b-c") {
			t.Fatalf("the edges changed: %s", got)
		}
	})
}

func FuzzEndsAndWhere(f *testing.F) {
	f.Add("x,a,b,r\n1,p,q,0.5\n2,q,r,NA\n", "a,b", "abs(r)>0.4 && x!=2")
	f.Add("Title\n#A B r\n1 2 1e-9\n\"3\" 4 0,5\n", "1,2", "3<=1")
	f.Fuzz(func(t *testing.T, text, ends, where string) {
		if _, err := format.Read(strings.NewReader(text), "g", format.Options{Ends: ends, Where: where}); err != nil {
			checkError(t, err)
		}
	})
}
