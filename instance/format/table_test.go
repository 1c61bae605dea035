package format_test

import (
	"fmt"
	"io"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"example.com/mwvc/instance/format"
)

// outcome is the graph in a text as describe spells it, with its notes, or else the error.
func outcome(text string, o format.Options) string {
	file, err := format.Read(strings.NewReader(text), "g", o)
	if err != nil {
		return err.Error()
	}
	return describe(file.Instance) + "; " + strings.Join(file.Notes, "; ")
}

func TestEndsAndWhere(t *testing.T) {
	const scored = "x,a,b,r,kind\n1,p,q,0.5,sib\n2,q,r,-0.9,far\n3,s,t,NA,sib\n4,t,p,,far\n"
	for _, c := range []struct{ text, ends, where, want string }{
		{scored, "a,b", "", "p q r s t / p-q p-t q-r s-t;"},
		{scored, "2,3", "", "p q r s t / p-q p-t q-r s-t;"},
		{scored, " B , A ", "r>=0.5", "p q r s t / p-q; 2 rows with an empty or NA"},
		{scored, "2,3", "4>0.5", "p q r s t /; line 1 is taken for a header"},
		{scored, "a,b", "abs(r) > 0,4", "p q r s t / p-q q-r;"},
		{scored, "a,b", "abs(r)>0.4 && kind!=sib", "p q r s t / q-r;"},
		{scored, "a,b", "kind=sib&&x<2", "p q r s t / p-q;"},
		{"Pairs of May;;\n;;\nr;a;b\n0,75;p;q\n;;\n1,000;q;r\n0,2;r;s\n", "a,b", "r>0.7", "p q r s / p-q q-r;"},
		{"## made by a tool\n#A B  r\n1 2 1e-400\n2 3 1e-9\n", "A,B", "r<=1e-10", "1 2 3 / 1-2;"},
		{"Run 7\t\t\t\n#A\tB\tr\t\n1\t2\t1\t\n2\t3\t0\t\n", "A,B", "r>0", "1 2 3 / 1-2;"},
		{"# the ends are A and B\n# A B r\n1 2 1\n2 3 0\n", "A,B", "r>0", "1 2 3 / 1-2;"},
		{"1\t2\t\t7\n2\t3\t5\t7\n", "", "3>1", "1 2 3 / 2-3; 1 rows"},
		{"a,b,\nb,c,5\n", "1,2", "3>1", "a b c / b-c; 1 rows"},
		{"\"a\" \"b\" \"r\"\n\"1\" \"p\" \"q\" TRUE\n\"2\" \"q\" \"r\" FALSE\n", "a,b", "r=1", "p q r / p-q;"},
		{"from,to,r\np,p,1\np,q,0\n", "", "r>0", "p q /;"},
		{"p q 0.10000000000000000001\nq r 0.1\nr s 1e-1\n", "", "3>0.1", "p q r s / p-q;"},

		{scored, "a", "", "g: --ends takes two columns"},
		{",a,b\na,1,0\nb,0,1\n", "", "value>0", `g: there is no column "value": for a matrix, say --format matrix`},
		{scored, "a,a", "", "g: --ends names one column twice"},
		{scored, "0,1", "", "g: there is no column 0: they count from 1"},
		{scored, "a,c", "", `g: there is no column "c": the columns are ["x" "a" "b" "r" "kind"]`},
		{"a,a,b\n1,2,3\n", "a,b", "", "g: several columns"},
		{scored, "a,b", "r", "g: --where \"r\" is not a condition"},
		{scored, "a,b", "0<r<1", "g: --where \"0<r<1\" is not a condition"},
		{scored, "a,b", "r>high", `g: in --where, "high" is not a number`},
		{scored, "a,b", "kind>1", `g:2: "sib" is not a number`},
		{"a\tb\tn\np\tq\t1,200\n", "a,b", "n>5", "g:2: 1,200 may be 1200 or 1.200"},
		{"a b x r\np q 1 2\np r 2\n", "a,b", "x>1", "g:3: the row has 3 fields"},
		{"p edge 2 1\ne 1 2\n", "2,3", "", "g: --ends is for tables of pairs (read as dimacs)"},
		{banner + "coordinate real general\n3 3 2\n1 2 .5\n2 3 -.9\n", "", "abs(value)>.7", "1 2 3 / 2-3;"},
	} {
		if got := outcome(c.text, format.Options{Ends: c.ends, Where: c.where}); !strings.HasPrefix(got, c.want) {
			t.Errorf("%q with %q and %q: got %q, want %q", c.text, c.ends, c.where, got, c.want)
		}
	}
}

// Most of these numbers are equal to the cutoff as floats.
func TestWhereAgreesWithFractions(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	number := func() string {
		return fmt.Sprintf("%s0.3%s%de%d", []string{"", "-"}[r.IntN(2)], strings.Repeat("0", 14+r.IntN(8)), r.IntN(3), r.IntN(2)*-330)
	}
	signs := map[string][]int{"<": {-1}, "<=": {-1, 0}, "=": {0}, "!=": {-1, 1}, ">=": {0, 1}, ">": {1}}
	for sign, orders := range signs {
		for range 100 {
			cell, cutoff := number(), number()
			x, _ := new(big.Rat).SetString(cell)
			y, _ := new(big.Rat).SetString(cutoff)
			want := "a b /;"
			if order := x.Cmp(y); order == orders[0] || order == orders[len(orders)-1] {
				want = "a b / a-b;"
			}
			if got := outcome("a b "+cell, format.Options{Where: "3" + sign + cutoff}); !strings.HasPrefix(got, want) {
				t.Fatalf("%s %s %s: got %q", cell, sign, cutoff, got)
			}
		}
	}
}

func TestMatrices(t *testing.T) {
	for _, c := range []struct{ text, where, want string }{
		{"1 1 0\n0 1 0\n0 1 1\n", "", "0 1 2 / 0-1 1-2;"},
		{"7,5,9\n0,1,0\n1,0,0\n0,0,0\n", "", "5 7 9 / 5-7;"},
		{"7,0,1,0\n5,1,0,0\n9,0,0,0\n", "", "5 7 9 / 5-7;"},
		{"c,a,b\nFalse,True,False\nF,F,F\nFALSE,TRUE,FALSE\n", "", "c a b / c-a a-b;"},
		{"id,b,a,c\na,0,0,1\nb,0,0,0\nc,0,1,0\n", "", "a b c / a-c;"},
		{",a,7\na,0,1\n7,1,0\n", "", "a 7 / a-7;"},
		{"\"a.1\" \"X2\"\n\"a-1\" 0 1\n\"2\" 1 0\n", "", "a-1 2 / a-1-2;"},
		{",a,b\n0,0,1\n1,1,0\n", "", "a b / a-b;"},
		{"\"\",\"V1\",\"V2\"\n\"1\",0,1\n\"2\",1,0\n", "", "1 2 / 1-2;"},
		{"Correlations;;;\n;;;\n;a;b;c\na;1,000;;\n;;;\nb;-0,8;1;\nc;0,1;0,7;1\n", "abs(value)>0.7", "a b c / a-b;"},
		{"\ta\tb\tc\na\t\t0.9\t0.1\nb\t\t\t0.8\nc\t\t\t\n", "value>0.5", "a b c / a-b b-c;"},
		{",0.3,0.5\n0.3,,0.7\n0.5,0.7,\n", "value>0.4", "0 1 2 / 0-2 1-2;"},
		{"3\na\nb 0.1\nc 0.5 0.02\n", "value<0.2", "a b c / a-b b-c;"},
		{"3\na 0 0.1 0.5\nb 0.1 0 0.5\nc 0.5 0.5 0\n", "value<0.2", "a b c / a-b;"},
		{"0,0 0,5 0,0\n0,5 0,0 0,0\n0,0 0,0 0,0\n", "", "0 1 2 / 0-1; every value but 0"},
		{"1 NA 0\nnan 1 1\n0 1 1\n", "", "0 1 2 / 1-2; 2 cells with an empty or NA"},

		{"0 0.05 0.5\n0 0 0\n0 0 0\n", "value<0.1", "0 1 2 / 0-1 1-2; one triangle holds nothing but zeros"},
		{",a,b,c\na,1,0.0,0\nb,0.5,1,-0e0\nc,0,0.7,1\n", "value<0.1", "a b c / a-c;"},
		{"0 0 0.5\n0 0 0.5\n0.5 0.5 0\n", "value<0.1", "0 1 2 / 0-1;"},
		{"\t3\na\nb\t0.1\nc\t0.5\t0.02\n", "value<0.2", "a b c / a-b b-c;"},

		{"4\na\nb 0.1\nc 0.5 0.02\n", "value<0.2", "g:4: the file is cut off"},
		{strings.Repeat("0.1 0.2 0.3 0.4 0.5 0.6\n", 6), "", "g: the matrix scores all pairs"},
		{"1 1 0 0 0 0\n1 1 0 0 0 0\n1 1 1 0 0 0\n1 1 1 1 0 0\n1 1 1 1 1 0\n1 1 1 1 1 1\n", "", "g: one triangle joins all pairs"},
		{"0 1 1\n1 0 0\n", "", "g:2: the matrix has 2 rows and 3 columns"},
		{"0 1 1\n1 0\n1 0 0\n", "", "g:2: the row has 2 cells"},
		{"1\n0.5 1\n0.2 0.1 1\n", "", "g: a triangle without labels has 3 vertices if it holds its diagonal, and 4 if not"},
		{",a,b,c\na,0,1,1\nb,1,0,0\n", "", "g:3: the matrix has 3 rows and 4 columns"},
		{"source,1,2\n0,1,1\n1,0,1\n", "", "g:2: this row is labelled"},
		{"source,1\n0,1\n1,0\n", "", "g:3: the matrix has 3 rows and 2"},
		{"a b\nx 0 1\ny 1 0 1\n", "", `g:1: in column 2, "b" is not a number`},
		{",x,y\na,0,1\nb,1,0\n", "", `g:2: this row is labelled "a", but column 1 "x"`},
		{",a,a\na,0,1\na,1,0\n", "", `g:3: the label "a" comes twice`},
		{"0 1\n1 x\n", "", `g:2: in column 2, "x" is not a number`},
		{"0 1\n1 0\n", "r>1", "g: in a matrix, --where calls the cell value"},
	} {
		if got := outcome(c.text, format.Options{Format: "matrix", Where: c.where}); !strings.HasPrefix(got, c.want) {
			t.Errorf("%q with %q: got %q, want %q", c.text, c.where, got, c.want)
		}
	}
}

func TestWeightColumn(t *testing.T) {
	table := filepath.Join(t.TempDir(), "weights")
	must(0, os.WriteFile(table, []byte("#FID IID weight F_MISS\nf a 1 0.5\nf b 1 0.25\n"), 0o666))
	for _, c := range []struct{ text, table, name, want string }{
		{"a b\n", table, "F_MISS", "a=0.5 b=0.25 / a-b;"},
		{"a b\n", table, "4", "a=0.5 b=0.25 / a-b;"},
		{"a b\n", table, "size", table + `: there is no column "size"`},
		{"from,to,from_size,to_size\na,b,2,3\n", "", "size", "a=2 b=3 / a-b;"},
		{"2 1 010 2\n4 8 2\n5 9 1\n", "", "2", "1=8 2=9 / 1-2;"},
		{`{"nodes": [{"id": "a", "cost": 2}], "edges": []}`, "", "none", "a /;"},
		{banner + "coordinate real symmetric\n3 3 3\n1 1 2.5\n2 1 1\n3 3 4\n", "", "diagonal", "1=2.5 2=0 3=4 / 1-2;"},
		{"a b\n", "", "size", "g: --weight-column needs --weights"},
		{"p edge 1 0\n", "", "size", "g: --weight-column needs --weights"},
		{`{"nodes": [{"id": "a", "weight": 2, "size": 3}], "edges": []}`, "", "size", "a=3 /;"},
		{`{"nodes": [{"id": "a", "weight": 2}], "edges": []}`, "", "size", `g: no node has the attribute "size": there are ["id" "weight"]`},
		{`graph [ node [ id 1 weight 2 size 3 ] ]`, "", "size", "1=3 /;"},
		{graphMLKey + `<key id="s" attr.name="size"/><graph><node id="a"><data key="w">2</data><data key="s">3</data></node></graph></graphml>`, "", "size", "a=3 /;"},
	} {
		if got := outcome(c.text, format.Options{WeightsFile: c.table, WeightColumn: c.name}); !strings.HasPrefix(got, c.want) {
			t.Errorf("%q with %q: got %q, want %q", c.text, c.name, got, c.want)
		}
	}
}

func TestAmazonWeightsAreFoundBesideTheGraph(t *testing.T) {
	t.Chdir(t.TempDir())
	must(0, os.WriteFile("node_weights.txt", []byte("1 5\n2 6\n3 7\n4 8\n"), 0o666))
	must(0, os.WriteFile("conflict_graph.txt", []byte("4 2\n1 2\n2 3\n"), 0o666))
	if got := describe(must(format.ReadFile("conflict_graph.txt", format.Options{})).Instance); got != "1=5 2=6 3=7 4=8 / 1-2 2-3" {
		t.Errorf("got %q", got)
	}
	must(0, os.WriteFile("conflict_graph.txt", []byte("4 3\n1 2\n2 3\n"), 0o666))
	if _, err := format.ReadFile("conflict_graph.txt", format.Options{}); err == nil || !strings.Contains(err.Error(), "cut off") {
		t.Errorf("a cut file: %v", err)
	}
}

// A repeater gives a text some number of times, and records the most memory that was in use meanwhile.
type repeater struct {
	text       string
	at, length int
	peak       uint64
}

func (r *repeater) Read(p []byte) (int, error) {
	if r.at == r.length {
		return 0, io.EOF
	}
	n := copy(p[:min(len(p), r.length-r.at)], r.text[r.at%len(r.text):])
	if r.at += n; r.at*4/r.length != (r.at-n)*4/r.length {
		var memory runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&memory)
		r.peak = max(r.peak, memory.HeapAlloc)
	}
	return n, nil
}

// Windows end inside rows and inside quotes.
func TestLongTablesAreNotHeld(t *testing.T) {
	const repeats = 30_000
	rows := "p,q,0.1," + strings.Repeat("x", 500) + "\nq,r,0.2,\"two\n" + strings.Repeat("y", 500) + "\"\n"
	for last, want := range map[string]string{"r,s,0.9,z\n": "p q r s / r-s", "r,s,x,z\n": fmt.Sprintf(`g:%d: "x" is not`, 3*repeats+2)} {
		body := &repeater{text: rows, length: repeats * len(rows)}
		file, err := format.Read(io.MultiReader(strings.NewReader("a,b,r,memo\n"), body, strings.NewReader(last)), "g", format.Options{Ends: "a,b", Where: "r>0.5"})
		got := fmt.Sprint(err)
		if err == nil {
			got = describe(file.Instance)
		}
		if !strings.HasPrefix(got, want) || body.peak > uint64(body.length/2) {
			t.Errorf("got %q with %d bytes in use, want %q", got, body.peak, want)
		}
	}
}
