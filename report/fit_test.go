package report_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/mattn/go-runewidth"

	"example.com/mwvc/instance"
	"example.com/mwvc/report"
)

func TestTheGapTableFitsATerminal(t *testing.T) {
	cost := instance.NewDecimal(big.NewInt(123456789), 0)
	row := report.Row{Instance: strings.Repeat("名前/", 8) + "end.txt", Vertices: 1e6, Edges: 3e6, Proof: "cliques, cycles", Cost: &cost, LowerBound: &cost, LPBound: &cost, RoundedCost: &cost}
	for _, width := range []int{70, 80, 100, 132, 200} {
		var text strings.Builder
		if err := (report.GapTable{Rows: []report.Row{row}, Width: width}).Write(&text, "text"); err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(text.String()) {
			if runewidth.StringWidth(line) > width {
				t.Errorf("too wide for %d: %s", width, line)
			}
		}
		for _, want := range []string{"end.txt", "best bound", "cost", "0.000%", "optimal"} {
			if !strings.Contains(text.String(), want) {
				t.Errorf("at %d there is no %q:\n%s", width, want, &text)
			}
		}
		if strings.Contains(text.String(), "rounded") != (width == 200) {
			t.Errorf("at %d:\n%s", width, &text)
		}
	}
}
