package format

import (
	"slices"
	"strconv"

	"example.com/mwvc/instance"
)

// groupNames are what a header calls a column of groups.
var groupNames = []string{"group", "groupid", "clique"}

// readMemberships reads a table with a vertex and one of its groups in each row. It is
// a table of pairs with two sides, of which only the first has vertices.
func readMemberships(s *scanner) *instance.Instance {
	e := newEdgeTable(s, true)
	e.memberships = true
	e.chooseColumns()
	e.readRows()
	e.checkLength(statedSize{})
	e.noteMissing(s, "rows")
	vertices := e.sides[0]
	vertices.groups = e.gatherGroups()
	if e.header == nil && e.Where == "" && e.firstMembershipIsApart() {
		vertices = e.withoutFirstRow()
	}
	vertices.checkSpelling(s, nil)
	s.weightless = vertices.weights.lacking(len(vertices.ids), func(v int32) string { return vertices.ids[v] })
	return vertices.build(s, nil, true)
}

// chooseMembers settles the columns of the vertices and of the groups where the user has not.
func (e *edgeTable) chooseMembers(at int) {
	first := 0
	if e.rowNames {
		first = 1
	}
	if max(len(e.header), len(e.rows[0].fields)) > first+2 {
		panic(e.errorAt(at, "name the columns of the vertices and of the groups, as in --ends bid,item: %s", e.heading))
	}
	e.ends = [2]int{first, first + 1}
	if column(columnNames(e.header), groupNames...) == first {
		e.ends = [2]int{first + 1, first}
	}
}

// gatherGroups returns the members of each group.
func (e *edgeTable) gatherGroups() [][]int32 {
	if place := e.sides[1].respell(e.scanner); place != nil {
		for i, pair := range e.edges {
			e.edges[i][1] = place[pair[1]]
		}
	}
	e.sides[1].noteNamesakes(e.scanner, "groups")
	e.sides[1].checkApart(e.scanner)
	sizes := make([]int, len(e.sides[1].ids))
	for _, pair := range e.edges {
		sizes[pair[1]]++
	}
	room := make([]int32, len(e.edges))
	groups := make([][]int32, len(sizes))
	for i, size := range sizes {
		groups[i] = room[:0:size]
		room = room[size:]
	}
	for _, pair := range e.edges {
		groups[pair[1]] = append(groups[pair[1]], pair[0])
	}
	return groups
}

// firstMembershipIsApart reports whether the first of several rows is just words, and shares neither with another row.
func (e *edgeTable) firstMembershipIsApart() bool {
	if len(e.edges) < 2 || hasDigit(e.sides[0].ids[0]+e.sides[1].ids[0]) {
		return false
	}
	return !slices.ContainsFunc(e.edges[1:], func(pair [2]int32) bool { return pair[0] == 0 || pair[1] == 0 })
}

// withoutFirstRow takes a first row that is apart for the header, and returns the other vertices.
// Were it data, its vertex would be isolated, so a list of all the vertices brings it back.
func (e *edgeTable) withoutFirstRow() *labels {
	all := e.sides[0]
	switch {
	case e.listsAll():
	case e.Ends != "":
		return all
	case slices.ContainsFunc(all.ids[1:], func(id string) bool { return !hasDigit(id) }):
		panic(e.errorOn(all.lines[0], "the words of this row are in no other, so it may be a header: give them with --ends, or say --ends 1,2 if it is a membership"))
	default:
		e.notef("line %d is taken for a header", all.lines[0])
	}
	rest := &labels{guarded: true, groups: all.groups[1:]}
	for v, spelling := range all.names[1:] {
		rest.add(e.on(all.lines[v+1]), spelling)
	}
	for _, group := range rest.groups {
		for i := range group {
			group[i]--
		}
	}
	return rest
}

func writeMemberships(w *writer) {
	w.noteWeightsLost()
	w.noteLoopsLost()
	w.notef("the file does not show its format: name it .memberships, or read it with --format memberships")
	w.text("vertex,group\n")
	count := 0
	for group := range coveringGroups(w.in) {
		count++
		for _, v := range group {
			w.text(asField(w.in.ID(v)), ",", strconv.Itoa(count), "\n")
		}
	}
}
