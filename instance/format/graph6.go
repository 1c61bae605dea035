package format

import (
	"strings"

	"gonum.org/v1/gonum/graph/encoding/graph6"
	"gonum.org/v1/gonum/graph/simple"

	"example.com/mwvc/instance"
)

const graph6Header = ">>graph6<<"

func isGraph6(s scanner) bool {
	s.more()
	text := s.text[s.pos:]
	return strings.HasPrefix(text, graph6Header) || !strings.ContainsFunc(text, func(r rune) bool { return (r < '?' || r > '~') && r != '\n' && r != '\r' }) && isGraph6Word(s.word())
}

func isGraph6Word(word string) bool {
	return !strings.HasPrefix(word, "~~") && graph6.IsValid(graph6.Graph(word)) // "~~" is for files of over 5 GB
}

// readGraph6 reads McKay's format: the number of vertices and the upper triangle,
// in characters of six bits. Ids count from 0.
func readGraph6(s *scanner) *instance.Instance {
	s.more()
	g := graph6.Graph(strings.TrimPrefix(s.word(), graph6Header))
	if !isGraph6Word(string(g)) {
		panic(s.errorf("the line has a character outside ? to ~, or its length does not fit its number of vertices: it may be cut off"))
	}
	if s.more() {
		panic(s.errorf("a second graph: the file must hold just one"))
	}
	// HasEdgeBetween checks the whole text each time, so the bits are read here.
	n, bit := g.Nodes().Len(), 0
	triangle := g[len(g)-(n*(n-1)/2+5)/6:]
	var edges [][2]int32
	for v := range int32(n) {
		for u := int32(0); u < v; u, bit = u+1, bit+1 {
			if (triangle[bit/6]-'?')&(32>>(bit%6)) != 0 {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	return s.unweighted(n, edges, 0)
}

func writeGraph6(w *writer) {
	if !w.fitsMatrix() {
		return
	}
	w.noteRenumbered(0)
	w.noteWeightsLost()
	w.noteLoopsLost()
	g := simple.NewUndirectedGraph()
	for v := range w.in.Vertices() {
		g.AddNode(simple.Node(v))
	}
	for u, v := range w.in.WithoutLoops().AllEdges() {
		g.SetEdge(simple.Edge{F: simple.Node(u), T: simple.Node(v)})
	}
	w.text(graph6Header, string(graph6.Encode(g)), "\n")
}
