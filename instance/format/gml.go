package format

import (
	"fmt"
	"html"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/internal/ident"
)

var isGML = opens(`(\w+\s+("[^"]*"|[\d.]+)\s+)*graph\s*\[`)

// A gml is a file of keys, each with a word, a string or a list of more in brackets.
type gml struct {
	*scanner
	nodeList
	names  []string // of the declared nodes
	graphs int
}

// readGML reads the nodes and edges of the list "graph". The edges refer to ids,
// but a vertex goes by its name or label if each has its own.
func readGML(s *scanner) *instance.Instance {
	g := gml{scanner: s}
	if g.list("", 0); g.graphs != 1 {
		panic(s.errorf("the file must hold one list named graph, and has %d", g.graphs))
	}
	if sorted := distinct(g.names); len(sorted) == len(g.names) && all(sorted, func(name string) bool { return ident.Check(name) == nil }) {
		for i, v := range g.declared {
			g.ids[v] = g.names[i]
		}
		g.altered = nil
	} else if len(sorted) > 1 {
		s.notef("not every node has a label of its own: the vertices go by their ids")
	}
	return g.build(s)
}

// token returns a bracket, a word, or a string in its quotes. It is "" at the end, and within an open string.
func (g *gml) token() string {
	g.more()
	rest, length := g.text[g.pos:], 0
	if strings.HasPrefix(rest, `"`) {
		if length = strings.IndexByte(rest[1:], '"') + 2; length == 1 {
			return ""
		}
	} else if length = strings.IndexAny(rest, " \t\r\n[]\""); length < 0 {
		length = len(rest)
	} else if length == 0 {
		length = 1
	}
	g.pos += length
	return rest[:length]
}

// list reads up to its closing bracket, and returns its plain values. The path is the keys that lead to it.
func (g *gml) list(path string, depth int) (r record) {
	if depth > maxNesting {
		panic(g.pastLimit("the GML is nested past the limit of %d levels", maxNesting))
	}
	for key := g.token(); key != "]" || depth == 0; key = g.token() {
		if key == "" && depth == 0 && g.pos == len(g.text) {
			return r
		}
		switch value := g.token(); {
		case key == "" || value == "":
			panic(g.errorf("the file is cut off: a bracket or a quote is never closed"))
		case strings.ContainsAny(key[:1], `[]"`) || isNumber(key) || value == "]":
			panic(g.errorf("expected a key and its value, found %.40q and %.40q", key, value))
		case value != "[":
			r = append(r, [2]string{key, gmlValue(key, value)})
		default:
			g.sublist(path+"/"+strings.ToLower(key[:min(len(key), 6)]), depth+1)
		}
	}
	return r
}

var entity = pattern(`&#?\w+;`)

// gmlValue returns the text of a value. A node's id is an integer however it is spelt.
// Unlike in HTML, an entity always ends with a semicolon.
func gmlValue(key, value string) string {
	if key == "id" || key == "source" || key == "target" {
		if number, err := strconv.ParseInt(value, 10, 64); err == nil {
			return strconv.FormatInt(number, 10)
		}
	}
	value = strings.Trim(value, `"`)
	if !strings.Contains(value, "&") {
		return value
	}
	return entity().ReplaceAllStringFunc(value, func(whole string) string {
		text := html.UnescapeString(whole)
		if len(text) > 1 && strings.HasSuffix(text, ";") { // only its start is the name of an entity
			return whole
		}
		return text
	})
}

func (g *gml) sublist(path string, depth int) {
	switch r := g.list(path, depth); path {
	case "/graph":
		g.graphs++
	case "/graph/node":
		g.names = append(g.names, norm.NFC.String(r.get("name", "label")))
		g.node(g.scanner, r.get("id"), r)
	case "/graph/edge":
		g.join(g.scanner, r.get("source"), r.get("target"))
	}
}

func writeGML(w *writer) {
	w.text("graph [\n")
	for v := range int32(w.in.Vertices()) {
		fmt.Fprintf(w.out, `  node [ id %d label "`, v)
		for _, r := range w.in.ID(v) {
			if r < ' ' || r > '~' || r == '"' || r == '&' { // GML is ASCII
				fmt.Fprintf(w.out, "&#%d;", r)
			} else {
				w.out.WriteRune(r)
			}
		}
		w.text(`" weight `, w.in.Weight(v).String(), " ]\n")
	}
	for u, v := range w.in.AllEdges() {
		fmt.Fprintf(w.out, "  edge [ source %d target %d ]\n", u, v)
	}
	w.text("]\n")
}
