//go:build unix

package e2e

import (
	"bufio"
	"io"
	"strings"
	"syscall"
	"testing"
	"time"
)

const oneEdge = `{"weights": [3, 4], "edges": [[0, 1]]}`

// startLines starts solve --log log --lines, and returns a way to converse with it. The
// first line is too short to tell an archive by, and must be answered all the same.
func (f folder) startLines() (say func(string), hear func() string, hangUp, interrupt, wait func() error) {
	cmd := f.command("exec mwvc solve --log log --lines --time 1h")
	stdin, err := cmd.StdinPipe()
	f.check(err)
	stdout, err := cmd.StdoutPipe()
	f.check(err)
	f.check(cmd.Start())
	answers := bufio.NewReader(stdout)
	say = func(line string) {
		_, err := io.WriteString(stdin, line+"\n")
		f.check(err)
	}
	hear = func() string {
		line, _ := answers.ReadString('\n')
		return line
	}
	if say("1"); !strings.Contains(hear(), `"error"`) {
		f.Fatal("no answer to the first line")
	}
	return say, hear, stdout.Close, func() error { return cmd.Process.Signal(syscall.SIGINT) }, cmd.Wait
}

func (f folder) hardLine() string {
	return f.run(0, `mwvc gen random -n 1000 --degree 12 --to json | tr -d '\n'`)
}

func TestSignalEndsLinesAfterAnAnswer(t *testing.T) {
	f := newFolder(t)
	say, hear, _, interrupt, wait := f.startLines()
	say(strings.Replace(f.hardLine(), "{", `{"time": 0.01, "work": 1e18, `, 1))
	timed := hear()
	say(f.hardLine() + "\n" + oneEdge)
	f.await("grep -q instance=stdin:3 log")
	f.check(interrupt())
	if cut, next := hear(), hear(); !strings.Contains(timed, `"feasible"`) || !strings.Contains(cut, `"feasible"`) || next != "" {
		t.Errorf("got %.300s\n%.300s\n%.300s", timed, cut, next)
	}
	if status := exitStatus(wait()); status != 2 {
		t.Errorf("exit status %d, want 2 for the first line", status)
	}
}

func TestLinesStopWhenNobodyListens(t *testing.T) {
	f := newFolder(t)
	say, _, hangUp, _, wait := f.startLines()
	say(f.hardLine())
	f.check(hangUp())
	began := time.Now()
	if wait(); time.Since(began) > time.Minute {
		t.Error("the search went on")
	}
}

func TestLinesAsUsersSaveThem(t *testing.T) {
	f := newFolder(t)
	f.run(0, `printf '\xef\xbb\xbf%s\r\n\r\n%s' '`+oneEdge+`' '`+oneEdge+`' > a; gzip -k a; iconv -f utf-8 -t utf-16le a > b`)
	for _, line := range []string{"mwvc solve --lines a.gz", "mwvc solve --lines < b", "cat a | mwvc solve --lines"} {
		if output := f.run(0, line); strings.Count(output, `"cover":[0]}`) != 2 {
			t.Errorf("%s: %s", line, output)
		}
	}
}
