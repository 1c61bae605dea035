package verify

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/bits"
	"slices"

	"example.com/mwvc/instance"
)

const (
	byteOrderMark = "\ufeff"
	maxFileBytes  = 1 << 36
)

// lines reads a file word by word. The first fault ends the check: fail panics
// with it, and catch, deferred by each exported function, returns it.
type lines struct {
	ctx     context.Context
	scanner *bufio.Scanner
	version int64 // of a certificate
	number  int
	bytes   int64
	rest    []byte // what is unread of the current line
	ahead   []byte // a line that nextIs has scanned and left for the next step, or nil
}

type stop struct{ err error }

func catch(err *error) {
	if r := recover(); r != nil {
		s, ok := r.(stop)
		if !ok {
			panic(r)
		}
		*err = s.err
	}
}

func newLines(ctx context.Context, in *instance.Instance, r io.Reader) *lines {
	scanner := bufio.NewScanner(r)
	scanner.Buffer(make([]byte, 1<<16), 1<<24+32*(in.Vertices()+mostEdges(in)))
	return &lines{ctx: ctx, scanner: scanner}
}

func (f *lines) fail(cause string) { panic(stop{&Error{f.number, cause}}) }

func (f *lines) require(holds bool, cause string) {
	if !holds {
		f.fail(cause)
	}
}

// since refuses a step in a certificate that is older than the step.
func (f *lines) since(version int64) {
	f.require(f.version >= version, "this version of the format has no such step")
}

// poll is for the steps that take long without reading.
func (f *lines) poll() { stopIfEnded(f.ctx) }

// stopIfEnded ends the check with the context's error, or with the false search that ended that.
func stopIfEnded(ctx context.Context) {
	if err := ctx.Err(); err != nil {
		if refusal, ok := errors.AsType[*Error](context.Cause(ctx)); ok {
			err = refusal
		}
		panic(stop{err})
	}
}

// scan moves to the next line, if there is one.
func (f *lines) scan() bool {
	f.number++
	more := f.scanner.Scan()
	err := f.scanner.Err()
	f.require(!errors.Is(err, bufio.ErrTooLong), "the line is past the limit on length")
	if err != nil {
		panic(stop{err})
	}
	f.poll()
	f.rest = f.scanner.Bytes()
	f.bytes += int64(len(f.rest)) + 1
	f.require(f.bytes <= maxFileBytes, "the file is past the limit of 64 GiB")
	if f.number == 1 {
		f.rest = bytes.TrimPrefix(f.rest, []byte(byteOrderMark))
	}
	f.rest = bytes.TrimSpace(f.rest)
	return more
}

// step moves to the next line, once this one is used up, and returns its first word.
func (f *lines) step() []byte {
	f.require(!f.more(), "the line has more on it than its step takes")
	if f.ahead != nil {
		f.rest = f.ahead
		f.ahead = nil
		return f.word()
	}
	f.require(f.scan(), "the certificate is cut off")
	return f.word()
}

// nextIs is step if the next line begins with a certain word, and otherwise leaves that line unread.
func (f *lines) nextIs(word string) bool {
	first := f.step()
	if string(first) == word {
		return true
	}
	f.ahead = slices.Concat(first, []byte{' '}, f.rest)
	f.rest = nil
	return false
}

// expect is step, for a line that must begin with a certain word.
func (f *lines) expect(word string) {
	if string(f.step()) != word {
		f.fail(fmt.Sprintf("expected %q", word))
	}
}

func (f *lines) more() bool { return len(f.rest) > 0 }

func (f *lines) word() (word []byte) {
	word, f.rest, _ = bytes.Cut(f.rest, []byte{' '})
	return word
}

// amount reads an integer that is not negative.
func (f *lines) amount() (x int64) {
	word := f.word()
	f.require(len(word) > 0, "a number is missing")
	for _, c := range word {
		if c < '0' || c > '9' {
			f.fail(fmt.Sprintf("%.40q is not a whole number of 0 or more", word))
		}
		f.require(x <= math.MaxInt64/10, "a number overflows 63 bits")
		x = f.plus(10*x, int64(c-'0'))
	}
	return x
}

// plus and times work on integers that are not negative, and refuse to overflow.
func (f *lines) plus(a, b int64) int64 {
	f.require(a <= math.MaxInt64-b, "a sum overflows 63 bits")
	return a + b
}

func (f *lines) times(a, b int64) int64 {
	high, low := bits.Mul64(uint64(a), uint64(b))
	f.require(high == 0 && low <= math.MaxInt64, "a product overflows 63 bits")
	return int64(low)
}
