package verify_test

import (
	"errors"
	"os"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/verify"
)

// bids has the groups {0, 2} and {1, 2, 3} and the edge 3-4. Its best set is {0, 1, 4}, so a cover costs 10.
func bids() *instance.Instance {
	in, _ := instance.New([]int64{5, 4, 7, 3, 2}, [][2]int32{{3, 4}})
	in, _ = in.WithGroups([][]int32{{3, 2, 1}, {0, 2}})
	return in
}

func groupsCertificate(in *instance.Instance, proof string, bound int64) string {
	return strings.Replace(testgraph.Certificate(in, proof, bound), "instance "+in.Hash(), "groups "+in.GroupsHash(), 1)
}

func TestStepsOnGroupsProveWhatTheyShould(t *testing.T) {
	for proof, bound := range map[string]int64{
		"unit 1":                                                   0,
		"unit 1;pack 1;g 5 0;g 4 1;done":                           10,
		"unit 1;pack 2;g 10 0;done":                                5,
		"unit 1;pack 1;k 3 1 2 3;k 2 3 4;done":                     6,
		"unit 1;note any;pack 1;g 5 0;g 4 1;fix 10":                10,
		"unit 1;part 2 0;charge 5 0 1;end":                         5,
		"unit 1;part 4 3;charge 2 0 1;end":                         2,
		"unit 1;pack 1;g 7 0;fix 14;part 1 2 3;charge 7 0 1 2;end": 7,
	} {
		report, err := verify.Check(t.Context(), bids(), strings.NewReader(groupsCertificate(bids(), proof, bound)))
		if err != nil {
			t.Errorf("%s: %v", proof, err)
		} else if got, _ := report.LowerBound.Int64(); got != bound {
			t.Errorf("%s proves %d, want %d", proof, got, bound)
		}
	}
}

func TestFalseStepsOnGroupsAreRefused(t *testing.T) {
	in := bids()
	honest := groupsCertificate(in, "unit 1;pack 1;g 5 0;g 4 1;done", 10)
	other, _ := in.WithGroups([][]int32{{0, 1}})
	for cause, text := range map[string]string{
		"no such group":            groupsCertificate(in, "unit 1;pack 1;g 5 2;done", 0),
		"0 and 1 are not adjacent": groupsCertificate(in, "unit 1;pack 1;k 5 0 1 2;done", 0),
		"1 and 2 are not adjacent": groupsCertificate(in, "unit 1;part 2 0 1;charge 4 1 2;end", 0),
		"named twice":              groupsCertificate(in, "unit 1;pack 1;k 5 2 2;done", 0),
		"not a row on groups":      groupsCertificate(in, "unit 1;pack 1;o 1 1 2 3;done", 0),
		"not a step on groups":     groupsCertificate(in, "unit 1;eliminate 4", 0),
		`expected "unit"`:          groupsCertificate(in, "heavy 4;unit 1", 0),
		"no vertex 2 is left":      groupsCertificate(in, "unit 1;pack 1;g 5 0;g 4 1;fix 10;part 2;end", 0),
		"overflow":                 groupsCertificate(in, "unit 1;pack 1;g 9223372036854775807 0;g 1 1;done", 0),
		"bound of 10, not 11":      groupsCertificate(in, "unit 1;pack 1;g 5 0;g 4 1;done", 11),
		`"g" is not a row`:         testgraph.Certificate(in, "unit 1;pack 1;g 5 0;done", 0),
		"another instance":         groupsCertificate(other, "unit 1", 0),
		"no such step":             strings.Replace(honest, "certificate 3", "certificate 2", 1),
		"edge 1 3 is not covered":  strings.Replace(honest, "cover 5\n0\n1\n2\n3\n", "cover 3\n0\n2\n", 1),
	} {
		_, err := verify.Check(t.Context(), in, strings.NewReader(text))
		if refusal, ok := errors.AsType[*verify.Error](err); !ok || !strings.Contains(refusal.Cause, cause) {
			t.Errorf("got %v, want %s", err, cause)
		}
	}
}

// Version 2 proves a file of groups on the edges that they imply. Every release must accept both samples.
func TestStoredCertificatesOfGroups(t *testing.T) {
	file, err := format.ReadFile("testdata/bids.groups", format.Options{WeightsFile: "testdata/bids.csv"})
	if err != nil {
		t.Fatal(err)
	}
	for path, opening := range map[string]string{
		"testdata/bids2.cert": "mwvc-certificate 2\ninstance ",
		"testdata/bids3.cert": "mwvc-certificate 3\ngroups ",
	} {
		text, err := os.ReadFile(path)
		if err != nil || !strings.HasPrefix(string(text), opening) {
			t.Fatalf("%s does not begin with %q: %v", path, opening, err)
		}
		report, err := verify.Check(t.Context(), file.Instance, strings.NewReader(string(text)))
		if err != nil || report.Cost.Cmp(*report.LowerBound) != 0 {
			t.Errorf("%s: got %+v, %v", path, report, err)
		}
	}
}
