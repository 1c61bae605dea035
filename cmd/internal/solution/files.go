package solution

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"time"

	"example.com/mwvc/instance"
	"example.com/mwvc/solve"
)

// Files are the answer and the certificate of one solve.
type Files struct {
	PACE     bool      // the answer is written in PACE's form
	Force    bool      // the certificate replaces whatever is in its way
	ReadWith []string  // the reading flags that it records
	Deadline time.Time // for the last save to be done; zero for none

	// If Part is not 0, the results are of that part of Split, and any other is replaced.
	Split *solve.Result
	Part  int

	answer, certificate *output // nil where none is wanted
	unchecked           bool    // the check of the old certificate was cut short
	notes               []string
}

// Create fails at once if a path cannot be written. An empty path stands for no
// file. Callers defer [Files.Discard].
func Create(answerPath, certificatePath string) (f *Files, err error) {
	if err := SpareCertificate(answerPath); err != nil {
		return nil, err
	}
	f = &Files{}
	if f.answer, err = createOutput(answerPath); err != nil {
		return nil, err
	}
	if f.certificate, err = createOutput(certificatePath); err != nil {
		f.Discard()
		return nil, err
	}
	return f, nil
}

// Discard abandons whatever has not been saved.
func (f *Files) Discard() {
	f.answer.discard()
	f.certificate.discard()
}

// Certifies reports whether results must keep their proofs.
func (f *Files) Certifies() bool { return f.certificate != nil }

// Any reports whether there is a file to save.
func (f *Files) Any() bool { return f.answer != nil || f.certificate != nil }

// Recall reads the files before the work begins. It fails if one must not be replaced. If
// ctx ends during the check of the certificate, that file will be left as it is.
func (f *Files) Recall(ctx context.Context, in *instance.Instance) error {
	if err := f.recallAnswer(in); err != nil {
		return err
	}
	err := f.recallCertificate(ctx, in)
	if err != nil && errors.Is(err, ctx.Err()) {
		f.unchecked = true
		return nil
	}
	return err
}

// recallAnswer reads the answer's file if that has changed. One that holds no answer may be replaced.
func (f *Files) recallAnswer(in *instance.Instance) error {
	return f.answer.recall(func(path string) (*solve.Result, error) {
		if err := SpareCertificate(path); err != nil {
			return nil, err
		}
		report, err := Source{Name: path}.Check(context.Background(), in)
		if Unreadable(err) {
			return nil, err
		} else if err != nil {
			return nil, nil
		}
		return &solve.Result{Cover: report.Cover, Cost: report.Cost}, nil
	})
}

// recallCertificate reads the certificate's file if that has changed.
func (f *Files) recallCertificate(ctx context.Context, in *instance.Instance) error {
	return f.certificate.recall(func(path string) (*solve.Result, error) {
		old, err := Source{Name: path}.Load(ctx, in)
		switch {
		case err == nil && f.Part != 0 && !old.IsPartOf(f.Split, f.Part):
			f.notef("%s is of another split or part, so the part is started again", path)
			return nil, nil
		case err == nil, errors.Is(err, ctx.Err()), Unreadable(err):
			return old, err
		case errors.Is(err, fs.ErrNotExist):
			return nil, nil
		case f.Force:
			f.notef("the old certificate is not trusted, and is replaced: %v", err)
			return nil, nil
		}
		return nil, fmt.Errorf("%w; the file is left as it is: name another, or give --force to replace it", err)
	})
}

// Unreadable reports whether an error is the file system's, behind which there may be a good result.
func Unreadable(err error) bool {
	_, failed := errors.AsType[*fs.PathError](err)
	return failed && !errors.Is(err, fs.ErrNotExist)
}

// Answer returns the cover that the answer's file was last seen to hold, or nil.
func (f *Files) Answer() *solve.Result { return f.answer.result() }

// Certificate returns the result that the certificate's file was last seen to hold, or nil.
func (f *Files) Certificate() *solve.Result { return f.certificate.result() }

// Finished reports whether the saved certificate leaves the run nothing to do.
func (f *Files) Finished() bool {
	saved := f.Certificate()
	return saved != nil && (saved.Optimal() || f.Part != 0 && !slices.Contains(saved.OpenParts(), f.Part))
}

// notef adds a note, unless an earlier save has made the same.
func (f *Files) notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(f.notes, note) {
		f.notes = append(f.notes, note)
	}
}

// Notes returns what there is to tell of the files since the last call.
func (f *Files) Notes() []string {
	notes := f.notes
	f.notes = nil
	return notes
}
