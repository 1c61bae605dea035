//go:build linux

package benchmarks

import (
	"encoding/json"
	"path/filepath"
	"slices"
	"testing"
)

// An outcome is what the benchmarks of the engine read of a run.
type outcome struct {
	Status     string
	Gap        float64
	Cost       float64
	LowerBound float64 `json:"lower_bound"`
	Weight     float64
	UpperBound float64 `json:"upper_bound"`
	Stats      struct {
		Techniques []struct {
			Name            string
			PartOf          string `json:"part_of"`
			Work            float64
			VerticesRemoved int64 `json:"vertices_removed"`
		}
	}
	seconds, megabytes float64
}

// solveCertified runs solve with a new certificate.
func solveCertified(b *testing.B, mwvc string, args ...string) (o outcome) {
	certificate := filepath.Join(b.TempDir(), "proof.cert")
	var output []byte
	output, o.seconds, o.megabytes = run(b, mwvc, slices.Concat([]string{"solve", "--json", "--cert", certificate}, args)...)
	if err := json.Unmarshal(output, &o); err != nil {
		b.Fatal(err)
	}
	return o
}

// BenchmarkEngine measures how the engine uses threads, memory and short limits.
func BenchmarkEngine(b *testing.B) {
	if *instances == "" {
		b.Skip("-instances is not given")
	}
	mwvc := command(b)
	generated := func(name string, flags ...string) string {
		path := filepath.Join(b.TempDir(), name)
		run(b, mwvc, slices.Concat([]string{"gen", "random", "-o", path}, flags)...)
		return path
	}
	random6 := filepath.Join(*instances, "medium/random6.txt")
	sparse := generated("sparse.txt", "-n", "30000", "--degree", "6", "--weights", "20..120")
	for _, c := range []struct {
		name string
		args func() []string
	}{
		{"random6-1-thread", func() []string { return []string{random6, "--threads", "1", "--work", "2e9"} }},
		{"random6-16-threads", func() []string { return []string{random6, "--threads", "16", "--work", "4e9"} }},
		{"memory-2-threads", func() []string { return []string{sparse, "--threads", "2", "--work", "2e9", "--without", "theta"} }},
		{"memory-64-threads", func() []string { return []string{sparse, "--threads", "64", "--work", "2e9", "--without", "theta"} }},
		{"budget-150MB", func() []string { return []string{filepath.Join(*instances, "contest/10.in.txt"), "--memory", "150MB"} }},
		{"random40-4s", func() []string {
			return []string{filepath.Join(*instances, "medium/random40.txt"), "--threads", "1", "--time", "4"}
		}},
		{"powerlaw", func() []string { return []string{filepath.Join(*instances, "medium/powerlaw.txt"), "--threads", "2"} }},
		{"cliques-degree-1350", func() []string {
			return []string{generated("dense.txt", "-n", "11000", "--degree", "1350"), "--objective", "clique"}
		}},
	} {
		b.Run(c.name, func(b *testing.B) {
			args := c.args()
			figures := samples{}
			for b.Loop() {
				o := solveCertified(b, mwvc, args...)
				figures.add(map[string]float64{"gap-%": 100 * o.Gap, "solve-s": o.seconds, "solve-MB": o.megabytes})
			}
			figures.report(b)
		})
	}
}
