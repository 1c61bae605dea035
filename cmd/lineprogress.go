package cmd

import (
	"io"
	"time"

	"example.com/mwvc/instance"
	"example.com/mwvc/solve"
)

// progressInterval is the least time between two lines of progress, but for the last.
const progressInterval = 20 * time.Millisecond

// progressLines reports a search of solve --lines as it goes. It writes on a goroutine
// of its own, and skips what is outdated, so that a slow reader does not hold the search up.
type progressLines struct {
	latest        chan solve.Progress
	ending, ended chan struct{}
}

type progressJSON struct {
	Progress standingJSON `json:"progress"`
}

type standingJSON struct {
	Cost       instance.Decimal `json:"cost"`
	LowerBound instance.Decimal `json:"lower_bound"`
	Weight     instance.Decimal `json:"weight"`
	UpperBound instance.Decimal `json:"upper_bound"`
	Seconds    float64          `json:"seconds"`
}

func startProgressLines(out io.Writer, in *instance.Instance, began time.Time) *progressLines {
	p := &progressLines{latest: make(chan solve.Progress, 1), ending: make(chan struct{}), ended: make(chan struct{})}
	go func() {
		defer close(p.ended)
		for progress := range p.latest {
			s := in.Standing(progress.Cost, progress.LowerBound)
			// If this fails, so does the answer, which reports it.
			_ = writeJSON(out, progressJSON{standingJSON{s.Cost, s.LowerBound, s.Weight, s.UpperBound, time.Since(began).Seconds()}})
			select {
			case <-time.After(progressInterval):
			case <-p.ending:
			}
		}
	}()
	return p
}

// update replaces any state that has not been written yet. Only one goroutine may call it.
func (p *progressLines) update(progress solve.Progress) {
	select {
	case <-p.latest:
	default:
	}
	p.latest <- progress
}

// stop returns once the last state is written.
func (p *progressLines) stop() {
	close(p.latest)
	close(p.ending)
	<-p.ended
}
