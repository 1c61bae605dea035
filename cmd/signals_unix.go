//go:build unix

package cmd

import (
	"os"
	"os/signal"
	"syscall"
)

// notifySave passes on the signal that asks for a save.
func notifySave(asked chan<- os.Signal) { signal.Notify(asked, syscall.SIGUSR1) }

// surviveBrokenPipes has a write to a standard stream fail when its reader is gone. By
// default it would kill the process before the files are saved. The signal is caught
// and not ignored, since a solver that bench runs would inherit that.
func surviveBrokenPipes() { signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) }
