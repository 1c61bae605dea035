//go:build linux

package benchmarks

import (
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
)

var (
	work       = flag.String("work", "3e8", "the limit of each run of Earnings")
	techniques = flag.String("techniques", "", "those that Earnings turns off, with commas between; all by default")
)

// readingFlags returns the flags with which the suites' files of each extension are meant to be read.
func readingFlags(path string) []string {
	name := strings.TrimSuffix(path, ".xz")
	switch extension := filepath.Ext(name); extension {
	case ".clq", ".wclq", ".grf":
		return []string{"--objective", "clique"}
	case ".graph":
		return []string{"--objective", "set"}
	case ".groups":
		return []string{"--objective", "set", "--format", "groups", "--weights", strings.TrimSuffix(name, extension) + ".weights.csv"}
	}
	return nil
}

// solveByWork runs on one thread with a work limit, so that other runs beside it change nothing.
func solveByWork(b *testing.B, mwvc, path string, flags ...string) (o outcome) {
	cmd := exec.Command(mwvc, slices.Concat([]string{"solve", path, "--json", "--stats", "--threads", "1", "--work", *work}, readingFlags(path), flags)...)
	output, err := cmd.Output()
	if err == nil {
		err = json.Unmarshal(output, &o)
	}
	if err != nil {
		b.Errorf("%v: %v", cmd, err)
	}
	return o
}

// used reports whether a technique had any part in a run. The parts of exact search count no work of their own.
func (o outcome) used(id technique.ID) bool {
	if technique.All()[id].Whole == technique.Exact {
		id = technique.Exact
	}
	for _, t := range o.Stats.Techniques {
		if t.Name == id.String() && (t.Work > 0 || t.VerticesRemoved > 0) {
			return true
		}
	}
	return id == technique.Swaps
}

// lossWithout compares a run that lacked a technique with the full one. It returns how many times worse that
// was, in work for a proof or else in gap, and says so in words. The factor is 1 for a difference within chance.
func lossWithout(full, lacking outcome) (factor float64, words string) {
	const chanceWork, chanceGap, leastWork = 1.5, 1.1, 1e7
	switch {
	case full.Status == "optimal" && lacking.Status == "optimal":
		factor = (lacking.work() + leastWork) / (full.work() + leastWork)
		if math.Abs(math.Log(factor)) > math.Log(chanceWork) {
			return factor, fmt.Sprintf("%.1f times the work", lacking.work()/full.work())
		}
	case full.Status == "optimal":
		return max(2, lacking.work()/(full.work()+leastWork)), "no proof"
	case lacking.Status == "optimal":
		return min(0.5, lacking.work()/full.work()), "a proof"
	case math.Abs(math.Log(lacking.Gap/full.Gap)) > math.Log(chanceGap):
		return lacking.Gap / full.Gap, fmt.Sprintf("a gap of %.3g%%, not %.3g%%", 100*lacking.Gap, 100*full.Gap)
	case math.Abs(lacking.Cost-full.Cost) > 0.005*(full.Cost-full.LowerBound):
		return 1 + (lacking.Cost-full.Cost)/(full.Cost-full.LowerBound), fmt.Sprintf("a cost of %.10g, not %.10g", lacking.Cost, full.Cost)
	}
	return 1, ""
}

// BenchmarkEarnings turns off each technique in turn on each file of -files where it had a part.
// It prints a table of the files on which the run is then worse, and better.
func BenchmarkEarnings(b *testing.B) {
	if *files == "" {
		b.Skip("-files is not given")
	}
	mwvc := command(b)
	var paths []string
	for pattern := range strings.FieldsSeq(*files) {
		matches, _ := filepath.Glob(pattern)
		paths = append(paths, matches...)
	}
	for b.Loop() {
		full := make([]outcome, len(paths))
		pool.New(0).For(len(paths), func(_, i int) { full[i] = solveByWork(b, mwvc, paths[i]) })
		fmt.Println("\n| without | used on | worse on | better on | the greatest loss |")
		for id, t := range technique.All() {
			if t.Switch && (*techniques == "" || slices.Contains(strings.Split(*techniques, ","), t.Name)) {
				printEarnings(b, mwvc, technique.ID(id), paths, full)
			}
		}
	}
}

func printEarnings(b *testing.B, mwvc string, id technique.ID, paths []string, full []outcome) {
	factors := make([]float64, len(paths))
	words := make([]string, len(paths))
	pool.New(0).For(len(paths), func(_, i int) {
		if full[i].used(id) {
			factors[i], words[i] = lossWithout(full[i], solveByWork(b, mwvc, paths[i], "--without", id.String()))
			words[i] = fmt.Sprintf("`%s`: %s", filepath.Base(paths[i]), words[i])
		}
	})
	var used, worse, better int
	for i, factor := range factors {
		if factor > 0 {
			used++
		}
		if factor > 1 {
			worse++
		} else if 0 < factor && factor < 1 {
			better++
		}
		if factor > 0 && factor != 1 && testing.Verbose() {
			fmt.Printf("    without %v, %.2f times: %s\n", id, factor, words[i])
		}
	}
	greatest := ""
	if worse > 0 {
		greatest = words[slices.Index(factors, slices.Max(factors))]
	}
	fmt.Printf("| `%v` | %d | %d | %d | %s |\n", id, used, worse, better, greatest)
}
