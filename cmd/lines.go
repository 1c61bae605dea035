package cmd

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"example.com/mwvc/internal/textfile"
	"example.com/mwvc/report"
)

// A lineRun is one solve --lines.
type lineRun struct {
	cmd    *cobra.Command
	flags  solveFlags
	path   string
	logger *slog.Logger
	out    io.Writer

	answering sync.Mutex // is held from a line to its answer, and guards status
	status    error
}

// solveLines answers each line as soon as it has come. A signal ends the search
// that is under way, which is still answered, and leaves out the later lines.
func (a *app) solveLines(cmd *cobra.Command, path string, f solveFlags) error {
	if err := checkLineFlags(cmd); err != nil {
		return err
	}
	logger, closeLog, err := a.openLog(f.limits.log, path)
	if err != nil {
		return err
	}
	defer closeLog()
	r := &lineRun{cmd: cmd, flags: f, path: path, logger: logger, out: a.stdout}

	ctx, release := stopOnSignal(cmd.Context())
	defer release()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	if pipe, ok := a.stdout.(*os.File); ok {
		onHangup(pipe, stop)
	}

	// One goroutine reads and solves, as handing a line over takes longer than solving a small graph.
	// A read cannot be cut short, so after a signal this waits only for an answer that is under way.
	ended := make(chan error, 1)
	go func() {
		ended <- a.eachLine(path, func(number int, line []byte) bool { return r.answer(ctx, number, line) })
	}()
	select {
	case err = <-ended:
	case <-ctx.Done():
	}
	r.answering.Lock()
	defer r.answering.Unlock()
	if err != nil {
		return fmt.Errorf("%s: %w", displayName(path), err)
	}
	return r.status
}

// answer solves a line and writes the answer. It reports whether to go on.
func (r *lineRun) answer(ctx context.Context, number int, line []byte) bool {
	r.answering.Lock()
	defer r.answering.Unlock()
	if ctx.Err() != nil {
		return false
	}
	name := fmt.Sprintf("%s:%d", displayName(r.path), number)
	answer, err := r.solve(ctx, name, line)
	if err != nil {
		r.status = exitBadInput
		err = writeJSON(r.out, failedLine{name, report.Unreadable, err.Error()})
	} else {
		err = writeJSON(r.out, answer)
	}
	if err != nil {
		r.status = err
	}
	return err == nil
}

// eachLine passes on the lines that are not blank, for as long as use wants more. Only a regular
// file is unpacked and decoded, since that reads ahead, and the writer of a pipe may wait for an answer.
func (a *app) eachLine(path string, use func(number int, line []byte) bool) error {
	send := func(text io.Reader) error {
		buffered := bufio.NewReaderSize(text, 1<<16)
		for number := 1; ; number++ {
			line, err := buffered.ReadBytes('\n')
			if err != nil && err != io.EOF {
				return err
			}
			line = bytes.TrimPrefix(line, []byte("\ufeff"))
			if len(bytes.TrimSpace(line)) > 0 && !use(number, line) || err == io.EOF {
				return nil
			}
		}
	}
	input := a.stdin
	if path != standardStream {
		file, err := os.Open(path)
		if err != nil {
			return errors.Unwrap(err) // the caller gives the name
		}
		defer file.Close()
		input = file
	}
	if file, ok := input.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return textfile.Read(file, send)
		}
	}
	return send(input)
}

func (r *lineRun) solve(ctx context.Context, name string, line []byte) (answer answerJSON, err error) {
	// Notes go into the answer, and a live line would garble the caller's terminal.
	j := &job{app: &app{stderr: io.Discard}, began: time.Now()}
	f := r.newLineFlags()
	file, err := f.readLine(line)
	if err != nil {
		return answer, err
	}
	if j.files, err = f.read.createFiles("", f.certificate, f.force); err != nil {
		return answer, err
	}
	defer j.files.Discard()
	if err := f.saveGraph(file); err != nil {
		return answer, err
	}
	j.in, j.row, j.options = file.Instance, newRow(name, file, j.began), f.options(r.cmd)
	j.options.Logger = r.logger
	if f.progress {
		progress := startProgressLines(r.out, j.in, j.began)
		defer progress.stop()
		j.options.Progress = progress.update
	}
	result, err := j.run(ctx)
	if err != nil {
		return answer, err
	}
	var listed *optimaJSON
	if f.optima > 0 {
		j.options.Progress = nil // the further searches are of other weights
		optima, err := j.listOptima(ctx, result, solveFlags{limits: &f.limits, optima: f.optima})
		if err != nil {
			return answer, err
		}
		listed = newOptimaJSON(j.in, optima)
	}
	answer = newAnswerJSON(restate(j.row, j.in), j.in, result.Cover)
	answer.optimaJSON = listed
	answer.Notes = append(file.Notes, result.Notes...)
	return answer, nil
}

type failedLine struct {
	Instance string        `json:"instance"`
	Status   report.Status `json:"status"`
	Error    string        `json:"error"`
}
