package instance

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/mwvc/instance/internal/ident"
)

// ids holds the vertices' ids in the cheapest of three forms.
type ids struct {
	first   int64    // the ids count up from here, unless one of the lists is set
	numbers []int64  // ascending
	names   []string // distinct
	byName  []int32  // the vertices in the order of their names
	textual bool     // some name is not an integer
}

// WithFirstID returns the instance with the ids first, first+1 and so on.
func (in *Instance) WithFirstID(first int32) *Instance { return in.withIDs(ids{first: int64(first)}) }

// WithNumbers returns the instance with the given ids, which must ascend.
// It keeps numbers.
func (in *Instance) WithNumbers(numbers []int64) (*Instance, error) {
	if err := in.onePerVertex("ids", len(numbers)); err != nil {
		return nil, err
	}
	for v := 1; v < len(numbers); v++ {
		if numbers[v-1] >= numbers[v] {
			return nil, &InvalidError{fmt.Sprintf("the ids do not ascend: %d comes before %d", numbers[v-1], numbers[v])}
		}
	}
	if n := len(numbers); n > 0 && numbers[0] >= 0 && numbers[n-1] < math.MaxInt32 && numbers[n-1]-numbers[0] == int64(n-1) {
		return in.withIDs(ids{first: numbers[0]}), nil
	}
	return in.withIDs(ids{numbers: numbers}), nil
}

// WithNames returns the instance with the given ids. They must be distinct
// UTF-8 texts, not empty, with no space at either end and no control character
// but tabs. It keeps names.
func (in *Instance) WithNames(names []string) (*Instance, error) {
	if err := in.onePerVertex("ids", len(names)); err != nil {
		return nil, err
	}
	list := ids{names: names, byName: make([]int32, len(names))}
	for v, name := range names {
		if err := ident.Check(name); err != nil {
			return nil, &InvalidError{err.Error()}
		}
		list.byName[v] = int32(v)
		list.textual = list.textual || !ident.IsInteger(name)
	}
	slices.SortFunc(list.byName, func(u, v int32) int { return strings.Compare(names[u], names[v]) })
	for i := 1; i < len(names); i++ {
		if name := names[list.byName[i]]; name == names[list.byName[i-1]] {
			return nil, &InvalidError{fmt.Sprintf("two vertices have the id %.40q", name)}
		}
	}
	return in.withIDs(list), nil
}

func (in *Instance) withIDs(list ids) *Instance {
	out := *in
	out.ids = list
	return &out
}

// ID returns the id that the instance's author gave v. It holds no line break
// and has no space at either end.
func (in *Instance) ID(v int32) string {
	switch {
	case in.names != nil:
		return in.names[v]
	case in.numbers != nil:
		return strconv.FormatInt(in.numbers[v], 10)
	}
	return strconv.FormatInt(in.first+int64(v), 10)
}

// Lookup returns the vertex that has an id. If none has, spaces may stand for the tab
// in an id of two parts, such as the family and the individual of a sample.
func (in *Instance) Lookup(id string) (v int32, ok bool) {
	if in.names != nil {
		i, found := slices.BinarySearchFunc(in.byName, id, func(v int32, id string) int { return strings.Compare(in.names[v], id) })
		if found {
			return in.byName[i], true
		}
		if first, second, two := strings.Cut(id, " "); two && !strings.Contains(id, "\t") {
			return in.Lookup(first + "\t" + strings.TrimLeft(second, " "))
		}
		return 0, false
	}
	number, err := strconv.ParseInt(id, 10, 64)
	if err != nil {
		return 0, false
	}
	if in.numbers != nil {
		i, found := slices.BinarySearch(in.numbers, number)
		return int32(i), found
	}
	return int32(number - in.first), number >= in.first && number < in.first+int64(in.Vertices())
}

// NumericIDs reports whether every id is an integer, written as JSON writes it.
func (in *Instance) NumericIDs() bool { return !in.textual }
