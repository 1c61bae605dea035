package sweep

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/proof/prooftest"
)

func alpha(g *instance.Graph) int64 { return graphs.Total(g) - testgraph.Optimum(g) }

func unlimited(t *testing.T) *meter.Meter { return meter.New(t.Context(), meter.Unlimited) }

// lattice joins the sites of a rectangle that are within a distance of each other, and
// shuffles their numbers.
func lattice(seed uint64, width, height int, distance float64, weight func(*rand.Rand) int64) *instance.Graph {
	random := rand.New(rand.NewPCG(seed, 3))
	number := random.Perm(width * height)
	weights := make([]int64, len(number))
	var edges [][2]int32
	for v := range number {
		weights[number[v]] = weight(random)
		for u := max(0, v-width*int(distance+1)); u < v; u++ {
			dx, dy := v%width-u%width, v/width-u/width
			if float64(dx*dx+dy*dy) <= distance*distance {
				edges = append(edges, [2]int32{int32(number[u]), int32(number[v])})
			}
		}
	}
	return testgraph.Build(weights, edges)
}

func unit(*rand.Rand) int64     { return 1 }
func varied(r *rand.Rand) int64 { return 50 + r.Int64N(50) }

// checkBest holds a finished sweep's set against the graph, and its proof against the checker.
func checkBest(t *testing.T, g *instance.Graph, s *Sweep) int64 {
	t.Helper()
	set, weight := s.Best()
	if !testgraph.IsCover(g, set.Cover()) || graphs.Weigh(g, set) != weight {
		t.Fatalf("a bad set of weight %d: %v %v", weight, g.Weight, testgraph.Edges(g))
	}
	log := new(proof.Log)
	s.Prove(log, nil)
	if proved := prooftest.Alpha(t, g, log); proved != weight {
		t.Fatalf("the checker proves %d, and the set weighs %d", proved, weight)
	}
	return weight
}

func shuffled(random *rand.Rand, n int) []int32 {
	order := graphs.Sequence(n)
	random.Shuffle(n, func(i, j int) { order[i], order[j] = order[j], order[i] })
	return order
}

func TestAnyOrderAgreesWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for i, g := range slices.Concat(slices.Collect(testgraph.All(5)), slices.Collect(testgraph.Random(1, 400, 32))) {
		if i%5 == 0 {
			factor := (instance.WeightLimit - 1) / max(1, graphs.Total(g))
			for v := range g.Weight {
				g.Weight[v] *= factor
			}
		}
		s := New(g, shuffled(random, g.Vertices()))
		if !s.Run(unlimited(t)) {
			t.Fatalf("gave up on %v %v", g.Weight, testgraph.Edges(g))
		}
		if got, want := checkBest(t, g, s), alpha(g); got != want {
			t.Fatalf("got %d, want %d: %v %v", got, want, g.Weight, testgraph.Edges(g))
		}
	}
}

func TestSomeEndExtendsToAHeaviestSet(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for g := range testgraph.Random(2, 400, 18) {
		order := shuffled(random, g.Vertices())
		count := random.IntN(len(order))
		s := New(g, order[:count])
		s.Run(unlimited(t))
		var best int64
		for _, end := range s.Ends() {
			free := slices.DeleteFunc(slices.Clone(order[count:]), func(v int32) bool {
				blocked := slices.ContainsFunc(end.Set, func(u int32) bool { return graphs.Adjacent(g, u, v) })
				if blocked != slices.Contains(end.Blocked, v) {
					t.Fatalf("%+v is wrong about %d: %v", end, v, testgraph.Edges(g))
				}
				return blocked
			})
			best = max(best, end.Weight+alpha(graphs.NewInducer(g).Induce(free)))
		}
		if best != alpha(g) {
			t.Fatalf("got %d, want %d: %v %v", best, alpha(g), g.Weight, testgraph.Edges(g))
		}
	}
}

// A king's graph with equal weights has a set at every other site of every other row.
func TestALongStripIsFoundNarrowAndSolved(t *testing.T) {
	g := lattice(1, 9, 400, 1.5, unit)
	order := NewOrderer(unlimited(t), g, 1).Best
	if order.Width > 18 {
		t.Errorf("a strip of 9 has a frontier of %d", order.Width)
	}
	s := New(g, order.Vertices)
	if !s.Run(unlimited(t)) || slices.Max(s.counts) > 1000 {
		t.Fatal("the sweep gave up")
	}
	if got := checkBest(t, g, s); got != 5*200 {
		t.Errorf("got %d", got)
	}
}

// The arms of a star must be swept one by one. Side by side they would not fit the frontier.
func TestBranchesAreSweptInTurn(t *testing.T) {
	const arms, length = 60, 40
	var edges [][2]int32
	for v := int32(1); v <= arms*length; v++ {
		for back := int32(1); back <= 3; back++ {
			if (v-1)%length >= back {
				edges = append(edges, [2]int32{v - back, v})
			}
		}
		if (v-1)%length == 0 {
			edges = append(edges, [2]int32{0, v})
		}
	}
	g := testgraph.Build(slices.Repeat([]int64{1}, arms*length+1), edges)
	if order := NewOrderer(unlimited(t), g, 1).Best; order.Width > arms+8 || order.States > 1000 {
		t.Errorf("the frontier has %d vertices, and about %.0f states", order.Width, order.States)
	}
}

// This sweep has enough states for shards, and its frontier fills both words of a mask.
func TestThreadsChangeNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	g := lattice(2, 13, 7, 2.3, varied)
	order := measure(g, entropies(g), shuffled(random, g.Vertices()))
	var sweeps []*Sweep
	var work []int64
	for _, threads := range []int{1, 3} {
		m := meter.New(pool.New(threads).In(t.Context()), meter.Unlimited)
		s := New(g, order.Vertices)
		if !s.Run(m) {
			t.Fatal("the sweep gave up")
		}
		sweeps = append(sweeps, s)
		work = append(work, m.Spent())
	}
	if most := slices.Max(sweeps[0].counts); most <= 2*statesPerShard || order.Width <= 64 {
		t.Fatalf("the test is too easy: %d states and a width of %d", most, order.Width)
	}
	if !reflect.DeepEqual(sweeps[0].Ends(), sweeps[1].Ends()) || work[0] != work[1] {
		t.Errorf("the threads changed the set or the work %v", work)
	}
	checkBest(t, g, sweeps[1])
}

func TestASweepGivesUpAtEachLimit(t *testing.T) {
	g := lattice(3, 14, 14, 1.5, varied)
	order := NewOrderer(unlimited(t), g, 1).Best.Vertices
	if !New(g, order).Run(unlimited(t)) {
		t.Error("it gave up with no limit")
	}
	cramped := New(g, order)
	cramped.MostStates = 10
	if cramped.Run(unlimited(t)) {
		t.Error("it held more states than allowed")
	}
	if m := meter.New(t.Context(), 10_000); New(g, order).Run(m) || m.Spent() > 20_000 {
		t.Errorf("it spent %d of 10,000", m.Spent())
	}
	if wide := lattice(3, 13, 10, 20, unit); New(wide, graphs.Sequence(130)).Run(unlimited(t)) {
		t.Error("a clique of 130 fitted the frontier")
	}
}

// A floor just below the optimum must leave that, and one at it must be what the checker concludes.
func TestPruningKeepsWhatBeatsTheFloor(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	var plain, pruned int32
	for g := range testgraph.Random(5, 120, 30) {
		order := shuffled(random, g.Vertices())
		cliques, denominator := findPrices(unlimited(t), g, 20_000, 1<<20)
		best := alpha(g)
		for _, floor := range []int64{max(0, best-1), best} {
			s := New(g, order)
			s.Price(cliques, denominator)
			s.Floor = floor
			s.Run(unlimited(t))
			log := new(proof.Log)
			s.Prove(log, nil)
			_, weight := s.Best()
			if proved := prooftest.Alpha(t, g, log); max(weight, floor) != best || proved != best {
				t.Fatalf("found %d and proved %d above %d, want %d: %v %v", weight, proved, floor, best, g.Weight, testgraph.Edges(g))
			}
			pruned += slices.Max(s.counts)
		}
		s := New(g, order)
		s.Run(unlimited(t))
		plain += 2 * slices.Max(s.counts)
	}
	if 2*pruned > plain {
		t.Errorf("pruning left %d states of %d", pruned, plain)
	}
}

func TestTheSolverTakesTheNarrowComponents(t *testing.T) {
	small := slices.Collect(testgraph.Random(6, 20, 20))
	long := lattice(6, 12, 60, 1.5, varied)
	wide := lattice(6, 130, 130, 1.5, varied)
	g := testgraph.Union(append(small, long, wide)...)
	s := NewSolver(g, 1)
	s.Run(unlimited(t))
	var vertices int
	var weight int64
	for _, c := range s.Solved {
		part := graphs.NewInducer(g).Induce(c.Vertices)
		log := new(proof.Log)
		c.Sweep.Prove(log, nil)
		if !testgraph.IsCover(part, c.Set.Cover()) || graphs.Weigh(part, c.Set) != c.Weight || prooftest.Alpha(t, part, log) != c.Weight {
			t.Fatalf("a component of %d vertices has a bad set or proof", len(c.Vertices))
		}
		vertices += len(c.Vertices)
		if len(c.Vertices) < long.Vertices() {
			weight += c.Weight
		}
	}
	for _, part := range small {
		weight -= alpha(part)
	}
	if vertices != g.Vertices()-wide.Vertices() || weight != 0 || s.Failed > 0 {
		t.Errorf("%d vertices are solved, the weight is off by %d, and %d failed", vertices, weight, s.Failed)
	}
}

func TestTheForecastLearnsFromTheCounts(t *testing.T) {
	g := lattice(7, 17, 90, 1.5, varied)
	order := NewOrderer(unlimited(t), g, 1).Best
	for i := range order.levels {
		order.levels[i] /= 2 // a guess that is far too low
	}
	s := New(g, order.Vertices)
	job := meter.Start(func(m *meter.Meter) { s.Run(m) })
	for len(s.counts) < g.Vertices()/3 {
		job.Run(t.Context(), 10_000)
	}
	forecast, _ := s.Forecast(order)
	if spent, _ := job.Run(t.Context(), meter.Unlimited); forecast < float64(spent)/3 || forecast > 3*float64(spent) {
		t.Errorf("the forecast was %.0f, and the rest took %d", forecast, spent)
	}
}
