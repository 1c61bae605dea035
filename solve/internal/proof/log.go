package proof

import (
	"bytes"
	"io"
	"strconv"
	"strings"
)

const (
	flushAt = 1 << 16 // the bytes that a streaming Log gathers for one write
	spillAt = 1 << 21 // and that a draft keeps in memory; with less, small runs would touch the disk
)

// MostBytes is the longest that the searches of one proof may grow. A proof may hold a search
// twice, once for its best bound and once to go on from, and the checker's limit is 64 GiB.
// It is a variable so that tests can reach it.
var MostBytes = 30 << 30

// A Log takes the steps of a proof, and streams them or keeps them as a draft.
// The zero Log is a draft in memory. A nil Log drops them, at no cost.
type Log struct {
	text []byte
	out  io.Writer // nil for a draft
	err  error

	older []*io.SectionReader // what comes before text; drafts share these
	aged  int                 // their length
	spool *spool
}

// Stream returns a Log that passes its steps on to out, or nil if out is nil.
func Stream(out io.Writer) *Log {
	if out == nil {
		return nil
	}
	return &Log{out: out, spool: new(spool)}
}

// NewDraft returns an empty draft with a temporary file of its own, which goes when it does.
func NewDraft() *Log { return &Log{spool: new(spool)} }

// Draft returns an empty Log, for steps that may later be appended to l. It spills
// to a temporary file as it grows. It is nil if l is.
func (l *Log) Draft() *Log {
	if l == nil {
		return nil
	}
	return &Log{spool: l.spool}
}

// Append adds the steps of a draft.
func (l *Log) Append(draft *Log) {
	if l == nil {
		return
	}
	for _, section := range draft.older {
		if l.out == nil {
			l.age()
			l.older, l.aged = append(l.older, section), l.aged+int(section.Size())
		} else if l.Flush() == nil {
			_, l.err = io.Copy(l.out, io.NewSectionReader(section, 0, section.Size()))
		}
	}
	l.text = append(l.text, draft.text...)
	l.spill()
}

// Len returns the bytes that a draft holds.
func (l *Log) Len() int {
	if l == nil {
		return 0
	}
	return l.aged + len(l.text)
}

// Rewind takes back what a draft was given since its Len was length.
func (l *Log) Rewind(length int) {
	if l == nil {
		return
	}
	for l.aged > length {
		last := l.older[len(l.older)-1]
		l.older, l.aged = l.older[:len(l.older)-1], l.aged-int(last.Size())
		if l.aged < length {
			l.older, l.aged = append(l.older, io.NewSectionReader(last, 0, int64(length-l.aged))), length
		}
	}
	l.text = l.text[:length-l.aged]
}

// Bytes returns a reader of a draft's text.
func (l *Log) Bytes() io.Reader {
	var parts []io.Reader
	for _, section := range l.older {
		parts = append(parts, io.NewSectionReader(section, 0, section.Size()))
	}
	return io.MultiReader(append(parts, bytes.NewReader(l.text))...)
}

// String returns the text of a short draft.
func (l *Log) String() string {
	var text strings.Builder
	_, _ = io.Copy(&text, l.Bytes()) // Text that cannot be read back equals no other.
	return text.String()
}

// Write adds text as it is.
func (l *Log) Write(text []byte) (int, error) {
	l.text = append(l.text, text...)
	l.spill()
	return len(text), nil
}

// slice returns a draft of the bytes from one offset to another.
func (l *Log) slice(from, to int) *Log {
	part := l.Draft()
	at := 0
	for _, section := range l.older {
		first := max(from-at, 0)
		last := min(to-at, int(section.Size()))
		if first < last {
			part.older = append(part.older, io.NewSectionReader(section, int64(first), int64(last-first)))
			part.aged += last - first
		}
		at += int(section.Size())
	}
	if first := max(from-at, 0); first < to-at {
		part.text = bytes.Clone(l.text[first : to-at])
	}
	return part
}

// Flush writes out what a streaming Log holds, and returns its first error.
func (l *Log) Flush() error {
	if l == nil {
		return nil
	}
	if l.err == nil {
		_, l.err = l.out.Write(l.text)
	}
	l.text = l.text[:0]
	return l.err
}

func (l *Log) spill() {
	if l.out != nil && len(l.text) >= flushAt {
		_ = l.Flush() // The error is kept for the last Flush.
	} else if len(l.text) >= spillAt {
		l.age()
	}
}

func (l *Log) age() {
	if len(l.text) > 0 {
		l.older, l.aged = append(l.older, l.spool.keep(l.text)), l.aged+len(l.text)
		l.text = l.text[:0]
	}
}

func (l *Log) number(x int64) { l.text = strconv.AppendInt(append(l.text, ' '), x, 10) }

func (l *Log) endLine(vertices []int32) {
	for _, v := range vertices {
		l.number(int64(v))
	}
	l.text = append(l.text, '\n')
	l.spill()
}

// line writes a word and some vertices.
func (l *Log) line(word string, vertices ...int32) {
	if l != nil {
		l.text = append(l.text, word...)
		l.endLine(vertices)
	}
}

// amountLine writes a word, an amount and some vertices.
func (l *Log) amountLine(word string, amount int64, vertices ...int32) {
	if l != nil {
		l.text = append(l.text, word...)
		l.number(amount)
		l.endLine(vertices)
	}
}
