package format

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/internal/ident"
	"example.com/mwvc/internal/textfile"
)

// A weightTable is the table of Options.WeightsFile being read.
type weightTable struct {
	*table
	heading
	in      *instance.Instance
	listed  bool       // the graph's file lists its vertices, and not only its edges
	weights weightList // of the instance's vertices
	extra   labels     // the ids that it lacks, with their weights
}

// applyWeights gives a file's vertices the weights in a table.
func applyWeights(file *File, o Options) {
	var s scanner
	check(textfile.ReadFile(o.WeightsFile, func(text io.Reader) error {
		s = open(text, 0, o.WeightsFile, Options{WeightColumn: o.WeightColumn})
		s.load(wholeFile)
		return nil
	}))
	s.checkFilled()
	in := file.Instance
	w := weightTable{table: newTable(&s), in: in, listed: !codecNamed(file.Format).is("edgelist csv groups")}
	w.readRows()
	list, missing, ownWeights := make([]instance.Decimal, in.Vertices()), in.Vertices()-w.weights.count, weighted(in)
	// A list of edges cannot name an isolated vertex, so the table may. But if
	// vertices are missing too, the two files number them differently.
	if ids := w.extra.ids; len(ids) > 0 && (w.listed || missing > 0 || in.NumericIDs() && !ident.IsInteger(ids[0]) || isPlaceholder(ids[0])) {
		panic(s.errorOn(w.extra.lines[0], "the graph, read as %s, has no vertex %.40q", file.Format, ids[0]))
	}
	for v := range int32(len(list)) {
		if list[v] = in.Weight(v); w.weights.has(v) {
			list[v] = w.weights.list[v]
		} else if !ownWeights {
			panic(s.errorf("the table ends with no weight for %d of the %d vertices, such as %.40q", missing, len(list), in.ID(v)))
		}
	}
	if ownWeights {
		s.notef("the table overrules the graph's own weights for %d of the %d vertices", w.weights.count, len(list))
	}
	if file.Instance = must(in.WithWeights(list)); len(w.extra.ids) > 0 {
		s.notef("%d ids, such as %.40q, are in no edge: added as isolated vertices", len(w.extra.ids), w.extra.ids[0])
		file.Instance = w.withExtra()
	}
	for _, note := range s.notes {
		file.notef("%s: %s", o.WeightsFile, note)
	}
}

// chooseColumns returns the columns of the ids, -1 if there is none, and of the weights.
func (w *weightTable) chooseColumns() (id, weight int) {
	idNames := []string{"id", "nodeid", "vertexid", "node", "vertex", "name", "label", "key"}
	w.heading = w.readHeading(func(fields []string) bool {
		if w.WeightColumn != "" {
			return holdsNames(fields, []string{w.WeightColumn})
		}
		return slices.ContainsFunc(fields, isWeightName) || column(columnNames(fields), idNames...) >= 0 && len(fields) > 1 && !slices.ContainsFunc(fields, isValue)
	})
	if len(w.rows) > 1 && w.header == nil && len(w.rows[0].fields) <= 2 && !slices.ContainsFunc(w.rows[0].fields, isValue) && !w.has(w.rows[0].fields[0]) {
		w.header, w.pos, w.rows = w.rows[0].fields, w.rows[0].end, w.rows[1:] // a header in other words
	}
	if len(w.rows) == 0 {
		w.rows = []row{{}}
		return 0, 1
	}
	names, width := columnNames(w.header), max(len(w.header), len(w.rows[0].fields))
	id, weight = column(names, idNames...), column(names, "weight", "weights", "nodeweight", "vertexweight")
	if w.WeightColumn != "" {
		weight = w.find(w.WeightColumn)
	}
	if width == 1 {
		return -1, 0
	}
	if id < 0 || id == weight || !slices.ContainsFunc(columnOf(w.rows, id), w.has) { // then it is the first with the most vertices
		most := -1
		for j := range min(width, sampleRows) {
			count := len(slices.DeleteFunc(distinct(columnOf(w.rows, j)), func(id string) bool { return !w.has(id) }))
			if j != weight && count > most && (most < 0 || w.header != nil && !w.in.NumericIDs()) {
				id, most = j, count
			}
		}
	}
	var numeric []int
	for j := range width {
		if j != id && (width == 2 || isNumeric(columnOf(w.rows, j)) && (j > 0 || !w.rowNames)) {
			numeric = append(numeric, j)
		}
	}
	if weight >= 0 {
		return id, weight
	} else if len(numeric) != 1 {
		panic(w.errorf("%d columns could be the weight: name it with --weight-column; %s", len(numeric), w.heading))
	}
	return id, numeric[0]
}

// lineIDs returns the vertex that each line stands for, in a file of just weights.
func (w *weightTable) lineIDs() func(line int) string {
	n, count := w.in.Vertices(), len(w.sample(wholeFile))
	if !w.listed && n > 0 { // the edges leave out isolated vertices
		lowest, top := countOrNone(w.in.ID(0)), countOrNone(w.in.ID(int32(n-1)))
		switch first := min(lowest, 1); {
		case !w.in.NumericIDs():
			panic(w.errorf("a list of edges gives its names no order: put an id and a weight on each line"))
		case lowest == 0 && count > top, lowest > 0 && count == top:
			return func(line int) string { return strconv.Itoa(first + line) }
		case count == n && top-lowest >= n:
			w.notef("the weights are given to the ids in ascending order")
		}
	}
	if count != n {
		panic(w.errorAt(len(strings.TrimSpace(w.text)), "%d weights for %d vertices", count, n))
	}
	return func(line int) string { return w.in.ID(int32(line)) }
}

func (w *weightTable) readRows() {
	idColumn, weightColumn := w.chooseColumns()
	var lineID func(int) string
	if idColumn < 0 {
		lineID = w.lineIDs()
	}
	for line := 0; w.next(); line++ {
		id, width := w.cell(max(0, idColumn)), max(len(w.header), len(w.rows[0].fields))
		if id == "" || len(w.fields) > width || len(w.fields) < width && (w.header == nil || w.separator == ' ' && width > 2) {
			panic(w.errorAt(w.at, "expected %d fields, with an id and a weight, found %.40q", width, w.text[w.at:w.pos]))
		}
		if lineID != nil {
			id = lineID(line)
		}
		if v, known := w.lookup(id); known {
			w.weights.assign(w.scanner, v, id, w.weight(weightColumn))
		} else {
			w.extra.weights.assign(w.scanner, w.extra.add(w.scanner, fromField(id)), id, w.weight(weightColumn))
		}
	}
}

func (w *weightTable) has(id string) bool {
	_, ok := w.lookup(id)
	return ok
}

// lookup finds a vertex by any spelling that a list of edges would accept.
func (w *weightTable) lookup(id string) (v int32, ok bool) {
	if v, ok = w.in.Lookup(id); ok {
		return v, true
	}
	if whole, ok := wholeNumber(id); ok && w.in.NumericIDs() {
		return w.in.Lookup(whole)
	}
	return w.in.Lookup(norm.NFC.String(fromField(strings.TrimSpace(id))))
}

// withExtra returns the instance with the extra ids as isolated vertices.
func (w *weightTable) withExtra() *instance.Instance {
	all, first := &w.extra, int32(len(w.extra.ids))
	for v := range int32(w.in.Vertices()) {
		all.weights.put(all.add(w.scanner, w.in.ID(v)), w.weights.list[v])
	}
	for _, group := range w.in.Groups() {
		all.groups = append(all.groups, slices.Clone(group))
		for i := range group {
			all.groups[len(all.groups)-1][i] += first
		}
	}
	var edges [][2]int32
	for u, v := range w.in.WithoutGroups().AllEdges() {
		edges = append(edges, [2]int32{first + u, first + v})
	}
	return all.build(w.scanner, edges, true)
}
