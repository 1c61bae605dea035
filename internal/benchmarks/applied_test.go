//go:build linux

package benchmarks

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strconv"
	"testing"
	"time"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
)

var (
	appliedSeed = flag.Uint64("applied-seed", 1, "the seed of the graphs that the benchmarks Applied make")
	highs       = flag.String("highs", "", "the program of HiGHS, for the benchmark AppliedHiGHS")
	chils       = flag.String("chils", "", "the program of CHILS, for the benchmark AppliedCHILS")
)

// applied lists graphs that are made of large cliques, with the seconds that each may take.
var applied = []struct {
	name    string
	seconds int
	draw    func(*model)
}{
	{"tracks-small", 10, func(m *model) { m.tracks(30, 100) }},
	{"tracks", 10, func(m *model) { m.tracks(50, 200) }},
	{"tracks-huge", 60, func(m *model) { m.tracks(500, 2000) }},
	{"auction-small", 30, func(m *model) { m.auction(16, 1000) }},
	{"auction", 10, func(m *model) { m.auction(40, 10_000) }},
	{"routes-small", 10, func(m *model) { m.routes(60, 300, 1500) }},
	{"routes", 10, func(m *model) { m.routes(400, 2500, 20_000) }},
	{"routes-huge", 60, func(m *model) { m.routes(2000, 8000, 500_000) }},
	{"labels", 10, func(m *model) { m.labels(52) }},
	{"sightings", 10, func(m *model) { m.sightings(30_000) }},
}

func eachApplied(b *testing.B, benchmark func(b *testing.B, in *instance.Instance, seconds string)) {
	for _, c := range applied {
		b.Run(c.name, func(b *testing.B) {
			m := newModel(*appliedSeed)
			c.draw(m)
			in, err := m.instance()
			if err == nil {
				in, err = in.WithObjective(instance.Set)
			}
			if err != nil {
				b.Fatal(err)
			}
			benchmark(b, in, strconv.Itoa(c.seconds))
		})
	}
}

// written returns the path of a file that has an instance in some format.
func written(b *testing.B, in *instance.Instance, name string) string {
	var text bytes.Buffer
	if _, err := format.Write(&text, in, name); err != nil {
		b.Skip(err)
	}
	return save(b, "graph."+name, &text)
}

// BenchmarkApplied seeks the heaviest set on one thread, and checks the certificate.
func BenchmarkApplied(b *testing.B) {
	mwvc := command(b)
	eachApplied(b, func(b *testing.B, in *instance.Instance, seconds string) {
		solveApplied(b, mwvc, in, "--time", seconds)
	})
}

// BenchmarkAppliedQuick does the same for the first result.
func BenchmarkAppliedQuick(b *testing.B) {
	mwvc := command(b)
	eachApplied(b, func(b *testing.B, in *instance.Instance, _ string) { solveApplied(b, mwvc, in, "--quick") })
}

func solveApplied(b *testing.B, mwvc string, in *instance.Instance, limit ...string) {
	flags := []string{"--objective", "set", "--threads", "1"}
	var path string
	if len(in.Groups()) == 0 {
		path = written(b, in, "dimacs")
	} else {
		path = written(b, in, "groups")
		weights := bytes.NewBufferString("id,weight\n")
		for v := range int32(in.Vertices()) {
			fmt.Fprintf(weights, "%s,%v\n", in.ID(v), in.Weight(v))
		}
		flags = append(flags, "--weights", save(b, "weights.csv", weights))
	}
	forgetPeakMemory(b)
	certificate := filepath.Join(b.TempDir(), "proof.cert")
	output, seconds, megabytes := run(b, mwvc, slices.Concat([]string{"solve", path, "--json", "--cert", certificate}, flags, limit)...)
	var result struct{ Weight, Gap float64 }
	if err := json.Unmarshal(output, &result); err != nil {
		b.Fatal(err)
	}
	_, checking, checkingMegabytes := run(b, mwvc, slices.Concat([]string{"verify", path, certificate}, flags)...)
	samples{
		"weight": {result.Weight}, "gap-%": {100 * result.Gap},
		"solve-s": {seconds}, "solve-MB": {megabytes}, "verify-s": {checking}, "verify-MB": {checkingMegabytes},
	}.report(b)
}

// forgetPeakMemory lowers this process's peak to what it holds now. Linux would count it towards a child's.
func forgetPeakMemory(b *testing.B) {
	debug.FreeOSMemory()
	if err := os.WriteFile("/proc/self/clear_refs", []byte("5"), 0); err != nil {
		b.Fatal(err)
	}
}

// BenchmarkAppliedHiGHS gives HiGHS the same graphs, with a row for each group. It is stopped if it runs over by a few seconds.
func BenchmarkAppliedHiGHS(b *testing.B) {
	if *highs == "" {
		b.Skip("-highs is not given")
	}
	eachApplied(b, func(b *testing.B, in *instance.Instance, limit string) {
		options := save(b, "options.txt", bytes.NewBufferString("threads=1\nmip_rel_gap=0\nlog_file="+filepath.Join(b.TempDir(), "log")+"\n"))
		model := written(b, in, "lp")
		allowed, _ := time.ParseDuration(limit + "s")
		ctx, cancel := context.WithTimeout(b.Context(), allowed+5*time.Second)
		defer cancel()
		began := time.Now()
		output, _ := exec.CommandContext(ctx, *highs, "--options_file", options, "--time_limit", limit, model).Output() // Its status is 1 at the limit.
		seconds := time.Since(began).Seconds()
		if ctx.Err() != nil {
			b.Skip("HiGHS gave no answer in time")
		}
		weight := figure(b, output, `Primal bound +(\S+)`)
		bound := figure(b, output, `Dual bound +(\S+)`)
		samples{"weight": {weight}, "gap-%": {100 * (bound - weight) / weight}, "solve-s": {seconds}}.report(b)
	})
}

// BenchmarkAppliedCHILS gives CHILS their edges, with sixteen solutions on one thread. It has no bound.
func BenchmarkAppliedCHILS(b *testing.B) {
	if *chils == "" {
		b.Skip("-chils is not given")
	}
	eachApplied(b, func(b *testing.B, in *instance.Instance, limit string) {
		output, _, _ := run(b, *chils, "-g", written(b, in, "metis"), "-p", "16", "-c", "1", "-s", "0.1", "-t", limit)
		samples{"weight": {figure(b, output, `,\d+,\d+,(\d+),`)}}.report(b)
	})
}

// figure returns the number that a pattern's group finds in a program's output.
func figure(b *testing.B, output []byte, pattern string) float64 {
	match := regexp.MustCompile(pattern).FindSubmatch(output)
	if match == nil {
		b.Fatalf("no %s in:\n%s", pattern, output)
	}
	value, err := strconv.ParseFloat(string(match[1]), 64)
	if err != nil {
		b.Fatal(err)
	}
	return value
}
