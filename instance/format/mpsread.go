package format

import (
	"math/big"
	"slices"
	"strings"

	"example.com/mwvc/instance"
)

var (
	mpsOpening = pattern(`\A(?i)(NAME\b.*\n\s*)?(OBJSENSE\s+\w+\s+)?(NAME\b.*\n\s*)?(OBJNAME\s+\S+\s+)?ROWS\s+[NLGE]\s+\S`)
	mpsComment = pattern(`(?m)^\*.*\n`)
)

func isMPS(s scanner) bool {
	for s.more() && s.text[s.pos] == '*' {
		s.skipLine()
	}
	return mpsOpening().MatchString(mpsComment().ReplaceAllString(s.text[s.pos:min(s.pos+1000, len(s.text))], ""))
}

// A model is an integer program being read from MPS.
type model struct {
	*scanner
	objective string // the name of its row
	sense     string // "min", "max", or "" if the file does not say
	rowNames  nameIndex
	rows      []modelRow
	columns   labels
	variables []variable
	integers  bool // the columns are between the markers for them
}

// A modelRow says that its members' sum, times a coefficient, is at most, at least or equal to a limit.
type modelRow struct {
	kind        byte // L, G, E, or N for one that says nothing
	line        int
	members     []int32
	coefficient instance.Decimal
	limit       instance.Decimal
}

type variable struct {
	cost         instance.Decimal
	integer      bool
	lower, upper int // 0 or 1, or 2 for any upper bound above that
}

// readMPS reads a model that is a set packing or a vertex cover. The fields are separated by blanks.
func readMPS(s *scanner) *instance.Instance {
	m := model{scanner: s}
	section := ""
	var fields []string
	for section != "ENDATA" {
		if s.pos == len(s.text) {
			panic(s.errorf("the file is cut off: it has no line ENDATA"))
		}
		start := s.pos
		line := s.skipLine()
		next := s.pos
		s.pos = start
		fields = slices.AppendSeq(fields[:0], strings.FieldsSeq(line))
		switch {
		case strings.HasPrefix(line, "*SENSE:"): // as PuLP says it
			m.readSense(strings.TrimSpace(line[len("*SENSE:"):]))
		case len(fields) == 0 || line[0] == '*':
		case isMPSSection(fields) || !isBlank(line[0]) && len(fields) == 1 && section != "OBJSENSE" && section != "OBJNAME":
			section = m.enter(fields)
		default:
			m.readLine(section, fields)
		}
		s.pos = next
	}
	return m.build()
}

func isMPSSection(fields []string) bool {
	switch word := strings.ToUpper(fields[0]); word {
	case "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA":
		return len(fields) == 1
	case "OBJSENSE", "OBJNAME", "QCMATRIX", "QSECTION":
		return len(fields) <= 2
	case "NAME":
		return fields[0] == word && (len(fields) < 3 || !isNumber(fields[2]))
	}
	return false
}

// enter reads the first line of a section, and returns its name.
func (m *model) enter(fields []string) string {
	section := strings.ToUpper(fields[0])
	if !slices.Contains([]string{"NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"}, section) {
		panic(m.errorf("a set packing or a vertex cover has no section %.40q", fields[0]))
	}
	if len(fields) > 1 {
		m.readLine(section, fields[1:])
	}
	return section
}

func (m *model) readLine(section string, fields []string) {
	switch section {
	case "NAME":
	case "OBJSENSE":
		m.readSense(fields[0])
	case "OBJNAME":
		m.objective = fields[0]
	case "ROWS":
		m.readRow(fields)
	case "COLUMNS":
		m.readColumn(fields)
	case "RHS":
		m.readLimits(fields[len(fields)%2:])
	case "RANGES":
		panic(m.errorf("row %.40q has a range, so it is neither a packing nor a covering row", fields[min(len(fields)%2, len(fields)-1)]))
	case "BOUNDS":
		m.readBound(fields)
	default:
		panic(m.errorf("expected a section such as ROWS, found %.40q", fields[0]))
	}
}

func (m *model) readSense(word string) {
	m.sense = strings.ToLower(word[:min(len(word), 3)])
	if m.sense != "min" && m.sense != "max" {
		panic(m.errorf("the objective's sense must be MIN or MAX, not %.40q", word))
	}
}

func (m *model) readRow(fields []string) {
	kind := strings.ToUpper(fields[0])
	if len(fields) != 2 || len(kind) != 1 || !strings.Contains("NLGE", kind) {
		panic(m.errorf("a row is one of N, L, G and E, and then a name with no blank in it"))
	}
	if _, again := m.rowNames.find(fields[1]); again {
		panic(m.errorf("two rows are called %.40q", fields[1]))
	}
	if kind == "N" && m.objective == "" {
		m.objective = fields[1]
	}
	m.rowNames.add(fields[1])
	m.rows = append(m.rows, modelRow{kind: kind[0], line: m.line()})
}

func (m *model) row(name string) *modelRow {
	i, ok := m.rowNames.find(name)
	if !ok {
		panic(m.errorf("there is no row %.40q", name))
	}
	return &m.rows[i]
}

func (m *model) number(word string) instance.Decimal {
	number, err := instance.ParseDecimal(word)
	if err != nil {
		panic(m.errorf("%v", err))
	}
	return number
}

func (m *model) readColumn(fields []string) {
	if len(fields) == 3 && fields[1] == "'MARKER'" {
		m.integers = fields[2] == "'INTORG'"
		return
	}
	if len(fields) != 3 && len(fields) != 5 {
		panic(m.errorf("expected a column, and then one or two rows with a number each; names hold no blanks"))
	}
	v := m.columns.add(m.scanner, fields[0])
	if int(v) == len(m.variables) {
		m.variables = append(m.variables, variable{integer: m.integers, upper: 2})
	} else if int(v) < len(m.variables)-1 {
		panic(m.errorf("the lines of column %.40q do not stand together", fields[0]))
	}
	for entry := range slices.Chunk(fields[1:], 2) {
		row := m.row(entry[0])
		number := m.number(entry[1])
		switch count := len(row.members); {
		case row.kind == 'N' && entry[0] != m.objective, number.Cmp(instance.Decimal{}) == 0:
			continue
		case count > 0 && row.members[count-1] == v:
			panic(m.errorf("column %.40q is in row %.40q twice", fields[0], entry[0]))
		case row.kind == 'N':
			m.variables[v].cost = m.parseWeight(entry[1])
		case count > 0 && number.Cmp(row.coefficient) != 0:
			panic(m.errorf("row %.40q has the coefficients %v and %v, so it is neither a packing nor a covering row", entry[0], row.coefficient, number))
		}
		row.coefficient = number
		row.members = append(row.members, v)
	}
}

func (m *model) readLimits(fields []string) {
	for entry := range slices.Chunk(fields, 2) {
		row := m.row(entry[0])
		row.limit = m.number(entry[1])
		if entry[0] == m.objective && row.limit.Cmp(instance.Decimal{}) != 0 {
			m.notef("the objective's constant term is left out")
		}
	}
}

// readBound reads a kind of bound, the name of a set of them if there is one, a column, and perhaps a number.
func (m *model) readBound(fields []string) {
	kind := strings.ToUpper(fields[0])
	value := 0
	switch last := fields[len(fields)-1]; kind {
	case "UP", "UI", "LO", "LI", "FX":
		value = m.boundValue(last)
		fields = fields[:len(fields)-1]
	default:
		fields = fields[:min(len(fields), 3)]
	}
	name := fields[max(len(fields)-1, 0):]
	v, ok := m.columns.find(strings.Join(name, ""))
	if !ok || len(fields) < 2 {
		panic(m.errorf("this bound is of no column that the model has"))
	}
	x := &m.variables[v]
	switch kind {
	case "BV":
		*x = variable{cost: x.cost, integer: true, upper: 1}
	case "UP", "UI":
		x.upper = value
	case "LO", "LI":
		x.lower = value
	case "FX":
		*x = variable{cost: x.cost, integer: true, lower: value, upper: value}
	case "PL":
		x.upper = 2
	default:
		x.lower = -1
	}
	x.integer = x.integer || kind == "UI" || kind == "LI"
	if x.lower < 0 || x.lower > min(x.upper, 1) {
		panic(m.errorf("this bound makes column %.40q no binary variable", m.columns.ids[v]))
	}
}

// boundValue returns 0 or 1, or 2 for anything from there up, and -1 for any other number.
func (m *model) boundValue(word string) int {
	if strings.HasPrefix(strings.ToLower(strings.TrimPrefix(word, "+")), "inf") {
		return 2
	}
	number := m.number(word)
	if number.Rat().Cmp(big.NewRat(2, 1)) >= 0 {
		return 2
	}
	if value, whole := number.Int64(); whole && value >= 0 {
		return int(value)
	}
	return -1
}
