package format_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"example.com/mwvc/instance/format"
)

// A sideCase is a graph's file with those that go with it. The options name the others by their
// text, after a name and a colon.
type sideCase struct {
	name, text string
	options    format.Options
	want       string // the start of the graph, with _ for a tab, or else a part of the error
}

func (c sideCase) read(t *testing.T) (*format.File, error) {
	t.Chdir(t.TempDir())
	for _, path := range []*string{&c.options.IDsFile, &c.options.WeightsFile} {
		if name, text, ok := strings.Cut(*path, ":"); ok {
			must(0, os.WriteFile(name, []byte(text), 0o666))
			*path = name
		}
	}
	return format.Read(strings.NewReader(c.text), c.name, c.options)
}

func checkSideCases(t *testing.T, cases []sideCase) {
	for _, c := range cases {
		file, err := c.read(t)
		if err != nil && (strings.Contains(c.want, " /") || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%q with %+v: got %v, want %q", c.text, c.options, err, c.want)
		} else if err == nil && strings.ReplaceAll(describe(file.Instance), "\t", "_") != c.want {
			t.Errorf("%q with %+v: got %q, want %q", c.text, c.options, describe(file.Instance), c.want)
		}
	}
}

const (
	kinship = "#FID1\tIID1\tFID2\tIID2\tNSNP\tKINSHIP\nA\t2\tA\t1\t60\t0.25\nB\t1\tA\t1\t60\t0.01\n"
	linkage = " CHR_A BP_A SNP_A CHR_B BP_B SNP_B R2 \n 1 10 rs1 1 20 rs2 0.9 \n"
	related = "KINSHIP>0.1"
)

func TestPLINKTables(t *testing.T) {
	type o = format.Options
	const three = "A_1 A_2 B_1 / A_1-A_2"
	checkSideCases(t, []sideCase{
		{"g", kinship, o{Where: related}, three},
		{"g", kinship, o{Where: related, Ends: "IID2,IID1"}, three},
		{"g", "Run 7\n\n" + strings.ReplaceAll(kinship, "\t", ","), o{Where: related}, three},
		{"g", strings.ReplaceAll(kinship, "\t", " "), o{Where: related}, three},
		{"g", kinship + kinship, o{Where: related}, three},
		{"g", "FID1\tID1\tFID2\tID2\tN_SNP\tKinship\nA\t2\tA\t1\t60\t0.25\n", o{}, "A_1 A_2 / A_1-A_2"},
		{"g", "FID\tID1\tID2\tN_SNP\tKinship\nA\t2\t1\t60\t0.25\n", o{}, "A_1 A_2 / A_1-A_2"},
		{"g", " FID1 IID1 FID2 IID2 RT PI_HAT\n  1 2  2 1 UN 0.5\n", o{Where: "PI_HAT>0.2"}, "1_2 2_1 / 1_2-2_1"},
		{"g", "#IID1\tIID2\tKINSHIP\nx\ty\t0.25\n", o{IDsFile: "s.psam:#IID\tSEX\nx\t1\ny\t2\nz\t1\n"}, "0_x 0_y 0_z / 0_x-0_y"},
		{"g", "#IID1\tIID2\tKINSHIP\nx\ty\t0.25\n", o{WeightsFile: "w:id,weight\nx,2\ny,3\nz,4\n"}, "0_x=2 0_y=3 0_z=4 / 0_x-0_y"},
		{"g", "IID1,IID2,KINSHIP\nx,y,0.25\n", o{Ends: "IID1,IID2"}, "x y / x-y"},
		{"g", kinship, o{Where: related, Ends: "IID1,IID2", Format: "edgelist"}, "1 2 / 1-2"},
		{"g", kinship, o{Ends: "FID1,FID2"}, "g:2: --ends would merge"},
		{"g", "#FID1 IID1 SID1 FID2 IID2 SID2\nA 1 x A 1 y\n", o{}, "g:2: the samples"},

		{"g", kinship, o{Where: related, IDsFile: "s.fam:C 1 0 0 1 -9\nA 1 0 0 1 -9\nA 2 0 0 1 -9\nB 1 0 0 1 -9\n"}, "A_1 A_2 B_1 C_1 / A_1-A_2"},
		{"g", kinship, o{Where: related, IDsFile: "list:A 1\nA 2\nB 1\n"}, three},
		{"g", kinship, o{IDsFile: "s.fam:A 1 0 0 1 -9\nA 2 0 0 1 -9\n"}, `s.fam: the list lacks "B\t1"`},
		{"g", kinship, o{Where: related, IDsFile: "s.fam:\"A\",\"1\",0\nA,2,0\nB,1,0\n"}, three},
		{"g", kinship, o{IDsFile: "s.fam:My samples\nA 1 0 0 1 -9\n"}, "s.fam:2: the row has 6 fields, and the first has 2"},
		{"g", kinship, o{IDsFile: "s.bim:1 rs1 0 10 A C\n"}, "of samples and the other of variants"},
		{"g", kinship, o{Where: related, WeightsFile: "w:A 1 5\nA 2 6\nB 1 7\nC 1 8\n"}, "A_1=5 A_2=6 B_1=7 C_1=8 / A_1-A_2"},
		{"g", kinship, o{Where: related, WeightsFile: "w: FID IID N_MISS N_GENO\n B 1 0 7\n A 1 0 5\n A 2 0 6\n", WeightColumn: "N_GENO"}, "A_1=5 A_2=6 B_1=7 / A_1-A_2"},
		{"g", kinship, o{WeightsFile: "w:IID,weight\n1,5\n2,6\n"}, `w:2: "1" is in 2 of the graph's families`},

		{"g", linkage, o{IDsFile: "v.bim:1 rs1 0 10 A C\n1 rs2 0 20 A C\n2 rs3 0 5 A C\n"}, "rs1 rs2 rs3 / rs1-rs2"},
		{"g", "#CHROM_A\tPOS_A\tID_A\tCHROM_B\tPOS_B\tID_B\tUNPHASED_R2\n1\t10\trs1\t1\t20\trs2\t0.9\n", o{IDsFile: "v:##source=x\n#CHROM\tPOS\tID\n1\t10\trs1\n1\t20\trs2\n2\t5\trs3\n"}, "rs1 rs2 rs3 / rs1-rs2"},
		{"g", linkage + " 1 10 rs1 1 10 rs1 1\n", o{}, "rs1 rs2 / rs1-rs2"},
		{"g", linkage + " 2 10 rs3 2 30 rs2 0.9\n", o{}, `g:3: the id "rs2" stands for both`},
		{"g", linkage + " 2 10 rs3 2 30 . 0.9\n", o{}, "g:3: a variant has no id"},
		{"g", linkage + " 2 10 rs3 2 30 rs4 0.9\n", o{Ends: "BP_A,BP_B"}, "g:3: --ends would merge"},
		{"g", linkage, o{IDsFile: "v.bim:1 rs1 0 10 A C\n1 rs2 0 20 A C\n2 rs1 0 5 A C\n"}, "v.bim:3: the id"},
	})
}

func TestTablesThatMayLackVertices(t *testing.T) {
	const allPairs = kinship + "B\t1\tA\t2\t60\t0.2\n"
	for i, c := range []struct {
		sideCase
		incomplete bool
	}{
		{sideCase{text: kinship, options: format.Options{Where: related}}, true},
		{sideCase{text: allPairs, options: format.Options{Where: related}}, false},
		{sideCase{text: allPairs, options: format.Options{Where: "KINSHIP>0"}}, true},
		{sideCase{text: linkage, options: format.Options{IDsFile: "v:rs1\nrs2\n"}}, false},
		{sideCase{text: "# Nodes: 3 Edges: 1\n5 4\n"}, true},
		{sideCase{text: "# Nodes: 3 Edges: 1\n5 4\n", options: format.Options{Format: "edgelist"}}, false},
		{sideCase{text: "1 2\n"}, false},
	} {
		if got := must(c.read(t)).Incomplete; (got != nil) != c.incomplete {
			t.Errorf("case %d: got %v", i, got)
		}
	}
}

func TestListsOfIDs(t *testing.T) {
	type o = format.Options
	const triangle = "0.5\n0.3\t0.5\n"
	checkSideCases(t, []sideCase{
		{"g", namedEdges, o{IDsFile: "l:\ufeffc\r\nNew York\r\n\r\n\"b\"\r\na,,\r\n"}, "New York a b c / a-b b-c"},
		{"g", namedEdges, o{IDsFile: "l:Name\na\nb\nc\n"}, "a b c / a-b b-c"},
		{"g", "1 2\n", o{IDsFile: "l:sample\n3\n2.0\n1\n"}, "1 2 3 / 1-2"},
		{"g", namedEdges, o{IDsFile: "l:a\nb\n"}, `l: the list lacks "c"`},
		{"g", namedEdges, o{IDsFile: "l:d\nc\nb\na\n", WeightsFile: "w:4\n3\n2\n1\n"}, "a b=2 c=3 d=4 / a-b b-c"},
		{"g", namedEdges, o{IDsFile: "l:a\nb\nc\n", WeightsFile: "w:a 1\nb 2\nc 3\nd 4\n"}, `w:4: the graph, read as csv, has no vertex "d"`},
		{"g", "from,to,from_weight,to_weight\na,b,2,3\n", o{IDsFile: "l:a\nb\nc\n"}, `no weight, such as "c"`},
		{"g", "from,to,from_weight,to_weight\na,b,2,\n", o{WeightsFile: "w:b 5\n"}, "a=2 b=5 / a-b"},
		{"g", "ann bo\ncy dee\n", o{IDsFile: "l:ann\nbo\ncy\ndee\n"}, "ann bo cy dee / ann-bo cy-dee"},
		{"g.groups", "a b c\n", o{IDsFile: "l:d\nc\nb\na\n"}, "a b c d / a-b a-c b-c"},

		{"g", "0 1 0\n1 0 0\n0 0 0\n", o{Format: "matrix", IDsFile: "l:2\n1\n0\n"}, "0 1 2 / 1-2"},
		{"g", triangle, o{Format: "matrix", Where: "value>0.4", IDsFile: "k.id:#FID\tIID\nA\t1\nA\t2\nB\t1\n"}, "A_1 A_2 B_1 / A_1-A_2 A_2-B_1"},
		{"g", triangle, o{Format: "matrix", IDsFile: "k.id:A\t1\nA\t2\n"}, "A_1 A_2 / A_1-A_2"},
		{"g.king", triangle, o{Format: "matrix", Where: "value>0.4"}, "0 1 2 / 0-1 1-2"},
		{"g.rel", triangle, o{Format: "matrix"}, "0 1 / 0-1"},
		{"g", triangle, o{Format: "matrix", IDsFile: "l:a\nb\nc\nd\n"}, "--ids lists 4"},
	})
}

func TestSidesAndDiagonals(t *testing.T) {
	type o = format.Options
	sides := o{Format: "matrix", TwoSided: true}
	diagonal := o{Format: "matrix", WeightColumn: "diagonal"}
	allPairs := "a,b,r\n"
	for i := range 6 {
		for j := range i {
			allPairs += fmt.Sprintf("g%d,g%d,0.%d\n", i, j, i+j)
		}
	}
	checkSideCases(t, []sideCase{
		{"g", "0 0\n0 1.0\n", o{TwoSided: true}, "left0 right0 right1 / left0-right0 left0-right1"},
		{"g", "q,r,s\nann,ann,1\nbo,ann,0\n", o{TwoSided: true, Ends: "q,r", Where: "s>0"}, "left:ann left:bo right:ann / left:ann-right:ann"},
		{"g", "1 0 1\n0 1 0\n", sides, "row0 row1 col0 col1 col2 / row0-col0 row0-col2 row1-col1"},
		{"g", ",0,1\n0,1,0\n", sides, "row0 col0 col1 / row0-col0"},
		{"g", "x y\na 0 1\n", sides, "row:a col:x col:y / row:a-col:y"},
		{"g", "x,y\n0,1\n", sides, "row0 col:x col:y / row0-col:y"},
		{"g", "a,0,1\nb,0,0\n", sides, "row:a row:b col0 col1 / row:a-col1"},
		{"g", "0,1,2\n1,0,0\n", sides, "may be labels or values"},
		{"g", "1 0 1\n0 1\n", sides, "g:2: the row has 2 cells"},
		{"g", banner + "coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n", o{TwoSided: true}, "row1 row2 col1 col2 / row1-col1 row1-col2 row2-col1"},
		{"g", numberedPath, o{TwoSided: true}, "--two-sided is for"},

		{"g", "2 1\n1 0.5\n", diagonal, "0=2 1=0.5 / 0-1"},
		{"g", ";b;a\na;1;2,5\nb;3;1\n", diagonal, "a=2.5 b=3 / a-b"},
		{"g", "2\n1 3\n", diagonal, "0=2 1=3 / 0-1"},
		{"g", "a\nb 1\nc 0 1\n", diagonal, "g:1: a weight is missing"},
		{"g", "1 1\n1 0\n", o{Format: "matrix", ForceLoops: true}, "0 1 / 0-0 0-1"},
		{"g", banner + "coordinate pattern general\n2 2 1\n2 2\n", o{ForceLoops: true}, "1 2 / 2-2"},
		{"g", banner + "array real general\n3 3\n0\n0.5\n0.01\n0\n0\n0.5\n0\n0\n0\n", o{Where: "value<0.1"}, "1 2 3 / 1-3"},
		{"g", "from,to,r\np,p,1\np,q,0\n", o{Where: "r>0", ForceLoops: true}, "p q / p-p"},
		{"g", allPairs, o{}, "scores all pairs"},
		{"g", "4 2\n0 1\n1 2\n", o{Format: "pairs"}, "0 1 2 3 / 0-1 1-2"},
	})
}

func TestMemberships(t *testing.T) {
	type o = format.Options
	const name = "g.memberships"
	const want = "b0 b1 b2 b3 / b0-b1 b0-b2 b1-b2"
	checkSideCases(t, []sideCase{
		{name, "bid,item\nb0,fig\nb1,fig\nb2,fig\nb3,b0\n", o{}, want},
		{name, "b0 1\nb1 1\nb2 1.0\nb3 2\n", o{}, want},
		{name, ",group,bid\n0,1,b0\n1,1,b1\n2,1,b2\n3,2,b3\n", o{}, want},
		{name, "item;n;bid\nfig;1;b0\nfig;1;b1\nfig;1;b2\nfig;0;b3\n", o{Ends: "bid,item", Where: "n>0"}, want},
		{name, "bid,item,price\nb0,fig,4\nb1,fig,5\nb0,pear,4\n", o{Ends: "bid,item", WeightColumn: "price"}, "b0=4 b1=5 / b0-b1"},
		{name, "ann,chess\nbo,go\ncy,go\n", o{WeightsFile: "w:ann 2\nbo 3\ncy 4\n"}, "ann=2 bo=3 cy=4 / bo-cy"},
		{name, "who,club\nbo,go\ncy,go\n", o{WeightsFile: "w:bo 3\ncy 4\n"}, "bo=3 cy=4 / bo-cy"},
		{name, "ann,chess\nbo,go\ncy,go\n", o{Ends: "1,2"}, "ann bo cy / bo-cy"},
		{name, "ann,chess\nbo,go\ncy,go\n", o{}, "g.memberships:1: the words of this row are in no other"},
		{name, "bid,item,price\nb0,fig,4\n", o{}, "--ends"},
	})
}
