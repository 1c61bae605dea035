package verify_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/verify"
)

func asClique(t *testing.T, in *instance.Instance) *instance.Instance {
	in, err := in.WithObjective(instance.Clique)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// proved returns the bound that a proof gives, or the cause of its refusal.
func proved(t *testing.T, in *instance.Instance, proof string, changes ...string) string {
	text := testgraph.Certificate(in, proof, 0)
	if in.Objective().OnComplement() {
		text = strings.Replace(text, "\ninstance ", "\ncliques ", 1)
	}
	report, err := verify.Check(t.Context(), in, strings.NewReader(strings.NewReplacer(changes...).Replace(text)))
	if refusal, ok := errors.AsType[*verify.Error](err); ok {
		return refusal.Cause
	} else if err != nil {
		t.Fatal(err)
	}
	return report.LowerBound.String()
}

func TestProofsByNeighbourhoods(t *testing.T) {
	// The hub 0 has the rim 1 2 3 4, and 1 and 3 are joined too. The heaviest clique is 0 1 2 3, and leaves 5.
	wheel := asClique(t, testgraph.Instance(testgraph.Build([]int64{1, 4, 3, 4, 2, 3},
		[][2]int32{{0, 1}, {0, 2}, {0, 3}, {0, 4}, {1, 2}, {2, 3}, {3, 4}, {4, 1}, {1, 3}})))
	for proof, want := range map[string]string{
		"unit 1":                               "0",
		"unit 1;order 0 1 2 3 4 5":             "5",
		"unit 1;order 0 1 2;order 3 4 5":       "5",
		"unit 1;order 5 4 2 0 1 3":             "5",
		"unit 1;order 4 2 0 1 3":               "2",
		"unit 1;order 5 4 2 0 1 3;floor 16":    "1",
		"unit 1;order 5 4 2 0 1 3;floor 1":     "5",
		"unit 1;order 0 1 2 3 4 5;first 0;end": "3",

		"unit 1;order 0 1 2 3 4 5;first 0;charge 2 1 3;end":         "5",
		"unit 1;order 0 1 2 3 4 5;first 0;charge 2 0 1;end":         "vertices 0 and 1 are not adjacent",
		"unit 1;order 0 1;first 0;end;first 0;end":                  "no such place in the order is left",
		"unit 1;order 0 1;first 2;end":                              "no such place in the order is left",
		"unit 1;order 5 4 2 0 1 3;among 2 3 4 5;end":                "5",
		"unit 1;order 5 4 2 0 1 3;among 3 4 5;end":                  "5",
		"unit 1;order 5 4 2 0 1 3;among 0 1 2 3 4 5;end":            "0",
		"unit 1;order 5 4 2 0 1 3;among 1 2 3 4 5;charge 2 0 1;end": "5",
		"unit 1;order 5 4 2 0 1 3;among 1 2 3 4 5;charge 2 0 2;end": "vertices 0 and 2 are not adjacent",
		"unit 1;order 5 4 2 0 1 3;among 2 2;end":                    "a core's places are not in the order, or not ascending",
		"unit 1;order 5 4 2 0 1 3;among 6;end":                      "a core's places are not in the order, or not ascending",
		"unit 1;order 0 1 0":                                        "the order has a vertex twice, or one that there is not",
		"unit 1;order 6":                                            "the order has a vertex twice, or one that there is not",
		"unit 1;order 0;floor 1;order 1":                            `"order" is not a step of a proof by neighbourhoods`,
		"unit 1;charge 1 0 1":                                       `"charge" is not a step of a proof by neighbourhoods`,
		"heavy 5;unit 1":                                            `expected "unit"`,
	} {
		if got := proved(t, wheel, proof); got != want {
			t.Errorf("%s: got %s, want %s", proof, got, want)
		}
	}
	hub := testgraph.Instance(star(4))
	for got, want := range map[string]string{
		proved(t, asClique(t, hub), "unit 1;order 0 1 2 3 4"):        "past the limit",
		proved(t, wheel, "unit 1", "certificate 3", "certificate 1"): "no such step",
		proved(t, hub, "unit 1", "\ninstance", "\ncliques"):          "made with --objective clique",
		proved(t, wheel, "unit 1", "\ncliques", "\ninstance"):        "another instance",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestNoOrderProvesTooMuch(t *testing.T) {
	r, checked := rand.New(rand.NewPCG(1, 1)), 0
	for g := range testgraph.Random(1, 600, 12) {
		in := testgraph.Instance(g)
		complement, _ := in.Complement()
		order := strings.Trim(fmt.Sprint(r.Perm(g.Vertices())[r.IntN(2):]), "[]")
		var bound int64
		if _, err := fmt.Sscan(proved(t, asClique(t, in), "unit 1;order "+order), &bound); err != nil {
			continue // a hub came too early
		}
		if checked++; bound > testgraph.Optimum(complement.Graph(g.Weight)) {
			t.Fatalf("weights %v, edges %v: the order %s proves %d of %d", g.Weight, testgraph.Edges(g), order, bound, graphs.Total(g))
		}
	}
	if checked < 300 {
		t.Errorf("only %d orders were accepted", checked)
	}
}

func TestTiers(t *testing.T) {
	in := testgraph.Instance(testgraph.Build([]int64{1002, 999, 1000}, [][2]int32{{0, 1}, {1, 2}, {0, 2}}))
	for proof, want := range map[string]string{
		"tier 1000 4;unit 1;charge 3 0 1 2;charge 1 0 2": "1999",
		"tier 1000 4;unit 1;charge 3 0 1":                "999",
		"tier 1000 9;unit 1;charge 8 0 1;charge 3 0 2":   "1002",
		"tier 1000 9;unit 1;charge 8 0 1;charge 3 1":     "no vertex 1 is left in this block",
		"tier 1000 9;unit 1;charge 4 0 1":                "999",
		"tier 1000 3;unit 1":                             "a tier's distances add up to its small step or more",
		"tier 1000 1000;unit 1":                          "the second step is not the smaller",
		"tier 1000 0;unit 1":                             "the step is not a positive whole number",
		"tier 1900 5;unit 1":                             "a tier makes a weight negative",
		strings.Repeat("tier 1000 999;", 33) + "unit 1":  "the tiers are past the limit of 32",
	} {
		if got := proved(t, in, proof); got != want {
			t.Errorf("%s: got %s, want %s", proof, got, want)
		}
	}
	if got := proved(t, in, "tier 1000 4;unit 1", "certificate 3", "certificate 1"); !strings.Contains(got, "no such step") {
		t.Errorf("in version 1, got %s", got)
	}
}

// The sample has forced vertices, a tier and each line of a proof by neighbourhoods,
// and must be accepted by every release.
func TestCliquesSample(t *testing.T) {
	file, err := format.ReadFile("testdata/cliques.txt", format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	in, err := asClique(t, file.Instance).WithForced([]int32{7}, []int32{6})
	if err != nil {
		t.Fatal(err)
	}
	text, err := os.Open("testdata/cliques.cert")
	if err != nil {
		t.Fatal(err)
	}
	defer text.Close()
	report, err := verify.Check(t.Context(), in, text)
	if err != nil || report.Cost.String() != "100000000000000000013" || report.LowerBound.Cmp(report.Cost) != 0 {
		t.Errorf("got %+v, %v", report, err)
	}
}
