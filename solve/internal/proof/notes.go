package proof

import "example.com/mwvc/internal/graphs"

// Note writes a line that the checker passes over, for a run that goes on from the proof.
// The words must have no digit, and the numbers no sign.
func (l *Log) Note(words string, numbers ...int64) {
	if l == nil {
		return
	}
	l.text = append(append(l.text, "note "...), words...)
	for _, x := range numbers {
		l.number(x)
	}
	l.endLine(nil)
}

// NoteSet records a set of the block's graph.
func (l *Log) NoteSet(set graphs.Set) {
	if l != nil {
		l.line("note set", graphs.Members(set)...)
	}
}

// Section writes a draft after a note that ends in its length, so that it can be taken unread.
func (l *Log) Section(draft *Log, words string, numbers ...int64) {
	l.Note(words, append(numbers, int64(draft.Len()))...)
	l.Append(draft)
}

// Written returns a draft like l of what a function writes.
func (l *Log) Written(write func(*Log)) *Log {
	draft := l.Draft()
	if draft != nil {
		write(draft)
	}
	return draft
}

// AppendTo is Append the other way round, for where a function that writes steps is wanted.
func (l *Log) AppendTo(log *Log) { log.Append(l) }
