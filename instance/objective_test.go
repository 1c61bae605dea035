package instance_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/mwvc/instance"
)

// weighed returns a path with the given weights.
func weighed(t *testing.T, weights string) *instance.Instance {
	var list []instance.Decimal
	var edges [][2]int32
	for v, text := range strings.Fields(weights) {
		if list = append(list, number(t, text)); v > 0 {
			edges = append(edges, [2]int32{int32(v - 1), int32(v)})
		}
	}
	in, err := instance.New(make([]int64, len(list)), edges)
	if err == nil {
		in, err = in.WithWeights(list)
	}
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func number(t *testing.T, text string) instance.Decimal {
	d, err := instance.ParseDecimal(text)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestRound(t *testing.T) {
	const weights = "0.125 -0.125 0.1249 1e30 2.995 -0.004"
	for places, want := range map[int]string{2: "0.13 -0.13 0.12 1e30 3 0", 0: "0 0 0 1e30 3 0", 9: weights} {
		if in, want := weighed(t, weights), weighed(t, want); in.Round(places).Hash() != want.Hash() || in.CountFirst().Round(places).Hash() != want.CountFirst().Hash() {
			t.Errorf("to %d places, the first weight is %v", places, in.Round(places).Weight(0))
		}
	}
}

// Stored certificates are in these weights.
func TestCountFirstAddsARoundAmount(t *testing.T) {
	for weights, want := range map[string]string{"1 1 1": "5 5 5", "10.5 -2 0.25": "23.5 11 13.25", "0": "1", "99 1": "209 111"} {
		if got := weighed(t, weights).CountFirst(); got.Hash() != weighed(t, want).Hash() {
			t.Errorf("%s: the first weight is %v, want %s", weights, got.Weight(0), want)
		}
	}
}

func TestAnUnprovedCountIsTheGap(t *testing.T) {
	in := weighed(t, "0 0 0").CountFirst()
	s := in.Standing(in.Cost([]int32{0, 2}), in.Cost([]int32{1}))
	if got := fmt.Sprint(s.Count, s.CountBound, s.Cost, s.LowerBound, s.Gap(instance.Cover)); got != "2 1 0 0 1/2" {
		t.Errorf("got %s", got)
	}
}

func TestOnlyForcedVerticesChangeTheHash(t *testing.T) {
	in := weighed(t, "1 2 3")
	hashes := map[string]bool{}
	for _, forced := range [][2][]int32{{}, {{0}, nil}, {nil, {0}}, {{0, 2}, nil}, {{0}, {2}}} {
		with, _ := in.WithForced(forced[0], forced[1])
		clique, _ := with.WithObjective(instance.Clique)
		hashes[with.Hash()], hashes[clique.Hash()] = true, true
	}
	if len(hashes) != 5 || !hashes[in.Hash()] {
		t.Errorf("%d hashes", len(hashes))
	}
}

func TestBadStatementsAreInvalid(t *testing.T) {
	in := weighed(t, "1 2 3")
	ends, _ := in.WithForced(nil, []int32{0, 2})
	everyone := make([]int32, 21_000)
	for v := range everyone {
		everyone[v] = int32(v)
	}
	large, _ := instance.New(make([]int64, len(everyone)), nil)
	crowd, _ := large.WithGroups([][]int32{everyone})
	errorOf := func(_ *instance.Instance, err error) error { return err }
	for want, err := range map[string]error{
		"is no objective":    errorOf(in.WithObjective("most")),
		"vertex 3 is forced": errorOf(in.WithForced([]int32{3}, nil)),
		"are not joined":     errorOf(ends.WithObjective(instance.Clique)),
		"0 and 2 are both":   errorOf(ends.Complement()),
		"they are joined":    errorOf(ends.WithGroups([][]int32{{0, 2}})),
		"has vertex -1":      errorOf(in.WithGroups([][]int32{{-1}})),
		"200 million pairs":  errorOf(crowd.WithObjective(instance.Clique)),
	} {
		if invalid, ok := errors.AsType[*instance.InvalidError](err); !ok || !strings.Contains(invalid.Cause, want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestForcedAsLoops(t *testing.T) {
	for objective, want := range map[instance.Objective][]int32{instance.Set: {0, 2, 4}, instance.Clique: {3, 4}} {
		in, _ := weighed(t, "1 -2 3 4 5").WithObjective(objective)
		in, _ = in.WithForced([]int32{4}, []int32{1})
		if plain := in.ForcedAsLoops(); !slices.Equal(plain.Loops(), want) || plain.Weight(1).String() != "1" || plain.Weight(4).String() != "5" {
			t.Errorf("%s: the loops are %v, and the forced vertex weighs %v", objective, plain.Loops(), plain.Weight(1))
		}
	}
}
