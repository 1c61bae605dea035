package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
)

// A pending file is put in place, or else cleaned up.
type pending interface {
	io.Writer
	CloseAtomicallyReplace() error
	Cleanup() error
}

// direct is a destination that cannot be replaced, and so is written as it stands.
type direct struct {
	io.Writer
	close func() error
}

func (d direct) CloseAtomicallyReplace() error { return d.close() }
func (d direct) Cleanup() error                { return d.close() }

// File is an output in the making. It is not buffered.
type File struct {
	name   string      // as the caller gave it, for errors
	target string      // the path to rename to; "" if file is the destination itself
	old    fs.FileInfo // what is there now, or nil
	file   pending     // nil until the first write, so that a kill before it leaves nothing behind
	err    error       // the first failed write: a file with a hole is never committed
}

// Create begins a new file at path. It fails now, rather than at
// [File.Commit], if path cannot be written. Callers defer [File.Discard].
func Create(path string) (*File, error) {
	f := &File{name: path}
	if err := f.open(); err != nil {
		return nil, f.failure(err)
	}
	return f, nil
}

// Write replaces the file at path by what write writes, unless write fails.
func Write(path string, write func(io.Writer) error) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Discard()
	if err := write(f); err != nil {
		return err
	}
	return f.Commit()
}

func (f *File) open() error {
	old, err := os.Stat(f.name)
	if err != nil && (f.name == "" || !errors.Is(err, fs.ErrNotExist)) {
		return err
	}
	if stream := standardStream(old); stream != nil {
		f.file = direct{stream, func() error { return nil }}
		return nil
	}
	target, isDescriptor, err := resolve(f.name)
	if err != nil {
		return err
	}
	if old != nil {
		// Renaming would get past a read-only file's protection; opening does not.
		file, err := os.OpenFile(f.name, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return err
		}
		if isDescriptor || !old.Mode().IsRegular() {
			f.file = direct{file, file.Close}
			return nil
		}
		file.Close()
	}
	f.target, f.old = target, old
	clearLeftovers(target)
	trial, err := newPending(target, old)
	if err != nil {
		return err
	}
	_ = trial.Cleanup() // Another process may have cleared it.
	return nil
}

// Direct reports whether the destination is written as it stands, and so only once.
func (f *File) Direct() bool { return f.target == "" }

func (f *File) Write(p []byte) (n int, err error) {
	if f.err == nil && f.file == nil {
		f.file, err = newPending(f.target, f.old)
		f.err = f.failure(err)
	}
	if f.err == nil && len(p) > 0 {
		n, err = f.file.Write(p)
		f.err = f.failure(err)
	}
	return n, f.err
}

// Commit puts the file in place.
func (f *File) Commit() error {
	defer f.Discard()
	if _, err := f.Write(nil); err != nil {
		return err
	}
	return f.failure(f.file.CloseAtomicallyReplace())
}

// Discard abandons the file. After Commit it does nothing.
func (f *File) Discard() {
	if f.file != nil {
		f.file.Cleanup()
	}
	f.file, f.err = nil, f.failure(fs.ErrClosed)
}

// failure restates err under the caller's name for the file.
func (f *File) failure(err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &fs.PathError{Op: "cannot write", Path: f.name, Err: err}
}
