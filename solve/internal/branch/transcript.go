package branch

import (
	"example.com/mwvc/instance"
	"example.com/mwvc/solve/internal/proof"
)

// The checker allows work in proportion to a proof's length, and some to begin with. These
// figures are from the limits in docs/certificate.md, and err on the safe side.
const (
	checkerWorkPerVertex = 10      // for a pack
	checkerWorkPerRow    = 4 * 256 // that the shortest mention of a row earns
	checkerCredit        = 1 << 27
)

// A transcript is the proof of one run of a tree.
type transcript struct {
	steps *proof.Log // nil if no proof is wanted
	debt  int64      // the checker's work, less what the steps' length earns

	named   []proof.Row
	names   map[int32]int32 // by the node's number of a row
	renamed []proof.Multiple
}

func newTranscript(steps *proof.Log) *transcript {
	return &transcript{steps: steps, names: map[int32]int32{}}
}

// overdrawn reports whether more steps might be past the checker's limit on work.
func (t *transcript) overdrawn() bool { return t.debt > checkerCredit }

// begin writes a pack up to its last line.
func (t *transcript) begin(p *pack) {
	t.debt += int64(checkerWorkPerVertex*p.graph.Vertices() + len(p.taken))
	for _, m := range p.multiples {
		t.debt += int64(len(p.rows[m.Row].Members) - checkerWorkPerRow)
	}
	if t.steps == nil {
		return
	}
	t.renamed = t.renamed[:0]
	for _, m := range p.multiples {
		name, known := t.names[m.Row]
		if !known {
			name = int32(len(t.named))
			t.names[m.Row] = name
			t.named = append(t.named, p.rows[m.Row].Row)
		}
		t.renamed = append(t.renamed, proof.Multiple{Row: name, Multiplier: m.Multiplier})
	}
	t.steps.Pack(p.denominator)
	t.steps.Use(t.renamed)
}

// branch opens the block of the sets that hold v.
func (t *transcript) branch(g *instance.Graph, v int32) {
	t.debt += int64(g.Vertices() + len(g.Neighbors(v)))
	t.steps.Branch(v)
}

// write names the rows that the run has used, and appends its steps.
func (t *transcript) write(log *proof.Log) {
	for _, row := range t.named {
		log.Name(row)
	}
	log.Append(t.steps)
}
