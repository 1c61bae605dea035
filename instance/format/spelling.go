package format

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/internal/ident"
)

// wholeNumber returns the integer that id spells, as 7, 7.0 or 7e+00, if it
// does. One such as 7E10 is more likely a name.
func wholeNumber(id string) (string, bool) {
	if ident.IsInteger(id) || !strings.Contains(id, ".") && !strings.Contains(id, "+") || !isNumber(id) {
		return id, ident.IsInteger(id)
	}
	number, err := instance.ParseDecimal(id)
	return number.String(), err == nil && ident.IsInteger(number.String())
}

func isWhole(id string) bool {
	_, whole := wholeNumber(id)
	return whole
}

func isNumeral(id string) bool { return ident.IsDigits(id) || isWhole(id) }

// checkSpelling is for lists of edges, where a slip in an id makes a new vertex and
// nothing fails. It looks for the traces that such slips leave.
func (l *labels) checkSpelling(s *scanner, edges [][2]int32) {
	if place := l.respell(s); place != nil {
		l.renumber(edges, place)
	}
	if all(l.ids, ident.IsInteger) {
		return
	}
	strays := 0
	for v := 0; v < len(l.ids) && 2*strays < len(l.ids); v++ {
		if !isNumeral(l.ids[v]) {
			strays++
		}
	}
	if strays > 0 && 2*strays < len(l.ids) {
		if v := slices.IndexFunc(l.ids, isPlaceholder); v >= 0 {
			panic(s.errorOn(l.lines[v], "%.40q is not a vertex id: the others are numbers", l.ids[v]))
		}
		v := slices.IndexFunc(l.ids, func(id string) bool { return !isNumeral(id) })
		s.notef("most ids are integers, but not %.40q on line %d: it is read as a name", l.ids[v], l.lines[v])
	}
	l.noteNamesakes(s, "vertices")
}

// noteNamesakes points out two names that differ only in letter case, width, leading zeros or a closing full stop.
func (l *labels) noteNamesakes(s *scanner, what string) {
	var keys nameIndex // that are no id themselves
	var owners []int32
	for v, id := range l.ids {
		key := id
		if !ident.IsPlain(id) {
			key = norm.NFKC.String(id)
		}
		key = strings.TrimSuffix(strings.ToLower(key), ".")
		if ident.IsDigits(key) && key != "0" {
			key = strings.TrimLeft(key, "0")
		}
		if key == id || key == "" {
			continue
		}
		other, found := l.find(key)
		if i, met := keys.find(key); met && !found {
			other, found = owners[i], true
		}
		if found {
			s.notef("%.40q, and %.40q on line %d, are read as different %s", l.ids[other], id, l.lines[v], what)
			break
		}
		keys.add(key)
		owners = append(owners, int32(v))
	}
}

// respell turns ids such as 7.0 and 1e+05, as data frames write them, into integers if all ids
// are whole. It returns the new provisional number of each, or nil if it changed nothing.
func (l *labels) respell(s *scanner) []int32 {
	if all(l.ids, ident.IsInteger) || !all(l.ids, isWhole) {
		return nil
	}
	whole := labels{groups: l.groups}
	mixed, place := slices.ContainsFunc(l.ids, ident.IsInteger), make([]int32, len(l.ids))
	for v, id := range l.ids {
		if start, ok := strings.CutSuffix(id, ".000"); ok && mixed && len(start) <= 3 {
			panic(s.errorOn(l.lines[v], "the id %s may be %s or %[2]s000: write it as one of those", id, start))
		}
		there := s.on(l.lines[v])
		id, _ = wholeNumber(id)
		if place[v] = whole.add(there, id); l.weights.has(int32(v)) {
			whole.weights.agree(there, place[v], id, l.weights.get(int32(v)))
		}
	}
	*l = whole
	s.notef("ids such as 7.0 and 1e+05 are read as integers")
	return place
}

// isPlaceholder reports whether a spreadsheet would write text for a missing
// value, or at the head of a row of sums.
func isPlaceholder(text string) bool {
	return isMissing(text) || text[0] == '#' || slices.Contains([]string{"inf", "infinity", "-", "?", "total", "sum"}, strings.ToLower(text))
}
