package format

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mwvc/instance/internal/ident"
)

// A scanner walks through a file's text. A copy of it is a bookmark.
type scanner struct {
	name  string
	text  string
	pos   int
	notes []string

	lines, counted int // so many lines end before this position
	stream
	settings
	traits
}

// lineAt numbers the line of a position. Lines are counted on demand, from the
// last position asked for, which keeps that out of the inner loops.
func (s *scanner) lineAt(pos int) int {
	s.lines += strings.Count(s.text[s.counted:max(pos, s.counted)], "\n") - strings.Count(s.text[min(pos, s.counted):s.counted], "\n")
	s.counted = pos
	return 1 + s.lines
}

func (s *scanner) line() int { return s.lineAt(s.pos) }

// on returns a scanner whose errors are on a line of the same file.
func (s *scanner) on(line int) *scanner { return &scanner{name: s.name, lines: line - 1} }

func (s *scanner) errorOn(line int, format string, args ...any) *Error {
	return &Error{File: s.name, Line: line, Cause: oneLine(fmt.Sprintf(format, args...))}
}

func (s *scanner) errorAt(pos int, format string, args ...any) *Error {
	return s.errorOn(s.lineAt(pos), format, args...)
}

func (s *scanner) errorf(format string, args ...any) *Error { return s.errorAt(s.pos, format, args...) }

// cutOff reports that the header on a line promised more than there is.
func (s *scanner) cutOff(header, promised, found int, what string) *Error {
	last := len(strings.TrimRight(s.text, " \t\r\n"))
	return s.errorAt(last, "the file is cut off, or its header is wrong: line %d promises %d %s and only %d follow", header, promised, what, found)
}

// surplus reports that the text goes on after all that the header promised.
func (s *scanner) surplus(header, promised int, what string) *Error {
	return s.errorf("the file goes on after the %d %s that line %d promises", promised, what, header)
}

func (s *scanner) notef(format string, args ...any) {
	s.notes = append(slices.Clip(s.notes), oneLine(fmt.Sprintf(format, args...)))
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' || c == '\r' }
func isSpace(c byte) bool { return c == '\n' || isBlank(c) }

func isComment(text string) bool {
	return text != "" && (text[0] == '#' || text[0] == '%' || strings.HasPrefix(text, "//"))
}

func (s *scanner) skipBlanks() {
	for s.pos < len(s.text) && isBlank(s.text[s.pos]) {
		s.pos++
	}
}

// skipLine moves to the start of the next line, and returns what it passed.
func (s *scanner) skipLine() string {
	line, _, _ := strings.Cut(s.text[s.pos:], "\n")
	s.pos = min(s.pos+len(line)+1, len(s.text))
	return line
}

// lineDone moves past blanks, and reports whether at most a comment is left on
// the line.
func (s *scanner) lineDone() bool {
	s.skipBlanks()
	return s.pos == len(s.text) || s.text[s.pos] == '\n' || isComment(s.text[s.pos:])
}

// more moves to the next word, past blank lines and comments, if there is one.
func (s *scanner) more() bool {
	for s.pos < len(s.text) && s.lineDone() {
		s.skipLine()
	}
	return s.pos < len(s.text)
}

// moreData is like more, but also passes the comments of DIMACS, which begin
// with the word c. It is for formats in which no vertex has a name.
func (s *scanner) moreData() bool {
	for s.more() {
		if rest := s.text[s.pos:]; rest[0]|' ' != 'c' || len(rest) > 1 && rest[1]|' ' >= 'a' && rest[1]|' ' <= 'z' {
			return true
		}
		s.skipLine()
	}
	return false
}

// word reads the next word of the line, or "" at its end.
func (s *scanner) word() string {
	if s.lineDone() {
		return ""
	}
	rest, length := s.text[s.pos:], 1
	for length < len(rest) && (rest[length] > ' ' || !isSpace(rest[length])) {
		length++
	}
	s.pos += length
	return rest[:length]
}

// countWords reads the rest of the line, and returns the number of its words.
func (s *scanner) countWords() (count int) {
	for ; !s.lineDone(); count++ {
		s.word()
	}
	return count
}

// natural reads the next word of the line if it is up to 18 digits.
func (s *scanner) natural() (x int, ok bool) {
	s.skipBlanks()
	x, length := leadingDigits(s.text[s.pos:])
	end := s.pos + length
	if length == 0 || end < len(s.text) && !isSpace(s.text[end]) {
		return 0, false
	}
	s.pos = end
	return x, true
}

// expected reports that the next word is not what should come.
func (s *scanner) expected(what string) *Error {
	if word := s.word(); word != "" {
		return s.errorf("expected %s, found %.40q", what, word)
	}
	if rest := *s; !rest.more() {
		return s.errorf("expected %s, but the file ends: it may be cut off", what)
	}
	return s.errorf("expected %s, but the line ends", what)
}

// peek returns the next word of the line, and stays before it.
func (s *scanner) peek() string {
	defer func(pos int) { s.pos = pos }(s.pos)
	return s.word()
}

// endLine checks that the line is over.
func (s *scanner) endLine(after string) {
	if !s.lineDone() {
		panic(s.expected("the end of the line after " + after))
	}
}

// vertex reads the id of one of n vertices that count from first, and returns its position.
func (s *scanner) vertex(first, n int) int32 {
	from := s.pos
	if id, ok := s.natural(); ok && uint(id-first) < uint(n) {
		return int32(id - first)
	}
	s.pos = from
	switch word := s.peek(); {
	case !ident.IsDigits(strings.TrimPrefix(word, "-")):
		panic(s.expected("a vertex id"))
	case n == 0:
		panic(s.errorf("vertex %.40s is out of range: the header says that there are no vertices", word))
	default:
		panic(s.errorf("vertex %.40s is out of range: ids run from %d to %d", word, first, first+n-1))
	}
}

// isNumber reports whether word is written as a decimal number, of any size.
func isNumber(word string) bool {
	if word == "" || word[len(word)-1] > '9' || strings.ContainsAny(word, "xX_") { // such as inf, or 0x1p2
		return false
	}
	_, err := strconv.ParseFloat(word, 64)
	return err == nil || errors.Is(err, strconv.ErrRange)
}
