package bench_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/mwvc/bench"
)

// configured returns options for one solver: a shell script, whose $0 is its
// input, and more lines of configuration.
func configured(t *testing.T, script, more string) bench.Options {
	o := shell(t)
	o.Solvers = []string{"mine"}
	o.Config = writeFile(t, fmt.Sprintf("[[solver]]\nname = 'mine'\ncommand = ['sh', '-c', %q, '{input}']\n%s", script, more))
	return o
}

func TestInputsAndAnswers(t *testing.T) {
	const (
		// Vertex 0 is negative, 1 has a loop and 2 weighs nothing. What is left is the path 3, 4, 5.
		forced = "6 6\n-1 7 0 2.5 2.5 2.5\n0 3\n1 1\n1 4\n2 5\n3 4\n4 5\n"
		edge   = "2 1\n3e-9 4e-9\n0 1\n"
	)
	for _, c := range []struct{ instance, config, input, answer, log, want string }{
		{forced, "format = 'metis'\nlayout = '0/1'\nanswer = 'independent-set'", "3 2 10\n25 2\n25 1 3\n25 2\n", "1\n0\n1\n", "25", "optimal 8.5 8.5"},
		{forced, "format = 'pace'", "p td 3 2\n1 2\n2 3\n", "c done\ns vc 3 2\n1\n3\n", "1", "feasible 11 8.5"},
		{forced, "format = 'pace'", "", "s vc 6 1\n2\n", "", "invalid none none"},
		{edge, "format = 'pace'", "", "", "", "unsupported none none"},
		{forced, "format = 'clique'", "p edge 3 1\nn 1 25\nn 2 25\nn 3 25\ne 1 3\n", "1 3", "50", "optimal 8.5 8.5"},
		{"2 0\n1 1\n", "format = 'clique'", "p edge 2 1\nn 1 1\nn 2 1\ne 1 2\n", "2", "2.5", "feasible 1 0"},
		{"1 0\n0\n", "format = 'metis'", "", "", "", "unsupported none none"},
		{edge, "format = 'lp'\nlayout = 'mip'", "+ 3 x0\n + 4 x1\n", "# Objective value = 3\nx0 1\nx1 -0\n", "2.9999999", "optimal 0.000000003 0.000000003"},
		{"2 1\n1.2345678901234567e-9 4e-9\n0 1\n", "format = 'lp'\nlayout = 'mip'", "+ 400000 x1\n", "x1 1", "", "feasible 0.000000004 none"},
		{sample, "layout = 'mip'", "", `<variable name="x0" index="0" value="1"/>` + "\nx3 0.99999 (obj:2)\n 6 x6 1 1\n# Rows 8\nx1 1\n", "", "feasible 4 none"},
		{sample, "layout = 'mip'", "", "s mip 8 7 o 4\ni 1 1\nj 1 1\nj 2 0\nj 4 1\nj 7 1\n", "", "feasible 4 none"},
		{sample, "layout = 'mip'", "", "x0 0.5\n", "", "invalid none none"},
		{sample, "layout = 'mip'", "", "Stopped on time (no integer solution - continuous used)\n0 x0 0.5\n", "time limit reached", "timeout none none"},
	} {
		seen := filepath.Join(t.TempDir(), "input")
		t.Setenv("SEEN", seen)
		t.Setenv("ANSWER", c.answer)
		r := run(t, configured(t, `cp "$0" "$SEEN"; printf %s "$ANSWER"; echo bound `+c.log+" >&2", "bound = 'bound (\\S+)'\n"+c.config), source("a", c.instance))[0]
		input, _ := os.ReadFile(seen)
		if got := fmt.Sprint(r.Status, " ", show(r.Cost), " ", show(r.LowerBound)); got != c.want || !strings.Contains(string(input), c.input) {
			t.Errorf("%s answering %q: got %s (%s), want %s, on\n%s", c.config, c.answer, got, r.Note, c.want, input)
		}
	}
}

func TestBadDefinitions(t *testing.T) {
	for config, want := range map[string]string{
		"format = 'dot'":                  `format "dot"`,
		"layout = 'bits'":                 `layout "bits"`,
		"layout = '0/1'\nfirst = 1":       "first has a use only",
		"layout = 'mip'\nanswer='clique'": "is a cover",
		"numbers = 'weights'":             `numbers "weights"`,
		"improvement = 'best'":            "one group",
		"improvement = '(a) (b)'":         "one group",
	} {
		if _, err := bench.Run(t.Context(), nil, configured(t, "true", config)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", config, err, want)
		}
	}
}

func TestImprovements(t *testing.T) {
	costs := func(r bench.Result) (all string) {
		for _, i := range r.Improvements {
			all += i.Cost.String() + " "
		}
		return all
	}
	o := shell(t, `a=printf 'best 7\rbest 8\nbest x\n' >&2; sleep 0.3; printf 'best 4.0000001' >&2; `+sampleOptimum, "liar=echo best 3 >&2; "+sampleOptimum)
	o.Improvement = `best (\S+)`
	results := run(t, o)
	if r := results[0]; !strings.HasSuffix(costs(r), "4 ") || strings.Contains(costs(r), "8") ||
		r.Improvements[len(r.Improvements)-1].Seconds < 0.3 || r.Improvements[len(r.Improvements)-1].Seconds > r.Seconds {
		t.Errorf("%+v", r)
	}
	if r := results[1]; r.Improvements != nil || r.Status != bench.Feasible || !strings.Contains(r.Note, "reported a cost of 3") {
		t.Errorf("%+v", r)
	}

	// By its own clock, in weights of sets, after more lines than are kept.
	r := run(t, configured(t, `yes "$(printf 'at 0.001 set %d\n' 1 2)" | head -n 40000 >&2; echo at 0.002 set 4 >&2; `+sampleOptimum,
		"numbers = 'independent-set'\nimprovement = 'at (?P<seconds>\\S+) set (\\d+)'"))[0]
	if costs(r) != "6 4 " || r.Improvements[1].Seconds < 0.002 {
		t.Errorf("%+v", r)
	}

	// A clock that starts after a slow read is put right.
	r = run(t, configured(t, `sleep 0.3; echo at 0 set 4 >&2; sleep 0.5; `+sampleOptimum,
		"numbers = 'independent-set'\nimprovement = 'at (?P<seconds>\\S+) set (\\d+)'"))[0]
	if costs(r) != "4 " || r.Improvements[0].Seconds < 0.3 {
		t.Errorf("%+v", r)
	}
}

// This stands in for HiGHS up to 1.14.
func TestOldHiGHS(t *testing.T) {
	program := writeFile(t, `#!/bin/sh
case "$*" in *--threads*) exit 255 ;; esac
grep -q '^threads = 3$' "$2" || exit 255
printf 'Feasible\nx0 1\nx3 1\nx6 1\n' > answer.txt
printf '  Status            Time limit reached\n  Dual bound        3\n'
exit $STATUS
`)
	if err := os.Chmod(program, 0o777); err != nil {
		t.Fatal(err)
	}
	o := shell(t)
	o.Solvers, o.Threads, o.Config = []string{"highs"}, 3, writeFile(t, fmt.Sprintf("[[solver]]\nname = 'highs'\nprogram = %q\n", program))
	for status, want := range map[string]string{"1": "feasible 4 3", "255": "crashed none none"} {
		t.Setenv("STATUS", status)
		if r := run(t, o)[0]; fmt.Sprint(r.Status, " ", show(r.Cost), " ", show(r.LowerBound)) != want {
			t.Errorf("exit status %s: %+v", status, r)
		}
	}
}

func TestKaMISIsSparedWhatItGetsWrong(t *testing.T) {
	o := shell(t)
	o.Solvers, o.Time = []string{"kamis-bnr", "kamis-ls", "struction", "mmwis"}, time.Minute
	var config string
	for _, name := range o.Solvers {
		config += fmt.Sprintf("[[solver]]\nname = %q\nprogram = 'false'\n", name)
	}
	o.Config = writeFile(t, config)
	for text, refusers := range map[string]string{
		"2 1\n1073741824 1073741824\n0 1\n": "kamis-bnr kamis-ls struction mmwis",
		"3 1\n5 5 0\n0 2\n":                 "mmwis",
		"3 2\n5 5 1e15\n0 1\n2 2\n":         "",
	} {
		for _, r := range run(t, o, source("a", text)) {
			if (r.Status == bench.Unsupported) != strings.Contains(refusers, r.Solver) {
				t.Errorf("%s on %q: %s", r.Solver, text, r.Status)
			}
		}
	}
}
