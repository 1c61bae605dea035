package solution

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"time"

	"example.com/mwvc/cmd/internal/atomicfile"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/pace"
	"example.com/mwvc/solve"
)

const (
	// lockPatience is the longest wait for another process's lock. A save compares once more just
	// before it replaces a file, so going on without the lock risks little.
	lockPatience = 2 * time.Second
	// leastPatience holds even past the deadline, since most locks are held for a moment only.
	leastPatience = 100 * time.Millisecond
	// saveTries is how often a save begins again because a file has changed under it.
	saveTries = 4
)

// errChanged says that another process has written a file since it was compared.
var errChanged = errors.New("the file has changed")

// Save puts the files in place. Where the old ones hold a cheaper cover or a stronger proof, it
// first takes those into result, with a note. The context limits only the check of an old
// certificate and the wait for a lock.
func (f *Files) Save(ctx context.Context, in *instance.Instance, result *solve.Result) error {
	writing := context.WithoutCancel(ctx)
	if f.unchecked {
		f.notef("left %s as it was: it may hold a better bound, and there was no time to check it", f.certificate.path)
	}
	if err := f.store(ctx, writing, in, result, f.Part == 0); err != nil {
		return err
	}
	// Pipes and devices come last, so that a reader who has gone costs no file.
	for _, o := range []*output{f.certificate, f.answer} {
		if o != nil && !o.stored() {
			if err := o.write(writing, f.content(o, in, result)); err != nil {
				return err
			}
			if err := o.commit(result); err != nil {
				return err
			}
		}
	}
	return nil
}

// store saves a result in the outputs that are ordinary files. The end of writing abandons it.
// Unless it is to rewrite them all, it passes over an answer that is as good already.
func (f *Files) store(ctx, writing context.Context, in *instance.Instance, result *solve.Result, rewrite bool) error {
	result.ReadWith = f.ReadWith
	var outputs []*output
	if f.certificate.stored() && !f.unchecked {
		outputs = append(outputs, f.certificate)
	}
	// An answer only gets better, so one that will do needs no lock, for which all jobs of a split would queue.
	willDo := f.recallAnswer(in) == nil && f.Answer() != nil && f.answer.seen != nil && f.Answer().Cost.Cmp(result.Cost) <= 0
	if f.answer.stored() && (rewrite || !willDo) {
		outputs = append(outputs, f.answer)
	}
	unlock, locked := f.lock(ctx, outputs)
	defer unlock()
	if err := writing.Err(); err != nil {
		return err
	}
	if !locked {
		f.notef("saved without the lock on %s, which another process holds", outputs[0].path)
	}

	for try := 1; ; try++ {
		for _, o := range outputs {
			if err := f.makeWay(ctx, writing, in, o); err != nil {
				return err
			}
		}
		f.adopt(in, result)
		err := f.replace(writing, in, result, outputs, try < saveTries)
		// A temporary file vanishes if a run on a machine that does not see our locks takes it for a leftover.
		again := errors.Is(err, errChanged) || errors.Is(err, fs.ErrNotExist)
		if !again || try == saveTries {
			return err
		}
	}
}

// lock waits a while for the outputs' locks, and goes on without them if it must.
func (f *Files) lock(ctx context.Context, outputs []*output) (unlock func(), locked bool) {
	var paths []string
	for _, o := range outputs {
		paths = append(paths, o.path)
	}
	patience := lockPatience
	if !f.Deadline.IsZero() {
		patience = min(patience, max(time.Until(f.Deadline), leastPatience))
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	unlock, err := atomicfile.Lock(ctx, paths...)
	if err != nil {
		return func() {}, false
	}
	return unlock, true
}

// makeWay reads what is new at an output's path. If that must not be replaced, the output gets another name.
func (f *Files) makeWay(ctx, writing context.Context, in *instance.Instance, o *output) (err error) {
	for try := 1; try <= saveTries; try++ {
		if o == f.answer {
			err = f.recallAnswer(in)
		} else {
			err = f.recallCertificate(ctx, in)
		}
		if err == nil || writing.Err() != nil {
			return writing.Err()
		}
		if Unreadable(err) && try == 1 {
			continue // On NFS, reading fails when another machine replaces the file.
		}
		dir, name := filepath.Split(o.path)
		other := fmt.Sprintf("%srescued-%.8s-%s", dir, in.Hash(), name)
		f.notef("%s has been taken by something else during the run, so this run's is in %s", o.path, other)
		o.path = other
		o.seen = nil
		o.held = nil
	}
	return err
}

// adopt takes what is better in the files into result.
func (f *Files) adopt(in *instance.Instance, result *solve.Result) {
	own := *result
	var coverIn, proofIn string
	for _, o := range []*output{f.answer, f.certificate} {
		cover, bound := result.Adopt(in, o.result())
		if cover {
			coverIn = o.path
		}
		if bound {
			proofIn = o.path
		}
	}
	if proofIn != "" && f.Part == 0 {
		result.Notes = append(result.Notes, keptProof(in, &own, proofIn))
	}
	if coverIn != "" && f.Part == 0 {
		result.Notes = append(result.Notes, keptAnswer(in, &own, coverIn))
	}
}

// replace completes all files before it puts any in place, so that a full disk changes none.
// If it is careful, it does not replace one that has changed since it was read.
func (f *Files) replace(ctx context.Context, in *instance.Instance, result *solve.Result, outputs []*output, careful bool) error {
	for _, o := range outputs {
		defer o.discard()
		if err := o.write(ctx, f.content(o, in, result)); err != nil {
			return err
		}
	}
	if careful && slices.ContainsFunc(outputs, (*output).changed) {
		return errChanged
	}
	for _, o := range outputs {
		if err := o.commit(result); err != nil {
			return err
		}
	}
	return nil
}

// content returns what writes a result to one of the outputs.
func (f *Files) content(o *output, in *instance.Instance, result *solve.Result) func(io.Writer) error {
	switch {
	case o == f.certificate:
		return result.WriteCertificate
	case f.PACE:
		return func(w io.Writer) error { return pace.Write(w, in.Vertices(), result.Cover) }
	}
	return func(w io.Writer) error { return Write(w, in, in.Answer(result.Cover)) }
}
