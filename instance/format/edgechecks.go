package format

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/internal/ident"
)

// The large collections of graphs mark their lists of edges in opening comments.
// In KONECT's "bip", each column numbers its own vertices.
var (
	snapComment = pattern(`(?m)^# Nodes: (\d+) Edges: (\d+)`)
	konectMark  = pattern(`^% (sym|asym|bip)\s`)
	konectSize  = pattern(`^% (sym|asym|bip)\s.*\n%[ \t]+(\d+)[ \t]+(\d+)[ \t]+(\d+)`)
)

func isCollected(s scanner) bool { return statedSizeOf(s).line > 0 || konectMark().MatchString(s.text) }

type statedSize struct{ vertices, edges, line int }

// statedSizeOf returns the size that SNAP or KONECT gives in a comment, or else all zeros.
func statedSizeOf(s scanner) statedSize {
	s.pos = 0
	s.more()
	comments := s.text[:min(s.pos, openingBytes)]
	if at := snapComment().FindStringSubmatchIndex(comments); at != nil {
		return statedSize{countOrNone(s.text[at[2]:at[3]]), countOrNone(s.text[at[4]:at[5]]), s.lineAt(at[0])}
	}
	match := konectSize().FindStringSubmatch(comments)
	if match == nil || s.literal() {
		return statedSize{}
	}
	size := statedSize{vertices: countOrNone(match[3]), edges: countOrNone(match[2]), line: 2}
	if match[1] == "bip" {
		size.vertices += countOrNone(match[4])
	}
	return size
}

// countLines counts the lines that are neither blank nor comments.
func countLines(s scanner) (count int) {
	for ; s.more(); count++ {
		s.skipLine()
	}
	return count
}

// checkLength refuses a table that lacks rows, or has some of another kind.
func (e *edgeTable) checkLength(size statedSize) {
	switch {
	case e.rowCount < size.edges:
		panic(e.cutOff(size.line, size.edges, e.rowCount, "edges"))
	case size.line > 0 && e.rowCount > size.edges:
		e.notef("the comment on line %d says %d edges, but %d follow", size.line, size.edges, e.rowCount)
	case e.rowCount == 0 && e.header != nil:
		e.notef("there are no edges below the header")
	case e.rowCount == 0 && size.line == 0:
		panic(e.errorf("the file holds nothing but comments"))
	case e.listsNodesFirst():
		panic(usage("this may be TGF, with a list of nodes above the line of just a #: remove that list, or else the line"))
	}
}

const commentOrEdge = "%.40q may be a comment or an edge: put a space after the %c, or the name in quotes"

// checkComment refuses a comment among the rows that could be an edge at a name such as #go.
// One above the first row is set aside, as it may also be the header.
func (e *edgeTable) checkComment(line string) {
	if line == "#" && e.divide == 0 {
		e.divide = e.rowCount
	}
	if len(e.rows) == 0 || len(line) < 2 || strings.ContainsAny(line[1:2], " \t#%/0123456789") {
		return
	}
	fields := e.fieldsOfComment(line)
	switch {
	case len(fields) != max(len(e.header), len(e.rows[0].fields)):
	case e.header != nil && slices.Equal(fields[1:], e.header[1:]):
	case e.rowCount == 0 && !e.below:
		e.hidden = append(e.hidden, line)
	default:
		panic(e.errorAt(e.at, commentOrEdge, line, line[0]))
	}
}

// fieldsOfComment splits a comment as if its marks were letters.
func (t *table) fieldsOfComment(line string) []string {
	fields := t.splitOne(strings.ReplaceAll("x"+line[1:], "#", "\x01"))
	for i, field := range fields {
		fields[i] = strings.ReplaceAll(field, "\x01", "#")
	}
	return fields
}

// checkHidden refuses the comments that were set aside if they are more than a header:
// sorting a list puts the names that begin with # first.
func (e *edgeTable) checkHidden(in *instance.Instance) {
	if e.literal() {
		return
	}
	for _, line := range e.hidden {
		fields := e.fieldsOfComment(line)
		other := fields[min(e.ends[1], len(fields)-1)]
		_, isVertex := in.Lookup(other)
		if isVertex || !in.NumericIDs() && (len(e.hidden) > 1 || other != "" && other[0] == line[0]) {
			panic(usage(commentOrEdge, line, line[0]))
		}
	}
}

// listsNodesFirst reports whether the rows above the divide each begin with a new id, and those below use only these.
func (e *edgeTable) listsNodesFirst() bool {
	if e.divide == 0 || e.divide >= len(e.edges) || e.vouched || e.Format != "" {
		return false
	}
	listed := map[int32]bool{}
	for _, edge := range e.edges[:e.divide] {
		listed[edge[0]] = true
	}
	return len(listed) == e.divide && !slices.ContainsFunc(e.edges[e.divide:], func(edge [2]int32) bool { return !listed[edge[0]] || !listed[edge[1]] })
}

// checkFirstRow refuses a first row that may be a header in words of the user's own.
// A list of all the vertices settles that.
func (e *edgeTable) checkFirstRow(line int) {
	switch {
	case e.header != nil || e.arrows || e.Where != "" || e.listsAll() || !e.firstRowIsApart():
	case e.Ends != "" || e.literal():
		e.notef("the first row is read as an edge; if it is a header, give its names with --ends")
	default:
		panic(e.errorOn(line, "the ids of this row are in no other, so it may be a header: give its names with --ends, or say --ends 1,2 if it is an edge"))
	}
}

// firstRowIsApart reports whether the first of several rows is just words, and its ids are in no
// other row. Ids of one letter each are alike, so none of them is taken for a header's.
func (e *edgeTable) firstRowIsApart() bool {
	if len(e.edges) < 2 || hasDigit(strings.Join(e.rows[0].fields, "")) {
		return false
	}
	isLetter := func(id string) bool { return utf8.RuneCountInString(id) == 1 && !ident.IsDigits(id) }
	if all(e.sides[0].ids, isLetter) && all(e.sides[1].ids, isLetter) {
		return false
	}
	first := e.edges[0]
	return first[0] != first[1] && !slices.ContainsFunc(e.edges[1:], func(edge [2]int32) bool {
		return slices.Contains(first[:], edge[0]) || slices.Contains(first[:], edge[1])
	})
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

// checkAllPairs refuses a table that scores every pair, and has no cutoff.
func (e *edgeTable) checkAllPairs(in *instance.Instance) {
	if e.Where != "" || e.literal() || !isComplete(in) {
		return
	}
	for j := range e.rows[0].fields {
		cells := columnOf(e.rows, j)
		if !slices.Contains(e.ends[:], j) && !slices.Contains(e.weights[:], j) && (j > 0 || !e.rowNames) && isNumeric(cells) && !all(cells, isMultiplicity) {
			panic(usage("the table scores all pairs, and so would join every vertex to every other: give a cutoff with --where, or say --format edgelist; %s", e.heading))
		}
	}
}

// isComplete reports whether all pairs are joined, among too many vertices for that to be chance.
func isComplete(in *instance.Instance) bool {
	n := in.Vertices()
	return n >= completeVertices && in.Edges()-len(in.Loops()) == n*(n-1)/2
}

// isMultiplicity reports whether a cell is true, or an integer other than 0, and so no score.
func isMultiplicity(cell string) bool {
	number, whole := wholeNumber(asNumber(cell))
	return whole && number != "0"
}

// checkHeader refuses a header that may be an edge, as its words are ids in other rows.
// Above comma-separated values, source and target are a header beyond doubt.
func (e *edgeTable) checkHeader(at int) {
	switch {
	case len(e.header) != 2 || !recurs(append([]row{{fields: e.header}}, e.rows...), 0):
	case e.Format != "" || e.separator != ' ' && slices.Equal(columnNames(e.header), []string{"source", "target"}):
		e.notef("line %d is taken for a header, although it names a vertex", e.lineAt(at))
	default:
		panic(e.errorAt(at, "this line may be a header or an edge, as it names a vertex: give its names with --ends, or put a header such as u v above it"))
	}
}

// These match the names of two columns, with a blank between them, that hold the coordinates
// of points or the limits of intervals, and those that number two different kinds of things.
var (
	coordinateNames = pattern(`^(` + eitherOrder(`\w*(lon|lng|long|longitude)(deg|dd)?`, `\w*(lat|latitude)(deg|dd)?`) + `|` +
		eitherOrder(`(pos|coord|position|centroid|center|centre)?x(pos|coord|position|[a-z]?m|px)?`, `(pos|coord|position|centroid|center|centre)?y(pos|coord|position|[a-z]?m|px)?`) + `|` +
		eitherOrder(`east(ing)?`, `north(ing)?`) + `|ra dec|(start|begin)(time)? (end|stop|finish)(time)?)$`)
	twoKindsNames = pattern(`^(` + eitherOrder(`train\w*`, `(test|val)\w*`) + `|(user|customer)\w* (item|movie|product)\w*)$`)
)

func eitherOrder(a, b string) string { return a + " " + b + "|" + b + " " + a }

// checkNumbers refuses two columns of numbers that seem not to be the ids of one kind of vertex.
func (e *edgeTable) checkNumbers(at int) {
	cells := slices.Concat(columnOf(e.rows, e.ends[0]), columnOf(e.rows, e.ends[1]))
	if !isNumeric(cells) {
		return
	}
	header := row{fields: columnNames(e.header)}
	names := header.cell(e.ends[0]) + " " + header.cell(e.ends[1])
	switch {
	case coordinateNames().MatchString(names), !e.vouched && slices.ContainsFunc(cells, isFraction):
		panic(e.errorAt(at, "this looks like a table of positions or measurements, and not of pairs of ids: %s. List the pairs that conflict, or name the columns with --ends A,B if they do hold ids", e.heading))
	case twoKindsNames().MatchString(names) && !e.twoSided():
		panic(e.errorAt(at, "the two columns seem to number different things: say --two-sided, or name them with --ends A,B if equal numbers are one vertex; %s", e.heading))
	}
}
