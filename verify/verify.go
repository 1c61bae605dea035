package verify

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/mwvc/instance"
)

// A Report holds what the checker established by itself.
type Report struct {
	Cover      []int32 // in ascending order
	Cost       instance.Decimal
	LowerBound *instance.Decimal // nil for a plain answer, which proves none
}

// An Error says that a claim is false or not proved, and why.
type Error struct {
	Line  int // of the file; 0 if no one line is at fault
	Cause string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Cause
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
}

// Check checks a certificate or a plain answer, told apart by content. A plain
// answer lists the set or clique if the objective is one. A false claim
// is an [*Error]; any other error comes from r or from ctx.
func Check(ctx context.Context, in *instance.Instance, r io.Reader) (*Report, error) {
	return Options{}.Check(ctx, in, r)
}

// Options say what a check may use.
type Options struct {
	Threads int // 0 for all cores
	// Unlimited lifts the limits on work and memory, which keep a small file from asking for much.
	Unlimited bool
}

// Check is [Check] with options.
func (o Options) Check(ctx context.Context, in *instance.Instance, r io.Reader) (report *Report, err error) {
	defer catch(&err)
	source := bufio.NewReader(r)
	start, err := source.Peek(source.Size())
	if err != nil && err != io.EOF {
		return nil, err
	}
	file := newLines(ctx, in, source)
	if isCertificate(in, string(start)) {
		return checkCertificate(in, file, o), nil
	}
	cover := in.Answer(readAnswer(in, file))
	cost, err := Cover(in, cover)
	if err != nil {
		return nil, err
	}
	return &Report{Cover: cover, Cost: cost}, nil
}

// isCertificate goes by a file's first line, and where that names a vertex, by the second.
func isCertificate(in *instance.Instance, start string) bool {
	first, rest, _ := strings.Cut(strings.TrimPrefix(start, byteOrderMark), "\n")
	first = strings.TrimSpace(first)
	if word, _, _ := strings.Cut(first, " "); word != magic {
		return false
	}
	_, wordIsID := in.Lookup(magic)
	_, lineIsID := in.Lookup(first)
	return !wordIsID && !lineIsID || strings.HasPrefix(rest, "groups "+in.GroupsHash()) || strings.HasPrefix(rest, "instance "+in.Hash())
}

// Cover returns the cost of some vertices, or an [*Error] if they are not
// distinct vertices that touch every edge and obey the forced ones. Under an
// objective on the complement, the edges are the complement's.
func Cover(in *instance.Instance, cover []int32) (instance.Decimal, error) {
	refuse := func(cause string) (instance.Decimal, error) { return instance.Decimal{}, &Error{Cause: cause} }
	chosen := make([]bool, in.Vertices())
	for _, v := range cover {
		if v < 0 || int(v) >= len(chosen) {
			return refuse(fmt.Sprintf("there is no vertex at position %d", v))
		}
		if chosen[v] {
			return refuse(fmt.Sprintf("vertex %s is repeated", in.ID(v)))
		}
		chosen[v] = true
	}
	if cause := fault(in, chosen); cause != "" {
		return refuse(cause)
	}
	return in.Cost(cover), nil
}

// fault says why some vertices are no cover, in the objective's words, or returns "".
func fault(in *instance.Instance, chosen []bool) string {
	inCover, inSet := in.Forced()
	for _, v := range inCover {
		if !chosen[v] {
			return fmt.Sprintf("vertex %s is forced into the cover, and so out of the set", in.ID(v))
		}
	}
	for _, v := range inSet {
		if chosen[v] {
			return fmt.Sprintf("vertex %s is forced into the set, and so out of the cover", in.ID(v))
		}
	}
	u, v, found := conflict(in, chosen)
	switch {
	case !found:
		return ""
	case !in.Objective().Maximises():
		return fmt.Sprintf("edge %s %s is not covered", in.ID(u), in.ID(v))
	case u == v:
		return fmt.Sprintf("vertex %s has a self-loop, which keeps it out of the %s", in.ID(v), in.Objective())
	case in.Objective() == instance.Set:
		return fmt.Sprintf("vertices %s and %s are joined, so the set is not independent", in.ID(u), in.ID(v))
	}
	return fmt.Sprintf("vertices %s and %s are not joined, so they are in no clique", in.ID(u), in.ID(v))
}

// conflict finds two vertices outside the cover that exclude each other, or one with a loop.
func conflict(in *instance.Instance, chosen []bool) (u, v int32, found bool) {
	for _, v := range in.Loops() {
		if !chosen[v] {
			return v, v, true
		}
	}
	var set []int32
	for v, covers := range chosen {
		if !covers {
			set = append(set, int32(v))
		}
	}
	edges := in.WithoutGroups()
	for i, v := range set {
		if in.Objective().OnComplement() {
			for _, u := range set[i+1:] {
				if _, joined := slices.BinarySearch(in.Neighbors(v), u); !joined {
					return v, u, true
				}
			}
			continue
		}
		for _, u := range edges.Neighbors(v) {
			if !chosen[u] {
				return v, u, true
			}
		}
	}
	if !in.Objective().OnComplement() {
		return twoOfAGroup(in, chosen)
	}
	return 0, 0, false
}
