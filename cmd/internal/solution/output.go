package solution

import (
	"context"
	"io"
	"io/fs"
	"os"
	"slices"

	"example.com/mwvc/cmd/internal/atomicfile"
	"example.com/mwvc/internal/compress"
	"example.com/mwvc/solve"
)

// An output is an atomic file, compressed if its name says so, that may be replaced many times.
type output struct {
	name string // as the user gave it
	path string // the same, unless something else has taken that
	file *atomicfile.File
	seen fs.FileInfo   // the file that was last read or written there
	held *solve.Result // what that file holds; nil if it is of no use
}

// createOutput returns nil for an empty path.
func createOutput(path string) (*output, error) {
	if path == "" {
		return nil, nil
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return nil, err
	}
	return &output{name: path, path: path, file: file}, nil
}

// stored reports whether there is an output, and it is no pipe or device.
func (o *output) stored() bool { return o != nil && !o.file.Direct() }

func (o *output) result() *solve.Result {
	if o == nil {
		return nil
	}
	return o.held
}

// changed reports whether the path has something that has not been seen.
func (o *output) changed() bool {
	now, err := os.Stat(o.path)
	return err == nil && o.isNew(now)
}

func (o *output) isNew(file fs.FileInfo) bool {
	same := os.SameFile(o.seen, file) && o.seen.Size() == file.Size() && o.seen.ModTime().Equal(file.ModTime())
	return file.Size() > 0 && !same
}

// recall has a function read the file, if that has changed. After an error it counts as unseen.
func (o *output) recall(read func(path string) (*solve.Result, error)) (err error) {
	if !o.stored() {
		return nil
	}
	now, _ := os.Stat(o.path)
	if now == nil || now.Size() == 0 {
		o.seen = nil
		return nil
	}
	if !o.isNew(now) {
		return nil
	}
	o.seen = nil
	if o.held, err = read(o.path); err == nil {
		o.seen = now
	}
	return err
}

// write makes the next file, ready for commit. The end of ctx abandons it.
func (o *output) write(ctx context.Context, content func(io.Writer) error) error {
	if o.stored() {
		file, err := atomicfile.Create(o.path)
		if err != nil {
			return err
		}
		o.file = file
	}
	packer, err := compress.NewWriter(o.file, o.path)
	if err != nil {
		return err
	}
	if err := content(interruptible{ctx, packer}); err != nil {
		return err
	}
	return packer.Close()
}

// commit puts the file in place, and takes note of the result that it holds.
func (o *output) commit(result *solve.Result) error {
	if err := o.file.Commit(); err != nil {
		return err
	}
	o.seen, _ = os.Stat(o.path)
	o.held = new(*result)
	o.held.Notes = nil
	return nil
}

func (o *output) discard() {
	if o != nil {
		o.file.Discard()
	}
}

// An interruptible writer fails soon after its context ends.
type interruptible struct {
	ctx context.Context
	out io.Writer
}

func (w interruptible) Write(p []byte) (written int, err error) {
	for chunk := range slices.Chunk(p, 1<<16) {
		if err := w.ctx.Err(); err != nil {
			return written, err
		}
		n, err := w.out.Write(chunk)
		if written += n; err != nil {
			return written, err
		}
	}
	return written, nil
}
