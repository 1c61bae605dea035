package report

import (
	"math/big"
	"path/filepath"
	"slices"
	"strconv"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/reference"
)

// Score returns the percentage of a testcase that a cover of cost C earns
// against a reference cost R: 105 below R, 100 at R, 90 (2 - C/R)^3 up to 2R,
// and 0 beyond.
func Score(cost, reference instance.Decimal) *big.Rat {
	switch order := cost.Cmp(reference); {
	case order < 0:
		return big.NewRat(105, 1)
	case order == 0:
		return big.NewRat(100, 1)
	}
	r := reference.Rat()
	slack := new(big.Rat).Add(r, r)
	if slack.Sub(slack, cost.Rat()).Sign() <= 0 { // as it is for any R <= 0
		return new(big.Rat)
	}
	slack.Quo(slack, r)
	score := big.NewRat(90, 1)
	return score.Mul(score, slack).Mul(score, slack).Mul(score, slack)
}

// score is against the reference or, failing that, the bound.
func (r Row) score() *big.Rat {
	switch {
	case r.Cost != nil && r.Reference != nil:
		return Score(*r.Cost, *r.Reference)
	case r.bounded():
		return Score(*r.Cost, *r.LowerBound)
	}
	return new(big.Rat)
}

// A subtask is one of the contest's four groups of testcases, with its result.
type subtask struct {
	first, last int      // the numbers of its testcases
	points      int      // what it is worth
	score       *big.Rat // the percentage of that earned
}

func (s subtask) earned() *big.Rat {
	return new(big.Rat).Mul(s.score, big.NewRat(int64(s.points), 100))
}

// contest returns the points, out of 100, that the rows named 1.in.txt to 10.in.txt (or with
// other extensions) earn. A testcase with no row scores 0, and one with several their lowest score.
func contest(rows []Row) (subtasks []subtask, total *big.Rat) {
	scores := map[int][]*big.Rat{}
	for _, row := range rows {
		if testcase, err := strconv.Atoi(reference.Stem(filepath.Base(row.Instance))); err == nil {
			scores[testcase] = append(scores[testcase], row.score())
		}
	}
	total = new(big.Rat)
	for _, rule := range []struct {
		first, last, points int
		combine             func([]*big.Rat) *big.Rat
	}{{1, 1, 10, lowest}, {2, 3, 20, lowest}, {4, 6, 30, lowest}, {7, 10, 40, mean}} {
		var shares []*big.Rat
		for testcase := rule.first; testcase <= rule.last; testcase++ {
			shares = append(shares, lowest(scores[testcase]))
		}
		s := subtask{rule.first, rule.last, rule.points, rule.combine(shares)}
		subtasks = append(subtasks, s)
		total.Add(total, s.earned())
	}
	return subtasks, total
}

// lowest returns 0 for no scores.
func lowest(scores []*big.Rat) *big.Rat {
	if len(scores) == 0 {
		return new(big.Rat)
	}
	return slices.MinFunc(scores, (*big.Rat).Cmp)
}
