package proof

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// A Step is a line of a proof: its words, and then its numbers.
type Step struct {
	Words   string
	Numbers []int64
}

// Vertices returns the step's numbers from some place on. One that is too large for a vertex becomes -1.
func (s Step) Vertices(from int) []int32 {
	vertices := make([]int32, 0, len(s.Numbers))
	for _, x := range s.Numbers[min(from, len(s.Numbers)):] {
		if x > math.MaxInt32 {
			x = -1
		}
		vertices = append(vertices, int32(x))
	}
	return vertices
}

// A decoder reads the lines of a draft. As with [bufio.Scanner], the first error ends
// the text and is kept, so that the caller need look only once.
type decoder struct {
	text   *Log
	reader *bufio.Reader
	offset int    // of the next line
	next   string // that line with its end, if it has been read
	err    *error // shared with the decoders of sections
}

func newDecoder(text *Log) *decoder {
	return &decoder{text: text, reader: bufio.NewReaderSize(text.Bytes(), min(text.Len(), flushAt)), err: new(error)}
}

// within returns a decoder for a section of the text.
func (d *decoder) within(section *Log) *decoder {
	inner := newDecoder(section)
	inner.err = d.err
	return inner
}

func (d *decoder) fail(cause string) {
	if *d.err == nil {
		*d.err = fmt.Errorf("%s, at %.40q", cause, strings.TrimSpace(d.next))
	}
}

// more reports whether there is another line.
func (d *decoder) more() bool {
	if d.next == "" && *d.err == nil {
		var err error
		d.next, err = d.reader.ReadString('\n')
		if err != io.EOF {
			*d.err = err
		}
	}
	return d.next != "" && *d.err == nil
}

// peek returns the next line, or "" if there is none.
func (d *decoder) peek() string {
	if !d.more() {
		return ""
	}
	return strings.TrimSpace(d.next)
}

// at reports whether the next line begins with some words.
func (d *decoder) at(words string) bool {
	rest, found := strings.CutPrefix(d.peek(), words)
	return found && (rest == "" || rest[0] == ' ')
}

// take returns the next line and moves past it.
func (d *decoder) take() string {
	line := d.peek()
	d.offset += len(d.next)
	d.next = ""
	return line
}

// step takes the next line apart. It returns at least so many numbers, even after an error.
func (d *decoder) step(numbers int) Step {
	line := d.peek()
	if line == "" {
		d.fail("the steps are cut off")
	}
	at := strings.IndexAny(line, "0123456789")
	if at < 0 {
		at = len(line)
	}
	s := Step{Words: strings.TrimSpace(line[:at])}
	if at < len(line) {
		s.Numbers = make([]int64, 0, 1+strings.Count(line[at:], " "))
		for word := range strings.SplitSeq(line[at:], " ") {
			x, err := strconv.ParseInt(word, 10, 64)
			if err != nil || x < 0 {
				d.fail("expected whole numbers")
			}
			s.Numbers = append(s.Numbers, x)
		}
	}
	if len(s.Numbers) < numbers {
		d.fail("a number is missing")
		s.Numbers = make([]int64, numbers)
	}
	d.take()
	return s
}

// expect is step, for a line that must begin with some words.
func (d *decoder) expect(words string, numbers int) Step {
	if !d.at(words) {
		d.fail("expected " + words)
	}
	return d.step(numbers)
}

// skip moves past so many bytes, and returns them as a draft. It must follow a line that was taken.
func (d *decoder) skip(length int64) *Log {
	from := d.offset
	d.discard(length)
	return d.text.slice(from, d.offset)
}

// discard is skip for bytes that are not wanted.
func (d *decoder) discard(length int64) {
	if length > int64(d.text.Len()-d.offset) || length > 0 && length < int64(len(d.next)) {
		d.fail("a section has the wrong length")
	}
	if *d.err != nil || length == 0 {
		return
	}
	_, *d.err = d.reader.Discard(int(length) - len(d.next))
	d.next = ""
	d.offset += int(length)
}

// section reads what [Log.Section] wrote. The step has the words after the given one, and so many numbers.
func (d *decoder) section(word string, numbers int) (Step, *Log) {
	s := d.expect("note "+word, numbers+1)
	s.Words = strings.TrimSpace(strings.TrimPrefix(s.Words, "note "+word))
	return s, d.skip(s.Numbers[len(s.Numbers)-1])
}
