package compare

import (
	"strings"
	"testing"

	"example.com/mwvc/bench"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/table"
)

func repeated() (results []bench.Result) {
	for solver, costs := range []string{"10 12 17", "11 11 12", "10 - -"} {
		for seed, cost := range strings.Fields(costs) {
			r := result("a", string(rune('x'+solver)), bench.Feasible, cost, "", 1)
			if r.Seed = uint64(seed); r.Cost == nil {
				r.Status = bench.Timeout
			}
			results = append(results, r)
		}
	}
	return results
}

func written(t *testing.T, c *Comparison, style string, names ...string) string {
	t.Helper()
	var out strings.Builder
	if err := c.WriteTables(&out, style, names); err != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(out.String()), " ")
}

func TestRepeats(t *testing.T) {
	for style, want := range map[string]string{
		table.CSV:      "x best,x mean,x sd,y best,y mean,y sd,z best,z mean,z sd,z covers a,0,0,,,10,10,13.00,3.61,11,11.33,0.58,10,10.00,,1 of 3",
		table.Markdown: "| 10 | **10** | 13.00 | 3.61 | 11 | **11.33** | 0.58 | **10** | 10.00 | | 1 of 3 |",
		table.LaTeX:    `& 10 & \textbf{10} & 13.00 & 3.61 & 11 & \textbf{11.33} & 0.58 & \textbf{10} & 10.00 & & 1 of 3 \\`,
	} {
		if got := written(t, New(repeated()), style, Costs); !strings.Contains(got, want) {
			t.Errorf("%s: got %s", style, got)
		}
	}
}

func TestFailureIsNotFlattered(t *testing.T) {
	if got := tables(t, repeated(), Summary); !strings.Contains(got, "z,3,1,1,0,0,0,66.67%,,") {
		t.Errorf("got\n%s", got)
	}
	// With negative weights a cover's gap may pass 100%.
	got := tables(t, []bench.Result{
		result("a", "x", bench.Feasible, "-9", "", 0), result("a", "y", bench.Feasible, "-3", "", 0), result("a", "z", bench.Crashed, "", "", 0),
	}, Summary)
	if !strings.Contains(got, "y,1,1,0,0,0,0,200.00%") || !strings.Contains(got, "z,1,0,0,0,0,0,200.00%") {
		t.Errorf("got\n%s", got)
	}
}

func TestReferences(t *testing.T) {
	c := New(sample())
	c.AddReferences(func(r bench.Result) *instance.Decimal {
		return result("", "", "", map[string]string{"a": "125", "b": "9"}[r.Instance], "", 0).Cost
	})
	got := written(t, c, table.CSV, Costs, Summary) + strings.Join(c.Refutations(), " ")
	for _, want := range []string{
		"best cover,best known,liar", "a,0,0,90,certified,100,125,200", "reach known,gap to known", ",0,68.75% peer", ",1,-7.50%",
		"b: no cover has the reference cost 9: the certified bound is 10",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
}

func TestImprovementsGiveACurveAndATimeToBest(t *testing.T) {
	results := sample()[1:3]
	plain := string(New(results).courses()[0].SVG)
	results[0].Improvements = []bench.Improvement{{Seconds: 0.1, Cost: *sample()[0].Cost}, {Seconds: 0.25, Cost: *results[0].Cost}}
	got := written(t, New(results), table.CSV, Runs, Summary)
	for _, want := range []string{"claimed,3.00,0.00,0,0.25 ", "certified,8.00,0.00,0,4.00 ", ",3.00,0.25 ours"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
	const line = `stroke="#0072b2" stroke-width="1.6"`
	if curved := string(New(results).courses()[0].SVG); strings.Contains(plain, line) || !strings.Contains(curved, line) {
		t.Error("the peer's curve does not come with its improvements")
	}
}

func TestPageStacksTheSeeds(t *testing.T) {
	var page strings.Builder
	const want = `<div class="">11</div><div class="below good">mean 11.33</div><div class="below ">sd 0.58</div></td>` +
		`<td data-title="z" class="number "><div class="good">10</div><div class="below ">mean 10.00</div><div class="below ">covers 1 of 3</div></td></tr>`
	if err := New(repeated()).WritePage(&page); err != nil || !strings.Contains(page.String(), want) {
		t.Errorf("%v: the page lacks %s", err, want)
	}
}
