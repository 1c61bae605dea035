package allot

import (
	"math"
	"testing"
)

// turns returns the part of some rounds in which each account has a turn.
func turns(a *Allocator, busy bool, claims, gains []float64) []float64 {
	const rounds = 5000
	for _, claim := range claims {
		a.Accounts = append(a.Accounts, &Account{Claim: func() float64 { return claim }, Cost: 1})
	}
	a.Accounts[0].Busy = busy
	parts := make([]float64, len(claims))
	for range rounds {
		if i, found := a.Next(); found {
			parts[i] += 1.0 / rounds
			a.Charge(a.Accounts[i], 1)
			a.Reward(a.Accounts[i], gains[i])
		}
	}
	return parts
}

func TestTurnsFollowClaimsAndGains(t *testing.T) {
	for name, c := range map[string]struct {
		earned              float64
		busy                bool
		claims, gains, want []float64
	}{
		"by claims":   {0, false, []float64{3, 1, 0}, []float64{0, 9, 9}, []float64{0.75, 0.25, 0}},
		"by gains":    {0.8, false, []float64{1, 1, 0}, []float64{0, 5, 9}, []float64{0.1, 0.9, 0}},
		"one is busy": {0, true, []float64{50, 3, 1}, []float64{0, 0, 0}, []float64{0, 0.75, 0.25}},
		"no claim":    {0, false, []float64{0}, []float64{0}, []float64{0}},
	} {
		for i, got := range turns(&Allocator{Earned: c.earned}, c.busy, c.claims, c.gains) {
			if math.Abs(got-c.want[i]) > 0.01 {
				t.Errorf("%s: account %d has %.3f of the turns, want %.3f", name, i, got, c.want[i])
			}
		}
	}
}
