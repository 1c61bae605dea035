package solution

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"time"

	"example.com/mwvc/cmd/internal/atomicfile"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/pace"
	"example.com/mwvc/solve"
	"example.com/mwvc/verify"
)

// EarlierProof is the Proof of a result whose bound is the old certificate's.
const EarlierProof = "earlier run"

// Files are the answer and the certificate of one solve.
type Files struct {
	PACE bool // the answer is written in PACE's form
	// Allowance is how long a sealed certificate is checked, before it is taken on its seal.
	Allowance time.Duration
	// Unsearched says that the results hold no progress, so that an old proof wins a tie.
	Unsearched bool
	// Part, if not 0, says that the results are of that part of a split. Their bounds
	// are weak on purpose, so that only a finished one counts as stronger.
	Part int

	answer, certificate *output // nil where none is wanted

	cover      *verify.Report // the cheapest that either file has held
	coverIn    string
	answerCost *instance.Decimal // of the answer as last seen
	proof      *solve.Result     // the strongest that the certificate has held
	unchecked  bool              // its check was cut short, so that it may hold a stronger one
	notes      []string
}

// Create fails at once if a path cannot be written. An empty path stands for no
// file. Callers defer [Files.Discard].
func Create(answerPath, certificatePath string) (f *Files, err error) {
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

// Recall reads what is new in the files. Save does so too; calling this first
// moves the work ahead of a deadline.
func (f *Files) Recall(ctx context.Context, in *instance.Instance) error {
	return errors.Join(f.recallAnswer(in), f.recallProof(ctx, in))
}

func (f *Files) recallAnswer(in *instance.Instance) (err error) {
	if !f.answer.changed() {
		return nil
	}
	report, err := Source{Name: f.answer.path}.Check(context.Background(), in)
	if f.answerCost = nil; err == nil {
		f.answerCost = &report.Cost
		f.consider(report.Cover, report.Cost, f.answer.path)
	} else if Unreadable(err) {
		f.answer.seen = nil
		return err
	}
	return nil
}

func (f *Files) recallProof(ctx context.Context, in *instance.Instance) error {
	if f.unchecked = false; !f.certificate.changed() {
		return nil
	}
	old, err := LoadFile(ctx, in, f.certificate.path, f.Allowance)
	switch {
	case err == nil:
		f.consider(old.Cover, old.Cost, f.certificate.path)
		if f.proof == nil || !f.stronger(f.proof, old) {
			f.proof = old
		}
	case errors.Is(err, ctx.Err()):
		f.unchecked, f.certificate.seen = true, nil
	case Unreadable(err):
		f.certificate.seen = nil
		return err
	default:
		f.notes = append(f.notes, fmt.Sprintf("the old certificate is not trusted, and is replaced: %v", err))
	}
	return nil
}

// Unreadable reports whether an error is the file system's, behind which there may be
// a good result. Any other shows a file to be of no use.
func Unreadable(err error) bool {
	_, failed := errors.AsType[*fs.PathError](err)
	return failed && !errors.Is(err, fs.ErrNotExist)
}

func (f *Files) consider(cover []int32, cost instance.Decimal, path string) {
	if f.cover == nil || cost.Cmp(f.cover.Cost) < 0 {
		f.cover, f.coverIn = &verify.Report{Cover: cover, Cost: cost}, path
	}
}

func (f *Files) stronger(a, b *solve.Result) bool {
	if f.Part != 0 {
		return f.finished(a) && !f.finished(b)
	}
	return a.LowerBound.Cmp(b.LowerBound) > 0
}

// finished reports whether a result leaves the run nothing to do.
func (f *Files) finished(r *solve.Result) bool {
	if r.Optimal() || f.Part == 0 {
		return r.Optimal()
	}
	open := r.OpenParts() // none, unless it is of a split
	return len(open) > 0 && !slices.Contains(open, f.Part)
}

// Earlier returns the cheapest cover and the strongest proof recalled. Either may be nil.
func (f *Files) Earlier() (cover *verify.Report, proof *solve.Result) { return f.cover, f.proof }

// Notes returns what has been found wrong with old files since the last call.
func (f *Files) Notes() (notes []string) {
	notes, f.notes = f.notes, nil
	return notes
}

// Save puts the files in place. Where the old ones held a cheaper cover or a
// stronger proof, it first takes those into result, with a note. The context
// limits only the check of an old certificate.
func (f *Files) Save(ctx context.Context, in *instance.Instance, result *solve.Result) error {
	return f.save(ctx, in, result, true)
}

// save is Save if this is the last time. If not, it passes over pipes and devices, and the end of ctx abandons it.
func (f *Files) save(ctx context.Context, in *instance.Instance, result *solve.Result, last bool) error {
	writing := ctx
	if last {
		writing = context.WithoutCancel(ctx)
	}
	if err := f.recallAnswer(in); err != nil {
		return err
	}
	answer, certificate := f.answer, f.certificate
	if !last && !certificate.stored() {
		certificate = nil
	}
	// An answer only gets better, so one that will do needs no lock, for which all jobs of a split would queue.
	willDo := f.answerCost != nil && f.answer.seen != nil && f.answerCost.Cmp(result.Cost) <= 0
	if !last && !answer.stored() || willDo && (!last || f.Part != 0) {
		answer = nil
	}
	unlock, err := lock(writing, answer, certificate)
	if err != nil {
		return err
	}
	defer unlock()
	if f.unchecked = false; !result.Optimal() { // or else nothing can be better
		if err := f.Recall(ctx, in); err != nil {
			return err
		}
	}
	best := f.combine(in, result)
	if f.unchecked {
		result.Notes = append(result.Notes, fmt.Sprintf("left %s as it was: it may hold a better bound, and there was no time to check it", f.certificate.path))
		certificate = nil
	}
	return f.replace(writing, in, best, answer, certificate)
}

func lock(ctx context.Context, outputs ...*output) (unlock func(), err error) {
	var paths []string
	for _, o := range outputs {
		if o.stored() {
			paths = append(paths, o.path)
		}
	}
	return atomicfile.Lock(ctx, paths...)
}

// combine takes what is better in the files into result, and returns the same with the proof to write.
func (f *Files) combine(in *instance.Instance, result *solve.Result) *solve.Result {
	best := *result
	if f.proof != nil && f.stronger(f.proof, result) {
		best = *f.proof
		if f.Part == 0 {
			result.Notes = append(result.Notes, keptProof(in, result, f.certificate.path))
		}
		result.LowerBound, result.Proof = best.LowerBound, EarlierProof
	} else if f.proof != nil && f.Unsearched && !f.stronger(result, f.proof) {
		best = *f.proof
	}
	if f.cover != nil && f.cover.Cost.Cmp(result.Cost) < 0 {
		if f.Part == 0 {
			result.Notes = append(result.Notes, keptAnswer(in, result, f.coverIn))
		}
		result.Cover, result.Cost = f.cover.Cover, f.cover.Cost
	}
	best.Cover, best.Cost = result.Cover, result.Cost
	return &best
}

// replace completes both files before it puts either in place, so that a full disk changes neither.
func (f *Files) replace(ctx context.Context, in *instance.Instance, best *solve.Result, answer, certificate *output) error {
	defer answer.discard()
	defer certificate.discard()
	if certificate != nil {
		if err := certificate.write(ctx, best.WriteCertificate); err != nil {
			return err
		}
	}
	if answer != nil {
		if err := answer.write(ctx, func(w io.Writer) error { return f.writeAnswer(w, in, best.Cover) }); err != nil {
			return err
		}
	}
	if certificate != nil {
		if err := certificate.commit(); err != nil {
			return err
		}
		f.proof = best
	}
	if answer != nil {
		if err := answer.commit(); err != nil {
			return err
		}
		f.answerCost = &best.Cost
	}
	return nil
}

func (f *Files) writeAnswer(w io.Writer, in *instance.Instance, cover []int32) error {
	if f.PACE {
		return pace.Write(w, in.Vertices(), cover)
	}
	return Write(w, in, in.Answer(cover))
}
