package verify

import (
	"context"
	"errors"
	"testing"
)

// One line may go through millions of states, and so cannot wait for the next to be read.
func TestTheLinesOfASweepCanBeStopped(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for name, line := range map[string]func(*sweeper){"sweep": (*sweeper).pass, "prune": (*sweeper).prune} {
		s := &sweeper{
			block:   &block{checker: &checker{lines: &lines{ctx: ctx, rest: []byte("0")}}, graph: newGraph(1)},
			states:  []state{{blocked: slot(0)}},
			prices:  prices{denominator: 1},
			slotFor: map[int32]int{},
		}
		run := func() (err error) {
			defer catch(&err)
			line(s)
			return nil
		}
		if err := run(); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
