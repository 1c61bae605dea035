package cmd

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"example.com/mwvc/internal/table"
)

// An exitStatus is an error that has been reported already.
type exitStatus int

const (
	exitFalseClaim exitStatus = 1
	exitBadInput   exitStatus = 2
	exitBrokenPipe exitStatus = 141 // as a shell reports SIGPIPE
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// app is what all commands share. A command returns its error, which is
// printed and gives exit status 2, or else an exitStatus.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	started        time.Time
	logging        bool // to stderr
}

// Main runs mwvc and returns its exit status.
func Main(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	tuneCollector()
	surviveBrokenPipes()
	a := &app{stdin: stdin, stdout: stdout, stderr: stderr, started: time.Now()}
	root := a.rootCommand()
	addCommands(root, "Solve and check", a.solveCommand(), a.gapCommand(), a.verifyCommand())
	addCommands(root, "Make and convert instances", a.convertCommand(), a.genCommand())
	addCommands(root, "Compare solvers, and judge a contest", a.benchCommand(), a.judgeCommand())
	addCommands(root, "Spread one proof over many machines", a.splitCommand(), a.partCommand(), a.mergeCommand())
	addCommands(root, "Use one stage alone", a.lpCommand(), a.kernelCommand(), a.liftCommand())
	root.AddCommand(a.benchWorkerCommand())
	root.SetArgs(append([]string{}, args...)) // given nil, cobra would read os.Args
	err := root.Execute()
	if err == nil {
		return 0
	}
	if errors.Is(err, syscall.EPIPE) {
		return int(exitBrokenPipe)
	}
	status, reported := errors.AsType[exitStatus](err)
	if !reported {
		message, advice, _ := strings.Cut(err.Error(), "\n\nDid you mean this?") // cobra's, for a mistyped command
		a.printError(errors.New(message))
		if advice != "" {
			fmt.Fprint(stderr, "Did you mean this?", advice)
		}
		return int(exitBadInput)
	}
	return int(status)
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "mwvc",
		Short: "Minimum weight vertex covers, with proven bounds",
		Long: `mwvc chooses the cheapest set of vertices that touches every edge of a graph,
and proves how far from the optimum that set can be.`,
		Example: `  mwvc solve examples/sample1.in.txt
  mwvc gap examples --time 1`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetIn(a.stdin)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w (see %s --help)", err, cmd.CommandPath())
	})
	return root
}

// version is what the Go toolchain recorded, a tag or a commit with its date,
// and what a report of a fault needs besides.
func version() string {
	module := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		module = info.Main.Version
	}
	return fmt.Sprintf("%s, built by %s for %s/%s", module, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

// quiet returns a copy that prints no notes.
func (a *app) quiet() *app {
	muted := *a
	muted.stderr = io.Discard
	return &muted
}

// printError writes one line to standard error.
func (a *app) printError(err error) {
	fmt.Fprintln(a.stderr, "mwvc:", table.Printable(err.Error()))
}

// printNotes writes remarks about a file to standard error.
func (a *app) printNotes(name string, notes ...string) {
	for _, note := range notes {
		fmt.Fprintln(a.stderr, table.Printable(name+": note: "+note))
	}
}
