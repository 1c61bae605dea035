package format

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/mwvc/instance"
)

// Write writes an instance in one of the formats of [Names], or as an integer
// program in "lp". The notes say what the format could not hold. Only "lp" and "mps"
// hold the objective.
func Write(w io.Writer, in *instance.Instance, format string) (notes []string, err error) {
	c := codecNamed(format)
	if c.write == nil {
		return nil, fmt.Errorf("cannot write the format %q: choose from %s, lp", format, strings.Join(Names(), ", "))
	}
	out := &writer{out: bufio.NewWriterSize(w, 1<<16), in: in, format: c.name}
	if inCover, inSet := in.Forced(); len(inCover)+len(inSet) > 0 {
		out.in = in.ForcedAsLoops()
		out.notef("the forced vertices are written as self-loops on those that must be in the cover")
	}
	if in.CountsFirst() {
		out.notef("every weight is written with one large amount added, so that the count comes first")
	}
	switch {
	case c.is("lp mps") && in.Objective().OnComplement():
		out.in, err = out.in.Conflicts()
	case !c.is("lp mps groups memberships"):
		err = in.Listable()
	}
	if err != nil {
		return nil, err
	}
	c.write(out)
	if out.err != nil {
		return nil, out.err
	}
	return out.notes, out.out.Flush()
}

// A writer writes one instance. An error of output waits in out until the end.
type writer struct {
	out    *bufio.Writer
	in     *instance.Instance
	format string
	notes  []string
	err    error
}

func (w *writer) text(parts ...string) {
	for _, part := range parts {
		w.out.WriteString(part)
	}
}

func (w *writer) number(x int) { w.out.Write(strconv.AppendInt(w.out.AvailableBuffer(), int64(x), 10)) }

// line writes numbers with spaces between them, and ends the line.
func (w *writer) line(numbers ...int) {
	for i, x := range numbers {
		if i > 0 {
			w.out.WriteByte(' ')
		}
		w.number(x)
	}
	w.out.WriteByte('\n')
}

// weightLine writes all weights on one line.
func (w *writer) weightLine() {
	if w.in.Scale() > 0 {
		w.notef("the decimal weights are written as they are, but other readers of %s expect integers", w.format)
	}
	for v := range int32(w.in.Vertices()) {
		if v > 0 {
			w.text(" ")
		}
		w.text(w.in.Weight(v).String())
	}
	w.text("\n")
}

// fitsMatrix refuses an instance that is too large for a full matrix. Nothing may have been written yet.
func (w *writer) fitsMatrix() bool {
	if n := w.in.Vertices(); n > instance.MaxComplement {
		w.err = fmt.Errorf("%d vertices are past the limit of 20,000 for a full matrix", n)
	}
	return w.err == nil
}

// matrixRow returns the row of v, given a separator and a 0.
func (w *writer) matrixRow(v int32, zero string, diagonal bool) []byte {
	row := bytes.Repeat([]byte(zero), w.in.Vertices())
	for _, u := range w.in.Neighbors(v) {
		row[2*u+1] = '1'
	}
	if diagonal {
		row[2*v+1] = '1'
	}
	return row
}

func (w *writer) notef(format string, args ...any) {
	w.notes = append(w.notes, fmt.Sprintf(format, args...))
}

// noteRenumbered is for formats whose ids must count up from first.
func (w *writer) noteRenumbered(first int) {
	for v := range w.in.Vertices() {
		if id := w.in.ID(int32(v)); id != strconv.Itoa(first+v) {
			lost := map[bool]string{true: "ids", false: "names"}[w.in.NumericIDs()]
			w.notef("the %s are lost: %s numbers the vertices from %d, so %.40s becomes %d", lost, w.format, first, id, first+v)
			return
		}
	}
}

func (w *writer) noteWeightsLost() {
	if weighted(w.in) {
		w.notef("the weights are lost: in %s every vertex weighs 1", w.format)
	}
}

func (w *writer) noteLoopsLost() {
	if loops := len(w.in.Loops()); loops > 0 {
		w.notef("%d self-loops are lost: %s holds none, so their vertices are no longer in every cover", loops, w.format)
	}
}

func (w *writer) noteIsolatedLost() {
	if isolated := w.in.Vertices() - w.touchedVertices(); isolated > 0 {
		w.notef("%d isolated vertices are lost: %s holds only edges", isolated, w.format)
	}
}

func (w *writer) touchedVertices() (count int) {
	for v := range int32(w.in.Vertices()) {
		if touched(w.in, v) {
			count++
		}
	}
	return count
}

func looped(in *instance.Instance, v int32) bool {
	_, found := slices.BinarySearch(in.Loops(), v)
	return found
}

// touched reports whether some edge has v for an end.
func touched(in *instance.Instance, v int32) bool { return len(in.Neighbors(v)) > 0 || looped(in, v) }
