package format

import (
	"math"
	"slices"
	"strings"

	"example.com/mwvc/instance"
)

// entries holds the rules by which the cells of a matrix become edges, in any format.
type entries struct {
	filter
	edges  [][2]int32 // by row and column
	valued bool       // some edge has another value than 1
	scored bool       // some edge has a value that is no integer

	// If 0 passes the cutoff, these are the least and the greatest of column less row
	// over the cells that hold any other number.
	zeroPasses      bool
	lowest, highest int
}

func newEntries(s *scanner) entries {
	m := entries{filter: parseValueFilter(s.Where), lowest: math.MaxInt, highest: math.MinInt}
	verdict, _ := m.judge(&row{fields: []string{"0"}}, ' ') // 0 is a number
	m.zeroPasses = verdict == passed
	if s.TwoSided && s.weighsByDiagonal() {
		panic(usage("a matrix with two sides has no diagonal to take the weights from"))
	}
	return m
}

// weighsByDiagonal reports whether a matrix's diagonal holds the weights.
func (o Options) weighsByDiagonal() bool { return strings.EqualFold(o.weightName(), "diagonal") }

// test reports whether the one cell at a row and a column is an edge.
func (m *entries) test(i, j int, cell []string, separator byte) (bool, error) {
	verdict, err := m.judge(&row{fields: cell}, separator)
	if m.zeroPasses && verdict != missing && (j-i < m.lowest || j-i > m.highest) && !isZero(cell[0]) {
		m.lowest = min(m.lowest, j-i)
		m.highest = max(m.highest, j-i)
	}
	if verdict == passed && !m.scored && cell[0] != "1" {
		number, _ := pointed(asNumber(cell[0]), separator)
		number, whole := wholeNumber(number)
		m.valued = m.valued || number != "1"
		m.scored = !whole
	}
	return m.tally(verdict), err
}

func isZero(cell string) bool {
	mantissa, _, _ := strings.Cut(strings.ToLower(asNumber(cell)), "e")
	return strings.Trim(mantissa, "+-0., ") == ""
}

// settleTriangles deals with a matrix of n rows that uses one triangle and fills the other.
// On the diagonal, column less row is offset.
func (m *entries) settleTriangles(s *scanner, n, offset int) {
	side := func(e [2]int32) int { return int(e[1]) - int(e[0]) - offset }
	upperUsed := m.highest > offset
	lowerUsed := m.lowest < offset
	if upperUsed != lowerUsed {
		before := len(m.edges)
		m.edges = slices.DeleteFunc(m.edges, func(e [2]int32) bool { return side(e) != 0 && side(e) > 0 == lowerUsed })
		if len(m.edges) < before {
			s.notef("one triangle holds nothing but zeros, and is taken to be unused")
		}
	}
	var upper, lower int
	for _, e := range m.edges {
		if side(e) > 0 {
			upper++
		} else if side(e) < 0 {
			lower++
		}
	}
	pairs := n * (n - 1) / 2
	if n >= completeVertices && max(upper, lower) == pairs && 0 < min(upper, lower) && min(upper, lower) < pairs {
		panic(usage("one triangle joins all pairs and the other only some, so the first may be just filling: copy the true triangle into the other"))
	}
}

// finish checks the graph of a square matrix, and leaves out its diagonal unless self-loops were asked for.
func (m *entries) finish(s *scanner, in *instance.Instance) *instance.Instance {
	if m.scored && s.Where == "" && isComplete(in) {
		panic(usage("the matrix scores all pairs, and so would join every vertex to every other: give a cutoff, as in --where 'abs(value)>0.7'"))
	}
	if s.ForceLoops && !s.weighsByDiagonal() {
		return in
	}
	return in.WithoutLoops()
}
