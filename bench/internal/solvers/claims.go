package solvers

import (
	"math"
	"math/big"
	"regexp"
	"strings"
	"time"

	"example.com/mwvc/bench/internal/process"
	"example.com/mwvc/instance"
)

// Claims reads from a run's log the solver's bound, if any, and whether it
// calls its cover optimal.
func (s *Solver) Claims(job Job, log string) (bound *instance.Decimal, optimal bool) {
	optimal = s.optimal != nil && s.optimal(log)
	if s.bound == nil {
		return nil, optimal
	}
	matches := s.bound.FindAllStringSubmatch(log, -1)
	if matches == nil {
		return nil, optimal
	}
	printed, err := instance.ParseDecimal(matches[len(matches)-1][1])
	if err != nil { // such as -inf
		return nil, optimal
	}
	// What floats may have added is forgiven, or 7.0000001 would become a false 8.
	cost := s.costs(job)(printed)
	slack := new(big.Rat).SetFloat64(s.boundSlack)
	slack.Mul(slack, new(big.Rat).Abs(cost)).Add(slack, new(big.Rat).Mul(big.NewRat(1, 1e6), power(-job.model.Scale())))
	return new(job.model.liftCost(cost.Sub(cost, slack), new(big.Rat))), optimal
}

// costs returns what turns a number in the log into a cost in the model.
func (s *Solver) costs(job Job) func(instance.Decimal) *big.Rat {
	if !s.logsSets && !(s.asked && job.Instance.Objective().Maximises()) {
		return instance.Decimal.Rat
	}
	total := job.model.total()
	return func(weight instance.Decimal) *big.Rat { return new(big.Rat).Sub(total, weight.Rat()) }
}

// An Improvement is a cost that a solver reported, and when.
type Improvement struct {
	At   time.Duration
	Cost instance.Decimal
}

// Improvements returns the falling costs that a run reported, the last of each
// slot of time.
func (s *Solver) Improvements(job Job, outcome process.Outcome) (kept []Improvement) {
	costOf, toNearest := s.costs(job), big.NewRat(1, 2)
	lag := clockLag(job, outcome)
	for _, seen := range outcome.Sightings {
		printed, err := instance.ParseDecimal(seen.Value)
		if err != nil {
			continue
		}
		next := Improvement{seen.At, job.model.liftCost(costOf(printed), toNearest)}
		if own, err := time.ParseDuration(seen.Seconds + "s"); err == nil {
			next.At = max(0, own+lag)
		}
		next.At = min(next.At, outcome.Wall)
		if last := len(kept) - 1; last >= 0 {
			if next.Cost.Cmp(kept[last].Cost) >= 0 {
				continue
			}
			if next.At = max(next.At, kept[last].At); traceSlot(next.At) == traceSlot(kept[last].At) {
				kept = kept[:last]
			}
		}
		kept = append(kept, next)
	}
	return kept
}

// lastFlush is how long before its end a process may write out the lines that it has held back.
const lastFlush = 100 * time.Millisecond

// clockLag estimates how far a solver's own clock is behind ours, as one that starts after the
// input is read. It is the least delay of any line. Lines that were held back until the end
// say little, and then the lag is no more than the time by which the run passed its limit.
func clockLag(job Job, outcome process.Outcome) time.Duration {
	lag := outcome.Wall
	heldBack := true
	for _, seen := range outcome.Sightings {
		if own, err := time.ParseDuration(seen.Seconds + "s"); err == nil {
			lag = min(lag, seen.At-own)
			heldBack = heldBack && seen.At > outcome.Wall-lastFlush
		}
	}
	if heldBack {
		lag = min(lag, outcome.Wall-job.Time)
	}
	return max(lag, 0)
}

// traceStep is the ratio of times within which a trace keeps one point. It
// trades the smoothness of a plot for the length of a line of results.
const traceStep = 1.1

func traceSlot(t time.Duration) int { return int(math.Log(float64(t+1)) / math.Log(traceStep)) }

// OutOfTime reports whether a log says that the time limit ended the run, in
// the words of any MIP preset. CBC says so well before its limit at times.
func OutOfTime(log string) bool {
	return regexp.MustCompile(`(?i)time limit (exceeded|reached)|stopped on time`).MatchString(log)
}

// Excuses reports whether an exit status other than 0 is no failure of this solver's.
func (s *Solver) Excuses(outcome process.Outcome) bool {
	return s.limitStatus != 0 && outcome.Status == s.limitStatus && OutOfTime(outcome.Log)
}

// says returns a test for a phrase in a log.
func says(phrase string) func(string) bool {
	return func(log string) bool { return strings.Contains(log, phrase) }
}
