//go:build linux

package benchmarks

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// An outcome is what a command printed with --json and --stats.
func (o outcome) work() (work float64) {
	for _, t := range o.Stats.Techniques {
		if t.PartOf == "" {
			work += float64(t.Work)
		}
	}
	return work
}

// measured runs a command, and returns the processor's seconds, which a busy machine changes little.
func measured(b *testing.B, program string, args ...string) (o outcome, seconds float64) {
	cmd := exec.Command(program, args...)
	output, err := cmd.Output()
	if err == nil && len(output) > 0 {
		err = json.Unmarshal(output, &o)
	}
	if err != nil {
		b.Fatalf("%v: %v", cmd, err)
	}
	return o, cpuSeconds(cmd)
}

func cpuSeconds(cmd *exec.Cmd) float64 {
	return (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
}

// BenchmarkCluster reports, as ratios to one run on one thread: a run that is killed five
// times, 64 parts with their split, and the largest part. Merge is a ratio to verify.
// It is meant for graphs whose heaviest clique takes one thread 20 to 200 s.
func BenchmarkCluster(b *testing.B) {
	mwvc := command(b)
	eachFile(b, func(b *testing.B, path string) {
		solving := func(b *testing.B) []string {
			return []string{"solve", path, "--objective", "clique", "--threads", "1", "--time", "1h", "--json", "--stats", "--cert", filepath.Join(b.TempDir(), "proof.cert")}
		}
		var whole outcome
		var seconds float64
		against := func(name string, benchmark func(b *testing.B)) {
			b.Run(name, func(b *testing.B) {
				if seconds == 0 {
					whole, seconds = measured(b, mwvc, solving(b)...)
				}
				for b.Loop() {
					benchmark(b)
				}
				b.ReportMetric(seconds, "one-run-s")
				b.ReportMetric(0, "ns/op")
			})
		}
		against("killed", func(b *testing.B) {
			args, total := solving(b), 0.0
			for range 5 {
				// At its limit of processor time, a process gets SIGKILL.
				cmd := exec.Command("sh", append([]string{"-c", `ulimit -t "$0" && exec "$@"`, strconv.Itoa(max(1, int(seconds/6))), mwvc}, args...)...)
				if cmd.Run(); cmd.ProcessState.Exited() {
					b.Fatalf("%v ended before it was killed", cmd)
				}
				total += cpuSeconds(cmd)
			}
			last, rest := measured(b, mwvc, args...)
			if last.Status != "optimal" {
				b.Fatalf("the last run is %s", last.Status)
			}
			b.ReportMetric((total+rest)/seconds, "time-ratio")
		})
		against("parts", func(b *testing.B) {
			dir := b.TempDir()
			splitWork := whole.work() / 20 // for a good cover
			_, splitting := measured(b, mwvc, "split", path, "--objective", "clique", "--threads", "1", "--parts", "64", "--out", dir, "--work", strconv.Itoa(int(splitWork)))
			jobs, err := os.ReadFile(filepath.Join(dir, "jobs"))
			if err != nil || len(jobs) == 0 {
				b.Fatalf("no jobs: %v", err)
			}
			var works, times []float64
			work, total := splitWork, splitting
			for line := range strings.Lines(string(jobs)) {
				part, took := measured(b, "sh", "-c", strings.TrimSpace(line)+" --json --stats")
				works, times, work, total = append(works, part.work()), append(times, took), work+part.work(), total+took
			}
			certificate := filepath.Join(b.TempDir(), "proof.cert")
			merged, merging := measured(b, mwvc, "merge", path, dir, "--json", "--cert", certificate)
			checked, checking := measured(b, mwvc, "verify", path, certificate, "--objective", "clique", "--json")
			if merged.Status != "optimal" || checked.Status != "optimal" {
				b.Fatalf("merged, it is %s; checked, %s", merged.Status, checked.Status)
			}
			b.ReportMetric(work/whole.work(), "work-ratio")
			b.ReportMetric(total/seconds, "time-ratio")
			b.ReportMetric(slices.Max(works)/whole.work(), "largest-work")
			b.ReportMetric(slices.Max(times)/seconds, "largest-time")
			b.ReportMetric(merging/checking, "merge/verify")
		})
	})
}

// BenchmarkCompressedInTime reports how long a solve of 3 s takes with each kind of certificate.
func BenchmarkCompressedInTime(b *testing.B) {
	mwvc, path := command(b), filepath.Join(b.TempDir(), "random.txt")
	run(b, mwvc, "gen", "random", "-n", "100000", "-o", path)
	for _, kind := range []string{"cert", "zst", "gz", "bz2", "xz"} {
		b.Run(kind, func(b *testing.B) {
			for b.Loop() {
				run(b, mwvc, "solve", path, "--time", "3", "--cert", filepath.Join(b.TempDir(), "proof."+kind))
			}
		})
	}
}
