package format_test

import (
	"archive/tar"
	"errors"
	"io"
	"io/fs"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
)

// A refusal is a bad file, and the line and part of the cause that it must get.
type refusal struct {
	about, text string
	line        int
	cause       string
}

func refusals() []refusal {
	const node = graphMLKey + "<graph>\n"
	return []refusal{
		{"empty", "", 0, "empty"},
		{"blank", "\ufeff \r\n\n", 0, "empty"},
		{"comments", "# a\n% b", 2, "nothing but comments"},
		{"binary", "1 2\n\x00\x01\x02", 2, "not a text file"},
		{"zip", "PK\x03\x04\x14\x00", 0, "zip"},
		{"tar", tarOf("1 2\n"), 0, "tar"},
		{"UTF-32", "\x00\x00\xfe\xff\x00\x00\x001", 1, "UTF-32"},
		{"UTF-16 without a mark", "1\x00 \x002\x00", 1, "byte order mark"},
		{"a code fence", "```csv\nsource,target\na,b\n```\n", 1, "Markdown"},
		{"gml cut", "graph [\n node [", 2, "cut off"},
		{"gml with a stray end", "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", 2, "no node"},
		{"gml with a lone key", "graph [ node [ id ] ]", 1, "a key and its value"},
		{"gml twice", "graph [ ] graph [ ]", 1, "one list named graph"},
		{"deep gml", "graph [" + strings.Repeat(" a [", 100_000), 1, "200 levels"},
		{"graph6 cut", ">>graph6<<Gr", 1, "cut off"},
		{"graph6 twice", "Bw\nBW\n", 2, "second graph"},
		{"binary dimacs cut", "11\np edge 3 1\n\x00\x80", 0, "row 3 of 3"},
		{"binary dimacs with a wrong count", "11\np edge 3 3\n\x00\x80\x00", 2, "promises 3 edges"},
		{"MaxSAT", "h 1 2 0\nh 2 3 0\n4 -1 0\n", 1, "MaxSAT"},
		{"TGF", "1 a\n2 b\n3 c\n#\n1 2\n", 0, "TGF"},
		{"dot", "// g\ngraph G {\n a -- b\n}", 2, "DOT"},
		{"pajek", "*Vertices 2\n1 a\n2 b\n", 1, "Pajek"},
		{"lp", "Minimize\n cost:\n", 1, "integer program"},
		{"lp on one line", "\\* plan *\\\nMaximize obj: 3 x + y\nSubject To\n", 1, "LP format"},
		{"lp of lp_solve", "/* plan */\nmax: 3x + 2y;\nc1: x + y <= 1;\n", 1, "LP format"},
		{"sparse6", ":Fa@x^\n", 1, "sparse6"},
		{"QUBO", "c made by hand\np qubo 0 2 2 1\n0 0 -1\n1 1 -1\n0 1 2\n", 2, "QUBO"},
		{"MaxSAT with a header", "p wcnf 2 1 9\n9 1 2 0\n", 1, "WCNF"},
		{"MaxSAT with soft clauses first", "4 -1 0\n3 -2 0\n", 1, "WCNF"},
		{"prose", "hello\nworld\n", 1, "two vertex ids"},

		{"contest cut in the edges", "4 3\n1 2 3 4\n0 1\n1 2\n", 4, "promises 3 edges and only 2"},
		{"contest cut in an edge", "4 3\n1 2 3 4\n0 1\n1 2\n2", 5, "cut off"},
		{"contest cut in the weights", "5 3\n1 2 3", 2, "promises 5 weights and only 3"},
		{"contest cut after the header", "5 3\n", 1, "promises 5 weights"},
		{"contest of three cut after two weights", "3 2\n1 2", 2, "promises 3 weights"},
		{"contest with an edge too many", "3 1\n1 2 3\n0 1\n1 2\n", 4, "goes on after the 1 edges"},
		{"contest with a weight too few", "4 2\n1 2 3\n0 1\n1 2\n", 2, "3 weights, but line 1 promises 4"},
		{"contest with a weight too many", "3 2\n1 2 3 1\n0 1\n1 2\n", 2, "4 weights, but line 1 promises 3"},
		{"contest left with pairs", "3 2\n1 1\n0 1\n1 2\n", 2, "2 weights, but line 1 promises 3"},
		{"contest without weights", "4 3\n0 1\n1 2\n2 3\n", 1, "no weights follow"},
		{"contest with edge weights", "3 2\n1 2 3\n0 1 2\n1 2 2\n", 3, "this line has 3 words"},
		{"contest from 1", "4 2\n1 2 3 4\n1 2\n3 4\n", 4, "vertex 4 is out of range: ids run from 0 to 3"},
		{"contest with a negative id", "3 1\n1 2 3\n0 -1\n", 3, "out of range"},
		{"contest with a wrapping id", "3 1\n1 2 3\n0 18446744073709551617\n", 3, "out of range"},
		{"contest with a word", "3 1\n1 2 3\n0 x\n", 3, `found "x"`},
		{"contest with a negative count", "-3 1\n1 2 3\n0 1\n", 1, "number of vertices"},
		{"contest of two, out of range", "2 1\n5 7\n0 5\n", 3, "out of range"},
		{"contest of two, cut", "2 3\n5 7\n0 1\n", 3, "cut off"},
		{"NaN", "3 1\n1 NaN 3\n0 1\n", 2, `"NaN" is not a number`},
		{"NaN among two", "2 1\n1 NaN\n0 1\n", 2, `"NaN" is not a`},
		{"a huge exponent", "3 1\n1 1e999999999 3\n0 1\n", 2, "380 digits"},
		{"a tiny exponent", "p edge 1 0\nn 1 1e-99999999999999999999\n", 2, "380 digits"},
		{"a long weight", "1 0\n" + strings.Repeat("9", 100_000), 2, "380 digits"},
		{"a comma in a weight", "p edge 1 0\nn 1 1,200\n", 2, "decimal point"},
		{"too many vertices", "100000001 1\n1 2 3\n0 1\n", 1, "100 million vertices"},
		{"too many vertices alone", "99999999999999999999999 1\n", 1, "100 million vertices"},
		{"too many vertices over pairs", "2000000000 1\n1 1\n0 1\n", 1, "100 million vertices"},
		{"too many edges", "3 1000000001\n1 2 3\n0 1\n", 1, "1 billion edges"},
		{"too many edges among two", "2 1000000001\n1 2\n0 1\n", 1, "1 billion edges"},
		{"a lying contest header", "100000000 1000000000\n1 2 3\n0 1\n", 2, "3 weights"},
		{"a lying contest header over pairs", "90000000 900000000\n1 2\n0 1\n", 2, "2 weights"},
		{"contest under a title", "A graph of three vertices\n3 2\n1 2 3\n0 1\n1 2\n", 3, "3 fields"},
		{"alpi cut", "4 3\n1 2 3\n1 2\n2 3\n", 4, "promises 4 edges"},
		{"shyu cut", "3\n1 2 3\n0 1 0\n1 0 0\n", 4, "promises 3 rows"},
		{"shyu one way", "2\n1 2\n0 1\n0 0\n", 3, "vertex 0 lists 1"},
		{"shyu with a 2", "2\n1 2\n0 2\n2 0\n", 3, "0 or 1"},

		{"dimacs cut", "p edge 3 3\ne 1 2\n", 2, "promises 3 edges and only 1"},
		{"dimacs both ways, cut in half", "p edge 3 4\ne 1 2\ne 2 1\n", 3, "promises 4 edges and only 2"},
		{"pace cut in half", "p td 3 2\n1 2\n", 2, "promises 2 edges and only 1"},
		{"dimacs with a weight just too long", "p edge 1 0\nn 1 1e380\n", 2, "380 digits"},
		{"dimacs cut in an edge", "p edge 3 1\ne 1", 2, "cut off"},
		{"dimacs with an edge too many", "p edge 3 1\ne 1 2\ne 2 3\n", 3, "goes on"},
		{"dimacs from 0", "p edge 3 1\ne 0 1\n", 2, "ids run from 1 to 3"},
		{"dimacs with two weights", "p edge 1 0\nn 1 2\nn 1 3\n", 3, "vertex 1 has two different weights: 2 and 3"},
		{"dimacs without a p line", "e 1 2\ne 2 3\n", 1, "p edge"},
		{"dimacs with two p lines", "p edge 1 0\np edge 1 0\n", 2, "second p line"},
		{"dimacs with a short p line", "p edge 3\ne 1 2\n", 1, "number of edges"},
		{"dimacs with an odd line", "p edge 2 0\nq 1 2\n", 2, "starts with"},
		{"dimacs under a title", "My graph\np edge 3 2\ne 1 2\ne 2 3\n", 1, "p edge"},
		{"dimacs with coordinates", "p edge 2 0\nd 2 L2\nv 1 5\nv 2 7\n", 2, "coordinates"},
		{"a formula", "p cnf 2 1\n1 2 0\n", 1, "another problem"},
		{"a lying dimacs header", "p edge 99999999 1\ne 1 2\n", 1, "more vertices than bytes"},
		{"lying dimacs edges", "p edge 2 999999999\ne 1 2\n", 2, "cut off"},

		{"metis cut", "5 4\n2\n1 3\n2 4\n", 4, "promises 5 vertices"},
		{"metis with a wrong count", "4 4\n2\n1 3\n2 4\n3\n", 1, "promises 4 edges, but the lines hold 3"},
		{"metis with a line too many", "3 2 0\n2\n1 3\n2\n1\n", 5, "goes on"},
		{"metis listed back only", "3 1 0\n\n\n1\n", 4, "vertex 3 lists 1, but vertex 1 (line 2)"},
		{"metis without an edge weight", "2 1 1\n2\n1 5\n", 2, "weight of an edge"},
		{"a lying metis header", "99999999 999999999 10\n1 2\n1 1\n", 3, "cut off"},
		{"metis or edges", "3 3\n2 3\n1 3\n1 2\n", 1, "as metis and as edgelist"},

		{"mtx not square", banner + "coordinate pattern symmetric\n2 3 1\n1 3\n", 2, "square"},
		{"mtx with an odd banner", banner + "sparse real general\n", 1, "coordinate, array"},
		{"mtx with an entry too many", banner + "coordinate pattern general\n2 2 1\n1 2\n2 1\n", 4, "goes on"},
		{"mtx cut in an entry", banner + "coordinate real general\n2 2 2\n1 2 5\n2 1", 4, "cut off"},
		{"a lying mtx header", banner + "coordinate pattern general\n99999999 99999999 1\n1 2\n", 2, "more vertices than bytes"},
		{"a lying mtx array", banner + "array real general\n3000000 3000000\n1\n", 3, "cut off"},

		{"edges cut in a row", "1 2\n2 3\n3 4\n4", 4, "two vertex ids"},
		{"edges cut under a SNAP size", "# Nodes: 3 Edges: 3\n1 2\n2 3\n", 3, "promises 3 edges"},
		{"edges with a long row", "1 2\n2 3\n3 4\n4 5\n5 6 7\n", 5, "3 fields"},
		{"lists of neighbours", "a b d\nb c\n", 2, "each row must be one edge"},
		{"lists of neighbours with colons", "0: 1 2\n1: 0 2\n2: 0 1\n", 1, "lists of neighbours"},
		{"a neighbour in each row", "a 1\nb {}\nb 0\n", 1, "lists of neighbours"},
		{"first and last names", "Ann Lee E1\nAnn Lee E2\nBo Chen E1\n", 1, "--ends"},
		{"a relation between the ids", "a binds b\nb blocks c\n", 1, "--ends"},
		{"numbered edges", "1,a,b\n2,b,c\n", 1, "--ends"},
		{"all pairs", "Var1,Var2,Freq\na,a,0\nb,a,1\na,b,1\nb,b,0\n", 0, "--where"},
		{"positions before the ids", "CHR_A BP_A GENE_A CHR_B BP_B GENE_B R2\n1 10 a 1 20 b 0.5\n", 1, `the columns are ["CHR_A" "BP_A"`},
		{"families before numbered ids", "#HOUSE1 NO1 HOUSE2 NO2 KIN\n1 11 2 12 0.2\n1 11 3 13 0.1\n", 2, `the columns are ["HOUSE1"`},
		{"an id for each edge", "no,u,v\n1,2,3\n2,3,1\n", 1, "--ends"},
		{"an edge in each column", "0 0 1\n1 2 2\n", 1, "each column"},
		{"LGL", "# a\nb 2\nc 1\n# b\nc 4\n", 2, "LGL"},
		{"a header of any names", "Person,Friend\na,b\nb,c\nc,d\nd,a\n", 1, "may be a header"},
		{"a cross table", "source,1,2,3\n0,1,1,0\n1,0,1,1\n", 1, "--format matrix"},
		{"the relatives of one sample", "HOUSE1 NAME1 HOUSE2 NAME2\nf a h c\ng b h c\n", 1, "named as a pair"},
		{"points", "0.5 0.1 3\n0.2 0.7 4\n", 1, "--ends"},
		{"ids that differ by a quoted space", "source,target\n\"a \",b\na,c\n", 2, "only by spaces"},
		{"ids that differ by an apostrophe", "source,target\n=a,b\n'=a,c\n", 3, "apostrophe"},
		{"names with spaces", "Boston Salem\nNew York Boston\n", 2, "in quotes"},
		{"an adjacency matrix", "0 1 1\n1 0 0\n1 0 0\n", 1, "adjacency matrix"},
		{"a labelled matrix", "name,a,b\na,0,1\nb,1,0\n", 1, "--format matrix"},
		{"csv with an empty cell", "source,target\na,\n", 2, "two vertex ids"},
		{"csv with thousands", "from;to\n1;2\n2;1.000\n", 3, "may be 1 or 1000"},
		{"csv with NaN", "1,2\n2,3\n3,NaN\n", 3, `"NaN" is not a vertex id`},
		{"csv with a bare comma", "source,target\nSmith, J,b\n", 2, "in quotes"},
		{"csv with an open quote", "source,target\na,\"b\nc,d\n", 2, "never closed"},
		{"csv with a line break", "source,target\na,\"b\nc\"\n", 3, "line break"},
		{"csv with an escape", "source,target\na,\x1b[31mb\n", 2, "control character"},
		{"csv with a hashtag", "source,target\na,b\n#go,b\n", 3, "a comment or an edge"},
		{"csv with two weights", "from,to,from_weight,to_weight\na,b,1,2\nb,c,3,4\n", 3, "two different weights"},
		{"csv with two weights for a number", "from,to,from_weight,to_weight\n1,2,1,2\n2,3,3,4\n", 3, "vertex 2 has two different weights"},
		{"a table of weights", "id,weight\na,3\nb,4\n", 1, "--weights"},
		{"a short table with a header", "Person,Friend\nann,bo\n", 1, "may be a header"},
		{"a header above pairs that are all apart", "original,copy\na1,b1\na2,b2\na3,b3\na4,b4\na5,b5\n", 1, "may be a header"},
		{"a header that may be an edge", "start end\nend exit\n", 1, "a header or an edge"},
		{"longitudes", "lon,lat\n13.4,52.5\n2.35,48.9\n", 1, "positions"},
		{"whole longitudes", ",Latitude,Longitude\n0,52,13\n1,48,2\n", 1, "positions"},
		{"pixels", "x_px\ty_px\n3\t4\n4\t5\n", 1, "positions"},
		{"points with no header", "0.5 0.1\n0.2 0.7\n", 1, "positions"},
		{"intervals", "start,end\n1,5\n5,9\n", 1, "measurements"},
		{"two sides", "train_row,test_row\n0,1\n1,0\n", 1, "--two-sided"},
		{"sorted hashtags", "#go rust\nrust zig\n", 0, "a comment or an edge"},
		{"sorted pairs of hashtags", "#go #zig\nrust zig\n", 0, "a comment or an edge"},
		{"konect cut", "% bip unweighted\n% 3 2 2\n1 1\n1 2\n", 4, "promises 3 edges"},
		{"all pairs under a known header", "source,target\na,a\na,b\nb,b\n", 0, "--loops drop"},
		{"edges that make a long contest file", "4 1\n1 2\n3 4\n0 1\n", 1, "as contest and as edgelist"},
		{"csv with a weight missing", "from,to,from_weight,to_weight\na,b,2,\n", 0, `no weight, such as "b"`},
		{"json with a weight missing", `{"nodes": [{"weight": 3}, {}], "links": []}`, 0, `no weight, such as "1"`},
		{"json with costs", `{"nodes": [{"id": 1, "cost": 3}], "links": []}`, 0, "--weight-column"},
		{"metis with two weights", "2 1 010 2\n4 8 2\n5 9 1\n", 1, "--weight-column"},
		{"dimacs with weights under another tag", "p edge 2 1\ne 1 2\nweight 1 40\n", 3, "starts with"},
		{"dimacs with a line of weights", "p edge 3 1\ne 1 2\nweights: 4 5 6\n", 3, "starts with"},
		{"an endless row", strings.Repeat("a,", 40_000), 1, "columns"},

		{"other xml", "<gexf><graph/></gexf>", 1, "not GraphML"},
		{"graphml cut", node + `<node id="a"/>`, 2, "cut off"},
		{"graphml with a stray end", node + `<node id="a"/><edge source="a" target="b"/></graph></graphml>`, 2, `"b", but no node`},
		{"graphml with a bad weight", node + `<node id="a"><data key="w">heavy</data></node>`, 2, "not a number"},
		{"graphml with two weights", node + `<node id="a"><data key="w">1</data><data key="w">2</data></node>`, 2, "two different weights"},
		{"graphml with two graphs", node + "</graph><graph/></graphml>", 2, "second <graph>"},
		{"graphml with a hyperedge", node + "<hyperedge/>", 2, "hyperedge"},
		{"graphml with an entity", `<!DOCTYPE graphml [<!ENTITY a "aaaa">]>` + node + `<node id="&a;"/>`, 2, "entity"},
		{"deep xml", node + strings.Repeat("<a>", 100_000), 2, "200 levels"},
		{"other json", `{"nodes": [], "children": []}`, 1, "not node-link"},
		{"json with a list too few", `{"nodes": [1, 2], "adjacency": [[2]]}`, 1, "fewer lists"},
		{"a json list", `[[1, 2]]`, 1, "expected an object"},
		{"json cut", "{\"nodes\": [\n{\"id\": 1}", 2, "cut off"},
		{"json with NaN", "{\"nodes\": [\n{\"id\": 1, \"weight\": NaN}]}", 2, `"NaN" is not a number`},
		{"json with null", "{\"nodes\": [\n{\"id\": 1, \"weight\": null}]}", 2, "found null"},
		{"json with a last comma", "{\"nodes\": [1,\n]}", 1, "bad JSON"},
		{"json with two weights", `{"nodes": [{"id": 1, "weight": 2}, {"id": 1, "weight": 3}]}`, 1, "two different weights"},
		{"json with a stray end", "{\"nodes\": [1],\n\"edges\": [[1, 2]]}", 2, "no node"},
		{"json twice", "{\"nodes\": [], \"edges\": []}\n{}", 2, "goes on"},
		{"json with an endless id", `{"nodes": [[` + strings.Repeat("1,", 40_000), 1, "parts"},
		{"deep json", `{"graph": ` + strings.Repeat("[", 100_000), 1, "200 levels"},
		{"deep json data", `{"nodes": [` + strings.Repeat(`{"data": `, 100_000), 1, "200 levels"},
	}
}

func tarOf(text string) string {
	var out strings.Builder
	w := tar.NewWriter(&out)
	must(0, w.WriteHeader(&tar.Header{Name: "g", Size: int64(len(text))}))
	must(io.WriteString(w, text))
	return out.String()
}

func TestRefusals(t *testing.T) {
	for _, r := range refusals() {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		file, err := format.Read(strings.NewReader(r.text), "bad", format.Options{})
		runtime.ReadMemStats(&after)
		if err == nil {
			t.Errorf("%s: read as %s %.80q", r.about, file.Format, describe(file.Instance))
		} else if e, ok := errors.AsType[*format.Error](err); !ok || e.File != "bad" || e.Line != r.line || !strings.Contains(e.Cause, r.cause) || len(e.Cause) > 400 {
			t.Errorf("%s: got %q, want line %d and %q", r.about, err, r.line, r.cause)
		}
		if spent := after.TotalAlloc - before.TotalAlloc; spent > 32<<20 {
			t.Errorf("%s: %d bytes allocated for a file of %d", r.about, spent, len(r.text))
		}
	}
}

// endless repeats a text, and counts how much of it was read.
type endless struct {
	text string
	read int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = e.text[(e.read+i)%len(e.text)]
	}
	if e.read += len(p); e.read > 1<<20 {
		return 0, errors.New("read too far")
	}
	return len(p), nil
}

func TestHopelessFilesAreNotReadToTheEnd(t *testing.T) {
	for _, c := range []struct {
		header, body, cause string
		complement          bool
	}{
		{"p edge 5 2000000000\n", "e 1 2\n", "1 billion", false},
		{"200000000 5\n", "1 ", "100 million", false},
		{"p edge 20001 5\n", "e 1 2\n", "20,000", true},
		{"<graphml>", "<a>", "200 levels", false},
		{`{"graph":`, "[", "200 levels", false},
		{"", "\x00", "NUL", false},
	} {
		_, err := format.Read(io.MultiReader(strings.NewReader(c.header), &endless{text: c.body}), "g", format.Options{Complement: c.complement})
		if err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%q: got %v, want %q", c.header, err, c.cause)
		}
	}
}

func TestLargeIDsAreNoHeader(t *testing.T) {
	text := strings.Repeat("2000000000 3000000000\n3000000000 4000000000\n", 2000)
	for _, name := range []string{"g", "g.graph"} {
		if file, err := format.Read(strings.NewReader(text), name, format.Options{}); err != nil || file.Instance.Edges() != 2 {
			t.Errorf("%s: got %+v, %v", name, file, err)
		}
	}
}

// In alpi the first count is of edges, so the limits on vertices do not hold for it.
func TestComplementOfALongALPIFile(t *testing.T) {
	for _, in := range []*instance.Instance{generated(250, 25_000, 1), must(generated(300, 25_000, 1).WithWeights(slices.Repeat([]instance.Decimal{must(instance.ParseDecimal("1e150"))}, 300)))} {
		file, err := format.Read(strings.NewReader(written(t, in, "alpi")), "g.mtx", format.Options{Complement: true})
		if err != nil || file.Instance.Hash() != must(in.Complement()).Hash() {
			t.Errorf("%d vertices: got %+v, %v", in.Vertices(), file, err)
		}
	}
}

func TestUnreadableFiles(t *testing.T) {
	if _, err := format.ReadFile("testdata/absent", format.Options{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("an absent file: %v", err)
	}
	if _, err := format.ReadFile("testdata", format.Options{}); err == nil || !strings.HasPrefix(err.Error(), "testdata: ") {
		t.Errorf("a folder: %v", err)
	}
	if _, err := format.Read(strings.NewReader("0 0"), "g", format.Options{Format: "lp"}); err == nil || !strings.Contains(err.Error(), "choose from") {
		t.Errorf("a format that is only written: %v", err)
	}
}
