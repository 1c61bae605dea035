// Package testkey gives a test, and the processes that it starts, a key of their own for
// sealing certificates. A test that imports it neither reads nor creates the user's key file.
package testkey

import "os"

// Variable holds the key. A test that is about the key's file sets it to "".
const Variable = "MWVC_SEAL_KEY"

func init() {
	if _, set := os.LookupEnv(Variable); !set {
		os.Setenv(Variable, "the key of the tests")
	}
}
