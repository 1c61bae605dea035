package format

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/compress"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/textfile"
)

// Options say how to read a file. The zero value reads it as it stands.
type Options struct {
	Format      string // one of Names; "" to tell it by content
	Complement  bool   // join just the vertices that the file does not join
	WeightsFile string // the path of a table of id and weight, which overrules the file's
	IDsFile     string // the path of a list of all the vertices: plain, or PLINK's .fam, .psam, .bim or .pvar
	DropLoops   bool   // ignore self-loops, which else put their vertex in every cover
	ForceLoops  bool   // take a matrix's diagonal, and an id paired with itself under Where, for self-loops
	TwoSided    bool   // a table's two columns of ids, or a matrix's rows and columns, name different things
	Threads     int    // the most to read on; 0 for one on each core

	Ends         string // a table's two columns of ids, by name or by number from 1, as in "SNP_A,SNP_B"
	Where        string // what a row, or a matrix's value, must pass to be an edge, as in "abs(r)>0.7 && 4<=1e-10"
	WeightColumn string // the weight's column in WeightsFile, or else its attribute in the file, or "diagonal", or "none"
}

// settings are the options, with what was made of them before the graph is read.
type settings struct {
	Options
	pool   *pool.Pool
	listed *idList // of IDsFile, or nil
}

// traits are what a reader learns about its file that matters to the files that go with it.
type traits struct {
	vertexKind plinkKind
	unlabelled bool     // a matrix gave its vertices no ids
	omission   string   // why the file may leave out vertices that have no edge, or ""
	weightless []string // the ids that have no weight, although others do
}

// A File is an instance with what was learnt while reading it.
type File struct {
	Instance *instance.Instance
	Format   string
	Notes    []string // what was assumed or left out, for the user to see

	// Incomplete is not nil if the file may leave out vertices that have no edge. Those are in
	// no best cover, but in every best independent set, and it is the error for asking for one.
	Incomplete error

	traits
}

// ReadFile reads the instance in a file. Any error is an [*Error].
func ReadFile(path string, o Options) (*File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, attempt(path, func() { check(err) })
	}
	defer f.Close()
	if dir, name := filepath.Split(path); name == amazonGraph && o.WeightsFile == "" {
		if _, err := os.Stat(dir + amazonWeights); err == nil {
			o.WeightsFile = dir + amazonWeights
		}
	}
	return Read(f, path, o)
}

// Read reads an instance from r, to its end. The name appears in errors, and its
// extension settles a file with two readings. Any error is an [*Error].
func Read(r io.Reader, name string, o Options) (file *File, err error) {
	if err := attempt(name, func() { file = read(r, name, o) }); err != nil {
		return nil, err
	}
	return file, nil
}

func read(r io.Reader, name string, options Options) (file *File) {
	o := settings{Options: options, pool: pool.New(options.Threads)}
	if o.Format != "" && codecNamed(o.Format).read == nil {
		panic(usage("cannot read the format %q: choose from %s", o.Format, strings.Join(Names(), ", ")))
	}
	if o.IDsFile != "" {
		within(o.IDsFile, func() { o.listed = readIDList(o.IDsFile, o) })
	}
	check(textfile.Read(r, func(text io.Reader) error {
		file = readText(bufio.NewReaderSize(text, openingBytes), sizeOf(r), name, o)
		return nil
	}))
	file.complete(name, o)
	if o.DropLoops {
		file.Instance = file.Instance.WithoutLoops()
	}
	if o.Complement {
		if len(file.Instance.Loops()) > 0 {
			file.notef("self-loops stay in the complement and keep their vertices out of the clique")
		}
		file.Instance = must(file.Instance.Complement())
	}
	return file
}

// complete applies the files of ids and of weights, and checks that nothing is left wanting.
func (f *File) complete(name string, o settings) {
	if o.unitWeights() {
		f.Instance = must(f.Instance.WithWeights(slices.Repeat([]instance.Decimal{one}, f.Instance.Vertices())))
	}
	if o.listed != nil {
		within(o.IDsFile, func() { o.listed.applyIDs(f) })
		f.notesOf(&o.listed.scanner)
	}
	if o.WeightsFile != "" {
		within(o.WeightsFile, func() { applyWeights(f, o) })
	} else if len(f.weightless) > 0 && !o.unitWeights() {
		panic(usage("%d of the %d vertices have no weight, such as %.40q: give each one in the file, or give the missing ones with --weights",
			len(f.weightless), f.Instance.Vertices(), f.weightless[0]))
	}
	if f.omission != "" && !o.listsAll() && !o.literal() {
		f.Incomplete = &Error{File: name, Cause: f.omission + ", but a set needs all the vertices: list them with --ids or --weights"}
	}
}

// notesOf adds the notes about a file that goes with the graph.
func (f *File) notesOf(side *scanner) {
	for _, note := range side.notes {
		f.notef("%s: %s", side.name, note)
	}
}

// readText reads a graph from unpacked text. A long one that is hopeless is refused by its opening.
func readText(text *bufio.Reader, size int, name string, o settings) *File {
	opening, err := text.Peek(openingBytes)
	if err != io.EOF {
		check(err)
	}
	if preamble := binaryPreamble(opening); preamble > 0 && strings.EqualFold(cmp.Or(o.Format, "dimacs"), "dimacs") {
		return readBinaryDIMACS(must(io.ReadAll(text)), preamble, name, o)
	}
	if bytes.IndexByte(opening, 0) >= 0 {
		if kind := compress.Kind(opening); kind != "" && kind != "txt" {
			panic(usage("this is a %s file, and not text: unpack it, or save the table as CSV", kind))
		}
	}
	if len(opening) == openingBytes {
		// Half a row would make a list of edges look like another format.
		if end := bytes.LastIndexByte(opening, '\n'); end > len(opening)/2 {
			opening = opening[:end]
		}
		s := open(bytes.NewReader(opening), len(opening), name, o)
		if err := attempt(name, func() { parse(s) }); err != nil && err.wrapped == errTooLarge && (o.Format != "" || !mayBeALPI(s)) {
			panic(err)
		}
	}
	return parse(open(text, size, name, o))
}

func parse(s scanner) *File {
	if s.checkFilled(); s.Format != "" {
		return readAs(s, s.Format)
	}
	return guess(s)
}

func readAs(s scanner, format string) *File { return codecNamed(format).run(s) }

// tryAs is readAs for a format that may not fit.
func tryAs(s scanner, format string) (file *File, err *Error) {
	err = attempt(s.name, func() { file = readAs(s, format) })
	return file, err
}

// run reads a file. It takes a copy of the scanner, so that a reader that fails
// leaves no trace. Only tables are read a window at a time.
func (c codec) run(s scanner) *File {
	file := &File{Format: c.name}
	if err := attempt(s.name, func() {
		switch {
		case s.Ends != "" && !c.is("edgelist csv memberships"):
			panic(usage("--ends is for tables of pairs"))
		case s.Where != "" && !c.is("edgelist csv memberships matrix mtx"):
			panic(usage("--where is for tables and matrices"))
		case s.TwoSided && !c.is("edgelist csv matrix mtx"):
			panic(usage("--two-sided is for tables of pairs and matrices"))
		case s.weightName() != "" && c.is("matrix mtx") && !s.weighsByDiagonal():
			panic(usage("in a matrix, --weight-column takes only the word diagonal, unless it goes with --weights"))
		case s.weightName() != "" && !c.is("edgelist csv memberships graphml json gml metis matrix mtx"):
			panic(usage("--weight-column needs --weights, since this file's weights have no name"))
		case !c.is("edgelist csv memberships matrix"):
			s.load(wholeFile)
		}
		file.Instance = c.read(&s)
	}); err != nil {
		err.Cause += " (read as " + c.name + ")"
		panic(err)
	}
	file.Notes = s.notes
	file.traits = s.traits
	return file
}

func (f *File) notef(format string, args ...any) *File {
	f.Notes = append(f.Notes, fmt.Sprintf(format, args...))
	return f
}

// weightName returns what the user calls the weights in the graph's own file, or "".
func (o Options) weightName() string {
	if o.WeightsFile != "" || o.unitWeights() {
		return ""
	}
	return o.WeightColumn
}

// unitWeights reports whether every vertex is to weigh 1, whatever the file says.
func (o Options) unitWeights() bool { return o.WeightsFile == "" && o.WeightColumn == "none" }

// listsAll reports whether another file names every vertex.
func (o Options) listsAll() bool { return o.IDsFile != "" || o.WeightsFile != "" }

// literal reports whether the user vouches that a table is a plain list of edges, whatever else it looks like.
func (o Options) literal() bool { return strings.EqualFold(o.Format, "edgelist") }
