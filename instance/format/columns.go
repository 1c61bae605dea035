package format

import (
	"cmp"
	"slices"
	"strings"

	"example.com/mwvc/instance/internal/ident"
)

// namedEnds finds the columns that a header calls the ends of an edge.
func namedEnds(fields []string) (ends [2]int, ok bool) {
	names := columnNames(fields[:min(len(fields), sampleRows)])
	for _, pair := range [][2]string{
		{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"source", "destination"},
		{"source", "dest"}, {"origin", "destination"}, {"start", "end"}, {"tail", "head"}, {"parent", "child"},
	} {
		for _, suffix := range []string{"", "id", "node", "nodeid", "vertex", "name"} {
			for i, end := range pair {
				ends[i] = column(names, end+suffix, suffix+end)
			}
			if ends[0] >= 0 && ends[1] >= 0 {
				return ends, true
			}
		}
	}
	return [2]int{0, 1}, false
}

// chooseColumns moves to the first edge of a table, and settles which column holds what.
func (e *edgeTable) chooseColumns() {
	var wanted []string
	if first, second, _ := strings.Cut(e.Ends, ","); e.Ends != "" {
		if wanted = []string{strings.TrimSpace(first), strings.TrimSpace(second)}; slices.Contains(wanted, "") {
			panic(usage("--ends takes two columns with a comma between them, as in SNP_A,SNP_B or 3,6"))
		}
	}
	for _, c := range e.conditions {
		wanted = append(wanted, c.name)
	}
	if !e.readPLINKHeading() {
		e.heading = e.readHeading(func(fields []string) bool {
			_, ok := namedEnds(fields)
			if e.memberships {
				ok = column(columnNames(fields), groupNames...) >= 0 && len(fields) > 1 && !slices.ContainsFunc(fields, isNumber)
			}
			return holdsNames(fields, wanted) || ok && all(wanted, isNumber)
		})
	}
	at, columns := e.pos, make([]int, len(wanted))
	if e.header == nil && len(e.rows) > 0 {
		at = e.rows[0].at
	}
	for i, name := range wanted {
		columns[i] = e.find(name)
	}
	for i := range e.conditions {
		e.conditions[i].column = columns[len(wanted)-len(e.conditions)+i]
	}
	e.ends, e.vouched = namedEnds(e.header)
	switch {
	case e.Ends != "":
		if e.ends, e.vouched = [2]int(columns), true; columns[0] == columns[1] {
			panic(usage("--ends names one column twice"))
		}
	case e.memberships && len(e.rows) > 0:
		e.chooseMembers(at)
	case e.plink != nil:
		e.ends = e.plink.ends
		e.vouched = true
	case e.vouched:
		e.checkHeader(at)
	case len(e.rows) > 0:
		if doubt := e.firstTwo(); doubt != "" {
			panic(e.errorAt(at, notPlain, doubt, e.heading))
		}
	}
	if e.plink != nil {
		e.plink.useEnds(e.ends)
	} else if e.Ends == "" && !e.literal() && !e.memberships && len(e.rows) > 0 {
		e.checkNumbers(at)
	}
	if e.header != nil && !e.known && e.below && !e.memberships {
		e.notef("line %d is taken for a header: the edges are in columns %d and %d", e.lineAt(at), e.ends[0]+1, e.ends[1]+1)
	}
	e.chooseWeights()
}

var idInComment = pattern(`^# (\d+\r?\n\d+|\S+\r?\n[^\d\s#]\S*) [\d.e+-]+\r?\n`)

func mayBeLGL(text string) bool { return idInComment().MatchString(text[:min(len(text), 200)]) }

const notPlain = "this is not plainly a list of edges: %s; %s. Name the two columns of ids with --ends A,B, or say --format matrix"

// chooseWeights finds columns such as source_weight, and notes those that are ignored.
func (e *edgeTable) chooseWeights() {
	names, own := columnNames(e.header), columnNames([]string{e.weightName()})[0]
	for i, end := range e.ends {
		if e.weights[i] = -1; end < len(names) {
			e.weights[i] = column(names, names[end]+cmp.Or(own, "weight"), names[end]+cmp.Or(own, "cost"), cmp.Or(own, "weight")+names[end])
		}
	}
	if e.memberships && e.weightName() != "" {
		e.weights = [2]int{e.find(e.weightName()), -1}
	} else if e.memberships && e.WeightsFile == "" && !e.unitWeights() {
		e.weights = [2]int{max(e.weights[0], column(names, "weight")), -1}
	}
	switch {
	case e.memberships:
	case e.weightName() != "" && e.weights == [2]int{-1, -1}:
		panic(usage("--weight-column needs --weights, or columns such as source_%s and target_%[1]s: %s", e.weightName(), e.heading))
	case e.Where != "":
	case e.plink != nil:
		e.notef("every row is an edge; --where sets a cutoff")
	case column(names, "weight", "cost") >= 0:
		e.notef(edgeWeightsNote + "; give theirs with --weights, or a cutoff with --where")
	case !e.vouched && len(e.rows) > 0 && !strings.HasPrefix(cmp.Or(e.rows[0].cell(e.ends[1]+1), "{}"), "{}"):
		e.notef("the columns after the second are ignored, and every row is an edge: give a cutoff with --where, or the weights of vertices with --weights")
	}
}

// firstTwo takes the first two columns for the ends, past any that labels the rows
// and any sign between them. It returns the reason if they are not plainly that.
func (e *edgeTable) firstTwo() (doubt string) {
	rows, names, skip := e.rows, columnNames(e.header), 0
	if e.arrows = all(rows, func(r row) bool { return len(r.fields) == 3 && isArrow(r.fields[1]) }); e.arrows {
		e.ends[1] = 2
		return ""
	}
	if e.rowNames {
		e.ends, names, skip = [2]int{1, 2}, names[1:], 1
	}
	stem, paired := twins(names)
	ids := [2][]string{columnOf(rows, skip), columnOf(rows, skip+1)}
	width := max(len(names), len(rows[0].fields)-skip)
	switch {
	case isCollected(*e.scanner):
		return ""
	case e.header == nil && len(rows[0].fields) == 2 && isWeightName(rows[0].fields[1]) && !recurs(rows, 0), len(names) == 2 && isWeightName(names[1]):
		return "it is a table of weights, to be given with --weights"
	case e.Format != "" && e.header == nil, len(rows[0].fields) < 2: // told, or left to the error about that row
		return ""
	case e.rowNames && (width < 2 || !paired && !counts(columnOf(rows, 0), "") || slices.Equal(e.header[1:], columnOf(rows, 0))):
		return "its rows have labels"
	case all(ids[0], func(id string) bool { return len(id) > 1 && strings.HasSuffix(id, ":") }), len(rows) > 1 && strings.HasPrefix(ids[1][1], "{") && isNumber(ids[1][0]):
		return "it may be lists of neighbours"
	case mayBeLGL(e.text):
		return "it may be LGL, with each vertex in a comment above its neighbours"
	case width == 2:
		return ""
	case (isValue(ids[0][0]) || len(rows) > 1) && all(ids[0][1:], isValue) && all(ids[1], isValue) && mayBeMatrix(rows, skip, e.header == nil):
		return "it may be an adjacency matrix, or hold an edge in each column"
	case len(rows) == 2 && (e.rowNames && names[0] == "0" || e.header == nil && width > 3 && !slices.ContainsFunc(rows[0].fields, isValue)):
		return "it may hold an edge in each column"
	case !e.twoSided() && 2*len(slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return r.cell(skip) == r.cell(skip+1) })) < len(rows)-1:
		return "its first two columns are mostly the same"
	case paired, e.twoSided() && all(rows, func(r row) bool { return all(r.fields[min(skip+2, len(r.fields)):], isScore) }):
		return ""
	case stem != "":
		return "other columns than the first two are named as a pair"
	}
	// The first two must be of one kind, and no other column could hold ids, or else they must share the most.
	integers := all(ids[0], isWhole) && all(ids[1], isWhole)
	alike := integers && e.header == nil || !all(ids[0], isValue) && !all(ids[1], isValue)
	rivals, fewest := []int{skip, skip + 1}, min(len(distinct(ids[0])), len(distinct(ids[1])))
	for j := skip + 2; j < min(skip+width, sampleRows); j++ {
		cells := distinct(columnOf(rows, j))
		isKind := len(cells) < fewest && all(cells, func(cell string) bool { return !slices.Contains(ids[0], cell) && !slices.Contains(ids[1], cell) })
		if !all(cells, isValue) && !isKind && !noID().MatchString(rows[0].cell(j)) && !(integers && alike && width == 3) ||
			integers && j-skip < len(names) && all(cells, ident.IsDigits) && !isWeightName(names[j-skip]) {
			rivals = append(rivals, j)
		}
	}
	numbersEdges := integers && len(rivals) > 2 && e.header != nil && len(distinct(ids[0])) == len(rows)
	if numbersEdges || (!alike || len(rivals) > 2) && !shareMost(e.sample(100*sampleRows), rivals) {
		return "other columns than the first two may hold the ids"
	}
	return ""
}

// noID matches a date, or NetworkX's attributes of an edge.
var noID = pattern(`^(\{|\d+[-/.:]\d+[-/.:]\d)`)

func isWeightName(name string) bool {
	return column(columnNames([]string{name}), "weight", "weights", "nodeweight", "vertexweight", "cost") == 0
}

// isFraction reports whether a value has decimals that are not all 0.
func isFraction(cell string) bool {
	return !isMissing(cell) && !isNumeral(cell) && strings.ContainsAny(cell, ".,")
}

// isScore reports whether a cell holds a value that is not written as an id would be.
func isScore(cell string) bool { return isValue(cell) && !ident.IsDigits(cell) }

// isArrow reports whether a field is a sign such as -- or ->, between two ids.
func isArrow(field string) bool { return field != "" && strings.Trim(field, "-<>=:–—→↔") == "" }

// mayBeMatrix is for rows that begin with two numbers, after skip fields. They may be a
// matrix if those are no ids, if they are few for their width, or are square like one.
func mayBeMatrix(rows []row, skip int, bare bool) bool {
	width := rows[0].cells - skip
	square := func(rows []row) bool { // and symmetric, or with an empty diagonal
		symmetric, hollow := len(rows) == width, len(rows) == width
		for i := 0; i < width && (symmetric || hollow); i++ {
			hollow = hollow && strings.Trim(rows[i].cell(skip+i), "0.e+") == ""
			symmetric = symmetric && slices.Equal(columnOf(rows, skip+i), rows[i].fields[min(skip, len(rows[i].fields)):])
		}
		return symmetric || hollow
	}
	cells := func(rows []row, holds func(string) bool) bool {
		return all(rows, func(r row) bool { return all(r.fields[skip:], holds) })
	}
	return !all(columnOf(rows, skip), isWhole) || !all(columnOf(rows, skip+1), isWhole) || square(rows) || square(rows[1:]) ||
		width > 4 && len(rows) <= width+1 && cells(rows, isValue) ||
		len(rows) > 2 && cells(rows[len(rows)/8:], func(cell string) bool { whole, _ := wholeNumber(cell); return whole == "0" || whole == "1" }) ||
		len(rows) == 2 && bare && cells(rows, isWhole) && (width > 3 || slices.ContainsFunc(columnOf(rows, 2), func(id string) bool {
			return slices.Contains(append(columnOf(rows, 0), columnOf(rows, 1)...), id)
		}))
}

// shareMost reports whether the first two of some columns have more values in common than any other two.
func shareMost(rows []row, columns []int) bool {
	values, most := make([][]string, len(columns)), 0
	for j := range columns {
		values[j] = distinct(columnOf(rows, columns[j]))
		for i := range j {
			both := distinct(slices.Concat(values[i], values[j]))
			if shared := len(values[i]) + len(values[j]) - len(both); j == 1 {
				most = shared
			} else if shared >= most {
				return false
			}
		}
	}
	return most > 0
}
