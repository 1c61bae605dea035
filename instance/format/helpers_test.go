package format_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
)

// unmarked has the formats that are read only if they are named.
var unmarked = map[string]string{"matrix": "matrix", "amazon": "amazon", "pairs": "pairs", "groups": "groups", "memberships": "memberships"}

// graphFormats are those that give back the ids that were written.
func graphFormats() []string {
	return slices.DeleteFunc(format.Names(), func(name string) bool { return name == "mps" })
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func written(t testing.TB, in *instance.Instance, to string) string {
	t.Helper()
	var out strings.Builder
	if _, err := format.Write(&out, in, to); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// describe spells an instance out: its ids in order, each with its weight unless
// that is 1, and then its edges.
func describe(in *instance.Instance) string {
	var words []string
	for v := range int32(in.Vertices()) {
		words = append(words, strings.TrimSuffix(fmt.Sprintf("%s=%v", in.ID(v), in.Weight(v)), "=1"))
	}
	words = append(words, "/")
	for u, v := range in.AllEdges() {
		words = append(words, in.ID(u)+"-"+in.ID(v))
	}
	return strings.Join(words, " ")
}
