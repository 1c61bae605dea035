package flow

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/testgraph"
)

func symmetric(g *instance.Graph) Symmetric { return Symmetric{g.Start, g.Head, g.Weight} }

// requireMaximum checks that f is a flow, and that its sides are a cut of the same value.
func requireMaximum(t *testing.T, s Symmetric, f *SymmetricFlow) {
	t.Helper()
	var value, cut int64
	sent, received := make([]int64, len(s.Capacity)), make([]int64, len(s.Capacity))
	for v := range s.Capacity {
		for arc := s.Start[v]; arc < s.Start[v+1]; arc++ {
			u := s.Head[arc]
			if f.Flow[arc] < 0 || f.Side[v] == Spare && f.Side[u] != Scarce {
				t.Fatalf("arc %d to %d has flow %d, between sides %d and %d", v, u, f.Flow[arc], f.Side[v], f.Side[u])
			}
			sent[v] += f.Flow[arc]
			received[u] += f.Flow[arc]
		}
	}
	for v, capacity := range s.Capacity {
		if sent[v] > capacity || received[v] > capacity {
			t.Fatalf("vertex %d of capacity %d sends %d and receives %d", v, capacity, sent[v], received[v])
		}
		value += sent[v]
		cut += capacity * [...]int64{Balanced: 1, Scarce: 2}[f.Side[v]]
	}
	if value != f.Value || cut != f.Value {
		t.Fatalf("Value is %d, the flow %d and the cut %d", f.Value, value, cut)
	}
}

// requireAllMaximum checks each method, with much and little of each of its parts.
func requireAllMaximum(t *testing.T, s Symmetric) {
	t.Helper()
	m := meter.New(t.Context(), meter.Unlimited)
	requireMaximum(t, s, s.complete(m, s.greedyStart()))
	for _, cycles := range []int{0, 1, maxCycles} {
		requireMaximum(t, s, s.complete(m, s.balancedStart(m, pool.New(1), cycles)))
	}
	for _, rounds := range []int{0, 1, freeRounds} {
		requireMaximum(t, s, s.unfoldedFlow(m, pool.New(1), s.layOut(m, false), rounds))
	}
}

func TestAllMethodsFindAMaximum(t *testing.T) {
	for _, g := range slices.AppendSeq(slices.Collect(testgraph.All(5)), testgraph.Random(1, 1000, 80)) {
		requireAllMaximum(t, symmetric(g))
	}
}

// A root with one unit of slack lies beside two rings. Grafting the first uses the unit up.
func TestGraftingSpendsSlackOnce(t *testing.T) {
	edges := [][2]int32{{0, 1}, {1, 2}, {2, 3}, {3, 1}, {0, 4}, {4, 5}, {5, 6}, {6, 4}}
	s := symmetric(testgraph.Build(slices.Repeat([]int64{1}, 7), edges))
	p := newPairing(s)
	for _, e := range edges {
		if e[0] != 0 {
			p.joinRing(e[0], p.arcBetween(e[0], e[1]))
			p.slack[e[0]] = 0
		}
	}
	f := newForest(p, meter.New(t.Context(), meter.Unlimited))
	f.plant()
	f.loose.add(1)
	f.loose.add(4)
	f.graft()
	f.prune()
	f.augment()
	requireMaximum(t, s, f.result(s))
}

// The balancer's numbers only steer, so any amounts at all must be made into a flow.
func TestAnyAmountsAreMadeAFlow(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for g := range testgraph.Random(2, 500, 40) {
		s := symmetric(g)
		b := newBalancer(newTiling(s, pool.New(1)), s.Capacity)
		b.pass(func(_ int, tile *tile) {
			for _, e := range tile.edges {
				tile.links = append(tile.links, link{e, int32(random.Uint32()) >> random.IntN(32)})
			}
		})
		gathered := b.round(s.Capacity)
		gathered.gather()
		p := newPairing(s)
		gathered.writeTo(p)
		requireMaximum(t, s, s.complete(meter.New(t.Context(), meter.Unlimited), p))
	}
}

// shapes returns graphs that are large enough for threads, or hard for one of the methods.
func shapes(n int32) map[string]*instance.Graph {
	random := rand.New(rand.NewPCG(2, 2))
	build := func(weight func(v int32) int64, others func(v int32) []int32) *instance.Graph {
		var weights []int64
		var edges [][2]int32
		for v := range n {
			weights = append(weights, weight(v))
			for _, u := range others(v) {
				if u != v {
					edges = append(edges, [2]int32{u, v})
				}
			}
		}
		return testgraph.Build(weights, edges)
	}
	drawn := func(int32) int64 { return 20 + random.Int64N(100) }
	nearlyEqual := func(int32) int64 { return 1000 + random.Int64N(4) }
	next := func(v int32) []int32 { return []int32{(v + 1) % n} }
	return map[string]*instance.Graph{
		"random":   build(drawn, func(int32) []int32 { return []int32{random.Int32N(n), random.Int32N(n)} }),
		"expander": build(nearlyEqual, func(v int32) []int32 { return []int32{(v + 1) % n, random.Int32N(n)} }),
		"mesh":     build(drawn, func(v int32) []int32 { return []int32{(v + 1) % n, (v + 100) % n, (v + 101) % n} }),
		"cycle":    build(func(int32) int64 { return 1 }, next),
		"sloping":  build(func(v int32) int64 { return 1e9 + 1000*int64(v) }, next),
		"grid": build(nearlyEqual, func(v int32) []int32 {
			return slices.DeleteFunc([]int32{v + 1, v + 101}, func(u int32) bool { return u >= n })
		}),
		"torus": build(nearlyEqual, func(v int32) []int32 { return []int32{(v + 1) % n, (v + 101) % n} }),
		"solid": build(nearlyEqual, func(v int32) []int32 { return []int32{(v + 1) % n, (v + 35) % n, (v + 35*35) % n} }),
		"hubs":  build(nearlyEqual, func(v int32) []int32 { return []int32{(v + 1) % n, random.Int32N(3)} }),
		"holes": build(func(int32) int64 { return 1000 * min(random.Int64N(20), 1) }, func(v int32) []int32 {
			return slices.DeleteFunc([]int32{v + 1, v + 101}, func(u int32) bool { return u >= n })
		}),
		"tiers": build(func(int32) int64 { return 1 << random.IntN(45) }, func(int32) []int32 {
			return []int32{random.Int32N(n), random.Int32N(n)}
		}),
		"huge": build(func(int32) int64 { return random.Int64N(instance.WeightLimit / int64(n)) }, next),
		"wheel": build(func(v int32) int64 {
			if v < 2 {
				return int64(n) * int64(20-8*v)
			}
			return drawn(v)
		}, func(v int32) []int32 { return []int32{0, 1, (v + 1) % n} }),
	}
}

func TestLargeGraphsGiveOneFlowOnAnyThreads(t *testing.T) {
	for name, g := range shapes(20_001) {
		t.Run(name, func(t *testing.T) {
			one, err := symmetric(g).MaxFlow(t.Context(), 1)
			if err != nil {
				t.Fatal(err)
			}
			requireMaximum(t, symmetric(g), one)
			for _, threads := range []int{2, 32} {
				if many, err := symmetric(g).MaxFlow(t.Context(), threads); err != nil || !reflect.DeepEqual(one, many) {
					t.Fatalf("%d threads give another flow, or %v", threads, err)
				}
			}
		})
	}
}

func TestAllMethodsFindAMaximumInEveryShape(t *testing.T) {
	for _, n := range []int32{300, 701} {
		for _, g := range shapes(n) {
			requireAllMaximum(t, symmetric(g))
		}
	}
}

// passesOf returns the work on a meter, for each vertex and arc.
func passesOf(m *meter.Meter, s Symmetric) float64 {
	return float64(m.Spent()) / float64(len(s.Head)+len(s.Capacity))
}

// Lattices go to push-relabel, and take the work of a few searches.
func TestLatticesTakeLittleWork(t *testing.T) {
	all := shapes(40_001)
	for _, name := range []string{"cycle", "sloping", "grid", "torus", "solid", "hubs"} {
		s := symmetric(all[name])
		m := meter.New(t.Context(), meter.Unlimited)
		l := s.layOut(m, true)
		if l == nil {
			t.Fatalf("%s is not taken for a lattice", name)
		}
		requireMaximum(t, s, s.unfoldedFlow(m, pool.New(1), l, freeRounds))
		if passes := passesOf(m, s); passes > 30 {
			t.Errorf("%s takes %.1f passes", name, passes)
		}
	}
}

// On other graphs the layout gives up early, and the balancer leaves the search trees little to do.
func TestOtherGraphsTakeLittleSearching(t *testing.T) {
	all := shapes(40_001)
	for _, name := range []string{"random", "mesh", "huge", "expander"} {
		s := symmetric(all[name])
		m := meter.New(t.Context(), meter.Unlimited)
		if s.layOut(m, true) != nil || passesOf(m, s) > 0.1 {
			t.Errorf("%s is laid out for %.2f passes", name, passesOf(m, s))
		}
		requireMaximum(t, s, s.complete(m, s.balancedStart(m, pool.New(1), maxCycles)))
		if passes := passesOf(m, s); passes > 2.5 {
			t.Errorf("%s takes %.1f passes", name, passes)
		}
	}
}

func TestPushRelabelTakesOverFromTheSearchTrees(t *testing.T) {
	s := symmetric(testgraph.Union(shapes(2 * leastLattice)["random"], shapes(40_001)["torus"]))
	m := meter.New(t.Context(), forestPasses*int64(len(s.Head)+len(s.Capacity)+fetchBatch))
	if s.layOut(m, true) != nil || s.complete(m, s.balancedStart(m, pool.New(1), maxCycles)) != nil {
		t.Fatal("the search trees were not tried, or did not give up")
	}
	f, err := s.MaxFlow(t.Context(), 1)
	if err != nil {
		t.Fatal(err)
	}
	requireMaximum(t, s, f)
}

// Push-relabel stops within one more pass, wherever the meter runs out.
func TestPushRelabelStopsPromptly(t *testing.T) {
	s := symmetric(shapes(5001)["hubs"])
	run := func(m *meter.Meter) *SymmetricFlow {
		return s.unfoldedFlow(m, pool.New(1), s.layOut(meter.New(t.Context(), meter.Unlimited), false), freeRounds)
	}
	whole := meter.New(t.Context(), meter.Unlimited)
	run(whole)
	pass := 2 * int64(len(s.Head)+len(s.Capacity))
	for limit := int64(0); limit < whole.Spent(); limit += pass / 3 {
		if m := meter.New(t.Context(), limit); run(m) != nil || m.Spent() > limit+pass {
			t.Fatalf("with a limit of %d, it spent %d of %d", limit, m.Spent(), whole.Spent())
		}
	}
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := symmetric(shapes(101)["mesh"]).MaxFlow(ctx, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("Symmetric: got %v", err)
	}
	if _, err := (Network{2, []Arc{{0, 1, 5}}, 0, 1}).MaxFlow(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("Network: got %v", err)
	}
}
