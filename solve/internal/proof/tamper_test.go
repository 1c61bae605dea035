package proof_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve"
	"example.com/mwvc/solve/internal/exact"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/reduce"
	"example.com/mwvc/solve/internal/relax"
	"example.com/mwvc/solve/internal/sat"
	"example.com/mwvc/verify"
)

// proofs returns true proofs for g, by each of the solver's methods.
func proofs(t testing.TB, g *instance.Graph) (all []string) {
	unlimited := func() *meter.Meter { return meter.New(t.Context(), meter.Unlimited) }
	alpha := graphs.Total(g) - testgraph.Optimum(g)
	relaxation := relax.New(g, 1)
	relaxation.Improve(meter.New(t.Context(), 50_000))
	learning := sat.NewSearch(sat.NewSplit(unlimited(), g))
	learning.Run(unlimited(), make(graphs.Set, g.Vertices()), func(graphs.Set) {})
	for _, prove := range []func(*proof.Log){
		func(log *proof.Log) { reduce.Squeeze(unlimited(), g, log) },
		func(log *proof.Log) { exact.Beat(unlimited(), g, -1, log) },
		func(log *proof.Log) { relaxation.Fix(max(alpha-1, 0), log) },
		learning.Prove,
	} {
		var text bytes.Buffer
		out := proof.Stream(&text)
		draft := out.Draft()
		prove(draft)
		out.Append(draft)
		if err := out.Flush(); err != nil {
			t.Fatal(err)
		}
		all = append(all, strings.TrimSpace("unit 1\n"+text.String()))
	}
	return all
}

// requireTruth fails the test if the checker accepts anything false, and reports
// whether it accepted.
func requireTruth(t *testing.T, g *instance.Graph, in *instance.Instance, optimum int64, text string) bool {
	t.Helper()
	report, err := verify.Check(t.Context(), in, strings.NewReader(text))
	if err != nil {
		if refusal := new(verify.Error); !errors.As(err, &refusal) {
			t.Fatalf("%v is no refusal", err)
		}
		return false
	}
	cover := make([]bool, g.Vertices())
	for _, v := range report.Cover {
		cover[v] = true
	}
	if !testgraph.IsCover(g, cover) || report.Cost.Rat().Num().Int64() != graphs.Weigh(g, cover) ||
		report.LowerBound != nil && report.LowerBound.Rat().Num().Int64() > optimum {
		t.Fatalf("weights %v, edges %v, optimum %d: accepted %+v from\n%s", g.Weight, testgraph.Edges(g), optimum, report, text)
	}
	return true
}

// tamperings returns the text with each line dropped, and with each number changed.
func tamperings(text string) (all []string) {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		all = append(all, strings.Join(slices.Delete(slices.Clone(lines), i, i+1), "\n"))
		words := strings.Fields(line)
		for j, word := range words {
			x, err := strconv.ParseInt(word, 10, 64)
			if err != nil {
				continue
			}
			for _, other := range []int64{x - 1, x + 1, x / 2} {
				words[j] = strconv.FormatInt(other, 10)
				lines[i] = strings.Join(words, " ")
				all = append(all, strings.Join(lines, "\n"))
			}
			words[j], lines[i] = word, line
		}
	}
	return all
}

func TestTamperingProvesNothingFalse(t *testing.T) {
	var accepted, refused int
	for g := range testgraph.Random(1, 40, 16) {
		in, optimum := testgraph.Instance(g), testgraph.Optimum(g)
		var solved bytes.Buffer
		if _, err := solve.Solve(t.Context(), in, solve.Options{Certificate: &solved}); err != nil {
			t.Fatal(err)
		}
		texts := []string{solved.String()}
		for _, steps := range proofs(t, g) {
			texts = append(texts, testgraph.Certificate(in, steps, 0))
		}
		for _, text := range texts {
			if !requireTruth(t, g, in, optimum, text) {
				t.Fatalf("refused a true certificate:\n%s", text)
			}
			for _, changed := range tamperings(text) {
				if requireTruth(t, g, in, optimum, changed) {
					accepted++
				} else {
					refused++
				}
			}
		}
	}
	if accepted < 1000 || refused < 1000 {
		t.Errorf("%d changes were accepted and %d refused: too few to tell", accepted, refused)
	}
}

func TestAnotherInstanceProvesNothingFalse(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for g := range testgraph.Random(2, 400, 16) {
		edges := slices.DeleteFunc(testgraph.Edges(g), func([2]int32) bool { return r.IntN(12) == 0 })
		weights := slices.Clone(g.Weight)
		weights[r.IntN(len(weights))] += 1 + r.Int64N(50)
		other := testgraph.Build(weights, edges)
		in, optimum := testgraph.Instance(other), testgraph.Optimum(other)
		for _, steps := range proofs(t, g) {
			if requireTruth(t, other, in, optimum, testgraph.Certificate(testgraph.Instance(g), steps, 0)) {
				t.Fatal("accepted another instance's hash")
			}
			requireTruth(t, other, in, optimum, testgraph.Certificate(in, steps, 0)) // with the hash forged
		}
	}
}

func FuzzCheck(f *testing.F) {
	graph := func(seed uint8) (g *instance.Graph) {
		for g = range testgraph.Random(uint64(seed), 1, 18) {
		}
		return g
	}
	for seed := range uint8(12) {
		for _, steps := range proofs(f, graph(seed)) {
			f.Add(seed, steps)
		}
	}
	f.Add(uint8(1), "unit 1\ndense 4 0\ntake 0\nopen 1\ngreedy\nsearch 9999999999")
	f.Fuzz(func(t *testing.T, seed uint8, steps string) {
		g := graph(seed)
		in, optimum := testgraph.Instance(g), testgraph.Optimum(g)
		requireTruth(t, g, in, optimum, testgraph.Certificate(in, steps, 0))
		requireTruth(t, g, in, optimum, steps) // as a plain answer
	})
}
