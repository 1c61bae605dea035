package format

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/compress"
)

// guess reads a file in the format that its content shows. Most have a signature.
// What is left is bare numbers, or else a table.
func guess(s scanner) *File {
	hint, look := ByExtension(s.name), s
	if look.moreData(); hint == "groups" && s.Ends+s.Where == "" || hint == "memberships" { // its ids may spell any signature
		return readAs(s, hint)
	}
	if header, _ := findPLINK(s); header != nil {
		return readAs(s, "edgelist")
	}
	extension := strings.ToLower(filepath.Ext(compress.TrimExtension(s.name)))
	for _, foreign := range foreignFormats {
		if foreign.signature(s) || slices.Contains(strings.Fields(foreign.extensions), extension) {
			panic(look.errorf("this is %s, which cannot be read: save the graph as GraphML, or choose from %s", foreign.name, strings.Join(Names(), ", ")))
		}
	}
	for _, c := range codecs() {
		if c.signature != nil && c.signature(s) {
			return c.run(s)
		}
	}
	first, second := look.word(), look.word()
	switch separator := separatorOf(s); {
	case slices.Contains([]string{"matrix", "graph6", "amazon", "mps"}, hint) && s.Ends == "":
		return readAs(s, hint)
	case isNumber(first) && !isFraction(first) && (second == "" || isNumber(second)) && s.Ends+s.Where == "" && !s.TwoSided && (separator == ' ' || separator == '\t' && s.text[0] != '\t'):
		s.load(wholeFile)
		return guessNumeric(s, hint)
	case separator != ' ' && separator != '\t':
		return readAs(s, "csv")
	case hint == "graphml" || hint == "json" || hint == "gml":
		return readAs(s, hint) // any prose would pass for edges between words
	}
	return readAs(s, "edgelist")
}

// foreignFormats are not read, and could pass for a list of edges.
var foreignFormats = []struct {
	name       string
	extensions string // separated by spaces
	signature  func(scanner) bool
}{
	{"Graphviz DOT", "", opens(`(/\*.*\*/\s*)?(strict\s+)?(di)?graph\b[^\n,;\[]*\s*\{`)},
	{"Pajek", "", opens(`(?i)\*(vertices|network)\s`)},
	{"GDF", "", opens(`nodedef>`)},
	{"sparse6 or digraph6", ".s6 .d6", opens(`>>(sparse|digraph)6<<|[:&][?-~]+\r?(\n|$)`)},
	{"a MaxSAT formula (WCNF)", ".wcnf", opens(`(?m)p wcnf\s|(\d.*\n)*h( -?[1-9]\d*)+ 0\r?$|(\d+( -?[1-9]\d*)+ 0\r?\n)*\d+( [1-9]\d*)* -[1-9]\d*( -?[1-9]\d*)* 0\r?$`)},
	{"a QUBO model", ".qubo", opens(`p qubo\s`)},
	{"an integer program in LP format", ".lp", opens(`(?is)\\[ *\\]|(\\[^\n]*\n\s*|/\*.*?\*/\s*)*(min|max)(imi[sz]e\s*\n|imi[sz]e\s+\w+\s*:|(imum)?\s*\n|\w*\s*:[^\n]*;)`)},
	{"Markdown, with ``` around the data", "", opens("```")},
	{"a pointer to Git LFS in place of the file", "", opens(`version https://git-lfs`)},
}

// A shape is what the opening lines of a file of bare numbers look like.
type shape struct {
	at     int   // the first line
	a, b   int   // its first two numbers, or -1 where they are no counts
	code   bool  // its third could be a METIS format code
	widths []int // the number of words in each line that has any
}

func shapeOf(s scanner) shape {
	s.moreData()
	look := s
	sh := shape{at: s.pos, a: countOrNone(look.word()), b: countOrNone(look.word()), code: isMETISCode(look.word())}
	for ; len(sh.widths) < sampleRows && s.moreData(); s.skipLine() {
		const enough = 1 << 12 // a line of weights is long, and need not be counted unless the file is bad
		width := 0
		for word := "-"; word[0] != '{' && width < enough && !s.lineDone(); width++ {
			word = s.word()
		}
		sh.widths = append(sh.widths, width)
	}
	return sh
}

// even reports whether all lines have as many words as the first, and enough for an edge.
func (sh shape) even() bool {
	return sh.widths[0] >= 2 && slices.Min(sh.widths) == slices.Max(sh.widths)
}

// candidates lists the formats, other than contest, that the first line allows.
func (sh shape) candidates() []string {
	width := sh.widths[0]
	fits := map[string]bool{
		"shyu-matrix": width == 1,
		"alpi":        width == 2 && (sh.a == sh.b || len(sh.widths) < 2 || sh.widths[1] != sh.a || sh.a == 1), // else it has the weights of a contest file
		"metis":       width == 2 || width <= 4 && sh.code,
		"mtx":         width == 3 && sh.a == sh.b && sh.a > 1,
		"edgelist":    sh.even(),
	}
	return slices.DeleteFunc([]string{"shyu-matrix", "alpi", "metis", "mtx", "edgelist"}, func(format string) bool { return !fits[format] })
}

// mayBeALPI reports whether a file opens with counts that are within the limits
// if the edges come first. Its opening alone may not show whether they do.
func mayBeALPI(s scanner) bool {
	sh := shapeOf(s)
	return len(sh.widths) > 0 && sh.widths[0] == 2 && sh.b > 0 && sh.a/sh.b <= sh.b && attempt("", func() { s.checkLimits(sh.b, sh.a) }) == nil
}

// guessNumeric reads a file of bare numbers in the one format that it fits.
// The formats overlap, so each that could fit is tried on the whole file.
func guessNumeric(s scanner, hint string) *File {
	sh := shapeOf(s)
	if named := filepath.Base(compress.TrimExtension(s.name)) == amazonGraph; named || s.WeightsFile != "" && hint == "" && sh.even() {
		if file, err := tryAs(s, "amazon"); err == nil && (named || sh.a > 2) {
			return file
		} else if named && filepath.Base(s.WeightsFile) == amazonWeights {
			panic(err)
		}
	}
	if hint == "pairs" {
		if file, err := tryAs(s, hint); err == nil {
			return file
		}
	}
	if format := unrivalled(s, sh, hint); format != "" {
		if file, err := tryAs(s, format); err == nil {
			return file
		}
	}
	if sh.widths[0] == 2 || len(sh.widths) == 1 || sh.a != 1 && sh.widths[0] == 1 && sh.widths[1] == 1 {
		if file, err := tryAs(s, "contest"); err == nil {
			return settleContest(s, sh, hint, file)
		}
	}
	var fits []*File
	for _, format := range sh.candidates() {
		if file, err := tryAs(s, format); err == nil && format == hint && format != "edgelist" {
			return file
		} else if err == nil {
			fits = append(fits, file)
		}
	}
	if len(fits) == 0 || sh.even() && mayBeLGL(s.text) || fits[0].Format == "edgelist" && hint == "contest" {
		panic(likeliestError(s, sh, hint))
	}
	file, last := fits[0], fits[len(fits)-1]
	switch {
	case last.Format == "edgelist" && (hint == "edgelist" || hint == "csv"):
		if countsInDisguise(s, sh) != nil {
			last.notef("line %d could be counts, but by the file's extension it is read as an edge", s.lineAt(sh.at))
		}
		return last
	case file.Format == "edgelist":
		if err := countsInDisguise(s, sh); err != nil {
			panic(err)
		}
	case file.Format == "alpi" && sh.a == sh.b && !sh.even():
		return file.notef("the two counts are equal and the ids lie in 1..n: read as alpi, not as contest")
	}
	for _, other := range fits[1:] {
		if other.Instance.Hash() != file.Instance.Hash() {
			panic(s.errorAt(sh.at, "the file can be read as %s and as %s, which give different graphs: choose with --format", file.Format, other.Format))
		}
	}
	return file
}

// unrivalled saves a large file from being parsed once for each format. It returns
// the likeliest, if by the number of words or lines no other could fit too.
// Contest takes a+2b words, alpi b+2a words, and METIS a lines.
func unrivalled(s scanner, sh shape, hint string) string {
	switch a, b := sh.a, sh.b; {
	case a == b:
	case sh.even():
		if rows := countLines(s) - 1; rows > a && 2*rows != a+2*b && 2*rows != b+2*a && hint != "contest" && countsInDisguise(s, sh) == nil {
			return "edgelist"
		}
	case sh.widths[0] == 2:
		if format := likeliest(s, sh); format != "edgelist" {
			return format
		}
	}
	return ""
}

// settleContest takes a valid contest file for one, unless its extension favours
// another valid reading. It notes such a reading either way.
func settleContest(s scanner, sh shape, hint string, contest *File) *File {
	in, other := contest.Instance, "edgelist"
	switch {
	case hint == "contest" || in.Edges() == 0:
		return contest
	case sh.a != sh.b && sh.widths[0] == 2 && len(sh.widths) > 2 && sh.widths[1] == sh.b && sh.b > 2 && !touched(in, 0):
		panic(s.errorAt(sh.at, "by its line of weights this may be a damaged alpi file; if it is a contest file, say --format contest"))
	case sh.a == sh.b && sh.widths[0] == 2 && !touched(in, 0):
		other = "alpi"
	case !sh.even() || len(sh.widths) == 1:
		return contest
	}
	if hint == other || other == "alpi" && hint == "mtx" { // published alpi files are named .mtx
		if file, err := tryAs(s, other); err == nil {
			return file.notef("the file is also a valid contest file, but by its extension it is read as %s", other)
		}
	}
	if other == "edgelist" && in.Vertices() > 2 {
		panic(s.errorAt(sh.at, "the file can be read as contest and as edgelist, which give different graphs: choose with --format"))
	}
	return contest.notef("read as contest; --format %s reads the same file as another graph", other)
}

// countsInDisguise returns an error if a valid list of edges is more likely a
// damaged file whose first line holds the counts of vertices and edges.
func countsInDisguise(s scanner, sh shape) *Error {
	const (
		otherwise = "if it is an edge, say --format edgelist"
		aloof     = 1000 // so many times larger than every id, a number is no id
		chance    = 8    // fewer lines than this match a number too easily
	)
	n, m := sh.a, sh.b
	if n == m && sh.widths[0] == 3 && ByExtension(s.name) == "mtx" {
		_, err := tryAs(s, "mtx")
		return err
	}
	if sh.widths[0] != 2 || n < 2 || m < 0 {
		return nil
	}
	// A contest file has its edges from the third line on. Top is the largest id from the second
	// line on, edgeTop from the third, and outside counts those from the third that are not below n.
	var lines, top, edgeTop, outside int
	for look := s; look.moreData() && (outside <= 1 || edgeTop <= max(n, m)); look.skipLine() {
		lines++
		for i := 0; i < 2 && lines > 1; i++ {
			id := countOrNone(look.word())
			if id < 0 {
				id = max(n, m) + 1
			}
			if top = max(top, id); lines > 2 {
				if edgeTop = max(edgeTop, id); id >= n {
					outside++
				}
			}
		}
	}
	switch possible := m/n <= n || m > instance.MaxEdges; {
	case m > 0 && lines == m+1 && top <= n && n > 2, n >= chance && lines == n+1 && top <= m:
		return s.errorAt(sh.at, "this line looks like the counts of vertices and edges, but no weights follow: if it is, say --format pairs for ids from 0, or --format amazon for ids from 1; "+otherwise)
	case lines == m+2 && (edgeTop <= n || outside <= 1): // two weights, then the edges
	case n == 2 && outside == 0 && m > 0: // the same, with a wrong count
	case possible && (lines == 1 || lines == 2 && !strings.HasSuffix(s.text, "\n")): // cut off early
	case lines > 1 && min(n, m)/aloof > top:
	default:
		return nil
	}
	_, err := tryAs(s, "contest")
	if err != nil {
		err.Cause += fmt.Sprintf("; line %d is taken for the counts: %s", s.lineAt(sh.at), otherwise)
		err.wrapped = nil // more lines could yet show it to be an edge
	}
	return err
}

// likeliestError is for a file that fits no format. It returns the complaint of
// the reader whose format the file resembles most.
func likeliestError(s scanner, sh shape, hint string) *Error {
	format := hint
	if hint != "contest" && !slices.Contains(sh.candidates(), hint) {
		format = likeliest(s, sh)
	}
	_, err := tryAs(s, format)
	if err == nil {
		return s.errorAt(sh.at, "cannot tell the format: the file may be %s with an odd layout; if so, say --format %[1]s", format)
	} else if !strings.Contains(err.Cause, "--format") {
		err.Cause += "; --format names another"
	}
	return err
}

func likeliest(s scanner, sh shape) string {
	s.moreData()
	s.skipLine()
	s.moreData()
	second := s.countWords()
	width, rest := sh.widths[0], sh.widths[min(2, len(sh.widths)):]
	like := func(width int) bool { // whether nearly all lines after the second have that width
		return 4*len(slices.DeleteFunc(slices.Clone(rest), func(w int) bool { return w == width })) <= len(rest)+2
	}
	switch {
	case width == 1 && second == 1 && sh.a > 1:
		return "contest"
	case width == 1:
		return "shyu-matrix"
	case width == 3 && sh.a == sh.b && sh.a > 1 && like(2) && !sh.code:
		return "mtx"
	case width > 2 && width <= 4 && sh.a > 0 && sh.code && (second != width || !like(width)):
		return "metis"
	case width > 2, second == 2 && like(2) && len(rest) > 0:
		return "edgelist"
	case second == sh.a || len(rest) == 0 || sh.a < 0 || sh.b < 0:
		return "contest"
	case second == sh.b && like(2):
		return "alpi"
	case like(2) && (second > sampleRows || strings.Contains(s.text, "\n0 ")): // METIS has no vertex 0
		return "contest"
	}
	return "metis"
}
