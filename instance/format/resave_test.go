package format_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
	"example.com/mwvc/internal/compress"
	"example.com/mwvc/internal/gen"
)

func generated(n, m int, seed uint64) *instance.Instance {
	return must(gen.Generate(gen.Spec{Family: "random", Vertices: n, Edges: m, Seed: seed})).Instance
}

func packed(text, extension string) string {
	var out bytes.Buffer
	w := must(compress.NewWriter(&out, extension))
	must(w.Write([]byte(text)))
	must(0, w.Close())
	return out.String()
}

func TestSavedAgain(t *testing.T) {
	replace := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	encode := func(e encoding.Encoding) func(string) string {
		return func(text string) string { return must(e.NewEncoder().String(text)) }
	}
	pack := func(extension string) func(string) string {
		return func(text string) string { return packed(text, extension) }
	}
	above := func(top string) func(string) string { return func(text string) string { return top + text } }
	const plain = "contest dimacs pace metis mtx edgelist csv shyu-matrix alpi amazon"
	for _, c := range []struct {
		about, formats string // "" for all
		change         func(string) string
	}{
		{"CRLF", "", replace("\n", "\r\n")},
		{"CRLF twice", "", replace("\n", "\r\r\n")},
		{"CR", "", replace("\n", "\r")},
		{"a BOM", "", encode(unicode.UTF8BOM)},
		{"UTF-16LE", "", encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))},
		{"UTF-16BE", "", encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM))},
		{"gzip", "", pack(".gz")},
		{"bzip2", "", pack(".bz2")},
		{"xz", "", pack(".xz")},
		{"zstd", "", pack(".zst")},
		{"tabs", "", replace(" ", "\t")},
		{"padding", "", replace(" ", "   ", "\n", " \t\n  ")},
		{"no last line end", "", func(text string) string { return strings.TrimSuffix(text, "\n") }},
		{"blank lines around", "", func(text string) string { return "\n \n" + text + "\n\n" }},
		{"blank lines", "", replace("\n", "\n\n")}, // this METIS file has weights, so an empty line is no vertex
		{"comments above", plain, above("# a, b; c\n% 1 2\n")},
		{"comments between", plain, replace("\n", "\n% so, then\n")},
		{"capitals", plain, strings.ToUpper},
		{"semicolons", "csv matrix", replace(",", ";")},
		{"tabs for commas", "csv matrix", replace(",", "\t")},
		{"spaces after commas", "csv matrix", replace(",", ", ")},
		{"empty rows and columns", "csv matrix", replace("\n", ",,\n,,,,,\n")},
		{"a title", "csv matrix", above("Conflicts of 2024,,,\n,,,\n")},
		{"quotes", "csv matrix", func(text string) string { return regexp.MustCompile(`\w+`).ReplaceAllString(text, `"$0"`) }},
	} {
		for _, in := range []*instance.Instance{generated(9, 14, 1), generated(150, 5000, 1)} { // shorter and longer than what is judged first
			for _, name := range graphFormats() {
				if c.formats != "" && !slices.Contains(strings.Fields(c.formats), name) || in.Vertices() > 9 && (name == "graphml" || name == "json") {
					continue
				}
				text := written(t, in, name)
				o := format.Options{Format: unmarked[name]}
				want := must(format.Read(strings.NewReader(text), "g", o)).Instance
				got, err := format.Read(iotest.HalfReader(strings.NewReader(c.change(text))), "g", o)
				if err != nil {
					t.Errorf("%s with %s: %v", name, c.about, err)
				} else if got.Instance.Hash() != want.Hash() || got.Instance.ID(0) != want.ID(0) {
					t.Errorf("%s with %s: read as %s %.80q", name, c.about, got.Format, describe(got.Instance))
				}
			}
		}
	}
}

// A file with counts that loses its end, or a line, must not pass for another graph.
func TestDamageIsNoticed(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for seed := range uint64(40) {
		n := 5 + r.IntN(8)
		in := generated(n, n-2+r.IntN(5), seed)
		for _, name := range []string{"contest", "dimacs", "pace", "metis", "mtx", "graphml", "json", "gml", "shyu-matrix", "alpi"} {
			text := strings.TrimSpace(written(t, in, name))
			var damaged []string
			from := strings.IndexByte(text, '\n')
			if name == "metis" {
				from = len(text) * 3 / 4 // its first few lines may be a valid list of edges
			}
			for cut := from; cut < len(text); cut++ {
				if (text[cut] == ' ' || text[cut] == '\n') && (len(text) < 400 || seed == 0) {
					damaged = append(damaged, text[:cut])
				}
			}
			if lines := strings.SplitAfter(text+"\n", "\n"); name == "contest" {
				for i := 1; i < len(lines)-1; i++ {
					damaged = append(damaged, strings.Join(slices.Delete(slices.Clone(lines), i, i+1), ""))
					damaged = append(damaged, strings.Join(slices.Insert(slices.Clone(lines), i, lines[i]), ""))
				}
			}
			for _, bad := range damaged {
				if file, err := format.Read(strings.NewReader(bad), "g", format.Options{}); err == nil && !regexp.MustCompile("damaged alpi|just half follow").MatchString(fmt.Sprint(file.Notes)) {
					t.Errorf("damaged %s read as %s: %q", name, file.Format, bad)
				}
			}
		}
	}
}
