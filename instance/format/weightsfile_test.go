package format_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/mwvc/instance/format"
)

const (
	namedEdges   = "source,target\na,b\nb,c\n"
	numberedPath = "p edge 3 2\ne 1 2\ne 2 3\n"
)

// readWithWeights reads a graph with a table of weights, which it writes to dir.
func readWithWeights(dir, graph, table string) (*format.File, error) {
	path := filepath.Join(dir, "weights")
	must(0, os.WriteFile(path, []byte(table), 0o666))
	return format.Read(strings.NewReader(graph), "g", format.Options{WeightsFile: path})
}

func TestWeightTables(t *testing.T) {
	for _, c := range []struct{ graph, table, want, note string }{
		{namedEdges, "a 2\nc 4\nb 3\n", "a=2 b=3 c=4 / a-b b-c", ""},
		{namedEdges, "\ufeffWeight;Label;Id\r\n2,5;x;a\r\n3;y;b\r\n-4;z;c\r\n", "a=2.5 b=3 c=-4 / a-b b-c", ""},
		{namedEdges, "Prices of May\n\ntask,cost\na,2\nb,3\nc,4\n", "a=2 b=3 c=4 / a-b b-c", "title"},
		{namedEdges, "Knoten\tGewicht\na\t2\nb\t3\nc\t4\nc\t4.0\n", "a=2 b=3 c=4 / a-b b-c", ""},
		{namedEdges, packed("a 2\nb 3\nc 4\nd 5\n", ".gz"), "a=2 b=3 c=4 d=5 / a-b b-c", "isolated"},
		{numberedPath, "1.0 2\n2.0 3e0\n3.0 0\n", "1=2 2=3 3=0 / 1-2 2-3", ""},
		{numberedPath, "2\n3.5\n4\n", "1=2 2=3.5 3=4 / 1-2 2-3", ""},
		{numberedPath, "weight\n2\n3\n4\n", "1=2 2=3 3=4 / 1-2 2-3", ""},
		{"0 3\n", "2\n3\n4\n5\n", "0=2 1=3 2=4 3=5 / 0-3", "isolated"},
		{namedEdges, ",0\na,2\nb,3\nc,4\n", "a=2 b=3 c=4 / a-b b-c", ""},
		{namedEdges, "\"x\"\n\"a\" 2\n\"b\" 3\n\"c\" 4\n", "a=2 b=3 c=4 / a-b b-c", ""},
		{namedEdges, ",sample,site,depth\n0,a,x,2\n1,b,x,3\n2,c,y,4\n", "a=2 b=3 c=4 / a-b b-c", ""},
		{"4 2\n1 2\n2 3\n", "1 5\n2 6\n3 7\n4 8\n", "1=5 2=6 3=7 4=8 / 1-2 2-3", ""},
		{numberedPath + "n 1 5\nn 2 6\nn 3 7\n", "2 9\n", "1=5 2=9 3=7 / 1-2 2-3", "for 1 of the 3"},
	} {
		file, err := readWithWeights(t.TempDir(), c.graph, c.table)
		if err != nil {
			t.Errorf("%q: %v", c.table, err)
		} else if got, notes := describe(file.Instance), strings.Join(file.Notes, "; "); got != c.want || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%q: got %q with the notes %q, want %q with %q", c.table, got, notes, c.want, c.note)
		}
	}
}

func TestBadWeightTables(t *testing.T) {
	for _, c := range []struct {
		graph, table string
		line         int
		cause        string
	}{
		{namedEdges, "", 0, "empty"},
		{namedEdges, "a 2\nb 3", 2, `no weight for 1 of the 3 vertices, such as "c"`},
		{namedEdges, "a 2\nb 3\nc 4\na 5\n", 4, "two different weights"},
		{namedEdges, "a 2\nb NaN\nc 4\n", 2, "not a number"},
		{namedEdges, "id,weight\na,\nb,3\nc,4\n", 2, "missing"},
		{namedEdges, "id;weight\na;1.200\nb;3\nc;4\n", 2, "may be 1200 or 1.200"},
		{namedEdges, "id,weight\na,2\nb,3\nc,4\nTotal,9\n", 5, `no vertex "Total"`},
		{numberedPath, "0 2\n1 3\n2 4\n", 1, `no vertex "0"`},
		{"1 2\n2 3\n", "0 2\n1 3\n2 4\n", 1, `no vertex "0"`},
		{numberedPath, "2\n3\n", 2, "2 weights for 3 vertices"},
		{"1 5\n5 9\n", "2\n3\n4\n", 1, "no order"},
		{"0 1\n1 2\n", ",sample,weight\n0,2,5\n1,0,6\n2,1,7\n", 1, "column 1 or 2"},
		{"from,to,from_weight,to_weight\na,b,2,\n", "a 3\n", 2, `has a weight for "b"`},
		{namedEdges, "2\n3\n4\n", 1, "no order"},
		{"1 2\n2 3\n", "2\n3\n4\n5\n", 4, "4 weights for 3 vertices"},
		{namedEdges, "id,x,w\na,1,2\nb,3,4\nc,5,6\n", 1, "--weight-column"},
	} {
		_, err := readWithWeights(t.TempDir(), c.graph, c.table)
		if e, ok := errors.AsType[*format.Error](err); !ok || filepath.Base(e.File) != "weights" || e.Line != c.line || !strings.Contains(e.Cause, c.cause) {
			t.Errorf("%q: got %v, want line %d and %q", c.table, err, c.line, c.cause)
		}
	}
}
