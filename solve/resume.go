package solve

import (
	"context"
	"errors"
	"fmt"
	"io"

	"example.com/mwvc/improve"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/verify"
)

// A Checkpoint is a solve between two of its rounds. It is of use only during the call that it is given to.
type Checkpoint struct{ r *run }

// Result returns what Solve would if it ended now.
func (c *Checkpoint) Result() (*Result, error) { return c.r.snapshot() }

// Offer gives the search a cover from elsewhere, which is repaired if need be.
func (c *Checkpoint) Offer(cover []int32) {
	if r := c.r; !r.sparse {
		start := graphs.Cover(marks(r.in, cover))
		improve.Repair(r.graph, start)
		r.stack.Outermost().Offer(start.Set(), technique.Start)
	}
}

// A keptProof is the proof behind a Result, with the cover that it had at first.
type keptProof struct {
	proof.Body
	in    *instance.Instance
	cover []int32
	bound instance.Decimal
}

// WriteCertificate writes the certificate of a Result that has kept its proof. A proof
// bounds every cover, so Cover and Cost may have been replaced by better ones.
func (r *Result) WriteCertificate(w io.Writer) error {
	p := r.kept
	if p == nil {
		return errors.New("the result has no proof: see Options.KeepProof")
	}
	log := proof.Stream(w)
	p.Send(log, p.bound.String())
	return log.Close(p.in, r.Cover, r.Cost, p.bound)
}

// Load checks a certificate, and returns it as a Result that has kept its proof. A false
// claim, or a file that is no certificate, is a [*verify.Error].
//
// The check of an unfinished search repeats all of that, and a run that is resumed often
// could do nothing else. So if ctx ends first, Load takes the bound on the strength of
// the checksum that Solve gives such a certificate, and says so in Notes. That tells
// damage but not forgery. Without a true checksum, the end of ctx is an error.
func Load(ctx context.Context, in *instance.Instance, r io.Reader) (*Result, error) {
	text := proof.NewDraft()
	report, unchecked := verify.Check(ctx, in, io.TeeReader(r, text))
	switch {
	case unchecked != nil && !errors.Is(unchecked, ctx.Err()):
		return nil, unchecked
	case unchecked == nil && report.LowerBound == nil:
		return nil, &verify.Error{Cause: "it is a plain answer, and no certificate"}
	}
	if _, err := io.Copy(text, r); err != nil {
		return nil, err
	}
	body, ids, bound, err := proof.Cut(text)
	result := &Result{Proof: "earlier run"}
	if unchecked != nil {
		if report = takeOnSeal(in, body, ids, bound); report == nil {
			return nil, unchecked
		}
		result.Notes = []string{"the earlier proof was too long to check again, and was taken on its checksum; verify checks all of it"}
	} else if err != nil {
		return nil, err
	}
	result.Cover, result.Cost, result.LowerBound = report.Cover, report.Cost, *report.LowerBound
	result.kept = &keptProof{body, in, result.Cover, result.LowerBound}
	result.maximise(in)
	return result, nil
}

// takeOnSeal checks all but the proof, and returns nil at any fault.
func takeOnSeal(in *instance.Instance, body proof.Body, ids []string, claim string) *verify.Report {
	conflicts, err := in.Conflicts()
	if !body.Sealed || err != nil {
		return nil
	}
	opening := body.Read()
	opening.Copy(nil)
	cover := []int32{}
	for _, id := range ids {
		v, known := in.Lookup(id)
		if cover = append(cover, v); !known {
			return nil
		}
	}
	cost, invalid := verify.Cover(in, cover)
	bound, err := instance.ParseDecimal(claim)
	if invalid != nil || err != nil || bound.Cmp(cost) > 0 || opening.Peek() != "instance "+conflicts.Hash() {
		return nil
	}
	return &verify.Report{Cover: cover, Cost: cost, LowerBound: &bound}
}

// sealed reports whether a result has a proof to go on from.
func (r *Result) sealed() bool { return r != nil && r.kept != nil && r.kept.Sealed }

// steps returns a reader of a sealed result's outermost block, and the split and
// the part that it is of. It is for use in [proof.Guard].
func (r *run) steps(earlier *Result) (text *proof.Reader, split int64, part int) {
	text = earlier.kept.Read()
	opening := proof.NewDraft().Written(r.writeOpening).Read()
	text.Expect("mwvc-certificate") // An older version resumes too.
	opening.Expect("mwvc-certificate")
	for opening.Peek() != "" {
		if text.Copy(nil) != opening.Copy(nil) {
			panic("it is for another instance")
		}
	}
	note := text.Expect("note split").Numbers
	return text, note[0], int(note[1])
}

// resume rebuilds the levels of an earlier run, whose cover has been offered.
func (r *run) resume(earlier *Result) error {
	if !earlier.sealed() {
		return nil
	}
	err := proof.Guard(func() {
		var text *proof.Reader
		var part int
		if text, r.split, part = r.steps(earlier); part != 0 && r.options.Part != 0 && part != r.options.Part {
			panic("it is of another part")
		}
		r.stack.Resume(text)
	})
	if err != nil {
		return unresumable(err)
	}
	if r.options.Part != 0 {
		r.stack.DropClaim()
	} else if !r.options.Quick {
		r.split = 0 // the search will no longer be as it was split
	}
	return nil
}

func unresumable(err error) error {
	return &instance.InvalidError{Cause: fmt.Sprintf("the earlier run cannot be resumed: %v", err)}
}
