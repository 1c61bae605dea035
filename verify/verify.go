package verify

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strings"

	"example.com/mwvc/instance"
)

// A Report holds what the checker established by itself.
type Report struct {
	Cover      []int32 // in ascending order
	Cost       instance.Decimal
	LowerBound *instance.Decimal // nil for a plain answer, which proves none
}

// An Error says that a claim is false or not proved, and why.
type Error struct {
	Line  int // of the file; 0 if no one line is at fault
	Cause string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Cause
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
}

// Check checks a certificate or a plain answer, told apart by content. A plain
// answer lists the set or clique if the objective is one. A false claim
// is an [*Error]; any other error comes from r or from ctx.
func Check(ctx context.Context, in *instance.Instance, r io.Reader) (*Report, error) {
	return Options{}.Check(ctx, in, r)
}

// Options say what a check may use.
type Options struct {
	Threads int // 0 for all cores
	// Unlimited lifts the limits on work and memory, which keep a small file from asking for much.
	Unlimited bool
}

// Check is [Check] with options.
func (o Options) Check(ctx context.Context, in *instance.Instance, r io.Reader) (report *Report, err error) {
	defer catch(&err)
	source := bufio.NewReader(r)
	start, err := source.Peek(source.Size())
	if err != nil && err != io.EOF {
		return nil, err
	}
	file := newLines(ctx, in, source)
	if isCertificate(in, string(start)) {
		return checkCertificate(in, file, o), nil
	}
	cover := in.Answer(readAnswer(in, file))
	cost, err := o.Cover(in, cover)
	if err != nil {
		return nil, err
	}
	return &Report{Cover: cover, Cost: cost}, nil
}

// isCertificate goes by a file's first line, and where that names a vertex, by the second.
func isCertificate(in *instance.Instance, start string) bool {
	first, rest, _ := strings.Cut(strings.TrimPrefix(start, byteOrderMark), "\n")
	first = strings.TrimSpace(first)
	if word, _, _ := strings.Cut(first, " "); word != magic {
		return false
	}
	_, wordIsID := in.Lookup(magic)
	_, lineIsID := in.Lookup(first)
	return !wordIsID && !lineIsID || strings.HasPrefix(rest, "groups "+in.GroupsHash()) || strings.HasPrefix(rest, "instance "+in.Hash())
}
