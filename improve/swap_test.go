package improve

import (
	"cmp"
	"context"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mwvc/bipartite"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/testgraph"
)

// cases yields every tiny graph, and then count random ones of up to n vertices.
func cases(count, n int) iter.Seq[*instance.Graph] {
	return slices.Values(slices.AppendSeq(slices.Collect(testgraph.All(4)), testgraph.Random(1, count, n)))
}

func randomSubset(r *rand.Rand, n int) []bool {
	subset, density := make([]bool, n), r.Float64()
	for v := range subset {
		subset[v] = r.Float64() < density
	}
	return subset
}

// randomCover returns a cover that need not be minimal.
func randomCover(r *rand.Rand, g *instance.Graph) []bool {
	cover := slices.Repeat([]bool{true}, g.Vertices())
	for _, v := range r.Perm(len(cover)) {
		cover[v] = r.IntN(8) == 0 || !surrounded(g, cover, int32(v))
	}
	return cover
}

func checkMinimal(t *testing.T, g *instance.Graph, cover []bool) {
	t.Helper()
	if !testgraph.IsCover(g, cover) {
		t.Fatalf("%v does not cover %v", cover, g)
	}
	for _, v := range graphs.Members(cover) {
		if surrounded(g, cover, v) {
			t.Fatalf("vertex %d is redundant in %v of %v", v, cover, g)
		}
	}
}

func TestRoundCostsAtMostTwiceTheLP(t *testing.T) {
	for g := range cases(300, 30) {
		lp, err := bipartite.Solve(t.Context(), g, 1)
		if err != nil {
			t.Fatal(err)
		}
		if cover := Round(lp); !testgraph.IsCover(g, cover) || graphs.Weigh(g, cover) > lp.Twice {
			t.Fatalf("%v rounds to %v on %v", lp.X, cover, g)
		}
	}
}

func TestRepair(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for g := range cases(500, 20) {
		cover := randomSubset(r, g.Vertices())
		limit := graphs.Weigh(g, cover) + 2*testgraph.Optimum(g)
		Repair(g, cover)
		checkMinimal(t, g, cover)
		if cost := graphs.Weigh(g, cover); cost > limit {
			t.Fatalf("the cost is %d, above %d, on %v", cost, limit, g)
		}
	}
}

func TestThreadsChangeNeitherRepairNorSwap(t *testing.T) {
	g := testgraph.Union(slices.Collect(testgraph.Random(7, 1500, 40))...)
	start := randomSubset(rand.New(rand.NewPCG(7, 7)), g.Vertices())
	var first []bool
	for _, threads := range []int{1, 3, 32} {
		cover := slices.Clone(start)
		RepairOn(threads, g, cover)
		checkMinimal(t, g, cover)
		Swap(pool.New(threads).In(t.Context()), g, cover)
		checkMinimal(t, g, cover)
		if first == nil {
			first = cover
		}
		if g.Vertices() < 3*rangeVertices || !slices.Equal(cover, first) {
			t.Fatalf("%d threads give another cover of the %d vertices", threads, g.Vertices())
		}
	}
}

func TestRepairDropsTheDearestFirst(t *testing.T) {
	g := testgraph.Build([]int64{2, 1 << 40, 3}, [][2]int32{{0, 1}, {1, 2}, {0, 2}})
	cover := []bool{true, true, true}
	if Repair(g, cover); !slices.Equal(cover, []bool{true, false, true}) {
		t.Errorf("got %v", cover)
	}
}

// forcingGain returns what the cover saves when some vertices leave it and
// their neighbours join.
func forcingGain(g *instance.Graph, cover []bool, leaving ...int32) (gain int64, joining int) {
	changed := slices.Clone(cover)
	for _, v := range leaving {
		changed[v] = false
		for _, u := range g.Neighbors(v) {
			if !changed[u] {
				changed[u] = true
				joining++
			}
		}
	}
	return graphs.Weigh(g, cover) - graphs.Weigh(g, changed), joining
}

func TestNoSwapGainsAfterSwap(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 1))
	for g := range cases(1000, 70) {
		cover := randomCover(r, g)
		before := graphs.Weigh(g, cover)
		Swap(t.Context(), g, cover)
		checkMinimal(t, g, cover)
		if graphs.Weigh(g, cover) > before {
			t.Fatalf("the cover got dearer on %v", g)
		}
		heirs := map[int32][]int32{}
		for _, v := range graphs.Members(cover) {
			gain, joining := forcingGain(g, cover, v)
			if gain > 0 {
				t.Fatalf("taking %d out of %v gains %d on %v", v, cover, gain, g)
			}
			if row := g.Neighbors(v); joining == 1 {
				owner := row[slices.IndexFunc(row, func(u int32) bool { return !cover[u] })]
				heirs[owner] = append(heirs[owner], v)
			}
		}
		for _, list := range heirs {
			slices.SortStableFunc(list, func(a, b int32) int { return cmp.Compare(g.Weight[b], g.Weight[a]) })
			var group []int32
			for i, a := range list {
				if !slices.ContainsFunc(group, func(b int32) bool { return graphs.Adjacent(g, a, b) }) {
					group = append(group, a)
				}
				for _, b := range list[:i] {
					if gain, _ := forcingGain(g, cover, a, b); gain > 0 && !graphs.Adjacent(g, a, b) {
						t.Fatalf("taking %d and %d out of %v gains %d on %v", a, b, cover, gain, g)
					}
				}
			}
			if gain, _ := forcingGain(g, cover, group...); gain > 0 {
				t.Fatalf("taking %v out of %v gains %d on %v", group, cover, gain, g)
			}
		}
	}
}

func TestSwapLeavesACoverWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r := rand.New(rand.NewPCG(3, 1))
	for g := range cases(50, 30) {
		cover := randomCover(r, g)
		if Swap(ctx, g, cover); !testgraph.IsCover(g, cover) {
			t.Fatalf("%v does not cover %v", cover, g)
		}
	}
}

// Each shape has a start from which a careless order of swaps takes quadratic work.
func TestSwapWorkIsNearLinear(t *testing.T) {
	const n = 30000
	type shape struct {
		weight func(v int32) int64
		edges  func(v int32) [][2]int32
		in     func(v int32) bool
	}
	for name, s := range map[string]shape{
		"sloping line": {
			func(v int32) int64 { return int64(1<<30 + v) },
			func(v int32) [][2]int32 { return [][2]int32{{v - 1, v}} },
			func(v int32) bool { return v%3 == 0 },
		},
		"windmill with a heavy hub": {
			func(v int32) int64 { return max(1, int64(1-v)*n/2) },
			func(v int32) [][2]int32 { return [][2]int32{{0, v}, {v, (v - 1 + v%2*2) % n}} },
			func(v int32) bool { return v == 0 },
		},
		"line under a hub": {
			func(v int32) int64 { return int64(1 + v) },
			func(v int32) [][2]int32 { return [][2]int32{{0, v}, {v - 1, v}} },
			func(v int32) bool { return v%3 == 1 },
		},
	} {
		weights, in := make([]int64, n), make([]bool, n)
		var edges [][2]int32
		for v := range int32(n) {
			weights[v], in[v] = s.weight(v), s.in(v)
			if v > 0 {
				edges = append(edges, s.edges(v)...)
			}
		}
		g := testgraph.Build(weights, edges)
		p := meter.New(t.Context(), 40*int64(n+len(g.Head)))
		if set := newSet(g); !set.load(p, in) || !newSwapper(set).descend(p) {
			t.Errorf("%s: no end after %d units of work", name, p.Spent())
		}
	}
}

func TestKeptGainsEqualRecomputedOnes(t *testing.T) {
	r, p := rand.New(rand.NewPCG(4, 1)), meter.New(t.Context(), meter.Unlimited)
	for g := range testgraph.Random(4, 200, 40) {
		s := newSwapper(newSet(g))
		for range 30 {
			switch v := r.Int32N(int32(g.Vertices())); {
			case r.IntN(10) == 0:
				s.load(p, graphs.Others(randomCover(r, g)))
			case r.IntN(10) == 0:
				s.descend(p)
			case s.in[v]:
				s.remove(v)
			default:
				s.force(v)
			}
			for v, got := range s.nodes {
				want := node{gain: g.Weight[v]}
				for _, u := range g.Neighbors(int32(v)) {
					if s.in[u] {
						want = node{want.gain - g.Weight[u], want.blockers + 1, want.blocker ^ u}
					}
				}
				if got != want || s.in[v] && got.blockers > 0 {
					t.Fatalf("vertex %d of %v has %+v, want %+v", v, g, got, want)
				}
			}
		}
	}
}

// A kick must leave the set independent with the vertex in it, count its own gain, and be undone whole.
func TestKicksAreCountedAndUndone(t *testing.T) {
	for g := range testgraph.Random(5, 200, 40) {
		m := meter.New(t.Context(), meter.Unlimited)
		s := newSwapper(newSet(g))
		s.descend(m)
		for v := range int32(g.Vertices()) {
			if s.in[v] {
				continue
			}
			in, nodes := slices.Clone(s.in), slices.Clone(s.nodes)
			s.kick(m, v)
			if !s.in[v] || !testgraph.IsCover(g, s.in.Cover()) || s.progress != graphs.Weigh(g, s.in)-graphs.Weigh(g, in) {
				t.Fatalf("kicking %d into %v gives %v, for a gain of %d", v, in, s.in, s.progress)
			}
			if s.undo(); !slices.Equal(s.in, in) || !slices.Equal(s.nodes, nodes) {
				t.Fatalf("kicking %d into %v is not undone", v, in)
			}
		}
	}
}
