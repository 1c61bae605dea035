package solve_test

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"io"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve"
	"example.com/mwvc/verify"
)

var graphCount = flag.Int("graphs", 1500, "how many random graphs the differential tests try")

// certified solves, and fails the test unless the checker finds the same cost and bound.
func certified(t *testing.T, in *instance.Instance, options solve.Options) (*solve.Result, []byte) {
	t.Helper()
	return certifiedWithin(t.Context(), t, in, options)
}

func certifiedWithin(ctx context.Context, t *testing.T, in *instance.Instance, options solve.Options) (*solve.Result, []byte) {
	t.Helper()
	var certificate bytes.Buffer
	options.Certificate = &certificate
	result, err := solve.Solve(ctx, in, options)
	if err != nil {
		t.Fatal(err)
	}
	report, err := verify.Check(t.Context(), in, bytes.NewReader(certificate.Bytes()))
	if err != nil {
		t.Fatalf("%d vertices, %d edges, work %d: %v", in.Vertices(), in.Edges(), options.Work, err)
	}
	if report.Cost.Cmp(result.Cost) != 0 || report.LowerBound.Cmp(result.LowerBound) != 0 || !slices.Equal(report.Cover, result.Cover) {
		t.Fatalf("work %d: solved to %v and %v, but checked to %v and %v", options.Work, result.Cost, result.LowerBound, report.Cost, report.LowerBound)
	}
	return result, certificate.Bytes()
}

func whole(d instance.Decimal) int64 { return d.Rat().Num().Int64() }

// sparse returns a seeded random graph that the reductions do not solve.
func sparse(seed uint64, n, edges int) *instance.Graph {
	r := rand.New(rand.NewPCG(seed, 3))
	weights := make([]int64, n)
	for v := range weights {
		weights[v] = 20 + r.Int64N(100)
	}
	var list [][2]int32
	for len(list) < edges {
		if u, v := r.Int32N(int32(n)), r.Int32N(int32(n)); u != v {
			list = append(list, [2]int32{u, v})
		}
	}
	return testgraph.Build(weights, list)
}

func TestSamples(t *testing.T) {
	edges := [][2]int32{{0, 1}, {1, 3}, {0, 2}, {2, 3}, {3, 4}, {4, 6}, {3, 5}, {5, 6}}
	for middle, want := range map[int64]int64{2: 4, 1: 3} {
		in := testgraph.Instance(testgraph.Build([]int64{1, 1, 1, middle, 1, 1, 1}, edges))
		if result, _ := certified(t, in, solve.Options{}); whole(result.Cost) != want || !result.Optimal() {
			t.Errorf("cost %v and bound %v, want %d", result.Cost, result.LowerBound, want)
		}
	}
}

func TestAgainstBruteForce(t *testing.T) {
	check := func(g *instance.Graph) {
		in, optimum := testgraph.Instance(g), testgraph.Optimum(g)
		if result, _ := certified(t, in, solve.Options{Threads: 2}); whole(result.Cost) != optimum || !result.Optimal() {
			t.Fatalf("weights %v, edges %v: cost %v and bound %v, want %d", g.Weight, testgraph.Edges(g), result.Cost, result.LowerBound, optimum)
		}
		quick, _ := certified(t, in, solve.Options{Quick: true})
		if cost, bound := whole(quick.Cost), whole(quick.LowerBound); bound > optimum || cost > 2*bound {
			t.Fatalf("weights %v, edges %v: quick cost %d and bound %d, optimum %d", g.Weight, testgraph.Edges(g), cost, bound, optimum)
		}
	}
	for g := range testgraph.All(5) {
		check(g)
	}
	for g := range testgraph.Random(1, *graphCount, 34) {
		check(g)
	}
}

func TestRelabellingAndScalingKeepTheOptimum(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for g := range testgraph.Random(2, *graphCount/25, 90) {
		name, factor := r.Perm(g.Vertices()), 1+r.Int64N(1<<20)
		weights, edges := make([]int64, g.Vertices()), testgraph.Edges(g)
		for v, w := range g.Weight {
			weights[name[v]] = factor * w
		}
		for i, e := range edges {
			edges[i] = [2]int32{int32(name[e[1]]), int32(name[e[0]])}
		}
		before, _ := certified(t, testgraph.Instance(g), solve.Options{})
		after, _ := certified(t, testgraph.Instance(testgraph.Build(weights, edges)), solve.Options{})
		if !after.Optimal() || whole(after.Cost) != factor*whole(before.Cost) {
			t.Fatalf("%v times %d became %v", before.Cost, factor, after.Cost)
		}
	}
}

// Each limit stops the search in another state, and each state must give a certificate.
func TestEveryStopIsCertified(t *testing.T) {
	shapes := map[string]*instance.Graph{
		"one component":   sparse(1, 110, 500),
		"many components": testgraph.Union(sparse(2, 90, 400), sparse(3, 100, 450), sparse(4, 30, 100), sparse(5, 105, 480)),
		"dense":           sparse(11, 220, 5000),
		"nearly a tree":   sparse(6, 1500, 3400),
	}
	for name, g := range shapes {
		t.Run(name, func(t *testing.T) {
			in := testgraph.Instance(g)
			var cheapest, highest int64 = 1 << 62, 0
			for work, threads := int64(1), 1; work < 3e7; work, threads = 2*work+work/2, 1+threads%3 {
				result, _ := certified(t, in, solve.Options{Work: work, Threads: threads})
				cheapest, highest = min(cheapest, whole(result.Cost)), max(highest, whole(result.LowerBound))
				if result.LowerBound.Cmp(*result.LPBound) < 0 {
					t.Fatalf("work %d: the bound %v is below the LP's", work, result.LowerBound)
				}
			}
			if highest > cheapest {
				t.Fatalf("one run proved %d, and another found %d", highest, cheapest)
			}
		})
	}
}

func TestWorkRepeats(t *testing.T) {
	in := testgraph.Instance(testgraph.Union(sparse(7, 1500, 6000), sparse(8, 40, 150)))
	for threads := 1; threads <= 4; threads++ {
		options := solve.Options{Work: 2e7, Threads: threads, Seed: 5}
		_, first := certified(t, in, options)
		if _, second := certified(t, in, options); !bytes.Equal(first, second) {
			t.Errorf("two runs on %d threads differ", threads)
		}
	}
}

func TestProgressNarrowsToTheResult(t *testing.T) {
	var seen []solve.Progress
	in := testgraph.Instance(sparse(9, 1500, 6000))
	result, _ := certified(t, in, solve.Options{Work: 2e7, Threads: 2, Progress: func(p solve.Progress) { seen = append(seen, p) }})
	for i, p := range seen[1:] {
		if p.Cost.Cmp(seen[i].Cost) > 0 || p.LowerBound.Cmp(seen[i].LowerBound) < 0 {
			t.Fatalf("%+v followed %+v", p, seen[i])
		}
	}
	last := seen[len(seen)-1]
	if last.Cost.Cmp(result.Cost) != 0 || last.LowerBound.Cmp(result.LowerBound) != 0 {
		t.Errorf("the last report is %+v, the result %v and %v", last, result.Cost, result.LowerBound)
	}
	if last.Cost.Cmp(seen[0].Cost) >= 0 || last.LowerBound.Cmp(seen[0].LowerBound) <= 0 {
		t.Errorf("the search did not improve on both of %+v", seen[0])
	}
}

func TestGapStopsTheSearch(t *testing.T) {
	in := testgraph.Instance(sparse(9, 1500, 6000))
	gap := func(r *solve.Result) float64 { return 1 - float64(whole(r.LowerBound))/float64(whole(r.Cost)) }
	quick, _ := certified(t, in, solve.Options{Quick: true})
	wanted := 0.8 * gap(quick)
	if result, _ := certified(t, in, solve.Options{Gap: wanted}); gap(result) > wanted || result.Optimal() {
		t.Errorf("asked for a gap of %g, got %g", wanted, gap(result))
	}
}

func TestCancellingGivesTheBestSoFar(t *testing.T) {
	in := testgraph.Instance(sparse(9, 1500, 6000))
	for reports := range 6 {
		ctx, cancel := context.WithCancel(t.Context())
		count := func(solve.Progress) {
			if reports--; reports < 0 {
				cancel()
			}
		}
		count(solve.Progress{})
		result, _ := certifiedWithin(ctx, t, in, solve.Options{Progress: count})
		if whole(result.Cost) > 2*whole(result.LowerBound) {
			t.Errorf("cost %v, bound %v", result.Cost, result.LowerBound)
		}
	}
}

// The clock stops each worker in mid-step, where a count of work only pauses it.
func TestEveryDeadlineIsCertified(t *testing.T) {
	in := testgraph.Instance(sparse(6, 1500, 3400))
	for limit := 100 * time.Microsecond; limit < 100*time.Millisecond; limit += limit / 4 {
		certified(t, in, solve.Options{Time: limit, Threads: 2})
	}
}

func TestStartIsNeverMadeWorse(t *testing.T) {
	in := testgraph.Instance(sparse(10, 1500, 6000))
	good, _ := certified(t, in, solve.Options{Work: 3e7})
	for _, options := range []solve.Options{{Quick: true}, {Work: 1}, {Work: 1e6, Seed: 9}} {
		options.Start = good.Cover
		if result, _ := certified(t, in, options); result.Cost.Cmp(good.Cost) > 0 {
			t.Errorf("a start of %v became %v", good.Cost, result.Cost)
		}
	}
	certified(t, in, solve.Options{Work: 1e6, Start: []int32{3, 3, 7}}) // no cover, so repaired
	var invalid *instance.InvalidError
	if _, err := solve.Solve(t.Context(), in, solve.Options{Start: []int32{1500}}); !errors.As(err, &invalid) {
		t.Errorf("a start out of range gave %v", err)
	}
}

func TestNegativeWeightsLoopsAndHugeTotals(t *testing.T) {
	const huge = 1<<62 + 1
	for name, c := range map[string]struct {
		weights []int64
		edges   [][2]int32
		want    *big.Int
	}{
		"negative": {[]int64{-5, 3, 4, -1}, [][2]int32{{0, 1}, {1, 2}}, big.NewInt(-3)},
		"loop":     {[]int64{9, 1, 1}, [][2]int32{{0, 0}, {0, 1}, {1, 2}}, big.NewInt(10)},
		"heavy":    {[]int64{huge, 3, huge, 4, huge}, [][2]int32{{0, 1}, {1, 2}, {2, 3}, {3, 4}}, big.NewInt(7)},
		"even":     {[]int64{huge, huge, huge}, [][2]int32{{0, 1}, {1, 2}, {0, 2}}, new(big.Int).Lsh(big.NewInt(huge), 1)},
	} {
		in, err := instance.New(c.weights, c.edges)
		if err != nil {
			t.Fatal(err)
		}
		if result, _ := certified(t, in, solve.Options{}); result.Cost.String() != c.want.String() || !result.Optimal() {
			t.Errorf("%s: cost %v and bound %v, want %v", name, result.Cost, result.LowerBound, c.want)
		}
	}
}

func TestRoundedWeightsKeepTheBoundTrue(t *testing.T) {
	const huge = 1 << 62
	in, err := instance.New([]int64{huge + 1, huge + 2, huge + 3}, [][2]int32{{0, 1}, {1, 2}, {0, 2}})
	if err != nil {
		t.Fatal(err)
	}
	result, _ := certified(t, in, solve.Options{})
	if optimum := in.Cost([]int32{0, 1}); result.LowerBound.Cmp(optimum) > 0 || len(result.Notes) != 1 {
		t.Errorf("bound %v, optimum %v, notes %q", result.LowerBound, optimum, result.Notes)
	}
}

type brokenWriter struct{}

func (brokenWriter) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestCertificateErrorIsReturned(t *testing.T) {
	_, err := solve.Solve(t.Context(), testgraph.Instance(sparse(1, 20, 40)), solve.Options{Certificate: brokenWriter{}})
	if !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}
