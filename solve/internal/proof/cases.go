package proof

import "fmt"

// Dense begins a search on bit sets, with the settings of its leaves. One case follows.
func (l *Log) Dense(bias int64, patience int) { l.amountLine("dense", bias, int32(patience)) }

// Take splits a case in two, which follow: the sets that hold v, and the others.
func (l *Log) Take(v int32) { l.line("take", v) }

// Search closes a case, whose open vertices have no set heavier than bound.
func (l *Log) Search(bound int64) { l.amountLine("search", bound) }

// Greedy concludes a quick bound, in a block or a case.
func (l *Log) Greedy() { l.line("greedy") }

// The checker allows a file workPerByte for each of its bytes. A line for an open case
// comes with another that leads to it, and together they have openBytes at least.
const (
	workPerByte = 256
	openBytes   = 14
)

// LeaveOpen closes a case by the quick bound, and marks it as unfinished and as some part's of
// a split search. In a block it comes last. Work is what the checker counts for a dense case's
// quick bound. The number is padded with zeros until the line is long enough to pay for that.
func (l *Log) LeaveOpen(part, work int) {
	if l != nil {
		l.line(fmt.Sprintf("open %0*d", max(1, work/workPerByte-openBytes), part))
	}
}
