package verify_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/verify"
)

const (
	sweptPentagon  = "unit 1;sweep 0;sweep 1;sweep 2;sweep 3;sweep 4"
	pricedPentagon = "unit 1;prices 2;k 1 0 1;k 1 1 2;k 1 2 3;k 1 3 4;k 1 4 0"
)

func checkSteps(t *testing.T, g *instance.Graph, steps string) (*verify.Report, error) {
	in := testgraph.Instance(g)
	return verify.Check(t.Context(), in, strings.NewReader(testgraph.Certificate(in, steps, 0)))
}

func TestSweepProvesWhatItShould(t *testing.T) {
	for _, c := range []struct {
		g     *instance.Graph
		proof string
		bound int64
	}{
		{pentagon, sweptPentagon + ";state 2;done", 3},
		{pentagon, sweptPentagon + ";state 3;done", 2},
		{pentagon, "unit 1;sweep 0 2 3;sweep 2 4;sweep 4 4;sweep 1;sweep 3;state 2;done", 3},
		// After vertex 0, its two states can reach 2.5 and 2, so neither beats 2.
		{pentagon, pricedPentagon + ";sweep 0;prune 2;done", 3},
		{pentagon, pricedPentagon + ";prune 4;done", 1},
		// No set meets an empty clique, so its price never counts.
		{pentagon, pricedPentagon + ";k 9;sweep 0;prune 2;done", 3},
		{path, "unit 1;prices 1;sweep 0;prune 6;sweep 1;prune 6;sweep 2;state 7;done", 5},
		{path, "unit 1;sweep 1;sweep 0;sweep 2;state 7;done", 5},
		// The two states that are left become vertices 3 and 4, which the charges then name.
		{path, "unit 1;sweep 0;state 3 1;state 0;done;charge 3 3 1;charge 2 1 2", 5},
		// Taking 2 dominates leaving it out, as it gains 4 and can cost 3 at most.
		{triangle, "unit 1;sweep 2;state 4 0 1;done;charge 4 0 1 3", 5},
		{pentagon, "unit 1;branch 0;sweep 2;sweep 3;state 1;done;end;sweep 1;sweep 2;sweep 3;sweep 4;state 2;done", 3},
	} {
		report, err := checkSteps(t, c.g, c.proof)
		if err != nil || report.LowerBound.String() != fmt.Sprint(c.bound) {
			t.Errorf("%s: got %+v, %v; want the bound %d", c.proof, report, err, c.bound)
		}
	}
}

// rungs returns pairs of vertices 2i and 2i+1, and the lines that sweep the first of each.
// Neither choice for a pair dominates the other, so each line doubles the states.
func rungs(pairs int32, compared bool) (*instance.Graph, string) {
	var weights []int64
	var edges [][2]int32
	proof := "unit 1"
	for i := range pairs {
		weights = append(weights, 1, 2)
		edges = append(edges, [2]int32{2 * i, 2*i + 1})
		proof += fmt.Sprint(";sweep ", 2*i)
	}
	for i := int32(0); compared && i < pairs; i++ {
		proof += fmt.Sprint(" ", 2*i+1)
	}
	return testgraph.Build(weights, edges), proof
}

func TestFalseSweepsAreNamed(t *testing.T) {
	const unlisted = "heavier than claimed, or is not listed"
	ladder, compareAll := rungs(14, true)
	for _, c := range []struct {
		g            *instance.Graph
		proof, cause string // the proof's last line is at fault
	}{
		{pentagon, sweptPentagon + ";state 1;done", unlisted},
		{pentagon, sweptPentagon + ";done", unlisted},
		{path, "unit 1;sweep 0;state 3 1;done", unlisted},
		{path, "unit 1;sweep 0;state 2 1;state 0;done", unlisted},
		{path, "unit 1;sweep 0;state 3 1 2;state 0;done", unlisted},
		{path, "unit 1;sweep 0;state 3 1;state 0 2;done", unlisted},
		{pentagon, pricedPentagon + ";sweep 0;prune 1;done", unlisted},
		{path, "unit 1;prices 1;k 3 0 1;sweep 0;prune 6;done", unlisted},
		{path, "unit 1;prices 1;k 4 0 2", "not adjacent"},
		{path, "unit 1;prices 0", "denominator is 0"},
		{path, "unit 1;prices 1;k 9223372036854775807 0;k 1 1", "overflows"},
		{path, "unit 1;sweep 0;prune 7", "no prices"},
		{path, "unit 1;prices 1" + strings.Repeat(";k 1 1", 4097) + ";sweep 0;prune 7", "4,096 cliques"},
		{path, "unit 1;sweep 0;sweep 0", "no vertex 0"},
		{path, "unit 1;sweep 0;sweep 1 0", "no vertex 0"},
		{path, "unit 1;sweep 0;state 3 0", "no vertex 0"},
		{path, "unit 1;sweep 0 2 2", "named twice"},
		{path, "unit 1;sweep", "missing"},
		{path, "unit 1;sweep 0;state 3 1;sweep 1", "expected"},
		{path, "unit 1;sweep 0;end", "expected"},
		{path, "unit 1;pack 1;patch 0 0 9223372036854775807 2 1;sweep 0;sweep 1", "overflows"},
		{star(128), "unit 1;sweep 0", "128 vertices"},
		{path, "unit 1;sweep 0" + strings.Repeat(";state 0", 257), "256 new vertices"},
		{ladder, compareAll, "limit on comparisons"},
	} {
		_, err := checkSteps(t, c.g, c.proof)
		var refusal *verify.Error
		if line := 3 + strings.Count(c.proof, ";"); !errors.As(err, &refusal) || refusal.Line != line || !strings.Contains(refusal.Cause, c.cause) {
			t.Errorf("%.80s: got %v; want line %d and %q", c.proof, err, line, c.cause)
		}
	}
}

func TestASweepsStatesAreLimited(t *testing.T) {
	verify.LimitStates(t, 1<<10)
	ladder, proof := rungs(40, false)
	if _, err := checkSteps(t, ladder, proof); err == nil || !strings.Contains(err.Error(), "line 14: the sweep is past the limit on states") {
		t.Errorf("got %v", err)
	}
}

func TestASweepNeedsVersion3(t *testing.T) {
	in := testgraph.Instance(pentagon)
	text := strings.Replace(testgraph.Certificate(in, sweptPentagon+";state 2;done", 3), "certificate 3", "certificate 2", 1)
	if _, err := verify.Check(t.Context(), in, strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), "no such step") {
		t.Errorf("got %v", err)
	}
}

// Whatever the order, the windows and the prices, the checker must accept the true weight and no lower one.
func TestAnySweepIsExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for g := range testgraph.Random(25, 600, 16) {
		order := random.Perm(g.Vertices())
		density := random.Float64()
		alpha := graphs.Total(g) - testgraph.Optimum(g)
		proof := "unit 1;prices 3"
		for _, e := range testgraph.Edges(g) {
			proof += fmt.Sprint(";k ", random.Int64N(g.Weight[e[0]]+1), e[0], e[1])
		}
		for i, v := range order {
			if alpha > 0 && random.IntN(2) == 0 {
				proof += fmt.Sprint(";prune ", alpha-1)
			}
			proof += fmt.Sprint(";sweep ", v)
			for _, u := range order[i+1:] {
				if random.Float64() < density {
					proof += fmt.Sprint(" ", u)
				}
			}
		}
		if _, err := checkSteps(t, g, fmt.Sprintf("%s;state %d;done", proof, alpha)); err != nil {
			t.Fatalf("%s on %v %v: %v", proof, g.Weight, testgraph.Edges(g), err)
		}
		if _, err := checkSteps(t, g, fmt.Sprintf("%s;state %d;done", proof, alpha-1)); err == nil {
			t.Fatalf("%s on %v %v: %d passes", proof, g.Weight, testgraph.Edges(g), alpha-1)
		}
	}
}
