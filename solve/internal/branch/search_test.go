package branch

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/exact"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/proof/prooftest"
	"example.com/mwvc/solve/internal/relax"
)

func newSearch(g *instance.Graph, drafts *proof.Log) *Search {
	components := graphs.Components(g)
	for _, vertices := range components {
		slices.Sort(vertices)
	}
	return New(g, components, 1, drafts)
}

// packing returns the conflicts of n bids on a few items each, and the bids on each item.
func packing(r *rand.Rand, n, items int, weight func(size int) int64) (*instance.Graph, [][]int32) {
	weights := make([]int64, n)
	groups := make([][]int32, items)
	var edges [][2]int32
	for v := range int32(n) {
		size := 2 + r.IntN(3)
		weights[v] = weight(size)
		for _, item := range r.Perm(items)[:size] {
			for _, u := range groups[item] {
				edges = append(edges, [2]int32{u, v})
			}
			groups[item] = append(groups[item], v)
		}
	}
	return testgraph.Build(weights, edges), groups
}

func auction(seed uint64, n int) (*instance.Graph, [][]int32) {
	r := rand.New(rand.NewPCG(seed, 0))
	return packing(r, n, n/3, func(size int) int64 { return int64(size) * (900 + r.Int64N(200)) })
}

func alphaByCliqueCovers(t *testing.T, g *instance.Graph) int64 {
	set, _ := exact.Beat(meter.New(t.Context(), meter.Unlimited), g, 0, nil)
	return graphs.Weigh(g, set)
}

func cutsOf(t *testing.T, g *instance.Graph) []proof.Row {
	r := relax.New(g, 1)
	r.Improve(meter.New(t.Context(), 1e6))
	return r.Rows()
}

// check requires a valid set and a proven bound, with alpha between them.
func check(t *testing.T, s *Search, alpha int64) {
	t.Helper()
	g := s.graph
	if set := s.Best(); !testgraph.IsCover(g, set.Cover()) || graphs.Weigh(g, set) != s.Weight() {
		t.Fatalf("%v: %v is not an independent set of weight %d", g, set, s.Weight())
	}
	// The steps must leave the graph as it is, so they can come twice.
	var steps proof.Log
	s.Proof()(&steps)
	s.Proof()(&steps)
	if proven := prooftest.Alpha(t, g, &steps); proven < alpha || proven > s.Bound() {
		t.Fatalf("%v: the checker has %d, the search %d, and alpha is %d", g, proven, s.Bound(), alpha)
	}
}

func solve(t *testing.T, s *Search, alpha int64) {
	t.Helper()
	s.Run(meter.New(t.Context(), 1e9))
	check(t, s, alpha)
	if s.Weight() != alpha || s.Bound() != alpha {
		t.Fatalf("%v: got %d to %d, want %d", s.graph, s.Weight(), s.Bound(), alpha)
	}
}

func TestSmallGraphsAgreeWithBruteForce(t *testing.T) {
	all := slices.Collect(testgraph.All(5))
	for _, g := range slices.AppendSeq(all, testgraph.Random(1, 400, 26)) {
		solve(t, newSearch(g, new(proof.Log)), graphs.Total(g)-testgraph.Optimum(g))
	}
}

// Floats cannot tell the sets of the last two kinds apart, so there the integers must.
func TestPackingsAgreeWithTheSearchByCliqueCovers(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	for name, weight := range []func(size int) int64{
		func(size int) int64 { return int64(size) * (900 + r.Int64N(200)) },
		func(int) int64 { return 1 },
		func(int) int64 { return r.Int64N(3) },
		func(int) int64 { return 1<<40*r.Int64N(3) + r.Int64N(100) },
		func(int) int64 { return 1<<53 + r.Int64N(4) },
	} {
		passes := 0
		for i := range 12 {
			g, groups := packing(r, 60, 30, weight)
			s := newSearch(g, new(proof.Log))
			if i%2 == 0 {
				s.GiveCliques(groups)
			}
			solve(t, s, alphaByCliqueCovers(t, g))
			if slices.ContainsFunc(s.components, func(c *component) bool { return c.passed }) {
				passes++
			}
		}
		if name == 0 && passes < 6 {
			t.Errorf("only %d of the packings needed a tree", passes)
		}
	}
}

func TestCutsAreProvedInEachComponent(t *testing.T) {
	cuts := 0
	for seed := range uint64(6) {
		a, _ := auction(seed, 90)
		b, _ := auction(seed+10, 75)
		for _, g := range []*instance.Graph{a, testgraph.Union(b, a)} {
			s := newSearch(g, new(proof.Log))
			rows := cutsOf(t, g)
			s.Give(rows...)
			alpha := alphaByCliqueCovers(t, a)
			if g != a {
				alpha += alphaByCliqueCovers(t, b)
			}
			solve(t, s, alpha)
			cuts += len(slices.DeleteFunc(rows, func(row proof.Row) bool { return row.Write == nil }))
		}
	}
	if cuts == 0 {
		t.Error("the relaxation gave no cuts")
	}
}

func TestAPausedSearchHasAProofAndTakesNews(t *testing.T) {
	g, groups := auction(3, 120)
	best, _ := exact.Beat(meter.New(t.Context(), meter.Unlimited), g, 0, nil)
	alpha := graphs.Weigh(g, best)
	for _, offerAt := range []int{3, 20, 40} {
		s := newSearch(g, new(proof.Log))
		s.GiveCliques(groups)
		job := meter.Start(s.Run)
		bounds := map[int64]bool{}
		for slice, done := 0, false; !done; slice++ {
			_, done = job.Run(t.Context(), 40_000)
			if !bounds[s.Bound()] {
				bounds[s.Bound()] = true
				check(t, s, alpha)
			}
			if slice == offerAt {
				s.Offer(best, alpha)
				s.Give(cutsOf(t, g)...)
			}
		}
		if s.Bound() != alpha || len(bounds) < 3 {
			t.Errorf("the bound went by %v, and should fall in steps to %d", bounds, alpha)
		}
	}
}

func TestAStoppedSearchClaimsNothingUnproved(t *testing.T) {
	g, groups := auction(4, 100)
	alpha := alphaByCliqueCovers(t, g)
	for work := int64(1); work < 1e7; work += work/2 + 1 {
		s := newSearch(g, new(proof.Log))
		s.GiveCliques(groups)
		s.Run(meter.New(t.Context(), work))
		check(t, s, alpha)
	}
}

func TestATargetFromOutsideIsAllThatIsProved(t *testing.T) {
	a, _ := auction(5, 90)
	g := testgraph.Union(a, a)
	alpha := 2 * alphaByCliqueCovers(t, a)
	s := newSearch(g, new(proof.Log))
	s.Offer(make(graphs.Set, g.Vertices()), alpha+500)
	s.Run(meter.New(t.Context(), 1e9))
	check(t, s, alpha)
	if s.Bound() > alpha+500 || s.Bound() == alpha {
		t.Errorf("got the bound %d for the target %d", s.Bound(), alpha+500)
	}
}

func TestAProofChangesNothingInTheSearch(t *testing.T) {
	g, _ := auction(6, 100)
	var spent []int64
	for _, drafts := range []*proof.Log{nil, new(proof.Log)} {
		m := meter.New(t.Context(), 1e9)
		newSearch(g, drafts).Run(m)
		spent = append(spent, m.Spent())
	}
	if spent[0] != spent[1] {
		t.Errorf("the work was %d without a proof, and %d with one", spent[0], spent[1])
	}
}
