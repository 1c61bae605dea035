package format

import (
	"math"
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
// Most weights are integers, which take a third of the room and hold no pointer.
type weightList struct {
	integers []int64            // by vertex: its weight, or else absent or otherWeight
	others   []instance.Decimal // by vertex, as far as the last with otherWeight
	count    int                // of those given
}

const (
	absent      = math.MinInt64
	otherWeight = math.MinInt64 + 1
)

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

func (l *weightList) has(v int32) bool { return int(v) < len(l.integers) && l.integers[v] != absent }

// get returns the weight of v, which is 1 if it has none.
func (l *weightList) get(v int32) instance.Decimal {
	switch {
	case !l.has(v):
		return one
	case l.integers[v] == otherWeight:
		return l.others[v]
	}
	return instance.NewDecimal(big.NewInt(l.integers[v]), 0)
}

// put gives a weight to v, which has none yet.
func (l *weightList) put(v int32, w instance.Decimal) {
	if integer, ok := w.Int64(); ok && integer > otherWeight {
		l.putInteger(v, integer)
		return
	}
	l.putInteger(v, otherWeight)
	l.others = extend(l.others, int(v)+1, instance.Decimal{})
	l.others[v] = w
}

func (l *weightList) putInteger(v int32, w int64) {
	l.integers = extend(l.integers, int(v)+1, absent)
	l.integers[v] = w
	l.count++
}

// extend fills a list up to a length, if it is shorter. Its room doubles, where append would add a quarter.
func extend[T any](list []T, length int, filler T) []T {
	if length > cap(list) {
		list = slices.Grow(list, max(length, 2*len(list))-len(list))
	}
	for len(list) < length {
		list = append(list, filler)
	}
	return list
}

// assign gives v the weight that a word spells.
func (l *weightList) assign(s *scanner, v int32, id, word string) {
	l.agree(s, v, id, s.parseWeight(word))
}

// agree gives a weight to v, which must not have another.
func (l *weightList) agree(s *scanner, v int32, id string, w instance.Decimal) {
	if !l.has(v) {
		l.put(v, w)
	} else if old := l.get(v); w != old && w.Cmp(old) != 0 {
		panic(s.errorf("vertex %.40s has two different weights: %.40s and %.40s", id, old, w))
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
	for v, w := range l.integers {
		if w == otherWeight {
			out.put(place(int32(v)), l.others[v])
		} else if w != absent {
			out.putInteger(place(int32(v)), w)
		}
	}
	return out
}

// build returns the instance of n vertices with these weights, and ids that count from first.
// It uses up the list.
func (l *weightList) build(s *scanner, n int, edges [][2]int32, first int32) *instance.Instance {
	if l.others != nil {
		list := extend(l.others, n, one)
		for v := range int32(n) {
			list[v] = l.get(v)
		}
		return must(s.unweighted(n, edges, first).WithWeights(list))
	}
	integers := extend(l.integers, n, 1)
	for v, w := range integers {
		if w == absent {
			integers[v] = 1
		}
	}
	return must(instance.NewOn(s.pool.Threads(), integers, edges)).WithFirstID(first)
}

func (s *scanner) unweighted(n int, edges [][2]int32, first int32) *instance.Instance {
	return must(instance.NewOn(s.pool.Threads(), slices.Repeat([]int64{1}, n), edges)).WithFirstID(first)
}

// weightRun reads the n weights that a header promised, over any number of lines.
func (s *scanner) weightRun(header, n int) *weightList {
	l := &weightList{integers: make([]int64, 0, s.room(n, 2))}
	for v := range int32(n) {
		if w, ok := s.natural(); ok {
			l.putInteger(v, int64(w))
			continue
		}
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
