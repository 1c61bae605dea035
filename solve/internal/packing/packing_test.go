package packing_test

import (
	"context"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/mwvc/bipartite"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/packing"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/verify"
)

// A sample is a small packing, with its instance and the weight of its best set by brute force.
type sample struct {
	*packing.Packing
	in     *instance.Instance
	listed *instance.Graph
	alpha  int64
}

// samples yields packings of groups, of edges, and of both.
func samples(count int) iter.Seq[sample] {
	return func(yield func(sample) bool) {
		random := rand.New(rand.NewPCG(1, 0))
		for i := range count {
			n := 2 + random.IntN(22)
			weights := testgraph.Weights(random, n)
			if i%7 == 0 { // the total is just below the limit
				for v := range weights {
					weights[v] = instance.WeightLimit/int64(n) - 1 - weights[v]
				}
			}
			var edges [][2]int32
			for range random.IntN(n) * (i % 2) {
				pair := random.Perm(n)
				edges = append(edges, [2]int32{int32(pair[0]), int32(pair[1])})
			}
			groups := make([][]int32, 1+random.IntN(10))
			for j := range groups {
				for range 2 + random.IntN(7) {
					groups[j] = append(groups[j], int32(random.IntN(n)))
				}
			}
			in, _ := instance.New(weights, edges)
			in, _ = in.WithGroups(groups)
			listed := in.Graph(weights)
			if i%3 == 0 {
				in = testgraph.Instance(listed)
			}
			p := packing.New(in.WithoutGroups().Graph(weights), in.Groups())
			if !yield(sample{p, in, listed, graphs.Total(listed) - testgraph.Optimum(listed)}) {
				return
			}
		}
	}
}

// proves fails the test unless the checker draws a bound from some steps.
func (s sample) proves(t *testing.T, bound int64, steps func(*proof.Log)) {
	t.Helper()
	var text strings.Builder
	log := proof.Stream(&text)
	steps(log)
	if err := log.Flush(); err != nil {
		t.Fatal(err)
	}
	want := max(0, graphs.Total(s.listed)-bound)
	certificate := testgraph.Certificate(s.in, "unit 1\n"+strings.TrimSpace(text.String()), want)
	certificate = strings.Replace(certificate, "instance "+s.in.Hash(), "groups "+s.in.GroupsHash(), 1)
	report, err := verify.Check(t.Context(), s.in, strings.NewReader(certificate))
	if err != nil || report.LowerBound.String() != fmt.Sprint(want) || bound < s.alpha {
		t.Fatalf("a bound of %d on %d: %v, %v\n%s", bound, s.alpha, report, err, certificate)
	}
}

func (s sample) weigh(t *testing.T, set graphs.Set) int64 {
	t.Helper()
	if !testgraph.IsCover(s.listed, set.Cover()) {
		t.Fatalf("%v is no independent set of %v", graphs.Members(set), s.Groups)
	}
	return graphs.Weigh(s.listed, set)
}

func unlimited() *meter.Meter { return meter.New(context.Background(), meter.Unlimited) }

func TestGreedyCoverIsWithinTwiceItsBound(t *testing.T) {
	for s := range samples(300) {
		for _, m := range []*meter.Meter{unlimited(), meter.New(t.Context(), 20)} {
			greedy := s.Greedy(m)
			s.proves(t, greedy.Bound, greedy.Prove)
			total := graphs.Total(s.listed)
			if cost := total - s.weigh(t, greedy.Set); cost > 2*(total-greedy.Bound) {
				t.Fatalf("the cover costs %d, and its bound is %d", cost, total-greedy.Bound)
			}
		}
	}
}

func TestChainBoundsAnyGroupsAndSolvesIntervals(t *testing.T) {
	for s := range samples(300) {
		chain := s.Chain()
		s.proves(t, chain.Bound, chain.Prove)
		s.weigh(t, chain.Set)
	}
	random := rand.New(rand.NewPCG(2, 0))
	for range 300 {
		weights := testgraph.Weights(random, 1+random.IntN(200))
		times := make([][]int32, 60)
		for v := range weights {
			from := random.IntN(len(times))
			for at := range times[from:min(len(times), from+random.IntN(12))] {
				times[from+at] = append(times[from+at], int32(v))
			}
		}
		random.Shuffle(len(times), func(i, j int) { times[i], times[j] = times[j], times[i] })
		p := packing.New(testgraph.Build(weights, nil), slices.DeleteFunc(times, func(group []int32) bool { return len(group) < 2 }))
		if chain := p.Chain(); graphs.Weigh(p.Graph, chain.Set) != chain.Bound {
			t.Fatalf("the set of %v weighs %d, and the bound is %d", p.Groups, graphs.Weigh(p.Graph, chain.Set), chain.Bound)
		}
	}
}

func TestPricesBoundEverySetAndKeepTheBestInTheCore(t *testing.T) {
	closed := 0
	for s := range samples(300) {
		pricing := s.NewPricing(s.Greedy(unlimited()), 1)
		for !pricing.Cold() {
			pricing.Cool(unlimited())
		}
		prices := pricing.Best
		s.proves(t, prices.Bound(), prices.Prove)
		if s.weigh(t, prices.Round()) == prices.Bound() {
			closed++
		}
		core, err := s.Restrict(prices.Core(s.alpha - 1)).List()
		if err != nil || graphs.Total(core)-testgraph.Optimum(core) != s.alpha {
			t.Fatalf("the core of %v has lost every best set: %v", s.Groups, err)
		}
	}
	if closed < 150 {
		t.Errorf("the prices solve only %d of 300 by themselves", closed)
	}
}

func TestTheLPNeedsFewOfTheEdges(t *testing.T) {
	for s := range samples(500) {
		want, _ := bipartite.Solve(t.Context(), s.listed, 1)
		_, lp, err := s.SolveLP(t.Context(), 1)
		if err != nil || lp.Twice != want.Twice {
			t.Fatalf("twice the LP of %v is %d, want %d: %v", s.Groups, lp.Twice, want.Twice, err)
		}
		for _, e := range testgraph.Edges(s.listed) {
			if lp.X[e[0]]+lp.X[e[1]] < 2 {
				t.Fatalf("the LP of %v leaves %v short", s.Groups, e)
			}
		}
	}
}

func TestWalksAndRecombinationFindTheBestSet(t *testing.T) {
	found := 0
	for s := range samples(200) {
		walk := s.NewWalk(1)
		walk.Run(meter.New(t.Context(), 100_000))
		best := s.Repaired(slices.Repeat(graphs.Set{true}, s.listed.Vertices()))
		for _, set := range walk.Found {
			least := max(s.weigh(t, best), s.weigh(t, set))
			best = s.Recombine(t.Context(), best, set)
			if s.weigh(t, best) < least || s.weigh(t, s.Descend(unlimited(), set)) < s.weigh(t, set) {
				t.Fatalf("a set of %v has lost weight", s.Groups)
			}
		}
		if s.weigh(t, best) == s.alpha {
			found++
		}
	}
	if found < 170 {
		t.Errorf("the walks find the best set of only %d of 200", found)
	}
}

func TestEdgesAreEstimatedWhereGroupsOverlap(t *testing.T) {
	const n = 2000
	var groups [][]int32
	for first := 0; first+100 <= n; first += 5 {
		groups = append(groups, graphs.Sequence(n)[first:first+100])
	}
	p := packing.New(testgraph.Build(make([]int64, n), nil), groups)
	g, _ := p.List()
	if got := p.EstimateEdges(graphs.Sequence(n)); 5*got < 4*int64(g.Edges()) || 4*got > 5*int64(g.Edges()) {
		t.Errorf("%d edges are taken for %d", g.Edges(), got)
	}
	if !packing.Crowded(g) {
		t.Error("a graph of large cliques is not seen as one")
	}
}
