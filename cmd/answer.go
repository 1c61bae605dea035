package cmd

import (
	"context"
	"fmt"
	"time"

	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/pace"
	"example.com/mwvc/report"
	"example.com/mwvc/solve"
)

// listOptima spends what is left of a job's time on further best answers.
func (j *job) listOptima(ctx context.Context, best *solve.Result, f solveFlags) (*solve.Optima, error) {
	options := j.options
	if options.Quick {
		options.Time = f.limits.time
	}
	if options.Time > 0 {
		options.Time = max(options.Time-time.Since(j.began), time.Nanosecond)
	}
	optima, err := solve.ListOptima(ctx, j.in, best, f.optima, options)
	if err != nil {
		return nil, err
	}
	j.row.TotalTime = time.Since(j.began)
	return optima, nil
}

// printAnswer prints what solve has found. The optima are nil unless they were asked for.
func (a *app) printAnswer(in *instance.Instance, cover []int32, optima *solve.Optima, row report.Row, f solveFlags) error {
	if f.json {
		object := newAnswerJSON(row, in, cover)
		if optima != nil {
			object.optimaJSON = newOptimaJSON(in, optima)
		}
		return writeJSON(a.stdout, object)
	}
	var answers [][]int32
	if optima != nil && len(optima.Answers) > 0 {
		answers = optima.Answers
	} else if fileName(f.output) == "" {
		answers = [][]int32{in.Answer(cover)}
	}
	for i, answer := range answers {
		if i > 0 {
			fmt.Fprintln(a.stdout)
		}
		var err error
		if f.answerFormat == paceAnswer {
			err = pace.Write(a.stdout, in.Vertices(), answer)
		} else {
			err = solution.Write(a.stdout, in, answer)
		}
		if err != nil {
			return err
		}
	}
	fmt.Fprintf(a.stderr, "%v%s, %.2f s\n", row, optimaSummary(optima), row.TotalTime.Seconds())
	return writeStats(a.stderr, row.Instance, row.Stats)
}

func optimaSummary(optima *solve.Optima) string {
	switch {
	case optima == nil:
		return ""
	case len(optima.Answers) == 0:
		return "; no optima are listed, as none is proved"
	case optima.More:
		return fmt.Sprintf("; optima listed: %d, and there are more", len(optima.Answers))
	case optima.Complete:
		return fmt.Sprintf("; optima listed: %d, and there are no more", len(optima.Answers))
	}
	return fmt.Sprintf("; optima listed: %d, and it is not known whether there are more", len(optima.Answers))
}
