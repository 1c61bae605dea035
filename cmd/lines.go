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
	r := lineRun{cmd: cmd, flags: f, path: path, logger: logger, out: a.stdout}

	ctx, release := stopOnSignal(cmd.Context())
	defer release()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	if pipe, ok := a.stdout.(*os.File); ok {
		onHangup(pipe, stop)
	}
	lines, ended := make(chan []byte), make(chan error, 1)
	go func() { ended <- a.sendLines(ctx, path, lines) }()

	var status error
	for number := 1; ctx.Err() == nil; number++ {
		select {
		case line := <-lines:
			if len(bytes.TrimSpace(line)) == 0 {
				continue
			}
			name := fmt.Sprintf("%s:%d", displayName(path), number)
			answer, err := r.solve(ctx, name, line)
			if err != nil {
				status = exitBadInput
				err = writeJSON(a.stdout, failedLine{name, report.Unreadable, err.Error()})
			} else {
				err = writeJSON(a.stdout, answer)
			}
			if err != nil {
				return err
			}
		case err := <-ended:
			if err != nil {
				return fmt.Errorf("%s: %w", displayName(path), err)
			}
			return status
		case <-ctx.Done():
		}
	}
	return status
}

// sendLines reads the input to its end. Only a regular file is unpacked and
// decoded, since that reads ahead, and the writer of a pipe may wait for an answer.
func (a *app) sendLines(ctx context.Context, path string, lines chan<- []byte) error {
	send := func(text io.Reader) error {
		for buffered := bufio.NewReaderSize(text, 1<<16); ; {
			line, err := buffered.ReadBytes('\n')
			if err != nil && err != io.EOF {
				return err
			}
			select {
			case lines <- bytes.TrimPrefix(line, []byte("\ufeff")):
			case <-ctx.Done():
				return nil
			}
			if err == io.EOF {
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

func (r lineRun) solve(ctx context.Context, name string, line []byte) (answer answerJSON, err error) {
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
