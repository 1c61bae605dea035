package proof

import "example.com/mwvc/internal/pool"

// InParts adds the steps that write gives for each part from 0 to parts-1, in that order.
// Several parts are written at once, each to a Log of its own, and should be small.
func (l *Log) InParts(threads *pool.Pool, parts int, write func(part int, log *Log)) {
	if l == nil {
		return
	}
	drafts := make([]Log, threads.Threads())
	turns := make([]chan struct{}, parts+1)
	for i := range turns {
		turns[i] = make(chan struct{})
	}
	close(turns[0])
	threads.For(parts, func(thread, part int) {
		draft := &drafts[thread]
		draft.Rewind(0)
		write(part, draft)
		<-turns[part]
		l.Append(draft)
		close(turns[part+1])
	})
}
