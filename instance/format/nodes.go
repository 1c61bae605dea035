package format

import (
	"cmp"
	"slices"
	"strings"

	"example.com/mwvc/instance"
)

// maxNesting bounds the depth of XML, JSON and GML. Graphs need less than ten levels.
const maxNesting = 200

// A nodeList collects a graph from formats that declare each vertex, before or
// after the edges that refer to it.
type nodeList struct {
	labels
	edges    [][2]int32
	declared []int32  // provisional numbers, in the file's order
	unused   []string // the first few attributes that were passed over
}

// declare adds a vertex.
func (l *nodeList) declare(s *scanner, id string) int32 {
	l.declared = append(l.declared, l.add(s, id))
	return l.declared[len(l.declared)-1]
}

// join adds an edge.
func (l *nodeList) join(s *scanner, source, target string) {
	if source == "" || target == "" {
		panic(s.errorf("an edge needs a source and a target"))
	}
	l.edges = append(l.edges, [2]int32{l.add(s, source), l.add(s, target)})
}

// ignore is told each attribute that is passed over.
func (l *nodeList) ignore(attribute string) {
	if len(l.unused) < 20 && !slices.Contains(l.unused, attribute) {
		l.unused = append(l.unused, attribute)
	}
}

// A record is the keys of a node or an edge, each with the text of its value.
type record [][2]string

// get returns the value of the first of some keys that is there, as it is spelt
// or else in other case. It is "" if none is.
func (r record) get(keys ...string) string {
	for _, exact := range []bool{true, false} {
		for _, key := range keys {
			for _, entry := range r {
				if entry[0] == key || !exact && strings.EqualFold(entry[0], key) {
					return entry[1]
				}
			}
		}
	}
	return ""
}

// node adds a vertex, with any weight that its record has. That key may come twice.
func (l *nodeList) node(s *scanner, id string, r record) {
	v, key := l.declare(s, id), cmp.Or(s.weightName(), "weight")
	exact := slices.ContainsFunc(r, func(entry [2]string) bool { return entry[0] == key })
	for _, entry := range r {
		if entry[0] == key || !exact && strings.EqualFold(entry[0], key) {
			l.weights.assign(s, v, id, strings.TrimSpace(entry[1]))
		} else {
			l.ignore(entry[0])
		}
	}
}

// build checks that every end of an edge was declared, and returns the instance.
func (l *nodeList) build(s *scanner) *instance.Instance {
	l.checkApart(s)
	place, ids := slices.Repeat([]int32{-1}, len(l.ids)), make([]string, 0, len(l.ids))
	for i, v := range l.declared {
		if place[v] < 0 {
			place[v], ids = int32(len(ids)), append(ids, l.ids[v])
		} else if i == len(ids) { // the first such
			s.notef("the node %.40q is declared twice, and read as one vertex", l.ids[v])
		}
	}
	for _, edge := range l.edges {
		for _, v := range edge {
			if place[v] < 0 {
				panic(s.errorOn(l.lines[v], "an edge ends at %.40q, but no node has that id", l.ids[v]))
			}
		}
	}
	l.renumber(l.edges, place)
	inOrder := labels{ids: ids, weights: l.weights.moved(func(v int32) int32 { return place[v] })}
	s.weightless = inOrder.weights.lacking(len(ids), func(v int32) string { return ids[v] })
	if len(ids) > 0 && l.weights.count == 0 && s.WeightsFile == "" && !s.unitWeights() {
		l.checkUnused(s)
	}
	return inOrder.build(s, l.edges, false)
}

// checkUnused is for a graph that has no weights, in case it has them under another name.
func (l *nodeList) checkUnused(s *scanner) {
	if s.WeightColumn != "" {
		panic(usage("no node has the attribute %.40q: there are %.20q", s.WeightColumn, l.unused))
	}
	if i := slices.IndexFunc(l.unused, mayBeWeight); i >= 0 {
		panic(usage("no node has a weight, but there is %.40q: name the nodes' attribute with --weight-column, or say --weight-column none for weights of 1", l.unused[i]))
	}
	if slices.Contains(l.unused, "value") { // in the usual collections it is a category
		s.notef("the attribute \"value\" is no weight, unless --weight-column names it")
	}
}

func mayBeWeight(attribute string) bool {
	name := strings.ToLower(attribute)
	return strings.Contains(name, "weight") && name != "weighted" || slices.Contains([]string{"cost", "costs", "price", "profit", "score", "w"}, name)
}
