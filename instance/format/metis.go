package format

import (
	"math/big"
	"strings"

	"example.com/mwvc/instance"
)

// isMETISCode reports whether word is up to three flags of 0 or 1.
func isMETISCode(word string) bool {
	return word != "" && len(word) <= 3 && strings.Trim(word, "01") == ""
}

// readMETIS reads "n m [code [weights]]", then a line for each vertex with its
// neighbours, from 1. An empty line is a vertex without any.
func readMETIS(s *scanner) *instance.Instance {
	s.moreData()
	header := s.line()
	n, m := s.size()
	code := s.word()
	if code != "" && !isMETISCode(code) {
		panic(s.errorf("the METIS format code %.40q is not up to three digits of 0 or 1", code))
	}
	// A line holds a size, some weights, and the neighbours, each followed by a weight, as the code says.
	code = ("000" + code)[len(code):]
	sized, weightCount, edgeWeights := code[0] == '1', int(code[1]-'0'), code[2] == '1'
	if !s.lineDone() {
		if count := s.count("weights of each vertex"); count > 1 && weightCount == 0 {
			panic(s.errorf("%d weights for each vertex, but the format code says that there are none", count))
		} else if count > 1 {
			weightCount = count
		}
	}
	chosen := s.chooseMETISWeight(weightCount)
	if edgeWeights {
		s.notef(edgeWeightsNote)
	}
	s.endLine("the header")

	room := s.room(n, 4) // it grows if the lines are shorter
	rows := adjacency{head: make([]int32, 0, s.room(2*m, 2)), ends: make([]int, 0, room), at: make([]int, 0, room), edges: make([][2]int32, 0, s.room(m, 4))}
	weights := weightList{integers: make([]int64, 0, min(weightCount, 1)*room)}
	listed, neverEmpty := 0, sized || weightCount > 0
	for s.skipLine(); rows.rows() < n; s.skipLine() {
		if neverEmpty {
			s.more()
		}
		if s.skipBlanks(); isComment(s.text[s.pos:]) {
			continue
		}
		if s.pos == len(s.text) {
			if rows.rows() < n-1 || neverEmpty || !strings.HasSuffix(s.text, "\n") {
				panic(s.cutOff(header, n, rows.rows(), "vertices"))
			}
			s.notef("the file ends where the line of vertex %d should be: taken for an empty line", n)
		}
		at := s.pos
		if sized {
			s.skipNumber("the size of a vertex")
		}
		for i := range weightCount {
			if i == chosen {
				weights.put(int32(rows.rows()), s.parseWeight(s.word()))
			} else {
				s.skipNumber("a weight")
			}
		}
		for ; !s.lineDone(); listed++ {
			if rows.add(s.vertex(1, n)); edgeWeights {
				s.skipNumber("the weight of an edge")
			}
		}
		rows.endRow(at)
	}
	if s.more() {
		panic(s.surplus(header, n, "vertices"))
	}
	in := rows.build(s, &weights, 1)
	if in.Edges() != m && listed/2 != m { // a header may count repeats, and a loop as half
		panic(s.errorOn(header, "the header promises %d edges, but the lines hold %d", m, in.Edges()))
	}
	return in
}

// chooseMETISWeight returns which of each vertex's weights is meant, from 0.
func (s *scanner) chooseMETISWeight(count int) int {
	if s.weightName() == "" && (count <= 1 || s.WeightColumn != "" || s.WeightsFile != "") {
		return 0
	}
	chosen := countOrNone(s.weightName())
	if chosen < 1 || chosen > count {
		panic(s.errorf("each vertex has %d weights: --weight-column takes the number of one, from 1", count))
	}
	return chosen - 1
}

// skipNumber passes a number that has no bearing on the graph.
func (s *scanner) skipNumber(what string) {
	if _, ok := s.natural(); !ok {
		if !isNumber(s.peek()) {
			panic(s.expected(what))
		}
		s.word()
	}
}

func writeMETIS(w *writer) {
	in, hasWeights := w.in, weighted(w.in)
	w.noteRenumbered(1)
	w.noteLoopsLost()
	if in.Scale() > 0 {
		w.notef("metis holds no decimals: the weights, and so all costs, are multiplied by 10^%d", in.Scale())
	}
	header := []int{in.Vertices(), in.Edges() - len(in.Loops())}
	if hasWeights {
		header = append(header, 10)
	}
	cycles := true // then every line would be as long as the header, like a list of edges
	for v := range int32(in.Vertices()) {
		cycles = cycles && len(in.Neighbors(v)) == 2
	}
	if cycles {
		header = append(header, len(header)-2) // the default of the next field
	}
	w.line(header...)
	units, negative := new(big.Int), false
	for v := range int32(in.Vertices()) {
		gap := ""
		if hasWeights {
			w.text(in.Units(v, units).String())
			gap, negative = " ", negative || units.Sign() < 0
		}
		for _, u := range in.Neighbors(v) {
			w.text(gap)
			w.number(int(u) + 1)
			gap = " "
		}
		w.text("\n")
	}
	if negative {
		w.notef("some weights are negative, which other readers of metis refuse")
	}
}
