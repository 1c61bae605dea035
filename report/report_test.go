package report_test

import (
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/report"
)

func number(text string) *instance.Decimal {
	d, err := instance.ParseDecimal(text)
	if err != nil {
		panic(err)
	}
	return &d
}

func row(name, cost, bound string) report.Row {
	return report.Row{Instance: name, Cost: number(cost), LowerBound: number(bound)}
}

func TestScore(t *testing.T) {
	for _, c := range []struct{ cost, reference, want string }{
		{"9", "10", "105"}, {"10", "10", "100"}, {"11", "10", "6561/100"}, {"15", "10", "45/4"}, {"20", "10", "0"}, {"21", "10", "0"},
		{"0", "0", "100"}, {"1", "0", "0"}, {"-3", "-2", "105"}, {"-1", "-2", "0"}, {"0.3", "0.2", "45/4"},
		{"9007199254740992", "9007199254740993", "105"}, // one float64
	} {
		if got := report.Score(*number(c.cost), *number(c.reference)).RatString(); got != c.want {
			t.Errorf("Score(%s, %s) = %s, want %s", c.cost, c.reference, got, c.want)
		}
	}
}

func TestTotalScore(t *testing.T) {
	var rows []report.Row
	for testcase := 1; testcase <= 10; testcase++ {
		rows = append(rows, row(fmt.Sprintf("set/%d.in.txt", testcase), "10", "10"))
	}
	check := func(rows []report.Row, want string) {
		t.Helper()
		total, _ := new(big.Rat).SetString(want)
		points, _ := total.Float64()
		if text, err := report.TotalScoreJSON(rows); err != nil || !strings.HasPrefix(string(text), fmt.Sprintf(`{"total_score":%v,`, points)) {
			t.Errorf("got %s, %v; want %s", text, err, want)
		}
	}
	check(rows, "100")
	check(rows[:9], "90")
	check(rows[2:], "70")
	check(append(rows, row("11.in.txt", "30", "10"), row("x.txt", "30", "10")), "100")
	check(append(rows, row("other/5.in.txt.gz", "15", "10")), "587/8") // 70 + 30 * 11.25%
	rows[7].Reference = number("11")
	check(rows, "201/2")
}

func TestGapAndRatioInJSON(t *testing.T) {
	for _, c := range []struct{ cost, bound, want string }{
		{"4", "4.0", `"gap":0,"ratio":1,"status":"optimal"`},
		{"0", "0", `"gap":0,"ratio":1,"status":"optimal"`},
		{"4", "3", `"gap":0.25,"ratio":1.3333333333333333,"status":"feasible"`},
		{"4", "0", `"gap":1,"ratio":null`},
		{"0", "-1", `"gap":null,"ratio":0,`},
		{"-4", "-5", `"gap":0.25,"ratio":0.8`},
		{"21000000000000000014", "21000000000000000013", `"cost":21000000000000000014,"gap":4.761904761904762e-20,"ratio":1,"status":"feasible"`},
		{"1e300", "1e-300", `"ratio":1e+600`},
	} {
		text, err := row("x", c.cost, c.bound).MarshalJSON()
		if err != nil || !strings.Contains(string(text), c.want) {
			t.Errorf("cost %s, bound %s: got %s, %v; want %s", c.cost, c.bound, text, err, c.want)
		}
	}
}

func TestRoundingNeverFlatters(t *testing.T) {
	var text strings.Builder
	if err := (report.GapTable{Rows: []report.Row{row("x", "1000000001", "1000000000")}, Scores: true}).Write(&text, "csv"); err != nil {
		t.Fatal(err)
	}
	if want := ",0.001%,feasible,0.00,89.99%\ntotal,0,0,,,,,,mean 0.001%,"; !strings.Contains(text.String(), want) {
		t.Errorf("got %s, want %s in it", &text, want)
	}
}

func ExampleScore() {
	score := report.Score(instance.NewDecimal(big.NewInt(110), 0), instance.NewDecimal(big.NewInt(100), 0))
	fmt.Println(score.FloatString(2))
	// Output: 65.61
}

func ExampleGapTable() {
	triangle := report.Row{
		Instance: "triangle", Vertices: 3, Edges: 3,
		LPBound: number("7.5"), LowerBound: number("8"), Proof: "LP", RoundedCost: number("15"), Cost: number("9"),
	}
	report.GapTable{Rows: []report.Row{triangle}}.Write(os.Stdout, "csv")
	// Output:
	// instance,vertices,edges,LP bound,best bound,proved by,rounded,cost,gap,status,time (s)
	// triangle,3,3,7.5,8,LP,15,9,11.112%,feasible,0.00
	// total,3,3,,,,,,mean 11.112%,0/1 optimal,0.00
}
