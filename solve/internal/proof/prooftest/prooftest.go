// Package prooftest lets a stage's tests put its proof before the checker.
package prooftest

import (
	"bytes"
	"math/big"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/verify"
)

// Alpha returns the bound on g's heaviest independent set that the checker
// draws from some steps, and fails the test if it refuses them.
func Alpha(t testing.TB, g *instance.Graph, steps *proof.Log) int64 {
	t.Helper()
	in := testgraph.Instance(g)
	all := graphs.Sequence(g.Vertices())
	var text bytes.Buffer
	body := proof.Body{Header: proof.Header{Hash: in.Hash(), Objective: in.Objective()}, Steps: proof.NewDraft()}
	body.Steps.Weights(nil, big.NewInt(1))
	body.Steps.Append(steps)
	if err := body.Write(&text, in, all, in.Cost(all), instance.Decimal{}); err != nil {
		t.Fatal(err)
	}
	report, err := verify.Check(t.Context(), in, bytes.NewReader(text.Bytes()))
	if err != nil {
		t.Fatalf("%v\nweights %v\nedges %v\n%.2000s", err, g.Weight[:min(g.Vertices(), 99)], testgraph.Edges(g)[:min(g.Edges(), 300)], text.Bytes())
	}
	return graphs.Total(g) - report.LowerBound.Rat().Num().Int64()
}
