package proof

// A Row says that an independent set holds at most Limit of the Members. A member with a
// coefficient above 1 is listed so many times running.
type Row struct {
	Members []int32
	Limit   int32
	// Prove writes the row as a pack has it, with the multiplier 1. It is nil for a clique.
	Prove func(*Log)
}

// Name gives a row the block's next number, from 0, by which the packs of this block and
// of its branches may use it.
func (l *Log) Name(row Row) {
	if l == nil {
		return
	}
	l.text = append(l.text, "row "...)
	if row.Prove == nil {
		l.Clique(1, row.Members...)
	} else {
		row.Prove(l)
	}
}

// A Multiple is a named row with its multiplier.
type Multiple struct {
	Row        int32
	Multiplier int64
}

// Use adds named rows to a pack.
func (l *Log) Use(multiples []Multiple) {
	if l == nil {
		return
	}
	l.text = append(l.text, "use"...)
	for _, m := range multiples {
		l.number(int64(m.Row))
		l.number(m.Multiplier)
	}
	l.endLine(nil)
}
