package process

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"time"
)

// A Spec says what to run.
type Spec struct {
	Args      []string      // the program and its arguments
	Env       []string      // added to the caller's environment
	Dir       string        // the working folder; "" for the caller's
	Stdin     string        // a file to read; "" for none
	Stdout    string        // a file to write; "" to mix the output into the log
	MaxStdout int64         // the program is killed if it writes more to that file
	Deadline  time.Duration // the program is killed after this long
	Scratch   string        // a folder to remove if the caller dies
	Watch     string        // a pattern whose group picks a value out of lines of the log; "" for none
}

// An Ending is the way in which a program stopped.
type Ending int

// The endings.
const (
	Exited      Ending = iota // with status 0
	Failed                    // with another status, by a signal, or before it began
	Overran                   // killed at the deadline
	Flooded                   // killed for writing too much
	Interrupted               // asked to stop; it may still have written an answer
)

// An Outcome is how a run went.
type Outcome struct {
	Ending    Ending
	Cause     string // of a failure
	Status    int    // the exit status, or -1 after a signal
	Sightings []Sighting
	Log       string // the end of what went to standard error
	Started   time.Time
	Wall, CPU time.Duration
	PeakBytes int64 // the resident memory of the largest process
}

// Run runs a program under a supervisor, which is a command that calls
// [Supervise]. If ctx ends, the program is interrupted and soon killed. An
// error is the supervisor's; the program's own faults are in the Outcome.
func Run(ctx context.Context, supervisor []string, spec Spec) (Outcome, error) {
	// An os.Pipe, since its closing must mean that this process is gone.
	theirs, ours, err := os.Pipe()
	if err != nil {
		return Outcome{}, err
	}
	defer ours.Close()
	var report, complaint bytes.Buffer
	cmd := exec.Command(supervisor[0], supervisor[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = theirs, &report, &complaint
	cmd.SysProcAttr = ownGroup() // or a kill of our group would take the supervisor too
	err = cmd.Start()
	theirs.Close()
	if err != nil {
		return Outcome{}, err
	}
	// If a write fails the supervisor has ended, and Wait says why.
	orders := json.NewEncoder(ours)
	_ = orders.Encode(spec)
	defer context.AfterFunc(ctx, func() { _ = orders.Encode(true) })()

	var outcome Outcome
	if err = cmd.Wait(); err == nil {
		err = json.NewDecoder(&report).Decode(&outcome)
	}
	if err != nil {
		return Outcome{}, fmt.Errorf("supervising %s: %w %s", spec.Args[0], err, bytes.TrimSpace(complaint.Bytes()))
	}
	return outcome, nil
}
