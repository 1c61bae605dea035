package report

import (
	"encoding/json"
	"math/big"

	"example.com/mwvc/instance"
	"example.com/mwvc/solve"
)

// A fraction is written with a float64's precision but no limit on its exponent.
type fraction big.Rat

func (f *fraction) MarshalJSON() ([]byte, error) {
	return new(big.Float).SetPrec(53).SetRat((*big.Rat)(f)).Append(nil, 'g', -1), nil
}

// An Object is a row as JSON has it. A struct that embeds one adds keys to it.
type Object struct {
	Instance    string             `json:"instance"`
	Format      string             `json:"format"`
	Vertices    int                `json:"vertices"`
	Edges       int                `json:"edges"`
	LPBound     *instance.Decimal  `json:"lp_bound"`
	LowerBound  *instance.Decimal  `json:"lower_bound"`
	Proof       string             `json:"proof,omitempty"`
	Objective   instance.Objective `json:"objective,omitempty"`
	Weight      *instance.Decimal  `json:"weight,omitempty"`
	UpperBound  *instance.Decimal  `json:"upper_bound,omitempty"`
	Count       *int               `json:"count,omitempty"`
	CountBound  *int               `json:"count_bound,omitempty"`
	RoundedCost *instance.Decimal  `json:"rounded_cost"`
	Cost        *instance.Decimal  `json:"cost"`
	Gap         *fraction          `json:"gap"`
	Ratio       *fraction          `json:"ratio"`
	Status      Status             `json:"status"`
	Error       string             `json:"error,omitempty"`
	Reference   *instance.Decimal  `json:"reference,omitempty"`
	Score       *fraction          `json:"score,omitempty"`
	Seconds     secondsJSON        `json:"seconds"`
	Stats       *solve.Stats       `json:"stats,omitempty"`
}

type secondsJSON struct {
	Read  float64 `json:"read"`
	LP    float64 `json:"lp"`
	Total float64 `json:"total"`
}

// Object returns what [Row.MarshalJSON] writes.
func (r Row) Object() Object {
	return Object{
		Instance: r.Instance, Format: r.Format, Vertices: r.Vertices, Edges: r.Edges,
		LPBound: r.LPBound, LowerBound: r.LowerBound, Proof: r.Proof, RoundedCost: r.RoundedCost, Cost: r.Cost,
		Objective: r.Objective, Weight: r.Weight, UpperBound: r.UpperBound, Count: r.Count, CountBound: r.CountBound,
		Gap: (*fraction)(r.Gap()), Ratio: (*fraction)(r.ratio()),
		Status: r.Status(), Error: r.Cause, Reference: r.Reference, Stats: r.Stats,
		Seconds: secondsJSON{r.ReadTime.Seconds(), r.LPTime.Seconds(), r.TotalTime.Seconds()},
	}
}

// MarshalJSON writes the object of mwvc gap --json. Weights keep their exact digits.
func (r Row) MarshalJSON() ([]byte, error) { return json.Marshal(r.Object()) }

// ScoredJSON is MarshalJSON with the row's score.
func (r Row) ScoredJSON() ([]byte, error) {
	object := r.Object()
	object.Score = (*fraction)(r.score())
	return json.Marshal(object)
}

// TotalScoreJSON returns a JSON object with the contest's total score and its subtasks.
func TotalScoreJSON(rows []Row) ([]byte, error) {
	type subtaskJSON struct {
		Subtask int       `json:"subtask"`
		Points  int       `json:"points"`
		Score   *fraction `json:"score"`
		Earned  *fraction `json:"earned"`
	}
	var object struct {
		Total    *fraction     `json:"total_score"`
		Subtasks []subtaskJSON `json:"subtasks"`
	}
	subtasks, total := contest(rows)
	object.Total = (*fraction)(total)
	for i, s := range subtasks {
		object.Subtasks = append(object.Subtasks, subtaskJSON{i + 1, s.points, (*fraction)(s.score), (*fraction)(s.earned())})
	}
	return json.Marshal(object)
}
