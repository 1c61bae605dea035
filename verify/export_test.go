package verify

import "testing"

// LimitStates lowers the limit on a sweep's states for one test, as the true one takes seconds to reach.
func LimitStates(t *testing.T, states int) {
	usual := maxStates
	maxStates = states
	t.Cleanup(func() { maxStates = usual })
}
