package verify_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"runtime"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/verify"
)

func check(ctx context.Context, g *instance.Graph, steps string) (*verify.Report, error) {
	in := testgraph.Instance(g)
	return verify.Check(ctx, in, strings.NewReader(testgraph.Certificate(in, "unit 1;"+steps, 0)))
}

func requireRefusal(t *testing.T, g *instance.Graph, steps, cause string) {
	t.Helper()
	_, err := check(t.Context(), g, steps)
	if refusal, ok := errors.AsType[*verify.Error](err); !ok || !strings.Contains(refusal.Cause, cause) {
		t.Errorf("%.60s: got %v, want %q", steps, err, cause)
	}
}

func TestCasesProveWhatTheyShould(t *testing.T) {
	for steps, bound := range map[string]string{
		"dense 1 1;search 2":                     "3",
		"dense 4 0;search 2":                     "3",
		"dense 1 1;search 3":                     "2",
		"dense 1 1;take 0;search 1;search 2":     "3",
		"dense 1 1;take 0;search 2;search 2":     "2",
		"dense 1 1;open 0":                       "2",
		"dense 1 1;take 0;open 1;open 2":         "3",
		"dense 1 1;greedy;search 4":              "2",
		"greedy":                                 "2",
		"open 7":                                 "2",
		"note any words 1 2":                     "0",
		"branch 0;eliminate 2;end;greedy":        "3",
		"branch 0;charge 1 2 3;end;charge 1 2 3": "2",
	} {
		if report, err := check(t.Context(), pentagon, steps); err != nil || report.LowerBound.String() != bound {
			t.Errorf("%s: got %+v, %v; want %s", steps, report, err, bound)
		}
	}
}

func TestFalseCasesAreRefused(t *testing.T) {
	for steps, cause := range map[string]string{
		"dense 1 1;search 1":                   "finds a heavier set",
		"dense 1 1;take 0;search 0;search 2":   "finds a heavier set",
		"dense 1 1;take 0;search 1":            "not a case",
		"dense 1 1;take 0;take 1":              "no such vertex is open",
		"dense 1 1;take 0;search 1;take 0":     "no such vertex is open",
		"dense 1 1;take 5":                     "no such vertex is open",
		"dense 1 1;search 2;search 2":          "not a step",
		"dense 1 1;search 9223372036854775807": "overflows",
		"dense 9223372036854775806 1":          "overflows",
		"open":                                 "missing",
	} {
		requireRefusal(t, pentagon, steps, cause)
	}
	requireRefusal(t, cycle(20_001), "dense 1 1", "more than 20,000")
	requireRefusal(t, cycle(4097), "dense 1 1;search 9999", "more than 4,096")
	requireRefusal(t, sparse(150), "dense 1 0;search 60", "limit of 65,536 nodes")
	in := testgraph.Instance(pentagon)
	for _, step := range []string{"dense 1 1;search 2", "greedy", "open 0", "note"} {
		old := strings.Replace(testgraph.Certificate(in, "unit 1;"+step, 0), "certificate 3", "certificate 1", 1)
		if _, err := verify.Check(t.Context(), in, strings.NewReader(old)); err == nil {
			t.Errorf("version 1 took %s", step)
		}
	}
}

// sparse returns some pentagons, each of which has a set of 2 and takes 3 cliques.
func sparse(n int) *instance.Graph {
	var parts []*instance.Graph
	for range n / 5 {
		parts = append(parts, pentagon)
	}
	return testgraph.Union(parts...)
}

// Where all pairs between groups are joined, a set lies in one group, and so brute force
// knows alpha however many machine words the graph takes.
func TestWideSearchesAreExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for seed := range uint64(40) {
		var groups []*instance.Graph
		var alpha int64
		var group []int
		for g := range testgraph.Random(seed, 8+int(seed)/2, 22) {
			groups, alpha = append(groups, g), max(alpha, graphs.Total(g)-testgraph.Optimum(g))
			for range g.Vertices() {
				group = append(group, len(groups))
			}
		}
		union, name := testgraph.Union(groups...), random.Perm(len(group))
		weights, edges := make([]int64, len(group)), [][2]int32{}
		for v := range int32(len(group)) {
			weights[name[v]] = union.Weight[v]
			for u := range v {
				if group[u] != group[v] || graphs.Adjacent(union, u, v) {
					edges = append(edges, [2]int32{int32(name[u]), int32(name[v])})
				}
			}
		}
		g, dense := testgraph.Build(weights, edges), fmt.Sprintf("dense %d %d;", seed%8, seed%3*seed)
		if _, err := check(t.Context(), g, fmt.Sprint(dense, "search ", alpha)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		requireRefusal(t, g, fmt.Sprint(dense, "search ", alpha-1), "finds a heavier set")
		// A tree's budgets are the file's to choose, and none may prove too much.
		for _, steps := range []string{"greedy", dense + "open 0", fmt.Sprint("tree ", alpha-1), fmt.Sprint("tree ", 3*alpha)} {
			report, err := check(t.Context(), g, steps)
			if err != nil {
				continue
			}
			if bound, _ := report.LowerBound.Int64(); bound > graphs.Total(g)-alpha {
				t.Fatalf("seed %d: %s proves %d", seed, steps, bound)
			}
		}
	}
}

func TestAShortFileCannotAskForMuchWork(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	g := star(20_000)
	for _, step := range []string{"pack 1;done;", "greedy;", "goals;done;"} {
		requireRefusal(t, g, strings.Repeat(step, 30_000)+"note", "limit on work")
	}
	in := testgraph.Instance(star(3000))
	text := testgraph.Certificate(in, "unit 1;"+strings.Repeat("pack 1;done;", 50_000)+"note", 0)
	for _, unlimited := range []bool{false, true} {
		if _, err := (verify.Options{Unlimited: unlimited}).Check(t.Context(), in, strings.NewReader(text)); (err == nil) != unlimited {
			t.Errorf("unlimited %v: got %v", unlimited, err)
		}
	}
}

func TestNestedBranchesShareOneGraph(t *testing.T) {
	const n = 5780
	var steps strings.Builder
	for v := 0; v < n-1; v += 2 {
		fmt.Fprintf(&steps, "branch %d;", v)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := check(t.Context(), cycle(n), steps.String()+strings.Repeat("end;", n/2)+"note")
	if runtime.ReadMemStats(&after); err != nil || after.TotalAlloc-before.TotalAlloc > 20<<20 {
		t.Errorf("%d bytes, %v", after.TotalAlloc-before.TotalAlloc, err)
	}
}

func TestCancellingEndsTheSearches(t *testing.T) {
	in := testgraph.Instance(sparse(150))
	ctx, cancel := context.WithCancel(t.Context())
	head, tail, _ := strings.Cut(testgraph.Certificate(in, "unit 1;"+strings.Repeat("note;", 2000)+"dense 1 0;search 60", 0), "\nend\n")
	text := io.MultiReader(strings.NewReader(head+"\n"), cancelOnRead(cancel), strings.NewReader("end\n"+tail))
	if _, err := verify.Check(ctx, in, text); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// cancelOnRead is an empty reader.
type cancelOnRead func()

func (cancel cancelOnRead) Read([]byte) (int, error) {
	cancel()
	return 0, io.EOF
}

// The sample is an unfinished search, and must be accepted by every release.
func TestCasesSample(t *testing.T) {
	file, err := format.ReadFile("testdata/cases.txt", format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile("testdata/cases.cert")
	if err != nil {
		t.Fatal(err)
	}
	for _, word := range strings.Fields("note dense take search greedy open") {
		if !strings.Contains(string(text), "\n"+word) {
			t.Errorf("the sample has no %q", word)
		}
	}
	if report, err := verify.Check(t.Context(), file.Instance, strings.NewReader(string(text))); err != nil || report.LowerBound.String() != "6" {
		t.Errorf("got %+v, %v", report, err)
	}
}
