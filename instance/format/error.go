package format

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
)

// An Error says where and why a file could not be read.
type Error struct {
	File  string
	Line  int // from 1; 0 if the cause lies on no one line
	Cause string

	wrapped error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %s", e.File, e.Cause)
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Cause)
}

// Unwrap returns the error behind the cause, such as [fs.ErrNotExist], or nil.
func (e *Error) Unwrap() error { return e.wrapped }

var control = pattern(`\p{Cc}`)

// oneLine escapes the control characters that a message has taken from a file.
func oneLine(message string) string {
	return control().ReplaceAllStringFunc(message, func(c string) string { return strings.Trim(strconv.Quote(c), `"`) })
}

// errTooLarge lies behind the Error for a file past a limit.
var errTooLarge = errors.New("too large")

// pastLimit reports a fault that the rest of the file could not mend.
func (s *scanner) pastLimit(format string, args ...any) *Error {
	err := s.errorf(format, args...)
	err.wrapped = errTooLarge
	return err
}

// usage reports a fault that lies in the options, or on no one line.
func usage(format string, args ...any) *Error {
	return &Error{Cause: oneLine(fmt.Sprintf(format, args...))}
}

// attempt runs a reader of the named file. As in go/parser, a reader gives up
// with a panic, here of an *Error, and that goes no further than this.
func attempt(name string, read func()) (err *Error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *Error:
			err, r.File = r, cmp.Or(r.File, name)
		default:
			panic(r)
		}
	}()
	read()
	return nil
}

// within runs a reader of another file, whose name any error then bears.
func within(name string, read func()) {
	if err := attempt(name, read); err != nil {
		panic(err)
	}
}

// check gives up on an error from elsewhere.
func check(err error) {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		panic(&Error{Cause: e.Err.Error(), wrapped: err})
	} else if err != nil {
		panic(&Error{Cause: oneLine(err.Error()), wrapped: err})
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}
