package verify_test

import (
	"os"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
	"example.com/mwvc/verify"
)

// The solver wrote these samples. Between them they use each step that version 3 added, and every
// release must accept them.
func TestSamplesOfTheStepsOfVersion3(t *testing.T) {
	for _, sample := range []struct {
		graph, weights string
		objective      instance.Objective
		steps          []string
		optimum        string
	}{
		{"sweep.txt", "", instance.Cover, []string{"prices", "sweep", "prune", "state"}, "83"},
		{"rows.groups", "testdata/rows.csv", instance.Cover, []string{"groups", "g", "row", "branch", "use"}, "13101"},
		{"orbits.txt", "", instance.Cover, []string{"count", "symmetry", "orbit"}, "78"},
		{"partition.txt", "", instance.Cover, []string{"count 1"}, "135"},
		{"among.txt", "", instance.Clique, []string{"cliques", "among"}, "8347"},
	} {
		name, _, _ := strings.Cut(sample.graph, ".")
		t.Run(name, func(t *testing.T) {
			file, err := format.ReadFile("testdata/"+sample.graph, format.Options{WeightsFile: sample.weights})
			if err != nil {
				t.Fatal(err)
			}
			in, err := file.Instance.WithObjective(sample.objective)
			if err != nil {
				t.Fatal(err)
			}
			stored, err := os.ReadFile("testdata/" + name + ".cert")
			if err != nil {
				t.Fatal(err)
			}
			text := string(stored)
			for _, step := range sample.steps {
				if !strings.Contains(text, "\n"+step+" ") {
					t.Errorf("the sample has no %q", step)
				}
			}
			report, err := verify.Check(t.Context(), in, strings.NewReader(text))
			if err != nil || report.Cost.String() != sample.optimum || report.LowerBound.String() != sample.optimum {
				t.Errorf("got %+v, %v", report, err)
			}

			older := strings.NewReplacer("certificate 3", "certificate 2", "objective "+string(sample.objective)+"\n", "").Replace(text)
			if _, err := verify.Check(t.Context(), in, strings.NewReader(older)); err == nil || !strings.Contains(err.Error(), "no such step") {
				t.Errorf("as version 2, it gives the error %v", err)
			}
		})
	}
}
