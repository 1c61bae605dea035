package format

import (
	"iter"
	"slices"
	"strings"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/internal/ident"
)

// readGroups reads a row for each group of vertices that all exclude each other.
func readGroups(s *scanner) *instance.Instance {
	s.text = withoutBrackets(s.text)
	t := newTable(s)
	// A table goes by most lines, but most groups may have one member, and so no separator.
	separated := slices.ContainsFunc([]rune(separators), func(r rune) bool { return strings.ContainsRune(s.text, r) })
	for look := *s; separated && t.separator == ' ' && look.more(); {
		t.separator = lineSeparator(look.skipLine())
	}
	ids := labels{guarded: true}
	var comments []row
	t.comment = func(line string) {
		if len(line) > 1 && line[0] == '#' && !isBlank(line[1]) {
			comments = append(comments, row{fields: t.fieldsOfComment(line), at: t.at})
		}
	}
	for t.next() {
		members := slices.DeleteFunc(t.fields, func(id string) bool { return id == "" })
		group := make([]int32, len(members))
		ids.findAll(members, group)
		for i, id := range members {
			if i == 0 && (strings.HasSuffix(id, ":") || strings.Contains(id, ": ")) && t.text[t.at] != '"' {
				panic(t.errorAt(t.at, "%.40q may be the group's name: a line lists only members, and one with a colon goes in quotes", id))
			}
			if group[i] == unknown {
				group[i] = ids.add(s, id)
			}
		}
		ids.groups = append(ids.groups, group)
	}
	checkMembers(t, &ids, comments)
	if len(ids.groups) == 0 {
		s.notef("the file has no groups")
	}
	ids.checkSpelling(s, nil)
	return ids.build(s, nil, true)
}

// checkMembers refuses a comment that lists members, and an id that may be several with blanks between them.
func checkMembers(t *table, ids *labels, comments []row) {
	isMember := func(word string) bool {
		_, ok := ids.find(word)
		return ok
	}
	for _, comment := range comments {
		if slices.ContainsFunc(comment.fields, isMember) {
			panic(t.errorAt(comment.at, "this line may be a comment or a group: put a space after the #, or the name in quotes"))
		}
	}
	quoted := map[string]bool{}
	for i, part := range strings.Split(t.text, `"`) {
		if i%2 == 1 {
			quoted[part] = true
		}
	}
	for v, id := range ids.ids {
		if t.separator == ' ' || !strings.ContainsAny(id, " \t") {
			continue
		}
		if words := strings.Fields(id); all(words, ident.IsDigits) || slices.ContainsFunc(words, isMember) && !quoted[id] {
			panic(t.errorOn(ids.lines[v], "%.40q may be several ids, as other lines have %q between them: separate all ids alike, or put this one in quotes", id, t.separator))
		}
	}
}

// printedItem matches a member of a list as Python prints it: a string, or a number perhaps in NumPy's wrapping.
var printedItem = pattern(`'([^'"]*)'|np\.\w+\(([^()]*)\)`)

// withoutBrackets turns lines such as [1, 2] or {'a', 'b'} into plain rows, if all lines are such.
func withoutBrackets(text string) string {
	var plain strings.Builder
	for line := range strings.Lines(text) {
		line = strings.TrimRight(strings.TrimSpace(line), ",")
		if line != "" && !isComment(line) {
			brackets := line[:1] + line[len(line)-1:]
			if brackets != "[]" && brackets != "{}" && (brackets != "()" || strings.Count(line, "(") > 1) {
				return text
			}
			line = line[1 : len(line)-1]
			if strings.ContainsAny(line, "'(") {
				line = printedItem().ReplaceAllString(line, `"$1$2"`)
			}
		}
		plain.WriteString(line)
		plain.WriteByte('\n')
	}
	return plain.String()
}

// coveringGroups yields the groups, each other edge as a group of two, and each vertex that is in
// none of those as a group of one. A group lasts until the next is asked for.
func coveringGroups(in *instance.Instance) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		for _, group := range in.Groups() {
			if !yield(group) {
				return
			}
		}
		edges := in.WithoutGroups()
		var small []int32
		for u := range int32(in.Vertices()) {
			small = append(small[:0], u)
			if len(edges.Neighbors(u))+len(in.GroupsOf(u)) == 0 && !yield(small) {
				return
			}
			for _, v := range edges.Neighbors(u) {
				small = append(small[:1], v)
				if u < v && !yield(small) {
					return
				}
			}
		}
	}
}

func writeGroups(w *writer) {
	w.noteWeightsLost()
	w.noteLoopsLost()
	w.notef("the file does not show its format: name it .groups, or read it with --format groups")
	w.text("# At most one of each line is in an independent set.\n")
	for group := range coveringGroups(w.in) {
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
}
