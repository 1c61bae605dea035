package solve_test

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
	"example.com/mwvc/internal/gen"
	"example.com/mwvc/internal/testkey"
	"example.com/mwvc/solve"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/verify"
)

func ended(t *testing.T) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	return ctx
}

func load(t *testing.T, in *instance.Instance, certificate string) *solve.Result {
	t.Helper()
	result, err := solve.Load(t.Context(), in, strings.NewReader(certificate))
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// takenOnSeal reports whether a certificate loads with no time for a check.
func takenOnSeal(t *testing.T, in *instance.Instance, certificate string) bool {
	_, err := solve.Load(ended(t), in, strings.NewReader(certificate))
	return err == nil
}

// unfinished returns a search that has begun, from a cover that is not the cheapest.
func unfinished(t *testing.T, in *instance.Instance) *solve.Result {
	result := must(solve.Solve(t.Context(), in, solve.Options{Work: 3e6, Threads: 1, KeepProof: true, Without: searchOnly}))
	if result.Optimal() || !strings.Contains(text(result), "\nopen ") {
		t.Fatal("the search has ended, or not begun")
	}
	return result
}

var sealNote = regexp.MustCompile(`note seal .*\n`)

// withChecksum gives a certificate the seal of version 2, which anyone can compute.
func withChecksum(certificate string) string {
	at := sealNote.FindStringIndex(certificate)
	bound := strings.TrimSpace(certificate[strings.LastIndex(certificate, " "):])
	return fmt.Sprintf("%snote seal %x\n%s", certificate[:at[0]], sha256.Sum256([]byte(certificate[:at[0]]+bound)), certificate[at[1]:])
}

func TestOnlyTheUsersOwnSealStandsInForTheCheck(t *testing.T) {
	in := hardInstances()["dense"]
	result := unfinished(t, in)
	whole := text(result)
	if !takenOnSeal(t, in, whole) || text(load(t, in, whole)) != whole {
		t.Fatal("an own certificate did not come back as it was")
	}
	if takenOnSeal(t, hardInstances()["sparse"], whole) {
		t.Error("it was taken for another instance")
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		damaged := []byte(whole)
		at := random.IntN(len(damaged) - 1)
		damaged[at] ^= 1
		// The ids of the cover and its cost are checked, not sealed.
		loaded, err := solve.Load(ended(t), in, bytes.NewReader(damaged))
		if err == nil && (at < strings.Index(whole, "\ncover ") || loaded.LowerBound.Cmp(result.LowerBound) != 0) {
			t.Fatalf("a change of byte %d went unseen", at)
		}
	}
	boast := strings.Replace(whole, "\nbound "+result.LowerBound.String(), "\nbound "+result.Cost.String(), 1)
	for _, forged := range []string{boast, withChecksum(boast)} {
		if _, err := solve.Load(t.Context(), in, strings.NewReader(forged)); !errors.As(err, new(*verify.Error)) {
			t.Errorf("a false bound gave %v", err)
		}
	}

	t.Setenv(testkey.Variable, "the key of another user")
	if takenOnSeal(t, in, whole) || takenOnSeal(t, in, withChecksum(whole)) {
		t.Error("another's seal was believed")
	}
	checked := text(load(t, in, withChecksum(whole)))
	if !takenOnSeal(t, in, checked) || takenOnSeal(t, in, strings.Replace(checked, "seal checked", "seal own", 1)) {
		t.Error("one check did not give the certificate a seal that says so")
	}
}

func TestTheKeyIsPrivateAndNeverNeeded(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("it sets the folder of the key as Linux does")
	}
	in := hardInstances()["dense"]
	result := unfinished(t, in)
	home := t.TempDir()
	t.Setenv(testkey.Variable, "")
	t.Setenv("XDG_CONFIG_HOME", "")
	t.Setenv("HOME", home)
	path := filepath.Join(home, ".config", "mwvc", "seal.key")

	// Jobs that start at once must agree on one key.
	certificates := make([]string, 8)
	var jobs sync.WaitGroup
	for i := range certificates {
		jobs.Go(func() { certificates[i] = text(result) })
	}
	jobs.Wait()
	if len(slices.Compact(certificates)) != 1 || !takenOnSeal(t, in, certificates[0]) {
		t.Fatal("the jobs' seals differ, or are not believed")
	}
	if info := must(os.Stat(path)); info.Mode() != 0o600 || len(must(os.ReadDir(filepath.Dir(path)))) != 1 {
		t.Errorf("the key has mode %v, or is not alone", info.Mode())
	}
	must(0, os.Chmod(path, 0o640))
	if takenOnSeal(t, in, certificates[0]) {
		t.Error("a key that others can read was used")
	}

	for _, setting := range [][2]string{{"HOME", ""}, {"HOME", path}, {testkey.Variable, "short"}} {
		t.Setenv(setting[0], setting[1])
		unsealed := text(result)
		if sealNote.MatchString(unsealed) || load(t, in, unsealed).LowerBound.Cmp(result.LowerBound) != 0 {
			t.Errorf("with %q there is a seal, or another bound", setting)
		}
	}
}

func TestAnotherUsersSearchGoesOnToTheOptimum(t *testing.T) {
	in := hardInstances()["dense"]
	want := must(solve.Solve(t.Context(), in, solve.Options{}))
	result := load(t, in, withChecksum(text(unfinished(t, in))))
	for range 2 {
		result = stored(t, in, must(solve.Solve(t.Context(), in, solve.Options{Resume: result, Work: 1e6, Threads: 1, KeepProof: true, Without: searchOnly})))
		if !strings.Contains(text(result), "note seal checked") {
			t.Fatal("the proof has lost the mark of its origin")
		}
	}
	if got := must(solve.Solve(t.Context(), in, solve.Options{Resume: result})); !got.Optimal() || got.Cost.Cmp(want.Cost) != 0 {
		t.Errorf("got %v and %v, want %v", got.Cost, got.LowerBound, want.Cost)
	}
}

// The sample is an unfinished certificate of version 3, which every release must check, unseal and resume.
func TestVersion3Sample(t *testing.T) {
	in := must(format.ReadFile("../verify/testdata/version3.txt", format.Options{})).Instance
	sample := string(must(os.ReadFile("../verify/testdata/version3.cert")))
	must(verify.Check(t.Context(), in, strings.NewReader(sample)))
	t.Setenv(testkey.Variable, "the key of the samples")
	if !takenOnSeal(t, in, sample) {
		t.Error("its seal is not believed")
	}
	earlier := load(t, in, sample)
	if !slices.Equal(earlier.ReadWith, []string{"decimals=0"}) {
		t.Errorf("it was read with %q", earlier.ReadWith)
	}
	if got := must(solve.Solve(t.Context(), in, solve.Options{Resume: earlier})); !got.Optimal() || got.Cost.String() != "8428" {
		t.Errorf("got %v and %v", got.Cost, got.LowerBound)
	}
}

var number = regexp.MustCompile(`\d+`)

// The checker passes over notes, so each of these files is valid. Whatever a run makes of one, it
// must not panic, and no bound that it shows may pass the optimum.
func TestForgedNotesProveNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	refused := 0
	for _, name := range []string{"dense", "sparse"} {
		in := hardInstances()[name]
		optimum := must(solve.Solve(t.Context(), in, solve.Options{})).Cost
		for _, without := range [][]string{searchOnly, {"heuristics", "exact", "learning", "theta", "sweep"}} {
			options := solve.Options{Work: 3e6, Threads: 1, KeepProof: true, Without: without}
			lines := strings.SplitAfter(text(must(solve.Solve(t.Context(), in, options))), "\n")
			options.Work = 1e5
			options.Progress = func(p solve.Progress) {
				if p.LowerBound.Cmp(optimum) > 0 {
					t.Errorf("%s: the bound %v was shown, and the optimum is %v", name, p.LowerBound, optimum)
				}
			}
			for i, line := range lines {
				places := number.FindAllStringIndex(line, -1)
				if !strings.HasPrefix(line, "note ") || strings.HasPrefix(line, "note seal") || len(places) == 0 {
					continue
				}
				for _, digit := range []string{"0", "9"} {
					// The lengths of the sections stay as they are.
					at := places[0]
					if len(places) > 3 || digit == "9" {
						at = places[random.IntN(len(places))]
					}
					forged := slices.Clone(lines)
					forged[i] = line[:at[0]] + strings.Repeat(digit, at[1]-at[0]) + line[at[1]:]
					options.Resume = load(t, in, strings.Join(forged, ""))
					result, err := solve.Solve(t.Context(), in, options)
					if errors.As(err, new(*instance.InvalidError)) {
						refused++
					} else if err != nil || result.LowerBound.Cmp(optimum) > 0 {
						t.Errorf("%s, %.60q: got %+v, %v", name, forged[i], result, err)
					}
				}
			}
		}
	}
	if refused < 8 {
		t.Errorf("only %d forgeries were refused", refused)
	}
}

func TestAForgedPartProvesNothing(t *testing.T) {
	in := hardInstances()["dense"]
	base := must(solve.Split(t.Context(), in, 1, solve.Options{Work: 1, Threads: 1, Without: searchOnly}))
	job := text(must(solve.Solve(t.Context(), in, solve.Options{Resume: base, Part: 1, Work: 1e5, Threads: 1, KeepProof: true})))
	closed := regexp.MustCompile(`\nopen 1\n`).ReplaceAllString(job, "\nsearch 0\n")
	if _, err := solve.Load(t.Context(), in, strings.NewReader(withChecksum(closed))); !errors.As(err, new(*verify.Error)) {
		t.Errorf("false searches gave %v", err)
	}
	lowered := regexp.MustCompile(`note search exact \d+`).ReplaceAllString(text(base), "note search exact 0")
	merged, err := solve.Merge(t.Context(), in, load(t, in, withChecksum(lowered)), map[int]*solve.Result{1: load(t, in, job)})
	if !errors.As(err, new(*instance.InvalidError)) {
		t.Errorf("a false note gave %+v, %v", merged, err)
	}
}

func TestABoundCountsOnlyWithAProofOfThisInstance(t *testing.T) {
	in := hardInstances()["dense"]
	quick := must(solve.Solve(t.Context(), in, solve.Options{Quick: true, KeepProof: true}))
	edgeless := must(instance.New(slices.Repeat([]int64{1 << 30}, in.Vertices()), nil))
	edgeless = must(edgeless.WithForced(quick.Cover, nil))
	boast := *quick
	boast.LowerBound = boast.Cost
	for name, earlier := range map[string]*solve.Result{
		"no proof":         {Cover: quick.Cover, Cost: quick.Cost, LowerBound: quick.Cost},
		"a changed field":  &boast,
		"another instance": must(solve.Solve(t.Context(), edgeless, solve.Options{KeepProof: true})),
	} {
		if got := must(solve.Solve(t.Context(), in, solve.Options{Resume: earlier, Quick: true})); got.LowerBound.Cmp(quick.LowerBound) != 0 {
			t.Errorf("%s: resuming gave the bound %v, want %v", name, got.LowerBound, quick.LowerBound)
		}
		if got := must(solve.Merge(t.Context(), in, quick, map[int]*solve.Result{1: earlier})); got.LowerBound.Cmp(quick.LowerBound) != 0 {
			t.Errorf("%s: merging gave the bound %v, want %v", name, got.LowerBound, quick.LowerBound)
		}
	}
}

func TestASearchThatCannotEndIsNotKept(t *testing.T) {
	in := must(gen.Generate(gen.Spec{Family: "regular", Vertices: 400, Degree: 5, Weights: "unit"})).Instance
	start := must(solve.Solve(t.Context(), in, solve.Options{Work: 2e7, Threads: 1})).Cover
	without := append([]string{"sweep", "branch-and-cut"}, searchOnly...)
	result := stored(t, in, must(solve.Solve(t.Context(), in, solve.Options{Start: start, Work: 2e8, Threads: 1, KeepProof: true, Without: without})))
	if size := len(text(result)); size > 600_000 {
		t.Errorf("the certificate has %d bytes", size)
	}
}

func TestASearchStopsShortOfTheCheckersLimit(t *testing.T) {
	defer func(limit int) { proof.MostBytes = limit }(proof.MostBytes)
	proof.MostBytes = 20_000
	in := hardInstances()["sparse"]
	without := append([]string{"sweep"}, searchOnly...)
	result := stored(t, in, must(solve.Solve(t.Context(), in, solve.Options{Work: 1e9, Threads: 1, KeepProof: true, Without: without})))
	if result.Optimal() {
		t.Errorf("it went on to a proof of %d bytes", len(text(result)))
	}
}

func TestASplitStopsCuttingAtItsLimit(t *testing.T) {
	in := must(gen.Generate(gen.Spec{Family: "random", Vertices: 3000, Degree: 8})).Instance
	// No machine makes so many parts in the time, and with no limit they would take hours.
	const parts = 100_000
	base := must(solve.Split(t.Context(), in, parts, solve.Options{Time: 100 * time.Millisecond, Threads: 1}))
	if open := base.OpenParts(); len(open) == 0 || len(open) == parts {
		t.Errorf("there are %d parts", len(open))
	}
}
