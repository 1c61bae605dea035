//go:build linux

package benchmarks

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

var lpflow = flag.String("lpflow", "", "a program that, given lemon or boost and a file, prints twice the LP's optimum and the seconds of its minimum cut")

// BenchmarkLP sets the LP's time against the faster of two C++ libraries.
func BenchmarkLP(b *testing.B) {
	if *lpflow == "" {
		b.Skip("-lpflow is not given")
	}
	mwvc := command(b)
	var ratios []float64
	eachInstance(b, "contest/[24789].in.txt contest/10.in.txt medium/*", func(b *testing.B, path string) {
		ratios = append(ratios, raceLP(b, mwvc, path, time.Minute))
	})
	fmt.Printf("geometric mean: %.1f times faster\n", geometricMean(ratios))
}

// BenchmarkFarFlow does the same on shapes of 100,000 vertices where flow has far to go.
func BenchmarkFarFlow(b *testing.B) {
	if *lpflow == "" {
		b.Skip("-lpflow is not given")
	}
	mwvc := command(b)
	eachShape(b, func(b *testing.B, write func(n int) string) { raceLP(b, mwvc, write(100_000), 3*time.Second) })
}

// BenchmarkRows does the same on a grid of a million nearly equal weights, numbered row by row,
// which suits Boost best.
func BenchmarkRows(b *testing.B) {
	if *lpflow == "" {
		b.Skip("-lpflow is not given")
	}
	path := filepath.Join(b.TempDir(), "rows.txt")
	if err := os.WriteFile(path, shape{inOrder: true}.text(1_000_000, nearlyEqual), 0o666); err != nil {
		b.Fatal(err)
	}
	raceLP(b, command(b), path, 10*time.Second)
}

// BenchmarkLPThreads sets the LP's time on two threads against that on one.
func BenchmarkLPThreads(b *testing.B) {
	mwvc := command(b)
	eachInstance(b, "large/grid.txt large/mesh.txt large/random.txt large/powerlaw.txt", func(b *testing.B, path string) {
		figures := samples{}
		for b.Loop() {
			first, one := ourLP(b, mwvc, path, "--threads", "1")
			second, two := ourLP(b, mwvc, path, "--threads", "2")
			if first != second {
				b.Fatalf("twice the optimum is %s on one thread, and %s on two", first, second)
			}
			figures.add(map[string]float64{"one-s": one, "two-s": two, "times-faster": one / two})
		}
		figures.report(b)
	})
}

// BenchmarkQuickGrowth times --quick with its certificate on random graphs, each ten times as
// large as the last. The largest takes a file of 600 MB.
func BenchmarkQuickGrowth(b *testing.B) {
	mwvc := command(b)
	for _, n := range []string{"100000", "1000000", "10000000"} {
		b.Run(n, func(b *testing.B) {
			path := filepath.Join(b.TempDir(), "random.txt")
			run(b, mwvc, "gen", "random", "-n", n, "--degree", "6", "--weights", "0..2147483647", "-o", path)
			figures := samples{}
			for b.Loop() {
				certificate := filepath.Join(b.TempDir(), "proof.cert")
				_, seconds, megabytes := run(b, mwvc, "solve", path, "--quick", "--json", "--cert", certificate)
				figures.add(map[string]float64{"solve-s": seconds, "solve-MB": megabytes})
			}
			figures.report(b)
		})
	}
}

// BenchmarkGrowth times the LP on the shapes where flow has far to go, and at ten times the size.
func BenchmarkGrowth(b *testing.B) {
	mwvc := command(b)
	eachShape(b, func(b *testing.B, write func(n int) string) {
		paths, times := [2]string{write(100_000), write(1_000_000)}, [2][]float64{}
		for b.Loop() {
			for i, path := range paths {
				_, seconds := ourLP(b, mwvc, path)
				times[i] = append(times[i], seconds)
			}
		}
		b.ReportMetric(1000*median(times[0]), "small-ms")
		b.ReportMetric(1000*median(times[1]), "large-ms")
		b.ReportMetric(median(times[1])/median(times[0]), "times-longer")
		b.ReportMetric(0, "ns/op")
	})
}

// raceLP reports the times on one file, and returns how many times faster ours is.
func raceLP(b *testing.B, mwvc, path string, limit time.Duration) float64 {
	times := map[string][]float64{}
	for b.Loop() {
		twice, seconds := ourLP(b, mwvc, path)
		times["mwvc"] = append(times["mwvc"], seconds)
		for _, library := range []string{"lemon", "boost"} {
			times[library] = append(times[library], theirLP(b, library, path, twice, limit))
		}
	}
	for name, values := range times {
		b.ReportMetric(1000*median(values), name+"-ms")
	}
	ratio := min(median(times["lemon"]), median(times["boost"])) / median(times["mwvc"])
	b.ReportMetric(ratio, "times-faster")
	b.ReportMetric(0, "ns/op")
	return ratio
}

// theirLP returns a library's seconds. One that is stopped at the limit counts as
// a second less, which is more than it takes to read the file.
func theirLP(b *testing.B, library, path, twice string, limit time.Duration) (seconds float64) {
	ctx, cancel := context.WithTimeout(b.Context(), limit)
	defer cancel()
	output, err := exec.CommandContext(ctx, *lpflow, library, path).Output()
	if err != nil && ctx.Err() != nil {
		return (limit - time.Second).Seconds()
	}
	var theirs string
	if _, unread := fmt.Sscan(string(output), &theirs, &seconds); err != nil || unread != nil || theirs != twice {
		b.Fatalf("%s printed %q (%v), and twice our optimum is %s", library, output, err, twice)
	}
	return seconds
}

func ourLP(b *testing.B, mwvc, path string, flags ...string) (twice string, seconds float64) {
	var result struct {
		Bound   json.Number `json:"lp_bound"`
		Seconds struct{ LP float64 }
	}
	output, _, _ := run(b, mwvc, append([]string{"lp", "--json", path}, flags...)...)
	if err := json.Unmarshal(output, &result); err != nil {
		b.Fatal(err)
	}
	bound, ok := new(big.Rat).SetString(result.Bound.String())
	if !ok {
		b.Fatalf("the bound is %q", result.Bound)
	}
	return bound.Add(bound, bound).RatString(), result.Seconds.LP
}
