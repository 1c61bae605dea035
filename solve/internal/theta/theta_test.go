package theta

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/cholesky"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/proof/prooftest"
)

func build(weights []int64, adjacent func(u, v int) bool) *instance.Graph {
	var edges [][2]int32
	for v := range weights {
		for u := range v {
			if adjacent(u, v) {
				edges = append(edges, [2]int32{int32(u), int32(v)})
			}
		}
	}
	return testgraph.Build(weights, edges)
}

// random returns a ring with more edges at random, up to about this degree.
func random(n, degree int) *instance.Graph {
	r, weights := rand.New(rand.NewPCG(1, 1)), make([]int64, n)
	var edges [][2]int32
	for v := range n {
		weights[v], edges = 20+r.Int64N(100), append(edges, [2]int32{int32(v), int32((v + 1) % n)})
		for range degree/2 - 1 {
			edges = append(edges, [2]int32{int32(v), int32((v + 1 + r.IntN(n-1)) % n)})
		}
	}
	return testgraph.Build(weights, edges)
}

func searchFor(g *instance.Graph, set int64) *Search {
	return &Search{Set: set, Bound: graphs.Total(g), Left: meter.Unlimited, Memory: meter.Unlimited}
}

// checked returns the search's bound, and fails the test unless the checker agrees.
func checked(t *testing.T, g *instance.Graph, s *Search) int64 {
	t.Helper()
	var log proof.Log
	if s.Proof != nil {
		s.Proof.Write(&log)
	}
	if bound := prooftest.Alpha(t, g, &log); bound != s.bound() {
		t.Fatalf("the bound is %d, and the checker finds %d", s.bound(), bound)
	}
	return s.bound()
}

func bound(t *testing.T, g *instance.Graph, set int64) int64 {
	t.Helper()
	s := searchFor(g, set)
	if err := s.Run(meter.New(t.Context(), meter.Unlimited), g, 1); err != nil && err != errNoGain {
		t.Fatal(err)
	}
	return checked(t, g, s)
}

func TestKnownValues(t *testing.T) {
	type known struct {
		n        int
		adjacent func(u, v int) bool
		theta    float64
	}
	pairs := []int{3, 5, 6, 9, 10, 12, 17, 18, 20, 24} // of five things, as bits
	cases := map[string]known{"Petersen": {10, func(u, v int) bool { return pairs[u]&pairs[v] == 0 }, 4}}
	for _, n := range []int{5, 7, 21} {
		c := math.Cos(math.Pi / float64(n)) // For 5, theta is the square root of 5.
		cases[fmt.Sprint("cycle ", n)] = known{n, func(u, v int) bool { return v-u == 1 || v-u == n-1 }, float64(n) * c / (1 + c)}
	}
	for _, q := range []int{13, 17, 61, 101} {
		square := make([]bool, q)
		for x := range q {
			square[x*x%q] = true
		}
		cases[fmt.Sprint("Paley ", q)] = known{q, func(u, v int) bool { return square[v-u] }, math.Sqrt(float64(q))}
	}
	for name, c := range cases {
		for _, weight := range []int64{1, 1e6, 1 << 52} {
			want := c.theta * float64(weight)
			got := float64(bound(t, build(slices.Repeat([]int64{weight}, c.n), c.adjacent), int64(0.99*want)))
			if got < math.Floor(want) || got > 1.001*want {
				t.Errorf("%s with weights of %d: got %v, want %v", name, weight, got, want)
			}
		}
	}
}

// The words of six bits, joined if they differ in one to three, have a theta of 16/3. Schrijver's bound is 4, and exact.
func TestPairsGoBelowTheta(t *testing.T) {
	g := build(slices.Repeat([]int64{1e6}, 64), func(u, v int) bool { return bits.OnesCount(uint(u^v)) < 4 })
	if got := bound(t, g, 4e6); got < 4e6 || got > 4.01e6 {
		t.Errorf("got %d", got)
	}
}

// connected yields the components that Run takes.
func connected(g *instance.Graph) (parts []*instance.Graph) {
	for _, vertices := range graphs.Components(g) {
		if part := graphs.NewInducer(g).Induce(vertices); len(vertices) > 1 && graphs.Total(part) > 0 {
			parts = append(parts, part)
		}
	}
	return parts
}

func TestPerfectGraphsAreExact(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for trial := range 60 {
		n := 8 + r.IntN(28)
		order, weights := r.Perm(n), make([]int64, n)
		for v := range weights {
			weights[v] = 1 + r.Int64N(9)
		}
		kinds := []func(u, v int) bool{
			func(u, v int) bool { return (u+v)%2 == 1 && r.IntN(3) == 0 }, // bipartite
			func(u, v int) bool { return (u+v)%2 == 0 || r.IntN(3) > 0 },  // its complement
			func(u, v int) bool { return v-u <= order[u]%7 },              // of intervals
			func(u, v int) bool { return order[u] > order[v] },            // of a permutation
		}
		for _, g := range connected(build(weights, kinds[trial%len(kinds)])) {
			alpha := graphs.Total(g) - testgraph.Optimum(g)
			if got := bound(t, g, alpha); got != alpha {
				t.Errorf("trial %d: got %d, want %d", trial, got, alpha)
			}
		}
	}
}

func TestNeverBelowTheOptimum(t *testing.T) {
	near, all := 0, 0
	for whole := range testgraph.Random(1, 150, 24) {
		for _, g := range connected(whole) {
			alpha := graphs.Total(g) - testgraph.Optimum(g)
			got := bound(t, g, alpha)
			if got < alpha {
				t.Fatalf("%v: got %d, below %d", g, got, alpha)
			}
			if all++; float64(got) < 1.1*float64(alpha) {
				near++
			}
		}
	}
	if near < all*9/10 {
		t.Errorf("only %d of %d bounds are near the optimum", near, all)
	}
}

func TestEveryStopIsProved(t *testing.T) {
	g := random(200, 12)
	s := searchFor(g, 0)
	job := meter.Start(func(m *meter.Meter) { _ = s.Run(m, g, 1) })
	var bounds []int64
	for returned := false; !returned; {
		_, returned = job.Run(t.Context(), 1e5)
		bounds = append(bounds, checked(t, g, s))
	}
	if bounds = slices.Compact(bounds); len(bounds) < 3 {
		t.Errorf("the bounds were %v, with none on the way", bounds)
	}
	for work := int64(1); work < job.Spent(); work += 1 + work/2 {
		s, m := searchFor(g, 0), meter.New(t.Context(), work)
		if err := s.Run(m, g, 1); err != nil || m.Spent() > work+2e5 {
			t.Errorf("with %d of work: spent %d, and got %v", work, m.Spent(), err)
		}
		checked(t, g, s)
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	g := random(1200, 30)
	var proofs []*Proof
	for _, threads := range []int{1, 3} {
		s := searchFor(g, 0)
		if err := s.Run(meter.New(pool.New(threads).In(t.Context()), 6e7), g, 1); s.Proof == nil {
			t.Fatalf("no proof: %v", err)
		}
		proofs = append(proofs, s.Proof)
	}
	if !reflect.DeepEqual(proofs[0], proofs[1]) {
		t.Errorf("the bounds are %d and %d, or their proofs differ", proofs[0].Bound, proofs[1].Bound)
	}
}

func TestReasonsToGiveUp(t *testing.T) {
	small := random(200, 12)
	beaten, hurried := searchFor(small, 0), searchFor(small, 0)
	beaten.Bound, hurried.Left = bound(t, small, 0)*99/100, 1000
	wide, long := random(25_000, 40), random(cholesky.MaxRows, 2)
	for _, c := range []struct {
		g    *instance.Graph
		s    *Search
		want error
	}{
		{small, beaten, errNoGain},
		{small, hurried, errTime},
		{wide, searchFor(wide, 0), cholesky.ErrCore},
		{long, searchFor(long, 0), cholesky.ErrRows},
	} {
		if err := c.s.Run(meter.New(t.Context(), meter.Unlimited), c.g, 1); err != c.want || c.s.Proof != nil {
			t.Errorf("got %v, want %v", err, c.want)
		}
	}
}

func TestAGridKeepsItsCoreSmall(t *testing.T) {
	const side = 60
	g := build(make([]int64, side*side), func(u, v int) bool { return v-u == side || v-u == 1 && v%side > 0 })
	p, err := planFor(meter.New(t.Context(), meter.Unlimited), g)
	if err != nil || p.core > 6*side || !slices.Equal(slices.Sorted(slices.Values(p.order)), graphs.Sequence(side*side)) {
		t.Errorf("got a core of %d, and %v", p.core, err)
	}
}

func TestKernelsAgreeWithPlainGo(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	draw := func(n int) []float32 { // small integers, so that no sum is rounded
		values := make([]float32, n)
		for i := range values {
			values[i] = float32(r.IntN(41) - 20)
		}
		return values
	}
	for count := 1; count < 20; count++ {
		rank := lanes * (1 + count%5)
		table, v, factors, which := draw(30*rank), draw(rank), draw(count+1), make([]int32, count)
		for i := range which {
			which[i] = r.Int32N(30)
		}
		got, want := slices.Clone(factors), slices.Clone(factors)
		dots(got, v, table, which)
		if dotsPlain(want, v, table, which); !slices.Equal(got, want) {
			t.Errorf("dots: got %v, want %v", got, want)
		}
		got, want = draw(rank), draw(rank)
		combine(got, factors, table, which)
		if combinePlain(want, factors, table, which); !slices.Equal(got, want) {
			t.Errorf("combine: got %v, want %v", got, want)
		}
	}
}

// BenchmarkSweep moves 5,000 vectors of 224 floats, with 40 neighbours each, on one thread.
func BenchmarkSweep(b *testing.B) {
	m := meter.New(b.Context(), meter.Unlimited)
	e := newEmbedding(random(5000, 40), 1)
	e.widen(m, 224, 1)
	sweep := func(b *testing.B) {
		for b.Loop() {
			e.sweeps(m, 1)
		}
	}
	b.Run("tuned", sweep)
	tunedDots, tunedCombine := dots, combine
	dots, combine = dotsPlain, combinePlain
	b.Run("plain", sweep)
	dots, combine = tunedDots, tunedCombine
}
