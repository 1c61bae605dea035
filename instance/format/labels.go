package format

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/internal/ident"
	"example.com/mwvc/internal/radix"
)

// labels numbers the ids of a format that lets its author choose them. Ids get
// provisional numbers as they are met, and build puts them in their final order.
type labels struct {
	nameIndex           // of the file's spellings
	ids       []string  // by provisional number
	lines     []int     // where each was first met
	altered   []int32   // those that lost padding or an apostrophe
	guarded   bool      // they come from a table, and may have the apostrophe of asField
	groups    [][]int32 // of vertices that are all joined, in provisional numbers
	weights   weightList
}

// add returns the provisional number of an id met at the scanner's position.
func (l *labels) add(s *scanner, spelling string) int32 {
	v, ok := l.find(spelling)
	if !ok && !ident.IsPlain(spelling) {
		spelling = norm.NFC.String(spelling) // the same letters may be stored composed or as letter and accent
		v, ok = l.find(spelling)
	}
	if ok {
		return v
	}
	v = l.nameIndex.add(spelling)
	spelling = l.names[v]
	id := strings.TrimSpace(spelling)
	if l.guarded {
		id = fromField(id)
	}
	if err := ident.Check(id); err != nil {
		panic(s.errorf("%v", err))
	}
	if id != spelling {
		l.altered = append(l.altered, v)
	}
	l.ids = extend(l.ids, len(l.ids)+1, id)
	l.lines = extend(l.lines, len(l.lines)+1, s.line())
	return v
}

// checkApart refuses two spellings that would become one id.
func (l *labels) checkApart(s *scanner) {
	met := map[string]int32{}
	for _, v := range l.altered {
		other, ok := met[l.ids[v]]
		if plain, found := l.find(l.ids[v]); found && l.ids[plain] == l.ids[v] {
			other, ok = plain, true
		}
		if met[l.ids[v]] = v; ok {
			panic(s.errorOn(l.lines[v], "the id %.40q differs from the one on line %d only by spaces or an apostrophe at an end: spell them alike, or rename one", l.ids[v], l.lines[other]))
		}
	}
}

// build returns the instance, given edges in provisional numbers, which it
// overwrites. Integer ids are put in ascending order; names only if sortNames.
func (l *labels) build(s *scanner, edges [][2]int32, sortNames bool) *instance.Instance {
	l.checkApart(s)
	const sign = 1 << 63 // added to an id, it gives a key that sorts alike
	order := make([]radix.Item, len(l.ids))
	integers := all(l.ids, ident.IsInteger)
	small := integers
	for v, id := range l.ids {
		if order[v].Vertex = int32(v); small {
			number, err := strconv.ParseInt(id, 10, 64)
			order[v].Key, small = uint64(number)+sign, err == nil
		}
	}
	switch {
	case small:
		radix.Sort(order)
	case integers:
		slices.SortFunc(order, func(a, b radix.Item) int { return compareIntegers(l.ids[a.Vertex], l.ids[b.Vertex]) })
	case sortNames:
		sortByName(order, l.ids, 0)
	}
	place, names, numbers := make([]int32, len(order)), make([]string, len(order)), make([]int64, len(order))
	for i, item := range order {
		place[item.Vertex], names[i], numbers[i] = int32(i), l.ids[item.Vertex], int64(item.Key-sign)
	}
	l.renumber(edges, place)
	weights := l.weights.moved(func(v int32) int32 { return place[v] })
	in := weights.build(s, len(place), edges, 0)
	if l.groups != nil {
		in = must(in.WithGroups(l.groups))
	}
	if small {
		return must(in.WithNumbers(numbers))
	}
	return must(in.WithNames(names))
}

// renumber overwrites the edges and the groups.
func (l *labels) renumber(edges [][2]int32, place []int32) {
	for i, e := range edges {
		edges[i] = [2]int32{place[e[0]], place[e[1]]}
	}
	for _, group := range l.groups {
		for i, v := range group {
			group[i] = place[v]
		}
	}
}

func compareIntegers(a, b string) int {
	if a[0] == '-' && b[0] == '-' {
		a, b = b, a
	} else if a[0] == '-' || b[0] == '-' {
		return strings.Compare(a, b) // a minus comes before any digit
	}
	return cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b))
}
