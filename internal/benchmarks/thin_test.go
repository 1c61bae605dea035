//go:build linux

package benchmarks

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
	"example.com/mwvc/internal/testgraph"
)

var (
	thinSeed  = flag.Uint64("thin-seed", 1, "the seed of the graphs that the benchmark Thin makes")
	thinFlags = flag.String("thin-flags", "", "more flags for the solves of Thin and ThinFiles, such as --without")
)

// BenchmarkThin finds the heaviest set of lattices, a strip and a row of blocks, on one thread for up to 10 s.
func BenchmarkThin(b *testing.B) {
	mwvc := command(b)
	for _, c := range []struct {
		name  string
		graph *instance.Graph
	}{
		{"atoms21", testgraph.Atoms(*thinSeed, 21, 21, 3)},
		{"atoms25", testgraph.Atoms(*thinSeed, 25, 25, 3)},
		{"king51", testgraph.Atoms(*thinSeed, 51, 51, 1.5)},
		{"king200", testgraph.Atoms(*thinSeed, 200, 200, 1.5)},
		{"atoms120", testgraph.Atoms(*thinSeed, 120, 120, 2)},
		{"band", testgraph.Atoms(*thinSeed, 36, 400, 2.3)},
		{"strip", testgraph.Atoms(*thinSeed, 16, 3000, 2.3)},
		{"blocks", testgraph.Blocks(*thinSeed, 300, 60)},
	} {
		b.Run(c.name, func(b *testing.B) {
			var text bytes.Buffer
			if _, err := format.Write(&text, testgraph.Instance(c.graph), "dimacs"); err != nil {
				b.Fatal(err)
			}
			path := filepath.Join(b.TempDir(), c.name+".dimacs")
			if err := os.WriteFile(path, text.Bytes(), 0o666); err != nil {
				b.Fatal(err)
			}
			solveThin(b, mwvc, path)
		})
	}
}

// BenchmarkThinFiles does the same for public lattices and meshes.
func BenchmarkThinFiles(b *testing.B) {
	mwvc := command(b)
	eachFile(b, func(b *testing.B, path string) { solveThin(b, mwvc, path) })
}

func solveThin(b *testing.B, mwvc, path string) {
	certificate := filepath.Join(b.TempDir(), "proof.cert")
	args := []string{"solve", path, "--objective", "set", "--json", "--cert", certificate, "--threads", "1", "--time", "10"}
	output, seconds, megabytes := run(b, mwvc, append(args, strings.Fields(*thinFlags)...)...)
	var result struct{ Weight, Gap float64 }
	if err := json.Unmarshal(output, &result); err != nil {
		b.Fatal(err)
	}
	_, checking, _ := run(b, mwvc, "verify", path, certificate, "--objective", "set", "--threads", "1")
	samples{"solve-s": {seconds}, "solve-MB": {megabytes}, "verify-s": {checking}, "weight": {result.Weight}, "gap-%": {100 * result.Gap}}.report(b)
}
