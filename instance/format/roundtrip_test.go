package format_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
)

// randomInstance draws a small instance. Each of loops, odd weights and odd ids
// is absent from many, so that every format gets some that it can hold whole.
func randomInstance(r *rand.Rand) *instance.Instance {
	n := r.IntN(10)
	var edges [][2]int32
	for i, loops := r.IntN(3*n+1), r.IntN(4) == 0; i > 0; i-- {
		if u, v := r.Int32N(int32(n)), r.Int32N(int32(n)); u != v || loops {
			edges = append(edges, [2]int32{u, v})
		}
	}
	choices := [][]string{
		{"1"}, {"1"}, {"0", "1", "2", "3"}, {"20", "57", "120"}, {"-4", "0", "7"}, {"0.1", "2.125", "-0.5", "1"},
		{"6e20", "1e-30", "9223372036854775807", "-9223372036854775809"},
	}
	pool, weights := choices[r.IntN(len(choices))], make([]instance.Decimal, n)
	for v := range weights {
		weights[v] = must(instance.ParseDecimal(pool[r.IntN(len(pool))]))
	}
	in := must(must(instance.New(make([]int64, n), edges)).WithWeights(weights))

	var ids []string
	switch r.IntN(4) {
	case 0:
		return in
	case 1:
		return in.WithFirstID(1)
	case 2:
		ids = strings.Fields("-7 0 3 4 10 2147483647 2147483648 9007199254740992 9007199254740993 100000000000000000000")
	default:
		ids = []string{
			"a", "c", "e", "p", "u", "v", "source", "target", "id", "weight", "New York", "x,y", "x;y", "x\ty", "x|y", `say "hi"`, `"`, "it's",
			"#go", "%", "//", "<b>&amp;", "{", "[1]", "(0, 1)", "(", `a\b`, "é", "東京", "007", "7", "--", "a:", "sep=;", "graph", "NaN", "=1+1", "'=1+1", "@a", "'",
		}
	}
	r.Shuffle(len(ids), func(i, j int) { ids[i], ids[j] = ids[j], ids[i] })
	return must(in.WithNames(ids[:n]))
}

// facts lists an instance's vertices and edges in a form that does not depend on
// their order, less whatever the notes of a writer say is lost.
func facts(in *instance.Instance, notes string) []string {
	said := func(text string) bool { return strings.Contains(notes, text) }
	id := in.ID
	for first := range int32(2) {
		if said(fmt.Sprint("numbers the vertices from ", first)) {
			id = in.WithFirstID(first).ID
		}
	}
	var list []string
	touched := map[int32]bool{}
	for u, v := range in.AllEdges() {
		if u != v || !said("self-loops are lost") {
			list = append(list, fmt.Sprintf("%q-%q", min(id(u), id(v)), max(id(u), id(v))))
			touched[u], touched[v] = true, true
		}
	}
	for v := range int32(in.Vertices()) {
		weight := in.Weight(v).String()
		if said("weights are lost") {
			weight = "1"
		} else if said("multiplied by") {
			weight = must(instance.ParseDecimal(fmt.Sprint(weight, "e", in.Scale()))).String()
		}
		if touched[v] || !said("isolated vertices are lost") {
			list = append(list, fmt.Sprintf("%q=%s", id(v), weight))
		}
	}
	slices.Sort(list)
	return list
}

// What is read back is what was written, but for the losses that were noted. With
// no name to go by, it is that too, or the user is told of the other reading.
func TestRoundTrip(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	whole := map[string]int{}
	for range 600 {
		in := randomInstance(r)
		for _, name := range graphFormats() {
			var out strings.Builder
			notes := must(format.Write(&out, in, name))
			want := facts(in, strings.Join(notes, "\n"))
			if len(notes) == 0 || len(notes) == 1 && unmarked[name] != "" {
				whole[name]++
			}
			for _, o := range []format.Options{{Format: name}, {Format: unmarked[name]}} {
				o.ForceLoops = true
				file, err := format.Read(strings.NewReader(out.String()), "g", o)
				if err == nil && slices.Equal(facts(file.Instance, ""), want) {
					continue
				}
				message := fmt.Sprint(err)
				if err == nil {
					message = fmt.Sprint(file.Format, file.Notes, facts(file.Instance, ""))
				}
				if o.Format != "" || !strings.Contains(message, "--format") {
					t.Fatalf("%s, %+v:\n%s\ngot  %s\nwant %s", name, o, &out, message, want)
				}
			}
		}
	}
	for _, name := range graphFormats() {
		if whole[name] < 10 {
			t.Errorf("%s held only %d instances without a note", name, whole[name])
		}
	}
}

// Long lists take other ways through the reader than short ones do.
func TestLongListsOfEdges(t *testing.T) {
	in := generated(700, 3000, 2)
	for _, pattern := range []string{"%d", "1%d00000", "1%d00000000", "-1%d", "user %d", "same beginning %d"} {
		ids := make([]string, in.Vertices())
		for v := range ids {
			ids[v] = fmt.Sprintf(pattern, v)
		}
		for _, name := range []string{"edgelist", "csv"} {
			var out strings.Builder
			named := must(in.WithNames(ids))
			notes := must(format.Write(&out, named, name))
			file := must(format.Read(strings.NewReader(out.String()), "g", format.Options{}))
			if !slices.Equal(facts(file.Instance, ""), facts(named, strings.Join(notes, "\n"))) {
				t.Errorf("%s with ids like %s is read as another graph", name, ids[1])
			}
		}
	}
}
