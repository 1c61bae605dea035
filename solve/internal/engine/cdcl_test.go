package engine

import (
	"math/rand/v2"
	"testing"

	"example.com/mwvc/internal/gen"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/levels"
)

// The first formula needs a set that meets the cliques, and the others a core as well.
func TestFormulasAreSettled(t *testing.T) {
	const variables = 100
	r := rand.New(rand.NewPCG(1, 1))
	for i, clauses := range []int{460, 470, 480} {
		g, _ := testgraph.Formula(r, variables, clauses, i == 0)
		weight, bound := searchAlone(t, g, Options{Work: 5e8, Threads: 1 + i%2})
		if weight != bound || (weight == int64(variables+clauses)) != (i == 0) {
			t.Errorf("%d clauses: got %d and the bound %d", clauses, weight, bound)
		}
	}
}

func TestLearningBacksOffWhereCliquesAreLoose(t *testing.T) {
	const work = 3e7
	for _, spec := range []gen.Spec{{Family: "random", Vertices: 3000, Degree: 8, Weights: "unit"}, {Family: "random", Vertices: 500, Degree: 250, Weights: "unit"}} {
		ledger := technique.NewLedger(0, nil)
		stack := levels.New(generate(t, spec), nil, func(technique.ID, technique.Entry) {})
		Run(ledger.In(t.Context()), stack, nil, Options{Work: work, Threads: 1, Watch: func(func()) bool { return true }})
		entries := ledger.Entries()
		if spent := entries[technique.Learning].Work + entries[technique.Choices].Work; spent == 0 || spent > work/10 {
			t.Errorf("%+v: %d of %g went to satisfiability", spec, spent, work)
		}
	}
}
