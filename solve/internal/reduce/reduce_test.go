package reduce

import (
	"context"
	"iter"
	"math/cmplx"
	"math/rand/v2"
	"reflect"
	"testing"

	"example.com/mwvc/bipartite"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/proof/prooftest"
)

func alpha(g *instance.Graph) int64 { return graphs.Total(g) - testgraph.Optimum(g) }

// checkKernel holds a kernel of g against brute force and the checker.
func checkKernel(t *testing.T, g *instance.Graph, k *Kernel, log *proof.Log) {
	t.Helper()
	if want, got := alpha(g), k.Offset+alpha(k.Graph); got != want {
		t.Fatalf("alpha is %d by the kernel, want %d: %v %v", got, want, g.Weight, testgraph.Edges(g))
	}
	// Charging for each edge of the kernel shows that the checker has the same graph.
	log.Part(k.Names)
	moves, err := log.Moves()
	if err != nil {
		t.Fatal(err)
	}
	replayed, err := Replay(g, moves)
	if err != nil {
		t.Fatal(err)
	}
	if replayed.Offset != k.Offset || !reflect.DeepEqual(replayed.Graph, graphs.NewInducer(k.Graph).Induce(graphs.Sequence(len(k.Names)))) {
		t.Fatalf("the replay gives another kernel: %v %v", g.Weight, testgraph.Edges(g))
	}
	log.Pack(1)
	for _, e := range testgraph.Edges(k.Graph) {
		log.Clique(0, e[0], e[1])
	}
	log.Done()
	log.End()
	if want, got := min(graphs.Total(g), k.Offset+graphs.Total(k.Graph)), prooftest.Alpha(t, g, log); got != want {
		t.Fatalf("the checker proves %d, want %d", got, want)
	}
	r := rand.New(rand.NewPCG(uint64(g.Edges()), 0))
	cover := make([]bool, k.Graph.Vertices())
	for v := range cover {
		cover[v] = r.IntN(2) == 0
	}
	for _, e := range testgraph.Edges(k.Graph) {
		cover[e[0]] = cover[e[0]] || !cover[e[1]]
	}
	set := graphs.Others(cover)
	for _, lifted := range []graphs.Set{k.Lift(set), replayed.Lift(set)} {
		if !testgraph.IsCover(g, lifted.Cover()) || graphs.Weigh(g, lifted) < k.Offset+graphs.Weigh(k.Graph, set) {
			t.Fatalf("bad lift %v: %v %v", lifted, g.Weight, testgraph.Edges(g))
		}
	}
}

func samples(yield func(*instance.Graph) bool) {
	for _, source := range []iter.Seq[*instance.Graph]{testgraph.All(5), testgraph.Random(1, 700, 24)} {
		for g := range source {
			if !yield(g) {
				return
			}
		}
	}
}

func TestRulesAgainstBruteForce(t *testing.T) {
	reduceBy := func(g *instance.Graph, on technique.Set, thickening, blowUp bool, log *proof.Log) *Kernel {
		r := newReducer(meter.New(t.Context(), meter.Unlimited), g, log)
		r.off, r.thickening = ^on, thickening
		if r.reduce(); blowUp {
			r.blowUp()
		}
		return r.kernel()
	}
	type choice struct {
		on                 technique.Set
		thickening, blowUp bool
	}
	choices := map[string]choice{
		"thickening": {1 << technique.Struction, true, false},
		"blow-up":    {1 << technique.Domination, false, true},
		"all":        {^technique.Set(0), true, true},
	}
	for _, rule := range rules {
		choices[rule.id.String()] = choice{on: 1 << rule.id}
	}
	for name, c := range choices {
		t.Run(name, func(t *testing.T) {
			used := 0
			for g := range samples {
				log := new(proof.Log)
				k := reduceBy(g, c.on, c.thickening, c.blowUp, log)
				checkKernel(t, g, k, log)
				plain := reduceBy(g, 0, false, false, nil)
				if k.Graph.Vertices() < plain.Graph.Vertices() {
					used++
				}
			}
			if used < 100 {
				t.Errorf("the rule shrank only %d graphs", used)
			}
		})
	}
}

// Rows this long are past the surveys, which are all that small graphs reach.
func TestHubsReplaceWhatTheyOutweigh(t *testing.T) {
	const n = 700
	random := rand.New(rand.NewPCG(1, 1))
	weights, edges := make([]int64, n), [][2]int32{}
	for v := range int32(n) {
		weights[v] = 1 + random.Int64N(1<<random.IntN(12))
		for u := range v {
			if random.Float64() < 12/float64(u+1) {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	g := testgraph.Build(weights, edges)
	r, count := newReducer(meter.New(t.Context(), meter.Unlimited), g, nil), map[bool]int{}
	for v := range int32(n) {
		for _, u := range g.Neighbors(v) {
			left, excess := weights[v], -weights[v]
			for _, x := range g.Neighbors(v) {
				excess += weights[x]
				if !graphs.Adjacent(g, u, x) {
					left -= weights[x]
				}
			}
			got, _, _ := r.replaces(v, u, excess)
			if count[got]++; got != (left >= 0) {
				t.Fatalf("%d for %d: got %v, with %d left", v, u, got, left)
			}
		}
	}
	if count[true] < 20 {
		t.Errorf("too few cases: %v", count)
	}
}

func TestCrown(t *testing.T) {
	for g := range samples {
		lp, err := bipartite.Solve(t.Context(), g, 1)
		if err != nil {
			t.Fatal(err)
		}
		log := new(proof.Log)
		checkKernel(t, g, Crown(g, lp, log), log)
	}
}

func TestStoppedAnywhere(t *testing.T) {
	work := int64(0)
	for g := range testgraph.Random(2, 800, 28) {
		work = (work + 337) % 20000
		log := new(proof.Log)
		checkKernel(t, g, Squeeze(meter.New(t.Context(), work), g, log), log)
	}
}

func TestSqueezeBuildsNoKernelOnceTheContextHasEnded(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if k := Squeeze(meter.New(ctx, meter.Unlimited), testgraph.Build([]int64{1, 2}, [][2]int32{{0, 1}}), nil); k != nil {
		t.Errorf("got a kernel of %d vertices", k.Graph.Vertices())
	}
}

func TestWeightsNearTheLimit(t *testing.T) {
	for g := range testgraph.Random(3, 500, 24) {
		factor := (instance.WeightLimit - 1) / max(1, graphs.Total(g))
		for v := range g.Weight {
			g.Weight[v] *= factor
		}
		log := new(proof.Log)
		k := Squeeze(meter.New(t.Context(), meter.Unlimited), g, log)
		if total := graphs.Total(k.Graph); total < 0 || total >= instance.WeightLimit {
			t.Fatalf("the kernel weighs %d", total)
		}
		checkKernel(t, g, k, log)
	}
}

// In a crowd of points, most vertices have too many neighbours to survey.
func TestNoNeighbourOfAHubStaysThatItCouldReplace(t *testing.T) {
	const n = 400
	random := rand.New(rand.NewPCG(9, 9))
	var points []complex128
	var edges [][2]int32
	weights := make([]int64, n)
	for v := range int32(n) {
		weights[v] = 3 + random.Int64N(4)
		points = append(points, complex(random.NormFloat64(), random.NormFloat64()/2))
		for u := range v {
			if cmplx.Abs(points[u]-points[v]) < 1 {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	g := testgraph.Build(weights, edges)
	dropped := 0
	for v := range int32(n / 2) {
		r := newReducer(meter.New(t.Context(), meter.Unlimited), g, proof.NewDraft())
		r.dominateFromHub(v)
		if v%20 == 0 {
			prooftest.Alpha(t, g, r.log)
		}
		dropped += n - r.vertices
		for _, u := range r.neighbors(v) {
			left := weights[v]
			for _, x := range g.Neighbors(v) {
				if !graphs.Adjacent(g, u, x) {
					left -= weights[x]
				}
			}
			if left >= 0 {
				t.Fatalf("%d could replace %d", v, u)
			}
		}
	}
	if dropped < 50 {
		t.Errorf("too few cases: %d", dropped)
	}
}
