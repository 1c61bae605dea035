//go:build !unix

package proof

import "io/fs"

// isPrivate relies on Windows, where a file in the user's profile is closed to other users.
func isPrivate(fs.FileInfo) bool { return true }
