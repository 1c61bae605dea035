package format

import (
	"strings"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/internal/ident"
)

// readGroups reads a row for each group of vertices that all exclude each other.
func readGroups(s *scanner) *instance.Instance {
	t, ids := newTable(s), labels{guarded: true}
	// A table goes by most lines, but most groups may have one member, and so no separator.
	for look, some := *s, strings.ContainsAny(s.text, separators); some && t.separator == ' ' && look.more(); {
		t.separator = lineSeparator(look.skipLine())
	}
	for t.next() {
		group := make([]int32, 0, len(t.fields))
		for i, id := range t.fields {
			switch {
			case id == "":
				continue
			case i == 0 && (strings.HasSuffix(id, ":") || strings.Contains(id, ": ")) && t.text[t.at] != '"':
				panic(t.errorAt(t.at, "%.40q may be the group's name: a line lists only members, and one with a colon goes in quotes", id))
			case t.separator != ' ' && strings.ContainsAny(id, " \t") && all(strings.Fields(id), ident.IsDigits):
				panic(t.errorAt(t.at, "%.40q may be several ids: other lines have %q between them", id, t.separator))
			}
			group = append(group, ids.add(s, id))
		}
		ids.groups = append(ids.groups, group)
	}
	if len(ids.groups) == 0 {
		s.notef("the file has no groups")
	}
	ids.checkSpelling(s, nil)
	return ids.build(s, nil, true)
}

// writeGroups writes the instance's groups, and each other edge as a group of two.
func writeGroups(w *writer) {
	w.noteWeightsLost()
	w.noteLoopsLost()
	w.notef("the file does not show its format: name it .groups, or read it with --format groups")
	w.text("# At most one of each line is in an independent set.\n")
	write := func(group ...int32) {
		for i, v := range group {
			field := asField(w.in.ID(v))
			if i > 0 {
				w.text(" ")
			} else if strings.HasSuffix(field, ":") {
				field = `"` + field + `"`
			}
			w.text(field)
		}
		w.text("\n")
	}
	for _, group := range w.in.Groups() {
		write(group...)
	}
	edges := w.in.WithoutGroups()
	for u := range int32(w.in.Vertices()) {
		if len(edges.Neighbors(u))+len(w.in.GroupsOf(u)) == 0 {
			write(u)
		}
		for _, v := range edges.Neighbors(u) {
			if u < v {
				write(u, v)
			}
		}
	}
}
