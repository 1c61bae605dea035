package engine

import (
	"log/slog"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/gen"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/levels"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/proof/prooftest"
)

// boundWithout returns the checked bound of a search with no exact methods, and its log.
func boundWithout(t *testing.T, g *instance.Graph, work int64, without ...string) (int64, string) {
	t.Helper()
	off, err := technique.Parse(append(without, "exact", "blow-up", "learning", "fixing", "tabu"))
	if err != nil {
		t.Fatal(err)
	}
	var steps proof.Log
	var log strings.Builder
	ctx := technique.NewLedger(off, slog.New(slog.NewTextHandler(&log, nil))).In(t.Context())
	stack := levels.New(g, &steps, func(technique.ID, technique.Entry) {})
	p := newEngine(ctx, stack, Options{Work: work, Threads: 2, Watch: func(func()) bool { return true }})
	p.search(ctx)
	p.root.stop()
	stack.Prove(&steps, false)
	_, bound := stack.Range()
	if checked := prooftest.Alpha(t, g, &steps); checked != bound {
		t.Fatalf("the bound is %d, and the checker finds %d", bound, checked)
	}
	return bound, log.String()
}

func TestEachComponentGetsItsBetterBound(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	const work = 4e7
	dense := generate(t, gen.Spec{Family: "random", Vertices: 200, Degree: 30, Seed: 1})
	sparse := generate(t, gen.Spec{Family: "regular", Vertices: 300, Degree: 3, Seed: 1})
	tiny := generate(t, gen.Spec{Family: "random", Vertices: 30, Degree: 3, Seed: 1})
	byRows, _ := boundWithout(t, dense, work, "theta")
	byTheta, _ := boundWithout(t, dense, work)
	if byTheta > byRows*9/10 {
		t.Errorf("theta gives %d, and the rows %d", byTheta, byRows)
	}
	rest, _ := boundWithout(t, testgraph.Union(sparse, tiny), work/4, "theta")
	all := testgraph.Union(dense, sparse, tiny, dense)
	if got, _ := boundWithout(t, all, 2*work); got > (2*byTheta+rest)*201/200 {
		t.Errorf("got %d for parts of %d, %d and %d", got, byTheta, rest, byTheta)
	}
	if got, _ := boundWithout(t, testgraph.Union(dense, dense), work, "relaxation"); got > 2*byTheta*51/50 {
		t.Errorf("without the rows, got %d for two parts of %d", got, byTheta)
	}
}

func TestThetaSaysWhyItIsLeftOut(t *testing.T) {
	g := generate(t, gen.Spec{Family: "random", Vertices: 25_000, Degree: 40, Seed: 1})
	if _, log := boundWithout(t, g, 3e8, "heuristics", "relaxation"); !strings.Contains(log, "the dense core is past its limit") {
		t.Errorf("the log is:\n%s", log)
	}
}
