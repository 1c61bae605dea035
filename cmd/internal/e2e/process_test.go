//go:build unix

package e2e

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// startSolve returns once the solver is reading big.txt from a pipe, and so
// has opened its outputs and is catching signals.
func (f folder) startSolve(flags string) (cmd *exec.Cmd, stdin io.Closer, stdout io.Reader) {
	cmd = f.command("exec mwvc solve " + flags)
	in, err := cmd.StdinPipe()
	f.check(err)
	stdout, err = cmd.StdoutPipe()
	f.check(err)
	f.check(cmd.Start())
	_, err = io.WriteString(in, hardInstance(30_000))
	f.check(err)
	return cmd, in, stdout
}

func TestFirstSignalWritesTheBestResult(t *testing.T) {
	// Under nohup, children ignore SIGHUP too, unless this process catches it.
	hangups := make(chan os.Signal, 1)
	signal.Notify(hangups, syscall.SIGHUP)
	defer signal.Stop(hangups)
	for _, signal := range []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		for _, delay := range []time.Duration{0, 300 * time.Millisecond} {
			f := newFolder(t)
			f.run(0, "mkfifo started")
			// The start is read after the instance, so opening it shows that the search is next.
			cmd := f.command("exec mwvc solve big.txt --time 1h --start started -o cover --cert proof.gz")
			f.check(cmd.Start())
			f.run(0, ": > started")
			time.Sleep(delay)
			f.check(cmd.Process.Signal(signal))
			f.check(cmd.Wait())
			cost, _, _ := strings.Cut(f.run(0, "mwvc verify big.txt cover"), ",")
			if verdict := f.run(0, "mwvc verify big.txt proof.gz"); !strings.HasPrefix(verdict, cost+", lower bound") {
				t.Errorf("%v: the answer has %q and the certificate %q", signal, cost, verdict)
			}
		}
	}
}

func TestSignalEndsGap(t *testing.T) {
	f := newFolder(t)
	f.run(0, "cp big.txt c.txt")
	cmd := f.command("exec mwvc gap . --time 1h --json --score --out out --log run.log")
	pipe, err := cmd.StdoutPipe()
	f.check(err)
	f.check(cmd.Start())
	var lines []string
	for scanner := bufio.NewScanner(pipe); scanner.Scan(); {
		if lines = append(lines, scanner.Text()); len(lines) == 1 {
			f.await("grep -q instance=big.txt run.log")
			f.check(cmd.Process.Signal(syscall.SIGINT))
		}
	}
	f.check(cmd.Wait())
	if len(lines) != 3 || !strings.Contains(lines[1], `"feasible"`) || !strings.Contains(lines[2], "total_score") {
		t.Fatalf("want a.txt, big.txt and the total, got %q", lines)
	}
	f.run(0, "mwvc verify big.txt out/big.cert && test ! -e out/c.out.txt")
}

func TestSecondSignalQuits(t *testing.T) {
	f := newFolder(t)
	cmd, stdin, stdout := f.startSolve("--quick --json")
	stdin.Close()
	_, err := stdout.Read(make([]byte, 1)) // the rest blocks the solver for good
	f.check(err)
	// Signals that come close together count as one, so they are sent until the process has ended.
	go func() {
		for range time.Tick(10 * time.Millisecond) {
			if cmd.Process.Signal(syscall.SIGINT) != nil {
				return
			}
		}
	}()
	if status := exitStatus(cmd.Wait()); status != 130 {
		t.Errorf("exit status %d, want 130", status)
	}
}

func TestSignalGivesUpOnAnOpenPipe(t *testing.T) {
	f := newFolder(t)
	cmd, _, _ := f.startSolve("-o cover")
	f.check(cmd.Process.Signal(syscall.SIGINT))
	if status := exitStatus(cmd.Wait()); status != 2 {
		t.Errorf("exit status %d, want 2", status)
	}
	f.run(0, "test ! -e cover")
}

func TestKillLeavesWholeFiles(t *testing.T) {
	f := newFolder(t)
	const flags = "--quick -o cover --cert proof"
	began := time.Now()
	f.run(0, "mwvc solve big.txt "+flags)
	whole, want := time.Since(began), f.run(0, "cksum cover proof")
	for step := range 8 {
		cmd, stdin, _ := f.startSolve(flags)
		stdin.Close()
		time.Sleep(whole * time.Duration(step) / 7)
		cmd.Process.Kill()
		cmd.Wait()
		if got := f.run(0, "cksum cover proof"); got != want {
			t.Fatalf("a kill left\n%swhere there was\n%s", got, want)
		}
	}
}

func TestFullDiskKeepsTheOldFiles(t *testing.T) {
	f := newFolder(t)
	f.run(0, "mkdir out; seq 0 29999 > out/big.out.txt; echo old > out/big.cert")
	const state = "ls -A out; cksum out/*"
	want := f.run(0, state)
	// The smaller limit stops the answer, and the larger one only the certificate.
	for _, line := range []string{
		"ulimit -f 20; mwvc solve big.txt --quick -o out/big.out.txt",
		"ulimit -f 200; mwvc solve big.txt --quick -o out/big.out.txt --cert out/big.cert --force",
		"ulimit -f 200; mwvc gap big.txt --quick --out out --force",
	} {
		if output := f.run(2, line); !strings.Contains(output, "cannot write out/big.") {
			t.Errorf("%s: %s", line, output)
		}
		if got := f.run(0, state); got != want {
			t.Fatalf("%s left\n%swhere there was\n%s", line, got, want)
		}
	}
}

func TestFullDiskEndsTheSearch(t *testing.T) {
	f := newFolder(t)
	// The long path gives the proof many steps before the search of the rest begins.
	f.run(0, `{ tail -n +3 big.txt; seq 30000 199999 | awk '{ print $1, $1 + 1 }'; } > tailed.edges`)
	if output := f.run(2, "ulimit -f 20; exec mwvc solve tailed.edges --time 1h --cert proof"); !strings.Contains(output, "cannot write proof") {
		t.Error(output)
	}
}

func TestFullStandardOutputIsAnError(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("no /dev/full")
	}
	f := newFolder(t)
	f.run(0, "echo 0 > answer")
	for _, args := range []string{"solve a.txt", "solve a.txt --json", "lp a.txt", "gap a.txt", "gap a.txt --json", "verify a.txt answer"} {
		if output := f.run(2, "mwvc "+args+" > /dev/full"); !strings.Contains(output, "no space left") {
			t.Errorf("%s: %s", args, output)
		}
	}
}

func TestClosedPipeIsQuietAndLosesNoFile(t *testing.T) {
	f := newFolder(t)
	if output := f.run(0, "mwvc solve big.txt --quick --json --cert proof | head -c 1"); output != "{" {
		t.Errorf("got %q, want only the first byte", output)
	}
	f.run(0, "mwvc verify big.txt proof")
}

func TestOutputsThatAreNotFiles(t *testing.T) {
	f := newFolder(t)
	for line, want := range map[string]string{
		"mwvc solve a.txt -o /dev/stdout 2>/dev/null | cat":                             "0\n",
		"echo old > log; mwvc solve a.txt -o /dev/stdout >> log 2>/dev/null; cat log":   "old\n0\n",
		"echo old > log; mwvc solve a.txt -o /dev/fd/3 3>> log 2>/dev/null; cat log":    "old\n0\n",
		"mkfifo pipe; mwvc solve a.txt -o pipe 2>/dev/null & cat pipe; test -p pipe":    "0\n",
		"mwvc solve a.txt -o /dev/null --cert /dev/null 2>/dev/null; test -c /dev/null": "",
		"mwvc solve a.txt -o /dev/null --cert - 2>/dev/null | mwvc verify a.txt -":      "valid: cost 3, lower bound 3, gap 0.000%, optimal\n",
		"mwvc solve <(cat a.txt) 2>/dev/null":                                           "0\n",
		"mwvc solve -o a.txt < a.txt; echo $?":                                          "mwvc: -o a.txt would overwrite the input\n2\n",
	} {
		if got := f.run(0, line); got != want {
			t.Errorf("%s: got %q, want %q", line, got, want)
		}
	}
}

func TestLiveLine(t *testing.T) {
	f := newFolder(t)
	if err := f.command("script -qec true /dev/null").Run(); err != nil {
		t.Skip("no script from util-linux to make a terminal")
	}
	f.run(0, "mwvc gen random -n 500 --degree 12 > hard.txt")
	const solve = "mwvc solve hard.txt --time 1 -o cover"
	draws := strings.Split(f.run(0, "script -qec '"+solve+"' /dev/null"), "\r")
	if !slices.ContainsFunc(draws, func(line string) bool { return strings.Contains(line, "s  cost ") }) {
		t.Errorf("no live line on a terminal: %q", draws)
	}
	if output := f.run(0, solve); strings.Contains(output, "\r") {
		t.Errorf("a live line on a pipe: %q", output)
	}
}

func TestVerifyNamesTheFlagThatLiftsItsLimits(t *testing.T) {
	f := newFolder(t)
	// Each part holds a copy of the graph.
	f.run(0, `mwvc gen clique -n 300 -o clique.txt && mwvc solve clique.txt --quick -o cover --cert proof &&
		{ head -n 4 proof; yes part $(seq 0 299) | head -n 420; } > deep`)
	if output := f.run(1, "mwvc verify clique.txt deep"); !strings.Contains(output, "--no-limits lifts") {
		t.Error(output)
	}
	if output := f.run(1, "mwvc verify clique.txt deep --no-limits"); strings.Contains(output, "limit") {
		t.Error(output)
	}
}
