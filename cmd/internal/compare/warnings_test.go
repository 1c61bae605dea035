package compare

import (
	"strings"
	"testing"

	"example.com/mwvc/bench"
)

func TestOnlyALongRunWithLittleCPUIsWarnedOf(t *testing.T) {
	var results []bench.Result
	for solver, times := range map[string][2]float64{"starved": {10, 4}, "fed": {10, 9.5}, "parallel": {10, 19}, "brief": {0.1, 0.01}} {
		r := result("a", solver, bench.Feasible, "3", "", times[0])
		r.CPUSeconds = times[1]
		results = append(results, r)
	}
	warnings := New(results).Warnings()
	if len(warnings) != 1 || !strings.HasPrefix(warnings[0], "starved: warning: 1 run got well under a core, down to 4.00 s of CPU in 10.00 s on a") {
		t.Errorf("got %q", warnings)
	}
}
