package format

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"example.com/mwvc/instance/internal/ident"
)

// floatDigits is how many significant digits a MIP solver's float64 keeps.
const floatDigits = 15

// columns names the variable of each vertex for a MIP solver: x and the id, or
// else x and the position, with a comment line that gives the id.
func (w *writer) columns(comment string) []string {
	const longestID = 20
	names, byID, rounded := make([]string, w.in.Vertices()), true, false
	for v := range int32(len(names)) {
		id := w.in.ID(v)
		names[v], byID = "x"+id, byID && ident.IsDigits(id) && len(id) <= longestID
		significant := strings.Trim(strings.Replace(w.in.Weight(v).String(), ".", "", 1), "-0")
		rounded = rounded || len(significant) > floatDigits
	}
	if rounded {
		w.notef("some weights have more than %d digits, and MIP solvers will round them", floatDigits)
	}
	if len(names) == 0 {
		w.notef("there are no vertices, so the program has one variable at no cost")
		return []string{"x"}
	}
	if !byID {
		w.notef("the names are lost but for comments: the variables are x0, x1 and so on")
		for v := range names {
			names[v] = "x" + strconv.Itoa(v)
			fmt.Fprintf(w.out, "%s %s is %.50s\n", comment, names[v], w.in.ID(int32(v))) // solvers limit a line's length
		}
	}
	return names
}

// coefficient returns the cost of a column. A long one is written with an
// exponent, since solvers limit a number's length.
func (w *writer) coefficient(v int) string {
	const longest = 24
	if v >= w.in.Vertices() {
		return "0"
	}
	weight := w.in.Weight(int32(v))
	if text := weight.String(); len(text) <= longest {
		return text
	}
	nearest, _ := weight.Rat().Float64()
	return strconv.FormatFloat(nearest, 'g', -1, 64)
}

// A programRow is a constraint on the sum of some variables.
type programRow struct {
	members []int32 // they last until the next row is asked for
	limit   int     // the least that the sum may be in a cover, or the most in a set
}

// programRows yields a row for each group, and for each other edge or self-loop. The variables
// at 1 are those that the objective lists.
func (w *writer) programRows() iter.Seq[programRow] {
	row := func(members []int32, inSet int) programRow {
		if w.in.Objective().Maximises() {
			return programRow{members, inSet}
		}
		return programRow{members, len(members) - inSet}
	}
	return func(yield func(programRow) bool) {
		for _, group := range w.in.Groups() {
			if !yield(row(group, 1)) {
				return
			}
		}
		var ends []int32
		for u, v := range w.in.WithoutGroups().AllEdges() {
			ends = slices.Compact(append(ends[:0], u, v))
			if !yield(row(ends, len(ends)-1)) {
				return
			}
		}
	}
}

// writeLP writes the integer program in CPLEX's LP format.
func writeLP(w *writer) {
	const termsOnALine = 8 // solvers limit a line's length
	names := w.columns(`\`)
	opening := "Minimize\n cost:\n"
	relation := " >= "
	if w.in.Objective().Maximises() {
		opening = "Maximize\n weight:\n"
		relation = " <= "
	}
	w.text(opening)
	for v, name := range names {
		w.text(strings.Replace(" + "+w.coefficient(v), "+ -", "- ", 1), " ", name, "\n")
	}
	w.text("Subject To\n")
	count := 0
	for row := range w.programRows() {
		w.text(" e", strconv.Itoa(count), ": ", names[row.members[0]])
		for i, v := range row.members[1:] {
			if (i+1)%termsOnALine == 0 {
				w.text("\n")
			}
			w.text(" + ", names[v])
		}
		w.text(relation, strconv.Itoa(row.limit), "\n")
		count++
	}
	if count == 0 { // GLPK insists on a row
		w.text(" none: ", names[0], " >= 0\n")
	}
	w.text("Binary\n")
	for _, name := range names {
		w.text(" ", name, "\n")
	}
	w.text("End\n")
}
