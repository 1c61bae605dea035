package format

import (
	"slices"
	"strconv"
	"strings"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/internal/ident"
)

// A weightTable is the table of Options.WeightsFile being read.
type weightTable struct {
	*table
	heading
	in      *instance.Instance
	closed  bool       // all the vertices are known, and not only those on an edge
	weights weightList // of the instance's vertices
	extra   labels     // the ids that it lacks, with their weights

	// If the vertices are PLINK's samples: the families of each individual's id, and their column.
	families     map[string][]string
	familyColumn int
}

// applyWeights gives a file's vertices the weights in a table.
func applyWeights(file *File, o settings) {
	s := openSideFile(o.WeightsFile, settings{Options: Options{WeightColumn: o.WeightColumn}, listed: o.listed, pool: o.pool})
	s.vertexKind = file.vertexKind
	in := file.Instance
	w := weightTable{table: newTable(&s), in: in, familyColumn: noFamily}
	w.closed = o.listed != nil || !codecNamed(file.Format).is("edgelist csv groups memberships")
	if file.vertexKind == samples {
		w.listFamilies()
	}
	w.readRows()
	// A list of edges cannot name an isolated vertex, so the table may. But if
	// vertices are missing too, the two files number them differently.
	missing := in.Vertices() - w.weights.count
	if ids := w.extra.ids; len(ids) > 0 && (w.closed || missing > 0 || in.NumericIDs() && in.Vertices() > 0 && !ident.IsInteger(ids[0]) || isPlaceholder(ids[0])) {
		panic(s.errorOn(w.extra.lines[0], "the graph, read as %s, has no vertex %.40q", file.Format, ids[0]))
	}
	ownWeights := weighted(in) || len(file.weightless) > 0
	list := make([]instance.Decimal, in.Vertices())
	for v := range int32(len(list)) {
		switch {
		case w.weights.has(v):
			list[v] = w.weights.get(v)
		case ownWeights:
			list[v] = in.Weight(v)
		default:
			panic(s.errorf("the table ends with no weight for %d of the %d vertices, such as %.40q", missing, len(list), in.ID(v)))
		}
	}
	for _, id := range file.weightless {
		if v, _ := in.Lookup(id); !w.weights.has(v) {
			panic(s.errorf("neither the graph nor this table has a weight for %.40q", id))
		}
	}
	if ownWeights {
		s.notef("the table overrules the graph's own weights for %d of the %d vertices", w.weights.count, len(list))
	}
	file.Instance = must(in.WithWeights(list))
	if len(w.extra.ids) > 0 {
		s.notef("%d ids, such as %.40q, are in no edge: added as isolated vertices", len(w.extra.ids), w.extra.ids[0])
		file.Instance = withIsolated(&s, file.Instance, &w.extra)
	}
	file.notesOf(&s)
}

// chooseColumns returns the columns of the ids, -1 if there is none, and of the weights.
func (w *weightTable) chooseColumns() (id, weight int) {
	w.heading = w.readHeading(func(fields []string) bool {
		if w.WeightColumn != "" {
			return holdsNames(fields, []string{w.WeightColumn})
		}
		return slices.ContainsFunc(fields, isWeightName) || column(columnNames(fields), idNames...) >= 0 && len(fields) > 1 && !slices.ContainsFunc(fields, isValue)
	})
	if len(w.rows) > 1 && w.header == nil && len(w.rows[0].fields) <= 2 && !slices.ContainsFunc(w.rows[0].fields, isValue) && !w.has(w.rows[0].fields[0]) {
		w.header = w.rows[0].fields // a header in other words
		w.pos = w.rows[0].end
		w.rows = w.rows[1:]
	}
	if len(w.rows) == 0 {
		w.rows = []row{{}}
		return 0, 1
	}
	names := columnNames(w.header)
	width := max(len(w.header), len(w.rows[0].fields))
	weight = column(names, "weight", "weights", "nodeweight", "vertexweight")
	if w.WeightColumn != "" {
		weight = w.find(w.WeightColumn)
	}
	if width == 1 {
		return -1, 0
	}
	id = w.chooseIDs(names, width, weight)
	if weight >= 0 {
		return id, weight
	}
	var numeric []int
	for j := range width {
		if j != id && j != w.familyColumn && (width == 2 || isNumeric(columnOf(w.rows, j)) && (j > 0 || !w.rowNames)) {
			numeric = append(numeric, j)
		}
	}
	if len(numeric) != 1 {
		panic(w.errorf("%d columns could be the weight: name it with --weight-column; %s", len(numeric), w.heading))
	}
	return id, numeric[0]
}

// chooseIDs returns the column that the header calls the ids, or else the first with the most vertices.
// Any column of integers may seem to hold some, so integer ids must come first if they have no such name.
func (w *weightTable) chooseIDs(names []string, width, weight int) int {
	id := column(names, idNames...)
	if w.families != nil && w.header == nil && width > 2 { // as in PLINK's files of phenotypes
		w.familyColumn = 0
		return 1
	}
	if individual := column(names, "iid"); w.families != nil && individual >= 0 {
		w.familyColumn = column(names, "fid", "xfid")
		return individual
	}
	if id >= 0 && id != weight && slices.ContainsFunc(columnOf(w.rows, id), w.has) || id >= 0 && w.in.Vertices() == 0 {
		return id
	}
	most := -1
	for j := range min(width, sampleRows) {
		cells := distinct(columnOf(w.rows, j))
		count := len(slices.DeleteFunc(slices.Clone(cells), func(id string) bool { return !w.has(id) }))
		switch {
		case j == weight:
		case most < 0, count > most && w.header != nil && !w.in.NumericIDs():
			id = j
			most = count
		case w.rowNames && width > 2 && w.in.NumericIDs() && count > 0 && len(cells) == len(w.rows) && all(cells, isWhole) && !slices.Equal(columnOf(w.rows, j), columnOf(w.rows, id)):
			panic(w.errorf("the ids may be in column %d or %d: head the right one with the word id; %s", id+1, j+1, w.heading))
		}
	}
	return id
}

func (w *weightTable) listFamilies() {
	w.families = map[string][]string{}
	for v := range int32(w.in.Vertices()) {
		family, individual, _ := strings.Cut(w.in.ID(v), "\t")
		w.families[individual] = append(w.families[individual], family)
	}
}

// sampleOf returns the id of the sample that the row gives a weight. Without
// a column of families, the graph must leave no doubt of the family.
func (w *weightTable) sampleOf(individual string) string {
	families := w.families[individual]
	switch {
	case w.familyColumn != noFamily:
		return sampleID(w.cell(w.familyColumn), individual)
	case len(strings.Fields(individual)) == 2:
		return strings.Join(strings.Fields(individual), "\t")
	case len(families) == 1:
		return sampleID(families[0], individual)
	case len(families) == 0 && (w.in.Vertices() == 0 || strings.HasPrefix(w.in.ID(0), sampleID(defaultFamily, "")) && strings.HasPrefix(w.in.ID(int32(w.in.Vertices()-1)), sampleID(defaultFamily, ""))):
		return sampleID(defaultFamily, individual)
	}
	panic(w.errorAt(w.at, "%.40q is in %d of the graph's families: give this table the columns FID and IID", individual, len(families)))
}

// lineIDs returns the vertex that each line stands for, in a file of just weights.
func (w *weightTable) lineIDs() func(line int) string {
	n, count := w.in.Vertices(), len(w.sample(wholeFile))
	if list := w.listed; list != nil && count == len(list.rows) && count == n {
		return func(line int) string { return list.id(list.rows[line], w.vertexKind) }
	} else if list != nil {
		panic(w.errorAt(len(strings.TrimSpace(w.text)), "%d weights for the %d lines of --ids", count, len(list.rows)))
	}
	if !w.closed && n > 0 { // the edges leave out isolated vertices
		lowest, top := countOrNone(w.in.ID(0)), countOrNone(w.in.ID(int32(n-1)))
		switch first := min(lowest, 1); {
		case !w.in.NumericIDs():
			panic(w.errorf("a list of edges gives its names no order: put an id and a weight on each line"))
		case lowest == 0 && count > top, lowest > 0 && count == top:
			return func(line int) string { return strconv.Itoa(first + line) }
		case count == n && top-lowest >= n:
			panic(w.errorf("the graph's ids have gaps, and a list of edges gives them no order: put an id and a weight on each line"))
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
		} else if w.families != nil {
			id = w.sampleOf(id)
		}
		if v, known := lookup(w.in, id); known {
			w.weights.assign(w.scanner, v, id, w.weight(weightColumn))
		} else {
			w.extra.weights.assign(w.scanner, w.extra.add(w.scanner, fromField(id)), id, w.weight(weightColumn))
		}
	}
}

func (w *weightTable) has(id string) bool {
	_, ok := lookup(w.in, id)
	return ok || len(w.families[id]) > 0
}
