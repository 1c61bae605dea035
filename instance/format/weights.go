package format

import (
	"math/big"
	"slices"
	"strings"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/internal/ident"
)

// weightDigits is the limit of [instance.Instance.WithWeights], which knows no lines.
const weightDigits = 380

// hexFloat matches a float as C's %a writes it, with an exponent that a double can have.
var hexFloat = pattern(`^(?i)[-+]?0x[0-9a-f]{1,40}\.?[0-9a-f]{0,40}p[-+]?\d{1,4}$`)

var one = instance.NewDecimal(big.NewInt(1), 0)

// A weightList holds the weights that a file has given. Any other vertex weighs 1.
type weightList struct {
	list  []instance.Decimal
	given []bool
	count int // of those given
}

// parseWeight reads a weight. The scanner's position is that of any error.
func (s *scanner) parseWeight(word string) instance.Decimal {
	text := word
	w, err := instance.ParseDecimal(text)
	if err != nil && hexFloat().MatchString(word) {
		x, _ := new(big.Rat).SetString(word)
		places, _ := x.FloatPrec()
		text = x.FloatString(places)
		w, err = instance.ParseDecimal(text)
	}
	var whole, fraction string
	if len(text) > weightDigits || !ident.IsDigits(text) && strings.ContainsAny(text, "eE") {
		whole, fraction, _ = strings.Cut(strings.TrimPrefix(w.String(), "-"), ".")
	}
	switch {
	case word == "":
		panic(s.errorf("a weight is missing"))
	case err != nil && isNumber(text), max(len(whole), len(fraction)) > weightDigits:
		panic(s.errorf("the weight %.40q is past the limit of %d digits before or after the point", word, weightDigits))
	case err != nil && strings.Contains(word, ","):
		panic(s.errorf("the weight %v: write it with a decimal point and no thousands separators", err))
	case err != nil:
		panic(s.errorf("the weight %v", err))
	}
	return w
}

func (l *weightList) has(v int32) bool { return int(v) < len(l.given) && l.given[v] }

func (l *weightList) put(v int32, w instance.Decimal) {
	for int(v) >= len(l.list) {
		l.list, l.given = append(l.list, one), append(l.given, false)
	}
	l.list[v], l.given[v], l.count = w, true, l.count+1
}

// assign gives v the weight that a word spells.
func (l *weightList) assign(s *scanner, v int32, id, word string) {
	l.agree(s, v, id, s.parseWeight(word))
}

// agree gives a weight to v, which must not have another.
func (l *weightList) agree(s *scanner, v int32, id string, w instance.Decimal) {
	if !l.has(v) {
		l.put(v, w)
	} else if w != l.list[v] && w.Cmp(l.list[v]) != 0 {
		panic(s.errorf("vertex %.40s has two different weights: %.40s and %.40s", id, l.list[v], w))
	}
}

// lacking returns the ids of those among n vertices that got no weight, if others did.
func (l *weightList) lacking(n int, id func(v int32) string) (ids []string) {
	for v := int32(0); l.count > 0 && len(ids) < n-l.count; v++ {
		if !l.has(v) {
			ids = append(ids, id(v))
		}
	}
	return ids
}

// moved returns the weights with that of v at place(v).
func (l *weightList) moved(place func(v int32) int32) (out weightList) {
	for v, given := range l.given {
		if given {
			out.put(place(int32(v)), l.list[v])
		}
	}
	return out
}

// build returns the instance of n vertices with these weights, and ids that count from first.
func (l *weightList) build(s *scanner, n int, edges [][2]int32, first int32) *instance.Instance {
	in := s.unweighted(n, edges, first)
	if l.count == 0 {
		return in
	}
	return must(in.WithWeights(append(l.list, slices.Repeat([]instance.Decimal{one}, n-len(l.list))...)))
}

func (s *scanner) unweighted(n int, edges [][2]int32, first int32) *instance.Instance {
	return must(instance.NewOn(s.pool.Threads(), slices.Repeat([]int64{1}, n), edges)).WithFirstID(first)
}

// weightRun reads the n weights that a header promised, over any number of lines.
func (s *scanner) weightRun(header, n int) *weightList {
	l := &weightList{list: make([]instance.Decimal, 0, s.room(n, 8))}
	for v := range int32(n) {
		if !s.moreData() {
			panic(s.cutOff(header, n, int(v), "weights"))
		}
		l.put(v, s.parseWeight(s.word()))
	}
	return l
}

// weighted reports whether some vertex does not weigh 1.
func weighted(in *instance.Instance) bool {
	for v := range int32(in.Vertices()) {
		if in.Weight(v) != one {
			return true
		}
	}
	return false
}
