package engine

import (
	"bytes"
	"fmt"
	"io"
	"math/big"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/gen"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/exact"
	"example.com/mwvc/solve/internal/levels"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/proof/prooftest"
)

// searchAlone runs search without the stages before it, which would leave it no
// small graph. It fails the test unless the set is independent and the bound proved.
func searchAlone(t *testing.T, g *instance.Graph, options Options) (weight, bound int64) {
	t.Helper()
	var log proof.Log
	options.Watch = func(func()) bool { return true }
	stack := levels.New(g, &log, func(technique.ID, technique.Entry) {})
	p := newEngine(t.Context(), stack, options)
	for p.open(t.Context()) {
		p.search(t.Context())
	}
	p.root.stop()
	stack.Prove(&log, options.Threads == 2)
	toldWeight, bound := stack.Range()
	set, _ := stack.Outermost().Best()
	weight = graphs.Weigh(g, set)
	if !testgraph.IsCover(g, graphs.Others(set)) || weight < toldWeight {
		t.Fatalf("work %d: ended with %d and %d, after telling of %d", options.Work, weight, bound, toldWeight)
	}
	if checked := prooftest.Alpha(t, g, &log); checked != bound {
		t.Fatalf("work %d: the bound is %d, and the checker finds %d", options.Work, bound, checked)
	}
	return weight, bound
}

func TestSearchAgainstBruteForce(t *testing.T) {
	var settings []Options
	for _, threads := range []int{1, 3, 32} {
		settings = append(settings, Options{Work: 1e9, Threads: threads}, Options{Threads: threads})
	}
	count := 0
	for g := range testgraph.Random(1, 300, 36) {
		options := settings[count%len(settings)]
		count++
		weight, bound := searchAlone(t, g, options)
		if alpha := graphs.Total(g) - testgraph.Optimum(g); weight != alpha || bound != alpha {
			t.Fatalf("%v with %+v: got %d and %d, want %d", g, options, weight, bound, alpha)
		}
	}
}

// The graph is large enough for the relaxation to colour its rows, and to have several threads separate.
func TestManyThreadsRepeatByWork(t *testing.T) {
	g := generate(t, gen.Spec{Family: "random", Vertices: 20_000, Degree: 7, Seed: 1})
	off, err := technique.Parse([]string{"theta", "blow-up", "exact"})
	if err != nil {
		t.Fatal(err)
	}
	var proofs [2]bytes.Buffer
	for i := range proofs {
		var steps proof.Log
		stack := levels.New(g, &steps, func(technique.ID, technique.Entry) {})
		ctx := technique.NewLedger(off, nil).In(t.Context())
		e := newEngine(ctx, stack, Options{Work: 8e7, Threads: 8, Watch: func(func()) bool { return true }})
		e.search(ctx)
		e.root.stop()
		stack.Prove(&steps, false)
		weight, bound := stack.Range()
		if checked := prooftest.Alpha(t, g, &steps); checked != bound || stack.Prover() != technique.Relaxation {
			t.Fatalf("%v gives %d, and the checker finds %d", stack.Prover(), bound, checked)
		}
		fmt.Fprintln(&proofs[i], weight, bound)
		io.Copy(&proofs[i], steps.Bytes())
	}
	if !bytes.Equal(proofs[0].Bytes(), proofs[1].Bytes()) {
		t.Error("two runs differ")
	}
}

func generate(t *testing.T, spec gen.Spec) *instance.Graph {
	result, err := gen.Generate(spec)
	if err != nil {
		t.Fatal(err)
	}
	weights := make([]int64, spec.Vertices)
	for v := range weights {
		weights[v] = result.Instance.Units(int32(v), new(big.Int)).Int64()
	}
	return result.Instance.Graph(weights)
}

// These graphs take the stack through restarts by each subsolver,
// and each limit stops it in another state.
func TestEveryStopIsProved(t *testing.T) {
	specs := map[string]gen.Spec{
		"mesh":       {Family: "mesh", Vertices: 900, Weights: "80..120"},
		"boxes":      {Family: "boxes", Vertices: 700, Degree: 30},
		"small sums": {Family: "geometric", Vertices: 1500, Degree: 9, Weights: "1..3"},
		"sparse":     {Family: "random", Vertices: 800, Degree: 3.8, Weights: "unit"},
		"blown up":   {Family: "regular", Vertices: 300, Degree: 3, Weights: "unit"},
		"flat mesh":  {Family: "mesh", Vertices: 900, Weights: "unit"},
		"pieces":     {Family: "geometric", Vertices: 2500, Degree: 18, Weights: "unit"},
		"dense":      {Family: "random", Vertices: 120, Degree: 14},
	}
	shapes := map[string]*instance.Graph{}
	for name, spec := range specs {
		shapes[name] = generate(t, spec)
	}
	easy := generate(t, gen.Spec{Family: "random", Vertices: 70, Degree: 20})
	shapes["easy and hard parts"] = testgraph.Union(easy, easy, easy, easy, shapes["dense"])
	for name, g := range shapes {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			heaviest, lowest := int64(0), graphs.Total(g)
			for work, threads := int64(1e4), 1; work < 5e7 && heaviest < lowest; work, threads = 2*work, 1+threads%3 {
				weight, bound := searchAlone(t, g, Options{Work: work, Threads: threads})
				heaviest, lowest = max(heaviest, weight), min(lowest, bound)
			}
			if heaviest > lowest {
				t.Fatalf("one run found %d, and another proved %d", heaviest, lowest)
			}
		})
	}
}

// The heuristics and the relaxation have nothing more to find on this graph after a moment.
func TestASearchThatWillFinishGetsMostOfTheWork(t *testing.T) {
	if testing.Short() {
		t.Skip("one thread, and slow under the race detector")
	}
	g := generate(t, gen.Spec{Family: "random", Vertices: 270, Degree: 80, Seed: 1})
	best, _ := exact.Beat(meter.New(t.Context(), meter.Unlimited), g, 0, nil)
	alone := meter.New(t.Context(), meter.Unlimited)
	exact.Beat(alone, g, graphs.Weigh(g, best), nil)
	if weight, bound := searchAlone(t, g, Options{Work: alone.Spent() * 5 / 2, Threads: 1}); weight != bound {
		t.Errorf("%d and %d have not met in 2.5 times the search's own work of %d", weight, bound, alone.Spent())
	}
}
