package format_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
)

func TestMPSModels(t *testing.T) {
	const packing = `NAME plan
OBJSENSE
    MAX
ROWS
 N value
 L fig
COLUMNS
 M 'MARKER' 'INTORG'
 a value 7 fig 1
 b value 9 fig 1
 c value 4 fig 1
 M 'MARKER' 'INTEND'
RHS
 rhs fig 1
BOUNDS
 UP bnd a 1
 BV bnd b
 UI c 1
ENDATA
`
	const triangle = "a=7 b=9 c=4 / a-b a-c b-c"
	const sense = "OBJSENSE\n    MAX\n"
	for _, c := range []struct {
		changes []string
		want    string
	}{
		{nil, triangle},
		{[]string{"\n", "\r\n", sense, "OBJSENSE MAXIMIZE\r\n"}, triangle},
		{[]string{sense, "", "NAME", "*SENSE:Maximize\nNAME"}, triangle},
		{[]string{sense, "", "value ", "value -"}, triangle},
		{[]string{"L fig", "G fig", "rhs fig 1", "fig -3", "fig 1", "fig -2"}, triangle},
		{[]string{" UP bnd a 1\n", ""}, triangle},
		{[]string{sense, "", "L fig", "G fig", "rhs fig 1", "rhs fig 2"}, triangle},
		{[]string{"rhs fig 1", "rhs fig 3"}, "a=7 b=9 c=4 /"},
		{[]string{"rhs fig 1", "rhs fig 0"}, "a=7 b=9 c=4 / a-a b-b c-c"},
		{[]string{"UP bnd a 1", "FX bnd a 0"}, "a=7 b=9 c=4 / a-a a-b a-c b-c"},

		{[]string{"rhs fig 1", "rhs fig 2"}, `g:6: row "fig" allows 2 of its 3`},
		{[]string{"L fig", "G fig"}, `g:6: row "fig" asks for only 1 of its 3`},
		{[]string{"L fig", "E fig"}, `g:6: row "fig" is an equation`},
		{[]string{"9 fig 1", "9 fig 2"}, `g:10: row "fig" has the coefficients 1 and 2`},
		{[]string{"L fig", "L fig\n G nut", " b value", " a nut 1\n b nut 1\n b value", "rhs fig 1", "rhs fig 1 nut 1"}, `g:7: of rows "fig" and "nut", one packs`},
		{[]string{"BOUNDS", "RANGES\n r fig 1\nBOUNDS"}, `g:16: row "fig" has a range`},
		{[]string{"INTORG", "INTEND"}, `g:9: column "a" is continuous`},
		{[]string{" UP bnd a 1\n", "", "7 fig 1", "7"}, `g:9: column "a" is an integer that may pass 1`},
		{[]string{"UP bnd a 1", "LO bnd a -1"}, `g:16: this bound makes column "a" no binary`},
		{[]string{"UP bnd a 1", "FX bnd a 1"}, `g:9: column "a" is fixed at 1`},
		{[]string{"ENDATA", "SOS\nENDATA"}, `g:19: a set packing or a vertex cover has no section "SOS"`},
		{[]string{"ENDATA\n", ""}, "g:19: the file is cut off"},
		{[]string{sense, ""}, "g: the file gives no sense"},
	} {
		text := strings.NewReplacer(c.changes...).Replace(packing)
		got, _, _ := strings.Cut(outcome(text, format.Options{}), ";")
		if got != c.want && (strings.Contains(c.want, " /") || !strings.HasPrefix(got, c.want)) {
			t.Errorf("with %q: got %q, want %q", c.changes, got, c.want)
		}
	}
}

// withSomeGroups adds up to two groups to an instance, and draws its objective.
func withSomeGroups(r *rand.Rand, in *instance.Instance) *instance.Instance {
	groups := make([][]int32, r.IntN(3))
	for i := range groups {
		for v := range int32(in.Vertices()) {
			if r.IntN(4) > i {
				groups[i] = append(groups[i], v)
			}
		}
	}
	objective := []instance.Objective{instance.Cover, instance.Set, instance.Clique}[r.IntN(3)]
	return must(must(in.WithGroups(groups)).WithObjective(objective))
}

func TestMPSRoundTrip(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	for range 300 {
		in := withSomeGroups(r, randomInstance(r).WithFirstID(0))
		if in.Vertices() == 0 || in.Scale() > 20 {
			continue
		}
		text := written(t, in, "mps")
		file, err := format.Read(strings.NewReader(text), "g", format.Options{})
		want := must(in.Conflicts())
		if in.Objective().Maximises() && want.Edges() == 0 { // with no row, the model reads as a cover of the negated weights
			continue
		}
		if err != nil || describe(file.Instance.WithFirstID(0)) != describe(want) {
			t.Fatalf("got %+v, %v, want %s, from\n%s", file, err, describe(want), text)
		}
	}
}
