package format

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/internal/ident"
)

// A nodeLink is a JSON file being read.
type nodeLink struct {
	*scanner
	nodeList
	decoder            *jsontext.Decoder
	start              int // where in the text the decoder began
	hasNodes, hasEdges bool
	wrapped            bool // in Cytoscape's elements
	record             record
}

var isJSON = opens(`[{[]`)

// notFinite matches what Python writes for such floats, though it is no JSON, and strings, to pass over them.
var notFinite = pattern(`"((?:[^"\\]|\\.)*)"|(NaN|-?Infinity)`)

// readJSON reads the node-link form of NetworkX and D3, NetworkX's adjacency form,
// and the elements of Cytoscape.
func readJSON(s *scanner) *instance.Instance {
	if s.more(); strings.Contains(s.text, "NaN") || strings.Contains(s.text, "Infinity") {
		s.text = s.text[:s.pos] + notFinite().ReplaceAllString(s.text[s.pos:], `"$1$2"`)
	}
	j, start := nodeLink{scanner: s}, s.pos
	j.seek(start)
	j.graph()
	if s.more() {
		panic(s.errorf("the file goes on after the end of the JSON"))
	}
	if !j.hasNodes || !j.hasEdges {
		panic(s.errorAt(start, `this is not node-link JSON: it needs the key "nodes", and "edges", "links" or "adjacency"`))
	}
	j.resolvePositions()
	return j.build(s)
}

// seek starts to decode at a position.
func (j *nodeLink) seek(pos int) {
	j.start, j.decoder = pos, jsontext.NewDecoder(strings.NewReader(j.text[pos:]), jsontext.AllowDuplicateNames(true))
}

// graph reads the outer object. The adjacency needs the nodes, and a key in other
// case counts only if none is exact, so those wait until the end.
func (j *nodeLink) graph() {
	var members record // with the position of each value that waits
	j.object(`an object with "nodes" and "edges"`, func(key string) {
		if key != strings.ToLower(key) || key == "adjacency" {
			members = append(members, [2]string{key, strconv.Itoa(j.pos + strings.IndexByte(j.text[j.pos:], ':') + 1)})
			j.skip()
		} else {
			members = append(members, [2]string{key, ""})
			j.member(key)
		}
	})
	end, start, decoder := j.pos, j.start, j.decoder
	for _, key := range []string{"elements", "nodes", "edges", "links", "adjacency"} {
		if at := members.get(key); at != "" {
			j.seek(countOrNone(at))
			j.member(key)
		}
	}
	j.pos, j.start, j.decoder = end, start, decoder
}

func (j *nodeLink) member(key string) {
	switch kind := j.decoder.PeekKind(); {
	case key == "elements" && kind == '{' && !j.wrapped:
		j.wrapped = true
		j.graph()
	case key == "elements" && kind == '[', key == "nodes", key == "edges", key == "links":
		j.hasNodes, j.hasEdges = j.hasNodes || key == "nodes" || key == "elements", j.hasEdges || key != "nodes"
		j.array("a list of "+key, func() { j.element(key) })
	case key == "adjacency" && !j.hasEdges:
		j.hasEdges = true
		rest := j.declared
		j.array("a list for each node", func() {
			if len(rest) == 0 {
				panic(j.errorf("the adjacency has more lists than there are nodes"))
			}
			j.array("a list of neighbours", func() { j.join(j.scanner, j.ids[rest[0]], j.read("id").get("id")) })
			rest = rest[1:]
		})
		if len(rest) > 0 {
			panic(j.errorf("the adjacency has fewer lists than there are nodes"))
		}
	default:
		j.ignore(key)
		j.skip()
	}
}

// element reads a member of a list. Among Cytoscape's elements, an edge is known
// by its group or its ends. A node without an id goes by its name, or else by its position.
func (j *nodeLink) element(list string) {
	bare := []string{"source", "target"}
	if list == "nodes" {
		bare = []string{"id"}
	}
	r := j.read(bare...)
	source, target := r.get("source", "from"), r.get("target", "to")
	if list == "elements" {
		list = r.get("group")
	}
	if list != "nodes" && (list != "" || source != "" && target != "") {
		j.join(j.scanner, source, target)
	} else {
		j.node(j.scanner, cmp.Or(r.get("id"), r.get("key", "name"), strconv.Itoa(len(j.declared))), r)
	}
}

// read returns an object's keys, or else a bare value or the start of a list under the given ones.
func (j *nodeLink) read(bare ...string) record {
	switch j.record = j.record[:0]; {
	case j.decoder.PeekKind() == '{':
		j.keys()
	case len(bare) == 1:
		j.entry(bare[0])
	default:
		j.array("an edge", func() {
			j.entry(bare[0])
			bare = append(bare[1:], "")
		})
	}
	return j.record
}

// keys adds an object's keys to the record, and after them those that some libraries put one level down.
func (j *nodeLink) keys() {
	var inner record
	j.object("an object", func(key string) {
		if from := len(j.record); j.decoder.PeekKind() == '{' && (strings.EqualFold(key, "data") || strings.EqualFold(key, "attributes")) {
			j.keys()
			j.record, inner = j.record[:from], append(inner, j.record[from:]...)
		} else {
			j.entry(key)
		}
	})
	j.record = append(j.record, inner...)
}

// entry adds a key to the record, if its value is fit for an id or must be fit for a weight.
func (j *nodeLink) entry(key string) {
	switch kind := j.decoder.PeekKind(); {
	case kind == '[' && slices.Contains([]string{"id", "source", "target", "from", "to"}, key):
		var parts []string // NetworkX writes a tuple as a list, which is named as Python would
		j.array("an id", func() {
			if parts = append(parts, j.scalar("a number or a string in an id")); len(parts) > maxColumns {
				panic(j.errorf("an id is past the limit of %d parts", maxColumns))
			}
		})
		j.record = append(j.record, [2]string{key, "(" + strings.Join(parts, ", ") + ")"})
	case kind == '"' || kind == '0' || key == "id" || key == cmp.Or(j.weightName(), "weight"):
		value := j.scalar("a number or a string")
		if whole, ok := wholeNumber(value); ok && kind == '0' {
			value = whole
		} else if value == "" && key == "id" {
			panic(j.errorf("an id is empty"))
		}
		j.record = append(j.record, [2]string{key, value})
	default:
		j.skip()
	}
}

// token reads the next token, and moves the scanner to its end.
func (j *nodeLink) token() jsontext.Token {
	token, err := j.decoder.ReadToken()
	j.pos = j.start + int(j.decoder.InputOffset())
	switch syntax, isSyntax := errors.AsType[*jsontext.SyntacticError](err); {
	case errors.Is(err, io.ErrUnexpectedEOF), err == io.EOF:
		panic(j.errorAt(len(strings.TrimSpace(j.text)), "the file is cut off: the JSON ends before its brackets are closed"))
	case isSyntax:
		panic(j.errorAt(min(j.start+int(syntax.ByteOffset), len(j.text)), "bad JSON: %v", syntax.Err))
	case j.decoder.StackDepth() > maxNesting:
		panic(j.pastLimit("the JSON is nested past the limit of %d levels", maxNesting))
	}
	return must(token, err)
}

// skip passes a value.
func (j *nodeLink) skip() {
	depth := j.decoder.StackDepth()
	for j.token(); j.decoder.StackDepth() > depth; {
		j.token()
	}
}

// items calls each between a pair of brackets.
func (j *nodeLink) items(open, end jsontext.Kind, what string, each func()) {
	if token := j.token(); token.Kind() != open {
		panic(j.errorf("expected %s, found %.40s", what, token))
	}
	for j.decoder.PeekKind() != end {
		each()
	}
	j.token()
}

func (j *nodeLink) array(what string, item func()) { j.items('[', ']', what, item) }

// object calls member with each key, to read the value.
func (j *nodeLink) object(what string, member func(key string)) {
	j.items('{', '}', what, func() { member(j.token().String()) })
}

// scalar reads a string, or a number's own digits.
func (j *nodeLink) scalar(what string) string {
	token := j.token()
	if kind := token.Kind(); kind != '"' && kind != '0' {
		panic(j.errorf("expected %s, found %.40s", what, token))
	}
	return token.String()
}

// resolvePositions is for old files, whose edges give the positions of named
// nodes. It acts only if no id is an integer and every end is such a position.
func (j *nodeLink) resolvePositions() {
	if len(j.edges) == 0 || slices.ContainsFunc(j.declared, func(v int32) bool { return ident.IsInteger(j.ids[v]) }) {
		return
	}
	named := make([][2]int32, len(j.edges))
	for i, edge := range j.edges {
		for end, v := range edge {
			position, ok := plainInteger(j.ids[v])
			if !ok || position >= len(j.declared) {
				return
			}
			named[i][end] = j.declared[position]
		}
	}
	j.edges = named
	j.notef("the ends of the edges are not ids: read as positions in the list of nodes")
}

// writeJSON lists the edges twice: NetworkX looked for "links" until version 3.6, and for "edges" since.
func writeJSON(w *writer) {
	ids := make([][]byte, w.in.Vertices())
	w.text(`{"directed": false, "multigraph": false, "graph": {},`, "\n", ` "nodes": [`)
	gap := ""
	for v := range int32(len(ids)) {
		if ids[v] = []byte(w.in.ID(v)); !w.in.NumericIDs() {
			ids[v], _ = jsontext.AppendQuote(nil, ids[v]) // an id is valid UTF-8
		}
		fmt.Fprintf(w.out, "%s\n  {\"id\": %s, \"weight\": %v}", gap, ids[v], w.in.Weight(v))
		gap = ","
	}
	for _, key := range []string{"edges", "links"} {
		w.text("\n ],\n \"", key, `": [`)
		gap = ""
		for u, v := range w.in.AllEdges() {
			fmt.Fprintf(w.out, "%s\n  {\"source\": %s, \"target\": %s}", gap, ids[u], ids[v])
			gap = ","
		}
	}
	w.text("\n ]}\n")
}
