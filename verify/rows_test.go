package verify_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/verify"
)

const namePentagon = "unit 1;row o 1 0 1 2 3 4;"

func TestNamedRowsProveWhatTheyShould(t *testing.T) {
	for _, c := range []struct {
		g     *instance.Graph
		proof string
		bound int64
	}{
		{pentagon, namePentagon + "pack 1;use 0 1;done", 3},
		{pentagon, namePentagon + "pack 1;use;done", 0},
		{pentagon, namePentagon + "pack 2;use 0 1 0 1;done", 3},
		{pentagon, "unit 1;row o 3 0 1 2 3 4;pack 3;use 0 1;done", 3},
		{pentagon, "unit 1;row patch 1 0 2 1 2 2 2 3 2 4 2;tree 4;end;pack 2;use 0 1;done", 3},
		{square, "unit 1;row k 1 0 1;pack 1;use 0 1;k 1 2 3;done", 2},
		// A taken vertex lowers the right side, and one that is only dropped does not.
		{pentagon, namePentagon + "branch 0;pack 1;use 0 1;done;end;pack 1;use 0 1;done", 3},
		{pentagon, namePentagon + "branch 0;end;branch 1;end;pack 1;use 0 9;done", 2},
		{square, "unit 1;row k 1 0 1;branch 0;end;pack 1;use 0 1;k 1 2 3;done", 2},
		{path, "unit 1;row k 1 0 1;row k 1 1 2;pack 1;use 0 3 1 4;fix 6;pack 1;use 0 3 1 4;done", 5},
		// A number is free again once the branch that named it has ended.
		{square, "unit 1;branch 0;row k 1 2;end;row k 1 2 3;pack 1;use 0 1;done", 2},
	} {
		in := testgraph.Instance(c.g)
		report, err := verify.Check(t.Context(), in, strings.NewReader(testgraph.Certificate(in, c.proof, 0)))
		if err != nil || report.LowerBound.String() != fmt.Sprint(c.bound) {
			t.Errorf("%s: got %+v, %v; want the bound %d", c.proof, report, err, c.bound)
		}
	}
}

func TestFalseUsesOfNamedRowsAreRefused(t *testing.T) {
	const big = "9223372036854775807"
	for _, c := range []struct {
		g            *instance.Graph
		proof, cause string // the proof's last line is at fault
	}{
		{square, "unit 1;row k 1 0 2", "not adjacent"},
		{square, "unit 1;row o 1 0 1 2 3", "not odd"},
		{square, "unit 1;row", "not a row"},
		{square, "unit 1;row k 1 0 1;row use 0 1", "not a row"},
		{square, "unit 1;branch 0;row k 1 0 1", "no vertex 0"},
		{pentagon, "unit 1;pack 1;use 0 1", "no row 0"},
		{pentagon, namePentagon + "use 0 1", "not a step"},
		{pentagon, namePentagon + "pack 1;row k 1 0 1", "not a row"},
		{pentagon, namePentagon + "pack 1;use 1 1", "no row 1"},
		{pentagon, namePentagon + "pack 1;use 0", "missing"},
		{pentagon, namePentagon + "pack 1;use 0 -1", "not a whole number"},
		{pentagon, namePentagon + "pack 1;use 0 " + big, "overflows"},
		{pentagon, namePentagon + "part 4 2 0 1 3;pack 1;use 0 1", "no row 0"},
		{pentagon, namePentagon + "pack 1;patch 1 0 1 2 1;pack 1;use 0 1", "no row 0"},
		{pentagon, "unit 1;branch 0;row k 1 2 3;end;pack 1;use 0 1", "no row 0"},
	} {
		in := testgraph.Instance(c.g)
		_, err := verify.Check(t.Context(), in, strings.NewReader(testgraph.Certificate(in, c.proof, 0)))
		var refusal *verify.Error
		line := 3 + strings.Count(c.proof, ";")
		if !errors.As(err, &refusal) || refusal.Line != line || !strings.Contains(refusal.Cause, c.cause) {
			t.Errorf("%s: got %v; want line %d and %q", c.proof, err, line, c.cause)
		}
	}
}

func TestOlderVersionsHaveNoNamedRows(t *testing.T) {
	in := testgraph.Instance(pentagon)
	for _, proof := range []string{"unit 1;row k 1 0 1", "unit 1;pack 1;use;done"} {
		text := strings.Replace(testgraph.Certificate(in, proof, 0), "certificate 3", "certificate 2", 1)
		_, err := verify.Check(t.Context(), in, strings.NewReader(text))
		if err == nil || !strings.Contains(err.Error(), "no such step") {
			t.Errorf("%s: got %v", proof, err)
		}
	}
}
