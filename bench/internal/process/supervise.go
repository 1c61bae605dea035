package process

import (
	"context"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"time"
)

const (
	// lastWords is how long an interrupted program has to write its answer. With
	// the check of that answer it must fit the second that a user will wait.
	lastWords = 400 * time.Millisecond

	// stragglers is how long what the program has left running may still write.
	stragglers = 100 * time.Millisecond
	// escapees is how long output is awaited once the group is dead. Only a process
	// that left the group can hold the pipes open so long.
	escapees = 3 * time.Second
)

// Supervise is the other end of [Run], and takes the standard streams of a
// process that does nothing else. The end of ctx interrupts the program.
func Supervise(ctx context.Context, stdin io.Reader, stdout io.Writer) error {
	var spec Spec
	orders := json.NewDecoder(stdin)
	if err := orders.Decode(&spec); err != nil {
		return err
	}
	ctx, interrupt := context.WithCancel(ctx)
	defer interrupt()
	orphaned := make(chan struct{})
	go func() {
		for orders.Decode(new(bool)) == nil {
			interrupt()
		}
		close(orphaned)
	}()

	outcome, err := supervise(ctx, spec, orphaned)
	select {
	case <-orphaned:
		return os.RemoveAll(spec.Scratch)
	default:
	}
	if err != nil {
		return err
	}
	return json.NewEncoder(stdout).Encode(outcome)
}

func supervise(ctx context.Context, spec Spec, orphaned <-chan struct{}) (Outcome, error) {
	cmd := exec.Command(spec.Args[0], spec.Args[1:]...)
	cmd.Dir = spec.Dir
	cmd.Env = append(cmd.Environ(), spec.Env...)
	log, answer := new(tail), &capped{room: spec.MaxStdout, full: make(chan struct{})}
	watch, logged := new(watcher), io.Writer(log)
	if spec.Watch != "" {
		var err error
		if watch, err = newWatcher(spec.Watch); err != nil {
			return Outcome{}, err
		}
		logged = io.MultiWriter(log, watch)
	}
	started := time.Now()
	watch.started = started
	var output pipes
	defer output.close()
	end, err := output.to(logged)
	if err != nil {
		return Outcome{}, err
	}
	cmd.Stdout, cmd.Stderr = end, end
	if spec.Stdin != "" {
		file, err := os.Open(spec.Stdin)
		if err != nil {
			return Outcome{}, err
		}
		defer file.Close()
		cmd.Stdin = file
	}
	if spec.Stdout != "" {
		file, err := os.Create(spec.Stdout)
		if err != nil {
			return Outcome{}, err
		}
		defer file.Close()
		answer.to = file
		if cmd.Stdout, err = output.to(answer); err != nil {
			return Outcome{}, err
		}
	}

	group, err := startGroup(cmd)
	if err != nil {
		return Outcome{Ending: Failed, Cause: err.Error()}, nil
	}
	outcome := Outcome{Started: started}
	var failure error
	done := make(chan struct{})
	go func() {
		failure = cmd.Wait()
		output.drain(stragglers)
		close(done)
	}()
	select {
	case <-done:
	case <-orphaned:
	case <-answer.full:
	case <-time.After(spec.Deadline):
		outcome.Ending = Overran
	case <-ctx.Done():
		outcome.Ending = Interrupted
		group.interrupt()
		select {
		case <-done:
		case <-time.After(lastWords):
		}
	}
	outcome.Wall = time.Since(started)
	group.kill() // also after a clean exit, for what the program left running
	<-done
	output.drain(escapees)
	output.close()
	outcome.CPU, outcome.PeakBytes = group.usage()
	if len(watch.line) > 0 {
		watch.endLine()
	}
	outcome.Log, outcome.Sightings, outcome.Status = log.String(), watch.sightings, cmd.ProcessState.ExitCode()
	if outcome.Ending == Exited && answer.room < 0 {
		outcome.Ending = Flooded
	} else if outcome.Ending == Exited && failure != nil {
		outcome.Ending, outcome.Cause = Failed, failure.Error()
	}
	return outcome, answer.err
}
