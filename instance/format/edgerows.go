package format

import (
	"math"
	"math/big"
	"slices"
	"strings"
	"unsafe"

	"example.com/mwvc/instance"
)

// A batch is some consecutive rows of a table of pairs, parsed but not yet added to the
// graph. Parsing changes nothing else, so several threads can each parse a batch.
type batch struct {
	rows     []parsedRow
	ends     [2]parsedColumn
	numbered bool   // the numbers are the ids themselves
	whole    bool   // the parsing came to the end of the batch's text
	joined   []byte // holds the ids that are made of several cells
}

type parsedRow struct {
	end     int // its position in the text
	verdict verdict
}

// A parsedColumn holds one end of each row of a batch.
type parsedColumn struct {
	ids     []string
	numbers []int32            // provisional, or unknown
	weights []int64            // if the table has a column for them, as in a weightList
	others  []instance.Decimal // one for each otherWeight among those
	owners  []string           // if an id of PLINK's may not tell whom it means: who that is
}

// readRows reads the table to its end. Each round reads one row in the ordinary way, which
// moves the window, and then as many as it can by one of the quick ways.
func (e *edgeTable) readRows() {
	e.numbered = e.Where == "" && !e.twoSided() && e.plink == nil
	e.numberLimit = math.MaxInt32
	if max(e.weights[0], e.weights[1]) >= 0 { // the weights are listed by number
		e.numberLimit = min(e.numberLimit, max(len(e.text), e.length/8))
	}
	if e.Where == "" {
		lines := e.room(strings.Count(e.text, "\n")+1, 4)
		windows := max(1, float64(e.length)/float64(len(e.text)))
		e.edges = make([][2]int32, 0, int(float64(lines)*min(windows*1.02, mostWindows)))
	}
	e.comment = e.checkComment
	plain := len(e.rows) > 0 && e.rows[0].cells == 2 && len(e.header) <= 2 && e.ends == [2]int{0, 1}
	batches := make([]batch, 1+(e.pool.Threads()-1)*2*batchesPerThread)
	for e.readRow(&batches[0]) {
		if e.numbered && plain {
			before := len(e.edges)
			e.edges = e.plainPairs(slices.Grow(e.edges, 1), "", e.separator, 0, math.MaxInt32)
			e.rowCount += len(e.edges) - before
			if len(e.edges) > before {
				continue
			}
		}
		// Whatever stopped the threads may come often, so they do not try their stretch again.
		end := e.readBatches(batches)
		for e.pos+1 < end && e.readRow(&batches[0]) {
		}
	}
}

// readRow reads the next row, if there is one, with the help of a spare batch.
func (e *edgeTable) readRow(spare *batch) bool {
	if !e.next() {
		return false
	}
	if len(e.rows) == 0 {
		e.rows = []row{{fields: slices.Clone(e.fields), cells: e.cells}}
	}
	spare.clear()
	e.parseRow(e.table, spare)
	e.lookUp(spare)
	e.add(spare)
	return true
}

// readBatches reads a stretch of the window on all threads, and returns where that ends. It
// stops before a comment, a bad row, or a row that goes on past the end of its batch.
func (e *edgeTable) readBatches(batches []batch) (end int) {
	cuts := e.cutAtLines(len(batches), batchBytes)
	batches = batches[:len(cuts)-1]
	e.pool.For(len(batches), func(_, i int) { e.parseBatch(&batches[i], cuts[i], cuts[i+1]) })
	for i := range batches {
		e.add(&batches[i])
		if !batches[i].whole {
			break
		}
		e.pos = cuts[i+1]
	}
	return cuts[len(cuts)-1]
}

func (e *edgeTable) parseBatch(b *batch, from, to int) {
	t := table{
		scanner:   &scanner{text: e.text[:to], pos: from, counted: from},
		separator: e.separator,
		comment:   func(string) { panic(usage("a comment")) },
	}
	b.clear()
	b.whole = nil == attempt("", func() {
		for t.next() {
			e.parseRow(&t, b)
		}
	})
	e.lookUp(b)
}

func (b *batch) clear() {
	b.rows = b.rows[:0]
	b.joined = b.joined[:0]
	for i, c := range b.ends {
		b.ends[i] = parsedColumn{c.ids[:0], c.numbers[:0], c.weights[:0], c.others[:0], c.owners[:0]}
	}
}

// join returns some cells with tabs between them. The text lasts until the batch is cleared.
func (b *batch) join(r *row, columns []int) string {
	from := len(b.joined)
	for _, j := range columns {
		if j == noFamily {
			b.joined = append(b.joined, defaultFamily...)
		} else {
			b.joined = append(b.joined, r.cell(j)...)
		}
		b.joined = append(b.joined, '\t')
	}
	return unsafe.String(&b.joined[from], len(b.joined)-from-1)
}

// parseRow appends the row that t has just read to a batch, unless it is at fault.
func (e *edgeTable) parseRow(t *table, b *batch) {
	ids := [2]string{t.cell(e.ends[0]), t.cell(e.ends[1])}
	if ids[0] == "" || ids[1] == "" {
		panic(t.errorAt(t.at, "an edge needs two vertex ids, but this row is %.40q", strings.TrimSpace(t.text[t.at:t.pos])))
	}
	e.checkWidth(t)
	if e.arrows && !isArrow(t.fields[1]) {
		panic(t.errorAt(t.at, "expected a sign such as -- between the ids, as in the first row, found %.40q", t.fields[1]))
	}
	if last := len(e.header) - 1; last > 0 && t.cell(last) == e.header[last] && !isNumber(ids[0]) && slices.Equal(t.fields, e.header) {
		e.skipHeader(t)
		return
	}
	verdict := passed
	if len(e.conditions) > 0 {
		var err error
		verdict, err = e.judge(&t.row, t.separator)
		if err != nil {
			panic(t.errorAt(t.at, "%v", err))
		}
	}
	// A row counts only once it is in b.rows, so a bad weight may leave a good one behind.
	for i, j := range e.weights {
		if j >= 0 {
			b.ends[i].parseWeight(t, j)
		}
	}
	b.rows = append(b.rows, parsedRow{t.pos, verdict})
	for i := range b.ends {
		c := &b.ends[i]
		if e.plink != nil && e.plink.id[i] != nil {
			ids[i] = b.join(&t.row, e.plink.id[i])
		}
		if e.plink != nil && e.plink.owner[i] != nil {
			c.owners = append(c.owners, b.join(&t.row, e.plink.owner[i]))
		}
		c.ids = append(c.ids, ids[i])
	}
}

// parseWeight appends the weight in a cell of the row that t has just read.
func (c *parsedColumn) parseWeight(t *table, j int) {
	cell := t.cell(j)
	if integer, plain := plainInteger(cell); plain {
		c.weights = append(c.weights, int64(integer))
	} else if cell == "" {
		c.weights = append(c.weights, absent)
	} else {
		c.others = append(c.others, t.parseWeight(t.weight(j)))
		c.weights = append(c.weights, otherWeight)
	}
}

// skipHeader passes a row that repeats the header. A batch leaves the first to be read in order.
func (e *edgeTable) skipHeader(t *table) {
	switch {
	case e.repeated:
	case t != e.table:
		panic(usage("the header again"))
	default:
		e.notef("line %d repeats the header, and is skipped", e.lineAt(e.at))
		e.repeated = true
	}
}

// checkWidth refuses a row whose fields may have slipped into other columns.
func (e *edgeTable) checkWidth(t *table) {
	const advice = "each row must be one edge, with a name that holds a separator in quotes"
	first := &e.rows[0]
	count := len(t.fields)
	if width := len(e.header); e.vouched && width > 0 || width >= len(first.fields) && t.separator != ' ' {
		if count > width || count < width && t.separator == ' ' && (e.Where != "" || e.ends != [2]int{0, 1}) {
			panic(t.errorAt(t.at, "the row has %d fields, and the header %d: "+advice, count, width))
		}
		return
	}
	if count == len(first.fields) || t.cells == first.cells && t.separator != ' ' && (e.Ends != "" || e.Where != "") {
		return
	}
	// An edge may have a weight or not. But among bare numbers, that is more likely another format, damaged.
	optional := func(r *row) bool { return len(r.fields) == 2 || len(r.fields) == 3 && isNumber(r.fields[2]) }
	if e.header == nil && optional(first) && optional(&t.row) && (e.Format != "" || !numericPair(first.fields) && !isNumber(t.fields[1])) {
		return
	}
	panic(t.errorAt(t.at, "the row has %d fields, and the first has %d: "+advice, count, len(first.fields)))
}

// lookUp sets the numbers of the ids in a batch, as far as they are known.
func (e *edgeTable) lookUp(b *batch) {
	b.numbered = e.numbered
	for i := range b.ends {
		c := &b.ends[i]
		c.numbers = slices.Grow(c.numbers[:0], len(c.ids))[:len(c.ids)]
		if !e.numbered {
			e.sides[i].findAll(c.ids, c.numbers)
			continue
		}
		for k, id := range c.ids {
			c.numbers[k] = unknown
			if number, plain := plainInteger(id); plain && number <= e.numberLimit {
				c.numbers[k] = int32(number)
			}
		}
	}
}

// add puts a batch's rows into the graph, and moves to the end of the last.
func (e *edgeTable) add(b *batch) {
	if e.numbered && (slices.Contains(b.ends[0].numbers, unknown) || slices.Contains(b.ends[1].numbers, unknown)) {
		e.label()
	}
	if b.numbered != e.numbered {
		e.lookUp(b)
	}
	first, second := &b.ends[0], &b.ends[1]
	for k, r := range b.rows {
		e.pos = r.end
		if first.numbers[k] == unknown {
			first.numbers[k] = e.sides[0].add(e.scanner, first.ids[k])
		}
		if second.numbers[k] == unknown {
			second.numbers[k] = e.sides[1].add(e.scanner, second.ids[k])
		}
		edge := [2]int32{first.numbers[k], second.numbers[k]}
		if len(first.owners) > 0 {
			e.checkOwner(0, edge[0], first.owners[k])
			e.checkOwner(1, edge[1], second.owners[k])
		}
		if edge[0] == edge[1] {
			e.selfPairs++
		}
		if e.tally(r.verdict) {
			e.edges = append(e.edges, edge)
		} else {
			e.dropped++
		}
	}
	e.rowCount += len(b.rows)
	for i, side := range e.sides {
		if e.weights[i] >= 0 {
			e.addWeights(b, &b.ends[i], &side.weights)
		}
	}
}

// addWeights gives the vertices of one column of a batch their weights. The loop is
// short where they have them already, so that its misses of the cache overlap.
func (e *edgeTable) addWeights(b *batch, c *parsedColumn, list *weightList) {
	others := c.others
	for k, v := range c.numbers {
		w := c.weights[k]
		if w == absent || int(v) < len(list.integers) && list.integers[v] == w && w != otherWeight {
			continue
		}
		var weight instance.Decimal
		if w == otherWeight {
			weight = others[0]
			others = others[1:]
		} else {
			weight = instance.NewDecimal(big.NewInt(w), 0)
		}
		end := e.pos
		e.pos = b.rows[k].end
		list.agree(e.scanner, v, c.ids[k], weight)
		e.pos = end
	}
}
