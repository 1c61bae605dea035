package format

import (
	"encoding/binary"
	"encoding/csv"
	"errors"
	"math/bits"
	"strings"

	"example.com/mwvc/instance/internal/ident"
)

const (
	// maxColumns keeps one endless row from taking many times its own size.
	maxColumns = 1 << 15
	// sampleRows is how many rows are looked at to learn a table's layout.
	sampleRows = 100
	// titleRows is how many rows may stand above a header.
	titleRows = 10
	// separators are those that split a row, the least likely within a name
	// first. A row with none of them is split at runs of blanks.
	separators = "\t;,|"
)

// A row is a table's row.
type row struct {
	fields  []string // trimmed outside their quotes, without the empty ones at the end
	cells   int      // how many there were with those
	at, end int
}

// cell returns a field, or "" past the row's end.
func (r *row) cell(i int) string {
	if i < len(r.fields) {
		return r.fields[i]
	}
	return ""
}

// A table reads rows, a window of the file at a time.
type table struct {
	*scanner
	row
	separator byte
	comment   func(line string) // is shown each comment line, if not nil
}

// newTable learns the separator, from the opening lines or from the one in which Excel names it.
func newTable(s *scanner) *table {
	if rest := s.text[s.pos:]; len(rest) > 4 && strings.EqualFold(rest[:4], "sep=") {
		s.skipLine()
		return &table{scanner: s, separator: rest[4]}
	}
	return &table{scanner: s, separator: separatorOf(*s)}
}

// separatorOf returns the separator that most of the opening lines use. Only the
// later half has a say, since a title may come first.
func separatorOf(s scanner) byte {
	var used []byte
	for len(used) < sampleRows && s.more() {
		line := s.skipLine()
		used = append(used, lineSeparator(line[:min(len(line), 1<<10)]))
	}
	best, most := byte(' '), 0
	for _, separator := range []byte(separators + " ") {
		if count := strings.Count(string(used[len(used)/2:]), string(separator)); count > most {
			best, most = separator, count
		}
	}
	return best
}

var enclosed = pattern(`"[^"]*"?|\([^)]*\)?|\{.*| # .*`)

func lineSeparator(line string) byte {
	words := strings.Fields(line)
	if cells := strings.Split(line, "\t"); len(cells) > 2 && numericPair(cells) { // a cell may be empty
		return '\t'
	} else if numericPair(words) {
		return ' '
	}
	if line = strings.TrimSpace(line); strings.ContainsAny(line, `"({#`) {
		line = enclosed().ReplaceAllString(line, "x")
	}
	decimalCommas := len(words) > 2 && all(words, func(word string) bool {
		return !strings.Contains(word, ",") || word[len(word)-1] != ',' && isValue(word)
	})
	for _, separator := range []byte(separators) {
		if strings.IndexByte(line, separator) >= 0 && (separator != ',' || !decimalCommas) {
			return separator
		}
	}
	return ' '
}

func numericPair(fields []string) bool {
	return len(fields) >= 2 && isNumber(fields[0]) && isNumber(fields[1])
}

// sample returns the next rows of the window, up to any bad one, and does not move.
func (t *table) sample(most int) (rows []row) {
	s := *t.scanner
	s.rest = nil
	look := table{scanner: &s, separator: t.separator}
	attempt(s.name, func() {
		for ; len(rows) < most && look.next(); look.fields = nil {
			rows = append(rows, look.row)
		}
	})
	return rows
}

// next reads the next row that is neither empty nor a comment, if there is one,
// and leaves the scanner at its end.
func (t *table) next() bool {
	for t.fields = t.fields[:0]; len(t.fields) == 0; {
		if t.pos < len(t.text) && t.text[t.pos] == '\n' {
			t.pos++
		}
		if t.pos == len(t.text) {
			if t.slide(); t.pos == len(t.text) {
				return false
			}
		}
		t.at = t.pos
		idle := t.text[t.pos] <= '/' && t.lineDone()
		if line := t.toLineEnd(); !idle {
			t.split(line)
		} else if line = strings.TrimSpace(line); line != "" && t.comment != nil {
			t.comment(line)
		}
	}
	return true
}

// toLineEnd moves to the end of the line, and returns the row up to there.
func (t *table) toLineEnd() string {
	length := strings.IndexByte(t.text[t.pos:], '\n')
	if length < 0 {
		length = len(t.text) - t.pos
	}
	t.pos += length
	return t.text[t.at:t.pos]
}

// split sets the row to the fields of a line.
func (t *table) split(line string) {
	if !t.splitPlain(line) {
		t.splitQuoted(line)
	}
	if t.cells, t.end = len(t.fields), t.pos; t.cells > maxColumns {
		panic(t.errorAt(t.at, "the row is past the limit of %d columns", maxColumns))
	}
	for len(t.fields) > 0 && t.fields[len(t.fields)-1] == "" {
		t.fields = t.fields[:len(t.fields)-1]
	}
}

// splitPlain copies nothing. It gives up on quotes that do more than enclose a plain field.
func (t *table) splitPlain(line string) bool {
	fields := t.fields[:0]
	for from, to := 0, 0; to < len(line) && len(fields) <= maxColumns; from = to + 1 {
		if t.separator != ' ' {
			to = skipTo(line, from, t.separator)
		} else if from, to = nextWord(line, from, len(fields)); from == to {
			break
		}
		field := line[from:to]
		if field != "" && (field[0]-'#' > '~'-'#' || field[len(field)-1]-'#' > '~'-'#') { // a blank, a quote, or no ASCII
			if field = strings.TrimSpace(field); strings.HasPrefix(field, `"`) {
				if strings.IndexByte(field[1:], '"') != len(field)-2 || len(field) == 1 {
					return false
				}
				field = field[1 : len(field)-1]
			}
		}
		fields = append(fields, field)
	}
	t.fields = fields
	return true
}

// nextWord finds the field after some others in a line with blanks between them.
// It is empty at a comment. NetworkX writes tuples and an edge's attributes with blanks inside.
func nextWord(line string, from, others int) (int, int) {
	for from < len(line) && isBlank(line[from]) {
		from++
	}
	to := from
	switch rest := line[from:]; {
	case rest == "" || rest[0] <= '/' && others > 0 && isComment(rest):
		return from, to
	case rest[0] == '{' && others >= 2:
		return from, len(line)
	case rest[0] == '(':
		if length := strings.IndexAny(rest[1:], "()"); length >= 0 && rest[1+length] == ')' {
			to += length
		}
	}
	to = skipVisible(line, to)
	for to < len(line) && !isBlank(line[to]) {
		to++
	}
	return from, to
}

// eachByte has a 1 in each byte. With it, the next two look at eight bytes at once, and
// so spare the wrong guess that a processor makes at the end of a loop over single bytes.
const eachByte = 0x0101010101010101

// wordAt returns the eight bytes from a position in a line of at least eight, with zeros past its end.
func wordAt(line string, at int) uint64 {
	start := min(at, len(line)-8)
	return binary.LittleEndian.Uint64([]byte(line[start:start+8])) >> (8 * uint(at-start))
}

// skipTo returns the position of the next separator, or else the line's end.
func skipTo(line string, at int, separator byte) int {
	for ; len(line) >= 8 && at < len(line); at += 8 {
		word := wordAt(line, at) ^ uint64(separator)*eachByte
		if found := (word - eachByte) &^ word & (0x80 * eachByte); found != 0 {
			return at + bits.TrailingZeros64(found)/8
		}
	}
	for at < len(line) && line[at] != separator {
		at++
	}
	return min(at, len(line))
}

// skipVisible moves up to, but not past, the next blank or control character.
func skipVisible(line string, at int) int {
	for ; len(line) >= 8 && at < len(line); at += 8 {
		word := wordAt(line, at)
		if found := (word - '!'*eachByte) &^ word & (0x80 * eachByte); found != 0 {
			return at + bits.TrailingZeros64(found)/8
		}
	}
	return at
}

// trailingComment also matches the start of NetworkX's attributes.
var trailingComment = pattern(`\s(#|%|//|\{)`)

// splitQuoted hands a row, which may go on over more lines, to encoding/csv.
func (t *table) splitQuoted(line string) {
	for quotes := strings.Count(line, `"`); quotes%2 == 1; {
		if t.pos+1 >= len(t.text) {
			t.load(max(window, len(t.text)))
		}
		if t.pos == len(t.text) {
			panic(t.errorAt(t.at, "a quote is never closed: the file may be cut off"))
		}
		t.pos++
		longer := t.toLineEnd()
		quotes, line = quotes+strings.Count(longer[len(line):], `"`), longer
	}
	// The library knows neither padding nor comments. Every other part lies outside the quotes.
	parts, separator := strings.Split(line, `"`), string(t.separator)
	for i := 0; i < len(parts); i += 2 {
		if t.separator == ' ' {
			parts[i] = strings.ReplaceAll(parts[i], "\t", " ")
			if at := trailingComment().FindStringIndex(parts[i]); at != nil {
				parts = append(parts[:i], parts[i][:at[0]])
			}
		}
		cells := strings.Split(parts[i], separator)
		for j := range cells {
			cells[j] = strings.TrimSpace(cells[j])
		}
		parts[i] = strings.Join(cells, separator)
	}
	reader := csv.NewReader(strings.NewReader(strings.Trim(strings.Join(parts, `"`), " \r")))
	reader.Comma, reader.TrimLeadingSpace = rune(t.separator), t.separator == ' '
	fields, err := reader.Read()
	if bad, ok := errors.AsType[*csv.ParseError](err); ok {
		panic(t.errorAt(t.at, "%v: a field with a quote in it must be in quotes, with that one doubled", bad.Err))
	}
	t.fields = must(fields, err)
}

// pointed returns a number's text with a point for any decimal comma. If its mark
// could as well stand for thousands, it also returns that reading. Semicolons
// come from the countries in which a point does.
func pointed(text string, separator byte) (number, thousands string) {
	if mark := len(text) - 4; mark > 0 && mark <= 3 && (text[mark] == ',' || text[mark] == '.' && separator == ';') && text[0] != '0' && ident.IsDigits(text[:mark]+text[mark+1:]) {
		thousands = text[:mark] + text[mark+1:]
	}
	if strings.IndexByte(text, ',') >= 0 && isNumber(strings.Replace(text, ",", ".", 1)) {
		text = strings.Replace(text, ",", ".", 1)
	}
	return text, thousands
}

const twoReadings = "%s may be %s or %s: write it as one of those, with a 0 more after any decimals"

// weight returns a cell as a weight. Where commas do not separate fields, it may have a decimal comma.
func (t *table) weight(i int) string {
	text := strings.TrimSpace(t.cell(i))
	if t.separator == ',' || ident.IsDigits(text) {
		return text
	}
	number, thousands := pointed(text, t.separator)
	if thousands != "" {
		panic(t.errorf("the weight "+twoReadings, text, thousands, number))
	}
	return number
}

// isFormula reports whether a spreadsheet would evaluate an id, less any apostrophes before it.
func isFormula(id string) bool {
	id = strings.TrimLeft(id, "'")
	return id != "" && strings.Contains("=+-@", id[:1]) && !isNumber(id)
}

// asField writes an id for a table: after an apostrophe if it could be a formula,
// and in quotes unless it is plain under every separator.
func asField(id string) string {
	if isFormula(id) {
		id = "'" + id
	}
	if ident.IsDigits(id) || !strings.ContainsAny(id, separators+" \"#%/({<[`") {
		return id
	}
	return `"` + strings.ReplaceAll(id, `"`, `""`) + `"`
}

// fromField undoes the apostrophe of asField.
func fromField(field string) string {
	if strings.HasPrefix(field, "'") && isFormula(field) {
		return field[1:]
	}
	return field
}
