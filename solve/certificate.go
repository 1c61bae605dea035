package solve

import (
	"context"
	"errors"
	"io"
	"slices"
	"sync"

	"example.com/mwvc/instance"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/verify"
)

// earlierRun is the Proof of a result whose bound is not this run's work.
const earlierRun = "earlier run"

// A keptProof is the proof behind a Result. A caller can change a Result's fields, so nothing
// but this vouches for its bound.
type keptProof struct {
	proof.Body
	in    *instance.Instance
	cover []int32 // that it had at first, on which the floor of its search rests
	bound instance.Decimal

	unsearched bool // it is a quick result's, and holds no progress
	reduced    *run // that made the reductions of a trail, if that was in this process

	// These are set if the proof has notes to go on from.
	place     proof.Place
	state     func() (*proof.State, error)
	openParts func() []int
}

// resumable reports whether a result has a proof to go on from.
func (r *Result) resumable() bool { return r != nil && r.kept != nil && r.kept.Trust != "" }

// isOf reports whether the proof bounds the covers of an instance.
func (p *keptProof) isOf(in *instance.Instance) bool {
	if p == nil {
		return false
	}
	sameKind := (p.in.Objective() == instance.Clique) == (in.Objective() == instance.Clique)
	return p.in == in || sameKind && hashOf(p.in, p.form()) == hashOf(in, p.form())
}

var errNoProof = errors.New("the result has no proof: see Options.KeepProof")

// WriteCertificate writes the certificate of a Result that has kept its proof. A proof
// bounds every cover, so Cover and Cost may have been replaced by better ones.
//
// An unfinished certificate is sealed with the user's key, which is made on first use.
// See docs/cluster.md for where it is kept.
func (r *Result) WriteCertificate(w io.Writer) error {
	if r.kept == nil {
		return errNoProof
	}
	body := r.kept.Body
	body.Flags = r.ReadWith
	return body.Write(w, r.kept.in, r.Cover, r.Cost, r.kept.bound)
}

// Load checks a certificate, and returns it as a Result that has kept its proof. A false
// claim, or a file that is no certificate, is a [*verify.Error].
//
// The check of an unfinished search repeats all of that search. So of a certificate that has
// this user's own seal, only the cover is checked. Any other is checked in full, and the end
// of ctx is then an error.
func Load(ctx context.Context, in *instance.Instance, r io.Reader) (*Result, error) {
	file, err := proof.Read(r)
	if errors.Is(err, proof.ErrNoCertificate) {
		return nil, &verify.Error{Line: 1, Cause: err.Error()}
	} else if err != nil {
		return nil, err
	}
	result := &Result{Proof: earlierRun, ReadWith: file.Flags}
	place, resumable := file.Place()
	report := checkSealed(in, file)
	if report == nil {
		if report, err = verify.Check(ctx, in, file.Text.Bytes()); err != nil {
			return nil, err
		}
		if report.LowerBound == nil {
			return nil, &verify.Error{Line: 1, Cause: proof.ErrNoCertificate.Error()}
		}
		file.Trust = ""
		if resumable && !file.Cliques {
			file.Trust = proof.Checked
			result.Notes = []string{"the earlier certificate has no seal of this user's, and was checked in full"}
		}
	}
	result.Cover = report.Cover
	result.Cost = report.Cost
	result.LowerBound = *report.LowerBound
	result.maximise(in)

	kept := &keptProof{Body: file.Body, in: in, cover: result.Cover, bound: result.LowerBound}
	kept.Objective = in.Objective()
	if kept.Trust != "" {
		kept.place = place
		kept.state = sync.OnceValues(kept.Decode)
		kept.openParts = kept.decodeOpenParts
	}
	result.kept = kept
	return result, nil
}

// checkSealed checks all but the proof of a file with this user's seal. It returns nil for any
// other file and at any fault, which the checker then names.
func checkSealed(in *instance.Instance, file *proof.File) *verify.Report {
	if file.Trust == "" || file.Cliques {
		return nil
	}
	if !isHashOf(in, file.Header) {
		return nil
	}
	cover := make([]int32, len(file.Cover))
	for i, id := range file.Cover {
		var known bool
		if cover[i], known = in.Lookup(id); !known {
			return nil
		}
	}
	slices.Sort(cover)
	cost, err := verify.Cover(in, cover)
	if err != nil || cost.String() != file.Cost {
		return nil
	}
	bound, err := instance.ParseDecimal(file.Bound)
	if err != nil || bound.Cmp(cost) > 0 {
		return nil
	}
	return &verify.Report{Cover: cover, Cost: cost, LowerBound: &bound}
}

// isHashOf reports whether a header names an instance's groups, or else its conflicts.
func isHashOf(in *instance.Instance, header proof.Header) bool {
	if header.Groups {
		return in.Objective() != instance.Clique && header.Hash == in.GroupsHash()
	}
	conflicts, err := in.Conflicts()
	return err == nil && header.Hash == conflicts.Hash()
}

// hashOf returns the hash by which a proof in some form names an instance.
func hashOf(in *instance.Instance, form form) string {
	if form == grouped {
		return in.GroupsHash()
	}
	return in.Hash()
}

func (p *keptProof) decodeOpenParts() []int {
	state, err := p.state()
	if err != nil || state.Search() == nil {
		return nil
	}
	return state.Search().OpenParts()
}
