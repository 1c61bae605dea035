package verify

import (
	"context"
	"errors"
	"testing"
)

// A false search is found on another thread, and ends the context of whatever step is being read.
func TestAStepThatAFalseSearchCutsShortReportsThatSearch(t *testing.T) {
	ctx, fail := context.WithCancelCause(t.Context())
	refusal := &Error{Line: 7, Cause: "the search finds a heavier set"}
	fail(refusal)
	err := func() (err error) {
		defer catch(&err)
		(&lines{ctx: ctx}).requireNone(ctx.Err())
		return nil
	}()
	if !errors.Is(err, refusal) {
		t.Errorf("got %v, want the refusal", err)
	}
}
