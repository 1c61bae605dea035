package verify_test

import (
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/verify"
)

// A watchedReader notes the most goroutines that there have been while it was read.
type watchedReader struct {
	io.Reader
	most int
}

func (r *watchedReader) Read(p []byte) (int, error) {
	r.most = max(r.most, runtime.NumGoroutine())
	return r.Reader.Read(p)
}

func TestOneThreadChecksTheSearchesItself(t *testing.T) {
	in := testgraph.Instance(pentagon)
	text := testgraph.Certificate(in, "unit 1;"+strings.Repeat("dense 1 1;search 2;", 1000)+"theta 2 0"+pentagonColumns, 3)
	before := runtime.NumGoroutine()
	reader := &watchedReader{Reader: iotest.OneByteReader(strings.NewReader(text))}
	if _, err := (verify.Options{Threads: 1}).Check(t.Context(), in, reader); err != nil || reader.most > before {
		t.Errorf("got %v, with %d goroutines where there were %d", err, reader.most, before)
	}
}
