package format

import (
	"cmp"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/internal/ident"
	"example.com/mwvc/internal/compress"
	"example.com/mwvc/internal/textfile"
)

// idNames are what a header calls a column of ids.
var idNames = []string{"id", "iid", "snp", "nodeid", "vertexid", "node", "vertex", "name", "label", "key"}

// An idList is the file of Options.IDsFile. Which part of a line is the id may depend on the graph.
type idList struct {
	scanner
	header []string // PLINK's names of the columns, as by columnNames, or nil
	title  string   // a first line that looks like a header, and is left out
	rows   []idRow
	kind   plinkKind // as far as the file itself tells
	cells  table     // splits PLINK's rows
	width  int       // of the first of those
}

type idRow struct {
	text string
	line int
}

// openSideFile reads the whole text of a file that goes with a graph.
func openSideFile(path string, o settings) (s scanner) {
	check(textfile.ReadFile(path, func(text io.Reader) error {
		s = open(text, 0, path, o)
		s.load(wholeFile)
		return nil
	}))
	s.checkFilled()
	return s
}

func readIDList(path string, o settings) *idList {
	l := &idList{scanner: openSideFile(path, settings{pool: o.pool})}
	for l.pos < len(l.text) {
		line := l.line()
		text := strings.Trim(l.skipLine(), " \r"+separators)
		names := columnNames(strings.Fields(text[:min(len(text), 200)]))
		switch {
		case text == "", strings.HasPrefix(text, "##"), strings.HasPrefix(text, "# "):
		case len(l.rows) == 0 && (slices.Contains(names, "iid") && (text[0] == '#' || names[0] == "fid") || text[0] == '#' && names[0] == "chrom"):
			l.header = names
		default:
			l.rows = append(l.rows, idRow{text, line})
		}
	}
	switch extension := strings.ToLower(filepath.Ext(compress.TrimExtension(path))); {
	case slices.Contains(l.header, "iid"), extension == ".fam", extension == ".psam", extension == ".id":
		l.kind = samples
	case l.header != nil, extension == ".bim", extension == ".pvar":
		l.kind = variants
	case len(l.rows) > 1 && l.opensWithHeader():
		l.title = l.rows[0].text
		l.rows = l.rows[1:]
	}
	return l
}

// opensWithHeader reports whether the first line is a name for ids, or the only one without a digit.
func (l *idList) opensWithHeader() bool {
	first := l.rows[0].text
	if slices.Contains(idNames, columnNames([]string{first})[0]) {
		return true
	}
	return !hasDigit(first) && !slices.ContainsFunc(l.rows[1:], func(r idRow) bool { return !hasDigit(r.text) })
}

// id returns the id on a row, for a graph whose vertices are of some kind.
func (l *idList) id(r idRow, kind plinkKind) string {
	if l.kind == notPLINK && kind == notPLINK {
		if fields := (&table{separator: '\t'}).splitOne(r.text); r.text[0] == '"' && len(fields) == 1 {
			return fields[0]
		}
		return r.text
	}
	// Without a header, a .fam begins with family and individual, and a .bim with chromosome and variant.
	fields := l.split(r)
	own := min(1, len(fields)-1)
	if l.header != nil {
		own = column(l.header, "iid", "id")
	}
	switch {
	case own < 0 || own >= len(fields):
		panic(l.errorOn(r.line, "the row %.40q has no id", r.text))
	case kind != samples:
		return fields[own]
	case own == 0:
		return sampleID(defaultFamily, fields[0])
	}
	return sampleID(fields[0], fields[own])
}

// split returns the cells of a row of one of PLINK's files. Without a header, all rows must have as many.
func (l *idList) split(r idRow) []string {
	if l.width == 0 {
		l.cells = table{scanner: l.on(0), separator: ' '}
		if !strings.ContainsAny(r.text, " \t") {
			l.cells.separator = lineSeparator(r.text)
		}
	}
	l.cells.lines = r.line - 1
	l.cells.split(r.text)
	count := len(l.cells.fields)
	l.width = cmp.Or(l.width, count)
	if l.header == nil && count != l.width {
		panic(l.errorOn(r.line, "the row has %d fields, and the first has %d", count, l.width))
	}
	return l.cells.fields
}

// applyIDs makes the vertices of a file's graph those of the list.
func (l *idList) applyIDs(file *File) {
	in := file.Instance
	if file.unlabelled && len(l.rows) == in.Vertices() {
		l.nameRows(file)
		return
	}
	if l.kind != notPLINK && file.vertexKind != notPLINK && l.kind != file.vertexKind {
		panic(usage("of this list and the graph, one is of samples and the other of variants"))
	}
	met := make([]bool, in.Vertices())
	if v, known := lookup(in, l.title); known {
		met[v] = true
	} else if l.title != "" {
		l.notef("the first line, %.40q, is taken for a header", l.title)
	}
	extra := labels{guarded: true}
	for _, r := range l.rows {
		id := l.id(r, file.vertexKind)
		v, known := lookup(in, id)
		_, again := extra.find(id)
		if known {
			again = met[v]
			met[v] = true
		} else {
			extra.add(l.on(r.line), id)
		}
		if again && l.kind != notPLINK || id == unnamedVariant && l.kind == variants {
			panic(l.errorOn(r.line, "the id %.40q does not tell one row from all others: each needs an id of its own", id))
		}
	}
	if v := slices.Index(met, false); v >= 0 {
		panic(usage("the list lacks %.40q: it must have every vertex of the graph, one on each line", in.ID(int32(v))))
	}
	if len(extra.ids) > 0 {
		l.notef("%d ids, such as %.40q, are in no edge: added as isolated vertices", len(extra.ids), extra.ids[0])
		if weighted(in) {
			file.weightless = append(file.weightless, extra.ids...)
		}
		file.Instance = withIsolated(&l.scanner, in, &extra)
	}
}

// nameRows gives the rows of a matrix without labels the ids, in order.
func (l *idList) nameRows(file *File) {
	file.vertexKind = l.kind
	names := labels{guarded: true}
	for v, r := range l.rows {
		id := l.id(r, l.kind)
		if names.add(l.on(r.line), id) != int32(v) {
			panic(l.errorOn(r.line, "the id %.40q comes twice", id))
		}
		names.weights.put(int32(v), file.Instance.Weight(int32(v)))
	}
	file.Instance = names.build(&l.scanner, edgesOf(file.Instance, 0), false)
}

// lookup finds a vertex by any spelling that a list of edges would accept.
func lookup(in *instance.Instance, id string) (v int32, ok bool) {
	v, ok = in.Lookup(id)
	if ok || id == "" {
		return v, ok
	}
	if whole, ok := wholeNumber(id); ok && in.NumericIDs() {
		return in.Lookup(whole)
	}
	if ident.IsPlain(id) && id[0] != '\'' {
		return 0, false
	}
	return in.Lookup(norm.NFC.String(fromField(strings.TrimSpace(id))))
}

// withIsolated returns an instance with more vertices, which are in no edge. It uses up their labels.
func withIsolated(s *scanner, in *instance.Instance, extra *labels) *instance.Instance {
	extra.checkApart(s)
	first := int32(len(extra.ids))
	for v := range int32(in.Vertices()) {
		extra.ids = append(extra.ids, in.ID(v))
		extra.weights.put(first+v, in.Weight(v))
	}
	for _, group := range in.Groups() {
		moved := slices.Clone(group)
		for i := range moved {
			moved[i] += first
		}
		extra.groups = append(extra.groups, moved)
	}
	return extra.build(s, edgesOf(in, first), true)
}

// edgesOf lists the edges that are not implied by groups, with the vertices numbered from first.
func edgesOf(in *instance.Instance, first int32) (edges [][2]int32) {
	for u, v := range in.WithoutGroups().AllEdges() {
		edges = append(edges, [2]int32{first + u, first + v})
	}
	return edges
}
