package proof

import (
	"bytes"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// KeyVariable names the variable that holds the key where there is no lasting home, as in a container.
const KeyVariable = "MWVC_SEAL_KEY"

// shortestKey keeps out a word that others could guess.
const shortestKey = 16

// userKey returns the secret of this user's seals, or nil if there is none. That is no
// failure: a certificate then has no seal, and is checked in full when it is read.
func userKey(create bool) []byte {
	if text := os.Getenv(KeyVariable); text != "" {
		return longEnough([]byte(text))
	}
	config, err := os.UserConfigDir()
	if err != nil {
		return nil
	}
	path := filepath.Join(config, "mwvc", "seal.key")
	key, err := readKey(path)
	if create && errors.Is(err, fs.ErrNotExist) {
		createKey(path)
		key, _ = readKey(path)
	}
	return key
}

func longEnough(key []byte) []byte {
	key = bytes.TrimSpace(key)
	if len(key) < shortestKey {
		return nil
	}
	return key
}

// readKey refuses a file that another user could have read or written.
func readKey(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if !isPrivate(info) {
		return nil, fs.ErrPermission
	}
	text, err := io.ReadAll(file)
	return longEnough(text), err
}

// createKey puts a whole key in place, unless another job has been quicker.
func createKey(path string) {
	if os.MkdirAll(filepath.Dir(path), 0o700) != nil {
		return
	}
	file, err := os.CreateTemp(filepath.Dir(path), ".seal.key") // Only its owner can read it.
	if err != nil {
		return
	}
	defer os.Remove(file.Name())
	_, err = io.WriteString(file, rand.Text()+rand.Text()+"\n")
	if errors.Join(err, file.Sync(), file.Close()) != nil {
		return
	}
	if err := os.Link(file.Name(), path); err != nil && !errors.Is(err, fs.ErrExist) {
		_ = os.Rename(file.Name(), path) // The file system has no hard links.
	}
}
