package format_test

import (
	"strings"
	"testing"

	"example.com/mwvc/instance/format"
)

// A reading is a file and what must come of it.
type reading struct {
	about, name, text string
	format, graph     string // the graph as describe spells it
	note              string // part of a note; "" for no notes
}

const (
	banner     = "%%MatrixMarket matrix "
	graphMLKey = `<graphml><key id="w" for="node" attr.name="weight"/>`
)

func readings() []reading {
	return []reading{
		{"contest", "", "3 2\n4 5 6\n0 1\n1 2\n", "contest", "0=4 1=5 2=6 / 0-1 1-2", ""},
		{"contest on one line", "", "3 2 4 5 6 0 1 1 2", "contest", "0=4 1=5 2=6 / 0-1 1-2", ""},
		{"contest, a word a line", "", "2\n1\n4\n5\n0\n1\n", "contest", "0=4 1=5 / 0-1", ""},
		{"contest with comments", "", "# made by hand\nc too\n3 1 % counts\n4 5 6\n// edges\n0 2\n", "contest", "0=4 1=5 2=6 / 0-2", ""},
		{"contest of nothing", "", "0 0\n", "contest", "/", ""},
		{"contest with odd weights", "", "4 0\n-1.50 2e3 +.25 123456789012345678901\n", "contest", "0=-1.5 1=2000 2=0.25 3=123456789012345678901 /", ""},
		{"contest of two vertices", "", "2 1\n5 7\n0 1\n", "contest", "0=5 1=7 / 0-1", "--format edgelist"},
		{"contest of two vertices, so named", "1.in.txt", "2 1\n5 7\n0 1\n", "contest", "0=5 1=7 / 0-1", ""},
		{"edges that make a contest file", "g.edges", "2 1\n5 7\n0 1\n", "edgelist", "0 1 2 5 7 / 0-1 1-2 5-7", "also a valid contest"},
		{"contest without vertex 0", "", "3 3\n4 5 6\n1 2\n2 1\n1 2\n", "contest", "0=4 1=5 2=6 / 1-2", "--format alpi"},
		{"alpi without vertex n", "g.mtx", "3 3\n4 5 6\n1 2\n2 1\n1 2\n", "alpi", "1=4 2=5 3=6 / 1-2", "also a valid contest"},
		{"alpi", "", "2 3\n4 5 6\n1 2\n2 3\n", "alpi", "1=4 2=5 3=6 / 1-2 2-3", ""},
		{"alpi with equal counts", "", "3 3\n4 5 6\n1 2\n2 3\n1 3\n", "alpi", "1=4 2=5 3=6 / 1-2 1-3 2-3", "counts are equal"},
		{"shyu", "", "3\n4 5 6\n0 1 0\n1 1 0\n0 0 0\n", "shyu-matrix", "0=4 1=5 2=6 / 0-1 1-1", ""},

		{"dimacs", "", "c hi\np edge 3 1\nv 1 4\nn 2 5\ne 1 2\nn 3 6\nn 3 6.0\n", "dimacs", "1=4 2=5 3=6 / 1-2", ""},
		{"dimacs in capitals", "", "C-----\nP EDGE 2 1\nE 1 2\n", "dimacs", "1 2 / 1-2", ""},
		{"dimacs with some weights", "", "p col 2 1\nn 2 5\ne 1 2\n", "dimacs", "1 2=5 / 1-2", "1 of the 2 vertices"},
		{"dimacs both ways, counted once", "", "p edge 2 1\ne 1 2\ne 2 1\n", "dimacs", "1 2 / 1-2", ""},
		{"dimacs road network", "", "p sp 2 2\na 1 2 803\na 2 1 803\n", "dimacs", "1 2 / 1-2", "weights of edges"},
		{"dimacs with comments that lack a space", "", "cFILE: a\np edge 2 1\ncomment\ne 1 2\n", "dimacs", "1 2 / 1-2", ""},
		{"pace", "", "p td 3 2\n1 2\nc between\n3 3\n", "pace", "1 2 3 / 1-2 3-3", ""},

		{"metis", "", "3 2\n2\n% comment\n1 3\n2\n", "metis", "1 2 3 / 1-2 2-3", ""},
		{"metis with sizes", "g.metis", "2 1 110\n9 4 2\n9 5 1\n", "metis", "1=4 2=5 / 1-2", ""},
		{"metis with sizes alone", "", "2 1 100\n9 2\n9 1\n", "metis", "1 2 / 1-2", ""},
		{"metis with edge weights", "", "2 1 1\n2 7\n1 7\n", "metis", "1 2 / 1-2", "weights of edges"},
		{"metis with a loop", "", "3 2\n1 2\n1\n\n", "metis", "1 2 3 / 1-1 1-2", ""},
		{"metis without its last line end", "", "3 1\n2\n1\n", "metis", "1 2 3 / 1-2", "vertex 3"},
		{"metis cycle, so named", "g.graph", "3 3\n2 3\n1 3\n1 2\n", "metis", "1 2 3 / 1-2 1-3 2-3", ""},
		{"edges that make a metis file", "g.edges", "3 3\n2 3\n1 3\n1 2\n", "edgelist", "1 2 3 / 1-2 1-3 2-3 3-3", "could be counts"},

		{"mtx general", "", banner + "coordinate real general\n% c\n3 3 3\n1 2 .5\n2 1 -1e-9\n3 3 4\n", "mtx", "1 2 3 / 1-2", "diagonal"},
		{"mtx complex", "", banner + "COORDINATE complex Hermitian\n2 2 1\n2 1 0 1\n", "mtx", "1 2 / 1-2", ""},
		{"mtx with a stored zero", "", banner + "coordinate integer symmetric\n2 2 1\n2 1 0\n", "mtx", "1 2 / 1-2", "value 0"},
		{"mtx array", "", banner + "array integer general\n3 3\n0\n1\n0\n0\n0\n0\n0\n1\n0\n", "mtx", "1 2 3 / 1-2 2-3", ""},
		{"mtx symmetric array", "", banner + "array real symmetric\n3 3\n0\n0.0\n1\n0\n1\n0e0\n", "mtx", "1 2 3 / 1-3 2-3", ""},
		{"mtx skew array", "", banner + "array real skew-symmetric\n3 3\n1\n0\n1\n", "mtx", "1 2 3 / 1-2 2-3", ""},
		{"mtx without a banner", "", "3 3 2\n2 1\n3 2\n", "mtx", "1 2 3 / 1-2 2-3", "no MatrixMarket banner"},

		{"edges from 0", "", "0 1\n1 2\n", "edgelist", "0 1 2 / 0-1 1-2", ""},
		{"edges from 1", "", "2 1\n3 1\n3 2\n", "edgelist", "1 2 3 / 1-2 1-3 2-3", ""},
		{"one edge", "", "1 2", "edgelist", "1 2 / 1-2", ""},
		{"edges with gaps", "", "10 2\n2000000000 10\n", "edgelist", "2 10 2000000000 / 2-10 10-2000000000", ""},
		{"edges past 32 bits", "", "7 3\n5000000000 3\n1 7\n", "edgelist", "1 3 7 5000000000 / 1-7 3-7 3-5000000000", ""},
		{"edges past 64 bits", "", "100000000000000000000 -3\n-10 9\n9 -3\n", "edgelist", "-10 -3 9 100000000000000000000 / -10-9 -3-9 -3-100000000000000000000", ""},
		{"edges with weights", "", "% KONECT\n1 2 0.5 99\n2 3 7 99\n", "edgelist", "1 2 3 / 1-2 2-3", "columns after the second"},
		{"edges under a .graph name", "g.graph", "1 2\n2 3\n3 4\n", "edgelist", "1 2 3 4 / 1-2 2-3 3-4", ""},
		{"edges with comments", "", "1 2 # one, two\n2\t3 # two, three\n", "edgelist", "1 2 3 / 1-2 2-3", ""},
		{"edges from NetworkX", "", "0 1 {}\n1 2 {'weight': 3, 'kind': 'a'}\n", "edgelist", "0 1 2 / 0-1 1-2", ""},
		{"a grid from NetworkX", "", "(0, 0) (0, 1) {}\n", "edgelist", "(0, 0) (0, 1) / (0, 0)-(0, 1)", ""},
		{"edges from NumPy", "", "1.000e+00 2.000e+00\n2.000e+00 1.000e+01\n", "edgelist", "1 2 10 / 1-2 2-10", "7.0"},
		{"edges from R", "", "99999 1e+05\n100000 3\n", "edgelist", "3 99999 100000 / 3-100000 99999-100000", "1e+05"},
		{"edges under an unknown header", "", "u v\n1 2\n2 3\n", "edgelist", "1 2 3 / 1-2 2-3", "taken for a header"},
		{"names that are DIMACS letters", "", "c p\np e\ne n\n", "edgelist", "c e n p / c-p e-n e-p", ""},
		{"names with some weights", "", "b a 2\nb c\n", "edgelist", "a b c / a-b b-c", "columns after the second"},
		{"names with a kind of edge", "", "a b red\nb c red\nc d blue\n", "edgelist", "a b c d / a-b b-c c-d", "columns after the second"},
		{"names in quotes", "", "\"New York\" Boston\n", "edgelist", "Boston New York / Boston-New York", ""},
		{"names between tabs", "", "New York, NY\tBoston\nBoston\tSalem\n", "edgelist", "Boston New York, NY Salem / Boston-New York, NY Boston-Salem", ""},
		{"leading zeros", "", "007 7\n7 8\n8 9\n", "edgelist", "007 7 8 9 / 007-7 7-8 8-9", "different vertices"},
		{"a name among numbers", "", "1 2\n2 3\n3 l\n", "edgelist", "1 2 3 l / 1-2 2-3 3-l", `"l" on line 3`},
		{"edges with arrows", "", "1 -> 2\n2 -- 3\n", "edgelist", "1 2 3 / 1-2 2-3", ""},
		{"csv under u and v", "", "u,v\nmill,quay\n", "csv", "mill quay / mill-quay", "taken for a header"},
		{"csv from an R matrix", "", "V1,V2\nmill,quay\n", "csv", "mill quay / mill-quay", "taken for a header"},
		{"a SNAP size", "", "# Nodes: 3 Edges: 1\n5 4\n", "edgelist", "4 5 / 4-5", "only 2 have an edge"},

		{"csv without a header", "", "1,2\n2,3\n", "csv", "1 2 3 / 1-2 2-3", ""},
		{"csv of names without a header", "", "a,b\nb,c\n", "csv", "a b c / a-b b-c", ""},
		{"csv with numbered columns", "", "gene1,gene2\nTP53,MDM2\n", "csv", "MDM2 TP53 / MDM2-TP53", "taken for a header"},
		{"csv with numbered ids", "", "node1,node2\nnode3,node4\nnode1,node3\n", "csv", "node1 node2 node3 node4 / node1-node2 node1-node3 node3-node4", ""},
		{"csv with a header over numbers", "", "who,whom,calls\na,b,3\n", "csv", "a b / a-b", "taken for a header"},
		{"csv from Gephi", "", "Id,Source,Target,Type,Weight\n0,a,b,Directed,1\n", "csv", "a b / a-b", "weights of edges"},
		{"csv from R", "", "\"\",\"from\",\"to\"\n\"1\",\"a\",\"b\"\n", "csv", "a b / a-b", ""},
		{"csv with a title", "", "Conflicts, May\n\nTarget ; Source;\n a; b;\n;;\n", "csv", "a b / a-b", "title"},
		{"csv for Excel", "", "sep=|\nfrom|to\na,1|b\n", "csv", "a,1 b / a,1-b", ""},
		{"csv with quotes", "", "source,target,memo\n\"Smith, \"\"J\"\"\", \"#b\" ,\"two\nlines\"\n", "csv", `#b Smith, "J" / #b-Smith, "J"`, ""},
		{"csv with vertex weights", "", "source;target;source_weight;target_weight\na;b;2,5;3\nb;c;;1\n", "csv", "a=2.5 b=3 c / a-b b-c", ""},
		{"csv joined end to end", "", "source,target\na,b\nsource,target\nb,c\n", "csv", "a b c / a-b b-c", "repeats the header"},
		{"csv with two cases", "", "source,target\nQuay,a\nquay,a\n", "csv", "Quay a quay / Quay-a a-quay", "different vertices"},
		{"csv with two kinds of accent", "", "source,target\n\u00e9,a\ne\u0301,b\n", "csv", "a b é / a-é b-é", ""},
		{"csv from old Windows", "", "source,target\ncaf\xe9,a\n", "csv", "a café / a-café", "Windows-1252"},
		{"csv with an index", "", ",u,v\n0,5,6\n1,6,7\n", "csv", "5 6 7 / 5-6 6-7", "columns 2 and 3"},
		{"csv from pandas, with no names", "", ",0,1\n0,5,6\n1,6,7\n2,7,8\n", "csv", "5 6 7 8 / 5-6 6-7 7-8", "columns 2 and 3"},
		{"csv with scores", "", "id1,id2,r\n5,6,0.5\n7,8,1\n", "csv", "5 6 7 8 / 5-6 7-8", "--where"},
		{"csv with a title and no header", "", "Conflicts,\n,\na,b\nb,c\n", "csv", "a b c / a-b b-c", "title"},
		{"csv with a header in a comment", "", "# id,from,to\n1,5,6\n2,6,7\n", "csv", "5 6 7 / 5-6 6-7", ""},
		{"csv with a formula", "", "source,target\n'=1+1,''@a\n'b,-3\n", "csv", "'@a 'b -3 =1+1 / '@a-=1+1 'b--3", ""},
		{"edges with row names", "", "\"from\" \"to\"\n\"4\" 5 6\n\"2\" 6 7\n", "edgelist", "5 6 7 / 5-6 6-7", ""},
		{"edges with decimal commas", "", "a b 0,5\nb c 0,25\n", "edgelist", "a b c / a-b b-c", "ignored"},
		{"edges with an empty cell", "", "from\tto\tfrom_weight\tto_weight\n1\t2\t\t5\n3\t1\t1\t4\n", "edgelist", "1=4 2=5 3 / 1-2 1-3", ""},
		{"edges under a comment of three words", "", "# an edge list\n1 2\n2 3\n3 4\n", "edgelist", "1 2 3 4 / 1-2 2-3 3-4", ""},
		{"names in quotes with attributes", "", "\"a b\" c {'weight': 2}\n", "edgelist", "a b c / a b-c", ""},
		{"two kinds of names with a kind of edge", "", "u1,i1,buy\nu2,i2,buy\n", "csv", "i1 i2 u1 u2 / i1-u1 i2-u2", "ignored"},
		{"names with dates", "", "u1,i1,2020-01-02\nu2,i1,2020-01-03\n", "csv", "i1 u1 u2 / i1-u1 i1-u2", "ignored"},
		{"integers with counts", "", "who,whom,calls\n10,20,3\n10,30,1\n20,30,3\n", "csv", "10 20 30 / 10-20 10-30 20-30", "ignored"},
		{"two weighted edges", "", "1 2 5\n2 3 7\n", "edgelist", "1 2 3 / 1-2 2-3", "ignored"},
		{"a weighted triangle", "", "1 2 5\n2 3 7\n3 1 2\n", "edgelist", "1 2 3 / 1-2 1-3 2-3", "ignored"},
		{"two sides numbered alike", "", "% bip unweighted\n1 1\n1 2\n", "edgelist", "left1 right1 right2 / left1-right1 left1-right2", "each side"},
		{"mtx not square", "", banner + "coordinate pattern general\n2 3 2\n1 1\n2 3\n", "mtx", "row1 row2 col1 col2 col3 / row1-col1 row2-col3", "not square"},
		{"mtx array, not square", "", banner + "array real general\n1 2\n0\n1\n", "mtx", "row1 col1 col2 / row1-col2", "not square"},
		{"dimacs counted twice", "", "p edge 3 4\ne 1 2\ne 2 3\n", "dimacs", "1 2 3 / 1-2 2-3", "DSJC"},
		{"dimacs in bits", "", "17\np edge 9 2\nn 9 4\n\x00\x80\x00\x00\x00\x00\x00\x00\x01\x00", "dimacs", "1 2 3 4 5 6 7 8 9=4 / 1-2 8-9", "8 of the 9"},
		{"dimacs with hexadecimal weights", "", "p edge 2 0\nn 1 0x1.4p+2\nn 2 -0X1P-3\n", "dimacs", "1=5 2=-0.125 /", ""},
		{"graph6", "", "DQc\n", "graph6", "0 1 2 3 4 / 0-2 0-4 1-3 3-4", ""},
		{"gml from NetworkX", "", "graph [\n node [\n id 0\n label \"caf&#233; [1]\"\n weight 2.E-01\n ]\n node [ id 1 label \"0\" graphics [ weight 9 ] weight 1 ]\n edge [ source 1 target 0 weight 7 ]\n]", "gml", "café [1]=0.2 0 / café [1]-0", ""},
		{"gml with ampersands", "", `graph [ node [ id 01 label "R&notes" ] node [ id 2 label "&notes; &amp; &copy" ] edge [ source 1 target +2 ] ]`, "gml", "R&notes &notes; & &copy / R&notes-&notes; & &copy", ""},
		{"dimacs with remarks at its end", "", "p edge 3 1\ne 1 2\n\nSolution: 1 3\na set of 2 exists\nn 3 4\nEOF\n", "dimacs", "1 2 3=4 / 1-2", "line 4 comes after"},
		{"konect with its size", "", "% sym unweighted\n% 1 3 3\n1 2\n", "edgelist", "1 2 / 1-2", "only 2 have an edge"},
		{"a header behind a mark", "", "#Person,Friend\nann,bo\ncy,dee\nbo,cy\n", "csv", "ann bo cy dee / ann-bo bo-cy cy-dee", ""},
		{"two edges between letters", "", "a b\nc d\n", "edgelist", "a b c d / a-b c-d", ""},
		{"gml from igraph", "", "Creator \"igraph\"\nVersion 1\ngraph\n[\n directed 0\n node\n [\n id 4\n ]\n node [ id 2 ] edge [ source 4 target 2 ]\n]", "gml", "2 4 / 2-4", ""},

		{"json with keys in two cases", "", `{"Nodes": 3, "nodes": [{"ID": 2, "id": 1, "Weight": 9, "weight": 4}, {"Id": 2, "WEIGHT": 5}], "Links": [{"Source": 2, "source": 1, "TARGET": 2}]}`, "json", "1=4 2=5 / 1-2", ""},
		{"json with NaN", "", `{"nodes": [{"id": "NaN \\", "x": [NaN, -Infinity]}], "links": []}`, "json", `NaN \ /`, ""},
		{"json adjacency", "", `{"adjacency": [[{"id": 2, "key": 0}], [{"id": 1}]], "nodes": [{"id": 1}, {"id": 2}]}`, "json", "1 2 / 1-2", ""},
		{"json elements without groups", "", `{"elements": [{"data": {"id": "e", "source": "a", "target": "b"}}, {"data": {"id": "a"}}, {"data": {"id": "b", "source": "x"}}]}`, "json", "a b / a-b", ""},

		{"graphml, edges first", "", graphMLKey + `<graph><edge source="a" target="b"/><node id="b"><data key="w"> 2.5 </data></node><node id="a"><data key="w"><![CDATA[3]]></data></node></graph></graphml>`, "graphml", "b=2.5 a=3 / b-a", ""},
		{"graphml with a key for each type", "", graphMLKey + `<key id="x" attr.name="Weight"/><graph><node id="2"><data key="x">4</data></node><node id="1"><data key="w">3</data></node></graph></graphml>`, "graphml", "1=3 2=4 /", ""},
		{"graphml with edge weights", "", `<graphml><key id="weight" for="edge" attr.name="weight"/><graph><node id="a"/><edge source="a" target="a"><data key="weight">9</data></edge></graph></graphml>`, "graphml", "a / a-a", ""},
		{"graphml nested", "", graphMLKey + `<graph><node id="g"><graph><node id="a"><data key="w">3</data></node></graph><data key="w">2</data></node></graph></graphml>`, "graphml", "g=2 a=3 /", "nested"},

		{"json", "", `{"edges": [{"source": "b", "target": "a", "weight": 9}], "nodes": [{"weight": "2.50", "id": "b"}, {"id": "a", "weight": 1e2, "x": [{}]}]}`, "json", "b=2.5 a=100 / b-a", ""},
		{"json with large ids", "", `{"nodes": [9007199254740993, 9007199254740992.0], "links": [[9007199254740992, 9007199254740993, {}]]}`, "json", "9007199254740992 9007199254740993 / 9007199254740992-9007199254740993", ""},
		{"json from old D3", "", `{"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 1, "target": 0}]}`, "json", "x y / x-y", "positions"},
		{"json without ids", "", `{"nodes": [{"weight": 3}, {"weight": 1}], "links": [{"from": 1, "to": 0}]}`, "json", "0=3 1 / 0-1", ""},
		{"json from Cytoscape", "", `{"elements": {"nodes": [{"data": {"id": "a", "weight": 3}}], "edges": []}}`, "json", "a=3 /", ""},
		{"json with tuples", "", `{"nodes": [{"id": [0, 1]}], "edges": [{"source": [0, 1], "target": [0, 1]}]}`, "json", "(0, 1) / (0, 1)-(0, 1)", ""},
		{"json one level down", "", `{"nodes": [{"data": {"id": "a", "weight": 3}}, {"key": "b", "attributes": {"weight": 4}}], "edges": [{"data": {"source": "a", "target": "b"}}]}`, "json", "a=3 b=4 / a-b", ""},
	}
}

func TestReadings(t *testing.T) {
	for _, r := range readings() {
		file, err := format.Read(strings.NewReader(r.text), r.name, format.Options{})
		if err != nil {
			t.Errorf("%s: %v", r.about, err)
			continue
		}
		if got := describe(file.Instance); file.Format != r.format || got != r.graph {
			t.Errorf("%s: got %s %q, want %s %q", r.about, file.Format, got, r.format, r.graph)
		}
		if notes := strings.Join(file.Notes, "; "); !strings.Contains(notes, r.note) || r.note == "" && notes != "" {
			t.Errorf("%s: the notes are %q, want %q", r.about, notes, r.note)
		}
		told, err := format.Read(strings.NewReader(r.text), "", format.Options{Format: r.format})
		if err != nil || describe(told.Instance) != r.graph {
			t.Errorf("%s: with its format named: %+v, %v", r.about, told, err)
		}
	}
}

func TestOptions(t *testing.T) {
	const text = "p edge 3 2\nn 1 4\nn 2 5\nn 3 6\ne 1 2\ne 3 3\n"
	for want, o := range map[string]format.Options{
		"1=4 2=5 3=6 / 1-2":         {DropLoops: true},
		"1=4 2=5 3=6 / 1-3 2-3 3-3": {Complement: true},
		"1=4 2=5 3=6 / 1-3 2-3":     {Complement: true, DropLoops: true},
	} {
		if got := describe(must(format.Read(strings.NewReader(text), "g", o)).Instance); got != want {
			t.Errorf("%+v: got %q, want %q", o, got, want)
		}
	}
}

func TestByExtension(t *testing.T) {
	for name, want := range map[string]string{"a/b.GRAPH.gz": "metis", "1.in.txt": "contest", "a.csv.txt": "csv", "a.txt": "", "a.lp/b": "", "x.mps.zst": "mps"} {
		if got := format.ByExtension(name); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}
