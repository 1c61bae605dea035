package proof

// A Row says that an independent set holds at most Limit of the Members. A member with a
// coefficient above 1 is listed so many times running.
type Row struct {
	Members []int32
	Limit   int32
	// Write writes the row with its proof, for a block in which each vertex v is called
	// number[v], or keeps its name if number is nil. It is nil for a clique.
	Write func(log *Log, multiplier int64, number []int32)
}

// Renumbered returns the row for a component in which each vertex v is called number[v].
// A row can be renumbered only once.
func (r Row) Renumbered(number []int32) Row {
	inner := Row{Members: make([]int32, len(r.Members)), Limit: r.Limit}
	for i, v := range r.Members {
		inner.Members[i] = number[v]
	}
	if r.Write != nil {
		inner.Write = func(log *Log, multiplier int64, _ []int32) { r.Write(log, multiplier, number) }
	}
	return inner
}

// Row adds a row to a pack.
func (l *Log) Row(multiplier int64, row Row) {
	if row.Write == nil {
		l.Clique(multiplier, row.Members...)
	} else {
		row.Write(l, multiplier, nil)
	}
}

// Name gives a row the block's next number, from 0, by which the packs of this block and
// of its branches may use it.
func (l *Log) Name(row Row) {
	if l != nil {
		l.text = append(l.text, "row "...)
		l.Row(1, row)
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
