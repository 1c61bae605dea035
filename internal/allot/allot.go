// Package allot shares out work among methods that compete for it: the subsolvers of
// the engine, the heuristics, and the relaxation's families of rows.
//
// Each has an account. Work is credited to the accounts by their shares, and
// debited as it is done. Part of it is shared by fixed claims, and the rest by what
// each has lately gained for its work.
package allot

import "math"

const (
	// recency is the power of the time by which a turn is weighed: one at half
	// the present age counts for a sixteenth. A power has no scale of its own, so
	// it serves a run of a second as it does one of a day.
	recency = 4
	// fading is how fast an account loses what it has earned while it gains
	// nothing. The leader keeps half when the time has doubled.
	fading = 0.2
)

// An Account is one method's record.
type Account struct {
	Claim  func() float64 // on the work that is not earned; 0 while it has nothing to do
	Cost   float64        // of its next turn, as far as is known
	Credit float64        // its shares of the work so far, less its turns
	Busy   bool           // it can take no turn now, but saves up for one

	gain, work float64 // sums over its turns, the late ones counting for more
	fruitful   float64 // what work was at its last gain
	share      float64
}

// An Allocator holds the accounts that compete.
type Allocator struct {
	Accounts []*Account
	// Earned is the most of the work that goes by gain per unit of work. It trades
	// following the leader against noticing a new one.
	Earned float64
	// Burst is how many turns an account may save up beyond two, while it is busy.
	Burst float64
	spent float64
}

// Grant credits the accounts with their shares of some work.
func (a *Allocator) Grant(work float64) {
	a.divide()
	for _, account := range a.Accounts {
		account.Credit += account.share * work
	}
}

// Next returns the place of the account that is the soonest to have saved up for a turn, and
// credits all with their shares until then. It finds none if all are busy or have no claim.
func (a *Allocator) Next() (next int, found bool) {
	a.divide()
	var soonest float64
	for i, account := range a.Accounts {
		if account.share == 0 || account.Busy {
			continue
		}
		if wait := (account.Cost - account.Credit) / account.share; !found || wait < soonest {
			next = i
			soonest = wait
			found = true
		}
	}
	for _, account := range a.Accounts {
		// An account must not save up what it could not use.
		account.Credit = min(account.Credit+account.share*max(soonest, 0), (2+a.Burst)*account.Cost)
	}
	return next, found
}

// Charge debits an account with work that is done.
func (a *Allocator) Charge(account *Account, work float64) {
	account.Credit -= work
	a.spent += work
	account.work += math.Pow(a.spent, recency) * work
}

// Reward takes note of a gain, in any unit that the accounts share, for work that was charged.
func (a *Allocator) Reward(account *Account, gain float64) {
	if gain > 0 {
		account.gain, account.fruitful = account.gain+math.Pow(a.spent, recency)*gain, account.work
	}
}

// divide sets the shares, which total 1 unless there is no claim.
func (a *Allocator) divide() {
	var claims, yields float64
	for _, account := range a.Accounts {
		if account.share = account.Claim(); account.share > 0 && account.gain > 0 {
			yields += account.gain / account.work
		}
		claims += account.share
	}
	earned := func(account *Account) float64 {
		if account.share == 0 || account.gain == 0 {
			return 0
		}
		return a.Earned * account.gain / account.work / yields * math.Pow(account.fruitful/account.work, fading)
	}
	unearned := 1.0
	for _, account := range a.Accounts {
		unearned -= earned(account)
	}
	for _, account := range a.Accounts {
		if account.share > 0 {
			account.share = earned(account) + unearned*account.share/claims
		}
	}
}
