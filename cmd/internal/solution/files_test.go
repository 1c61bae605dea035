package solution

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"example.com/mwvc/cmd/internal/atomicfile"
	"example.com/mwvc/instance"
	"example.com/mwvc/solve"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A triangle of weights 4, 5 and 6 has covers from 9 to 15. The strong proof
// gives a bound of 9, and the weak ones 4.
const (
	strong   = "charge 4 0 1 2\ncharge 1 1 2\n"
	weak     = "charge 4 0 1\n"
	alsoWeak = "charge 4 0 2\n"
)

var cheap, dear = []int32{0, 1}, []int32{1, 2}

func triangle(t *testing.T) *instance.Instance {
	t.Chdir(t.TempDir())
	in, err := instance.New([]int64{4, 5, 6}, [][2]int32{{0, 1}, {1, 2}, {0, 2}})
	must(t, err)
	return in
}

type run struct {
	proof string
	cover []int32
}

func (r run) result(t *testing.T, in *instance.Instance) *solve.Result {
	text := fmt.Sprintf("mwvc-certificate 1\ninstance %s\nunit 1\n%send\ncover 2\n%d\n%d\ncost %v\nbound 0\n", in.Hash(), r.proof, r.cover[0], r.cover[1], in.Cost(r.cover))
	result, err := solve.Load(t.Context(), in, strings.NewReader(text))
	must(t, err)
	return result
}

// begin returns the files of a run that has read what they held.
func begin(ctx context.Context, t *testing.T, in *instance.Instance) *Files {
	f, err := Create("answer", "proof.gz")
	must(t, err)
	t.Cleanup(f.Discard)
	must(t, f.Recall(ctx, in))
	return f
}

func wantOptimum(t *testing.T, in *instance.Instance) {
	t.Helper()
	certified, err := Source{Name: "proof.gz"}.Check(t.Context(), in)
	must(t, err)
	answer, err := os.ReadFile("answer")
	must(t, err)
	if string(answer) != "0\n1\n" || !slices.Equal(certified.Cover, cheap) || certified.LowerBound.String() != "9" {
		t.Errorf("answer %q, certificate %v", answer, certified)
	}
	if entries, _ := os.ReadDir("."); len(entries) != 2 {
		t.Errorf("left behind: %v", entries)
	}
}

func TestSaveKeepsTheBestOfBoth(t *testing.T) {
	for _, runs := range [][2]run{
		{{strong, cheap}, {weak, dear}}, {{strong, dear}, {weak, cheap}},
		{{weak, cheap}, {strong, dear}}, {{weak, dear}, {strong, cheap}},
	} {
		for _, overlap := range []bool{false, true} {
			in := triangle(t)
			second := begin(t.Context(), t, in)
			must(t, begin(t.Context(), t, in).Save(t.Context(), in, runs[0].result(t, in)))
			if !overlap {
				second = begin(t.Context(), t, in)
			}
			result := runs[1].result(t, in)
			if must(t, second.Save(t.Context(), in, result)); !result.Optimal() {
				t.Errorf("%v: result %v", runs, result)
			}
			wantOptimum(t, in)
		}
	}
}

func TestRunsThatSaveAtOnceLoseNothing(t *testing.T) {
	for range 8 {
		in := triangle(t)
		var group sync.WaitGroup
		start := make(chan struct{})
		for _, r := range []run{{weak, dear}, {strong, dear}, {weak, cheap}, {weak, dear}} {
			f, result := begin(t.Context(), t, in), r.result(t, in)
			group.Go(func() {
				<-start
				if err := f.Save(t.Context(), in, result); err != nil {
					t.Error(err)
				}
			})
		}
		close(start)
		group.Wait()
		wantOptimum(t, in)
	}
}

func TestATieGoesToTheLaterProof(t *testing.T) {
	in := triangle(t)
	must(t, begin(t.Context(), t, in).Save(t.Context(), in, run{weak, dear}.result(t, in)))
	must(t, begin(t.Context(), t, in).Save(t.Context(), in, run{alsoWeak, dear}.result(t, in)))
	saved, err := Source{Name: "proof.gz"}.Load(t.Context(), in)
	must(t, err)
	var text strings.Builder
	must(t, saved.WriteCertificate(&text))
	if !strings.Contains(text.String(), alsoWeak) {
		t.Error(&text)
	}
}

func TestWhatGetsInTheWayDuringARunCostsNeitherFile(t *testing.T) {
	in := triangle(t)
	f := begin(t.Context(), t, in)
	const other = "mwvc-certificate 3\ninstance 0\n"
	must(t, os.WriteFile("proof.gz", []byte(other), 0o666))
	must(t, os.WriteFile("answer", []byte(other), 0o666))
	must(t, f.Save(t.Context(), in, run{strong, cheap}.result(t, in)))
	notes := strings.Join(f.Notes(), "\n")
	for _, name := range []string{"proof.gz", "answer"} {
		if text, _ := os.ReadFile(name); string(text) != other {
			t.Errorf("%s became %q", name, text)
		}
		rescued := "rescued-" + in.Hash()[:8] + "-" + name
		if !strings.Contains(notes, rescued) {
			t.Errorf("no word of %s in %q", rescued, notes)
		}
		must(t, os.Rename(rescued, name))
	}
	wantOptimum(t, in)
}

func TestAHeldLockCostsNoSave(t *testing.T) {
	for _, stop := range []string{"deadline", "signal"} {
		in := triangle(t)
		f := begin(t.Context(), t, in)
		unlock, err := atomicfile.Lock(t.Context(), "answer")
		must(t, err)
		ctx, cancel := context.WithCancel(t.Context())
		if stop == "deadline" {
			f.Deadline = time.Now()
		} else {
			cancel()
		}
		must(t, f.Save(ctx, in, run{strong, cheap}.result(t, in)))
		cancel()
		unlock()
		wantOptimum(t, in)
		if notes := f.Notes(); len(notes) != 1 || !strings.Contains(notes[0], "without the lock") {
			t.Errorf("%s: the notes are %q", stop, notes)
		}
	}
}

func TestAFileThatChangesDuringASaveIsNotReplacedUnread(t *testing.T) {
	in := triangle(t)
	slow := begin(t.Context(), t, in)
	must(t, begin(t.Context(), t, in).Save(t.Context(), in, run{strong, cheap}.result(t, in)))
	outputs := []*output{slow.certificate, slow.answer}
	if err := slow.replace(t.Context(), in, run{weak, dear}.result(t, in), outputs, true); err != errChanged {
		t.Errorf("got %v", err)
	}
	wantOptimum(t, in)
}

func TestUncheckedCertificateIsNeitherLostNorBelieved(t *testing.T) {
	in := triangle(t)
	must(t, begin(t.Context(), t, in).Save(t.Context(), in, run{strong, dear}.result(t, in)))
	before, _ := os.ReadFile("proof.gz")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	result := run{weak, cheap}.result(t, in)
	must(t, begin(ended, t, in).Save(ended, in, result))
	if after, _ := os.ReadFile("proof.gz"); !bytes.Equal(before, after) || result.LowerBound.String() != "4" {
		t.Errorf("the certificate changed, or the bound is %v", result.LowerBound)
	}
}

func TestCadence(t *testing.T) {
	for _, took := range []time.Duration{time.Millisecond, 30 * time.Millisecond, time.Second, time.Minute} {
		var saving time.Duration
		for elapsed := earliestSave; elapsed < 8*time.Hour; {
			rest := wait(elapsed, took)
			// A kill just before a save ends loses all since the last one began.
			lost := took + rest + took
			if elapsed += rest + took; lost > max(min(elapsed/10, time.Minute), 22*took) {
				t.Fatalf("with saves of %v, a kill at %v loses %v", took, elapsed, lost)
			}
			if saving += took; saving >= elapsed/20 {
				t.Fatalf("saves of %v take %v of %v", took, saving, elapsed)
			}
		}
	}
}

func TestAnswerInUTF16(t *testing.T) {
	report, err := Source{Name: "x", Reader: strings.NewReader("\xff\xfe0\x00\r\x00\n\x002\x00")}.Check(t.Context(), triangle(t))
	if err != nil || report.Cost.String() != "10" {
		t.Errorf("got %v, %v", report, err)
	}
}
