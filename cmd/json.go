package cmd

import (
	"encoding/json"
	"io"

	"example.com/mwvc/instance"
	"example.com/mwvc/report"
	"example.com/mwvc/solve"
)

// writeJSON writes an object on one line.
func writeJSON[Object any](w io.Writer, object Object) error {
	return json.NewEncoder(w).Encode(object)
}

// An idList is some vertices, which JSON gives by their ids.
type idList struct {
	in       *instance.Instance
	vertices []int32
}

// MarshalJSON writes numbers if all the instance's ids are, and otherwise strings.
func (l idList) MarshalJSON() ([]byte, error) {
	if !l.in.NumericIDs() {
		ids := make([]string, len(l.vertices))
		for i, v := range l.vertices {
			ids[i] = l.in.ID(v)
		}
		return json.Marshal(ids)
	}
	text := []byte{'['}
	for i, v := range l.vertices {
		if i > 0 {
			text = append(text, ',')
		}
		text = append(text, l.in.ID(v)...)
	}
	return append(text, ']'), nil
}

// answerJSON is the object of solve --json, and of each line of solve --lines.
type answerJSON struct {
	report.Object
	Notes []string `json:"notes,omitempty"`
	Cover *idList  `json:"cover,omitempty"`
	Set   *idList  `json:"set,omitempty"`
	*optimaJSON
}

type optimaJSON struct {
	More    *bool    `json:"more_optima"` // nil if that is not known
	Answers []idList `json:"optima"`
}

func newAnswerJSON(row report.Row, in *instance.Instance, cover []int32) answerJSON {
	object := answerJSON{Object: row.Object()}
	answer := &idList{in, in.Answer(cover)}
	if in.Objective().Maximises() {
		object.Set = answer
	} else {
		object.Cover = answer
	}
	return object
}

func newOptimaJSON(in *instance.Instance, optima *solve.Optima) *optimaJSON {
	object := &optimaJSON{Answers: []idList{}}
	if optima.More || optima.Complete {
		object.More = &optima.More
	}
	for _, answer := range optima.Answers {
		object.Answers = append(object.Answers, idList{in, answer})
	}
	return object
}
