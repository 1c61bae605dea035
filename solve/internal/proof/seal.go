package proof

import (
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"io"
)

// A Trust says why the notes of an unfinished proof may be believed. The checker passes over
// them, yet a run that goes on from the proof takes bounds from them.
type Trust string

const (
	// Own is for notes that this user's own runs wrote.
	Own Trust = "own"
	// Checked is for a proof that came from elsewhere, or goes on from one that did. Its claimed
	// bound has been checked. Any better bound that rests on its notes has not.
	Checked Trust = "checked"
)

// sealLine returns the note that vouches for some text and the bound that is claimed after it.
func sealLine(key []byte, trust Trust, text io.Reader, bound string) (string, error) {
	mac := hmac.New(sha256.New, key)
	fmt.Fprintf(mac, "%s %s\n", trust, bound)
	if _, err := io.Copy(mac, text); err != nil {
		return "", err
	}
	return fmt.Sprintf("note seal %s %x", trust, mac.Sum(nil)), nil
}

// checkSeal returns the trust that a line gives to some text and a bound, or "" if it is not this user's seal.
func checkSeal(line string, text *Log, bound string) (Trust, error) {
	var trust Trust
	_, _ = fmt.Sscanf(line, "note seal %s", &trust) // Any other line leaves it empty.
	if trust != Own && trust != Checked {
		return "", nil
	}
	key := userKey(false)
	if key == nil {
		return "", nil
	}
	want, err := sealLine(key, trust, text.Bytes(), bound)
	if err != nil || !hmac.Equal([]byte(line), []byte(want)) {
		return "", err
	}
	return trust, nil
}
