package cmd

import (
	"errors"

	"example.com/mwvc/instance"
)

// targetValue is a flag that takes a weight. It is nil until it is set.
type targetValue struct{ weight *instance.Decimal }

func (t *targetValue) Set(text string) error {
	weight, err := instance.ParseDecimal(text)
	if err != nil {
		return errors.New("want a weight such as 1500 or 1.000001")
	}
	t.weight = &weight
	return nil
}

func (t *targetValue) String() string {
	if t.weight == nil {
		return ""
	}
	return t.weight.String()
}

func (t *targetValue) Type() string { return "weight" }
