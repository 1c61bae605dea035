//go:build !unix

package cmd

import "os"

// notifySave has no signal to pass on here.
func notifySave(chan<- os.Signal) {}

// surviveBrokenPipes has nothing to do where there is no SIGPIPE.
func surviveBrokenPipes() {}
