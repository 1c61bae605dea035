package format_test

import (
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
	"example.com/mwvc/verify"
)

func TestMIPSolversReachTheOptimum(t *testing.T) {
	const cbcValue, glpkValue = `^Optimal - objective value (\S+)`, `INTEGER OPTIMAL\nObjective: +\w+ = (\S+)`
	for _, c := range []struct{ format, command, value string }{
		{"lp", "cbc g.lp solve solution answer", cbcValue},
		{"mps", "cbc g.mps solve solution answer", cbcValue},
		{"lp", "glpsol --lp g.lp -o answer", glpkValue},
		{"mps", "glpsol --freemps g.mps -o answer", glpkValue},
		{"mps", "glpsol --mps g.mps -o answer", glpkValue},
	} {
		t.Run(c.command, func(t *testing.T) {
			args := strings.Fields(c.command)
			if _, err := exec.LookPath(args[0]); err != nil {
				t.Skip(args[0], "is not installed")
			}
			r := rand.New(rand.NewPCG(5, 5))
			for tried := 0; tried < 25; {
				in := withSomeGroups(r, randomInstance(r))
				var text strings.Builder
				notes := strings.Join(must(format.Write(&text, in, c.format)), "\n")
				if strings.Contains(notes, "will round") || args[1] == "--mps" && strings.Contains(notes, "free MPS") {
					continue
				}
				tried++
				solver := exec.Command(args[0], args[1:]...)
				solver.Dir = t.TempDir()
				must(0, os.WriteFile(filepath.Join(solver.Dir, "g."+c.format), []byte(text.String()), 0o666))
				log, _ := solver.CombinedOutput()
				answer, _ := os.ReadFile(filepath.Join(solver.Dir, "answer"))
				match := regexp.MustCompile(c.value).FindSubmatch(answer)
				if match == nil {
					t.Fatalf("no optimum for\n%s\n%s\n%s", &text, log, answer)
				}
				best := optimum(must(in.Conflicts()))
				want := best.Float64()
				if in.Objective().Maximises() {
					want = in.Standing(best, best).Weight.Float64()
				}
				if strings.Contains(notes, "negated") {
					want = -want
				}
				if got := must(strconv.ParseFloat(string(match[1]), 64)); math.Abs(got-want) > 1e-6*max(1, math.Abs(want)) {
					t.Fatalf("got %v, want %v, for\n%s", got, want, &text)
				}
			}
		})
	}
}

// optimum tries every set of vertices.
func optimum(in *instance.Instance) instance.Decimal {
	var best *instance.Decimal
	for set := range 1 << in.Vertices() {
		var cover []int32
		for v := range int32(in.Vertices()) {
			if set>>v&1 == 1 {
				cover = append(cover, v)
			}
		}
		if cost, err := verify.Cover(in, cover); err == nil && (best == nil || cost.Cmp(*best) < 0) {
			best = &cost
		}
	}
	return *best
}
