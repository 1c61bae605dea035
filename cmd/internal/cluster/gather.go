package cluster

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/instance"
	"example.com/mwvc/solve"
)

// ErrNoBase says that a round's own certificate is lost, without which its parts prove nothing.
var ErrNoBase = errors.New("run mwvc split again")

// Base returns the split that the jobs go on from.
func (f *Folder) Base(ctx context.Context, in *instance.Instance) (*solve.Result, error) {
	if f.Round == 0 {
		return nil, fmt.Errorf("the split of %s has not finished: %w", f.path, ErrNoBase)
	}
	base, err := solution.Source{Name: f.base()}.Load(ctx, in)
	if err != nil && ctx.Err() == nil && !solution.Unreadable(err) {
		return nil, fmt.Errorf("%v: %w", err, ErrNoBase)
	}
	return base, err
}

// Reseal saves a split that has been checked because its version had no keyed seal, so
// that the other jobs need not check it too. If that fails, they do.
func (f *Folder) Reseal(base *solve.Result) {
	const firstKeyedVersion = 3
	if version := solution.CertificateVersion(f.base()); version > 0 && version < firstKeyedVersion {
		_ = solution.WriteCertificate(f.base(), base, nil)
	}
}

// Merge joins what the jobs have done. The notes name the parts that are not finished.
func (f *Folder) Merge(ctx context.Context, in *instance.Instance) (*solve.Result, error) {
	base, err := f.Base(ctx, in)
	if err != nil {
		return nil, err
	}
	base.Notes = nil
	if best, err := (solution.Source{Name: f.File(Answer)}).Check(ctx, in); err == nil {
		base.Adopt(in, &solve.Result{Cover: best.Cover})
	}
	if base.Optimal() {
		return base, nil
	}
	parts, lacking := map[int]*solve.Result{}, map[int]string{}
	var notes []string
	for number := 1; number <= f.Parts; number++ {
		switch part, err := (solution.Source{Name: f.Part(number)}).Load(ctx, in); {
		case err == nil:
			parts[number] = part
		case ctx.Err() != nil, solution.Unreadable(err):
			return nil, err
		case errors.Is(err, fs.ErrNotExist):
			lacking[number] = "missing"
		default:
			lacking[number] = "damaged"
			notes = append(notes, fmt.Sprintf("part %d is not trusted: %v", number, err))
		}
	}
	merged, err := solve.Merge(ctx, in, base, parts)
	if err != nil {
		return nil, err
	}
	if !merged.Optimal() {
		notes = append(notes, nameOpen(merged.OpenParts(), lacking)...)
	}
	merged.Notes = append(merged.Notes, notes...)
	return merged, nil
}

// nameOpen sorts the open parts by their state, which is "unfinished" unless another is given.
func nameOpen(open []int, states map[int]string) (notes []string) {
	for _, state := range []string{"missing", "damaged", ""} {
		such := slices.DeleteFunc(slices.Clone(open), func(number int) bool { return states[number] != state })
		if state == "" {
			state = "unfinished"
		}
		if len(such) > 0 {
			notes = append(notes, state+" parts: "+ranges(such))
		}
	}
	return notes
}

// ranges writes ascending numbers as sbatch --array takes them: 1,4-6.
func ranges(numbers []int) string {
	var words []string
	for first := 0; first < len(numbers); {
		last := first
		for last+1 < len(numbers) && numbers[last+1] == numbers[last]+1 {
			last++
		}
		word := strconv.Itoa(numbers[first])
		if last > first {
			word += "-" + strconv.Itoa(numbers[last])
		}
		words, first = append(words, word), last+1
	}
	return strings.Join(words, ",")
}
