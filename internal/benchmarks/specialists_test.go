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
	"slices"
	"strconv"
	"testing"
	"time"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
)

var (
	denseFolder = flag.String("dense", "", "the folder with the files of the benchmark Specialists")
	momc        = flag.String("momc", "", "the program MoMC, of Li, Jiang and Manyà")
	pls         = flag.String("pls", "", "the program pls, of darrenstrash/open-pls")
	seeds       = flag.Int("seeds", 5, "the runs of mwvc on each file of Specialists")
)

// A contest is a file on which a specialist is hard to beat.
type contest struct {
	file, objective string
	goal            int64 // the weight to find, or 0 for a proof
	seconds         int
	peer            string
}

var contests = []contest{
	{"brock400_4.clq", "clique", 33, 10, "pls"},
	{"brock800_4.clq", "clique", 26, 60, "pls"},
	{"C2000.9-co.graph", "set", 78, 10, "pls"},
	{"C2000.9-co-w.graph", "set", 10_959, 10, "pls"},
	{"MANN_a45-co.graph", "set", 345, 10, "pls"},
	{"MANN_a45-co-w.graph", "set", 34_263, 10, "pls"},
	{"MANN_a81-co-w.graph", "set", 111_369, 10, "pls"},
	{"socfb-CMU-w.graph", "set", 122_580, 10, "pls"},
	{"constraints11.txt", "set", 0, 10, "momc"},
	{"constraints16.txt", "set", 0, 10, "momc"},
	{"p_hat700-2.clq", "clique", 0, 10, "momc"},
	{"p_hat1000-2.clq", "clique", 0, 30, "momc"},
	{"MANN_a45-co.graph", "set", 0, 30, "momc"},
	{"keller5.clq", "clique", 0, 30, "momc"},
	{"01-11-4-4.wclq", "clique", 0, 10, "otclique"},
	{"02-12-4-6.wclq", "clique", 0, 10, "otclique"},
	{"03-14-4-7.wclq", "clique", 0, 10, "otclique"},
	{"04-14-6-6.wclq", "clique", 0, 10, "otclique"},
	{"05-16-4-5.wclq", "clique", 0, 10, "otclique"},
	{"06-16-8-8.wclq", "clique", 0, 10, "otclique"},
	{"07-17-4-4.wclq", "clique", 0, 10, "otclique"},
	{"08-17-6-6.wclq", "clique", 0, 10, "otclique"},
	{"09-19-4-6.wclq", "clique", 0, 10, "otclique"},
	{"11-20-6-5.wclq", "clique", 0, 10, "otclique"},
	{"w-DSJC500_5.clq", "clique", 0, 10, "otclique"},
	{"w-sanr400_0.7.clq", "clique", 0, 10, "otclique"},
}

// BenchmarkSpecialists races one thread against a local search to a weight, or against an exact
// solver to a proof. A run that fails counts as twice the limit. A peer that is not given is left out.
func BenchmarkSpecialists(b *testing.B) {
	if *denseFolder == "" {
		b.Skip("-dense is not given")
	}
	mwvc := command(b)
	for _, c := range contests {
		kind := "find/"
		if c.goal == 0 {
			kind = "prove/"
		}
		b.Run(kind+c.file, func(b *testing.B) {
			path := filepath.Join(*denseFolder, c.file)
			if _, err := os.Stat(path); err != nil {
				b.Skip(err)
			}
			figures := samples{}
			for seed := range *seeds {
				figures.add(c.solve(b, mwvc, path, 1+seed))
			}
			peer := c.runPeer(b, path)
			if proved := figures["verify-s"] != nil; proved && peer["peer-weight"] > slices.Max(figures["weight"]) {
				b.Errorf("%s finds %v, which is above the bound", c.peer, peer["peer-weight"])
			}
			figures.add(peer)
			figures.report(b)
		})
	}
}

// solve runs mwvc with a certificate. It checks that of the first seed, if it is a proof that was asked for.
func (c contest) solve(b *testing.B, mwvc, path string, seed int) map[string]float64 {
	certificate := filepath.Join(b.TempDir(), "proof.cert")
	common := []string{"--objective", c.objective, "--threads", "1"}
	args := []string{"solve", path, "--json", "--cert", certificate, "--time", strconv.Itoa(c.seconds), "--seed", strconv.Itoa(seed)}
	if c.goal > 0 {
		args = append(args, "--target", fmt.Sprint(c.goal))
	}
	output, seconds, _ := run(b, mwvc, append(args, common...)...)
	var result struct {
		Status string
		Weight int64
	}
	if err := json.Unmarshal(output, &result); err != nil {
		b.Fatal(err)
	}
	figures := map[string]float64{"weight": float64(result.Weight), "mwvc-s": seconds}
	switch {
	case result.Weight < c.goal, c.goal == 0 && result.Status != "optimal":
		figures["mwvc-s"] = float64(2 * c.seconds)
	case c.goal == 0 && seed == 1:
		_, figures["verify-s"], _ = run(b, mwvc, append([]string{"verify", path, certificate}, common...)...)
	}
	return figures
}

// runPeer runs the specialist once, on a file in its own format.
func (c contest) runPeer(b *testing.B, path string) map[string]float64 {
	program := map[string]string{"pls": *pls, "momc": *momc, "otclique": *otclique}[c.peer]
	if program == "" {
		return nil
	}
	file, err := format.ReadFile(path, format.Options{})
	if err != nil {
		b.Fatal(err)
	}
	limit := time.Duration(c.seconds) * time.Second
	var args []string
	var pattern string
	switch c.peer {
	case "pls":
		algorithm := map[string]string{"clique": "clique", "set": "mis"}[c.objective]
		args = []string{"--algorithm=" + algorithm, "--input-file=" + writeForPLS(b, file.Instance), "--weighted", "--use-weight-file",
			"--random-seed=1", "--max-selections=2000000000", fmt.Sprint("--timeout=", c.seconds), fmt.Sprint("--target-weight=", c.goal)}
		pattern = `(?m)^mw(?:c|is) +: (\d+)`
		limit *= 2 // It stops by itself, but counts neither reading nor setting up.
	case "momc":
		args = []string{writeForMoMC(b, file.Instance, c.objective)}
		pattern = `Max_CLQ (\d+)`
	case "otclique":
		args = []string{path, "20"}
		pattern = `Maximum weight = (\d+)`
	}
	ctx, cancel := context.WithTimeout(b.Context(), limit)
	defer cancel()
	began := time.Now()
	output, err := exec.CommandContext(ctx, program, args...).Output() // MoMC exits with 1 when it is done.
	figures := map[string]float64{c.peer + "-s": time.Since(began).Seconds()}
	match := regexp.MustCompile(pattern).FindSubmatch(output)
	if match == nil && ctx.Err() == nil {
		b.Fatalf("%s printed %q: %v", c.peer, output, err)
	}
	if match != nil {
		figures["peer-weight"], _ = strconv.ParseFloat(string(match[1]), 64)
	}
	if match == nil || figures["peer-weight"] < float64(c.goal) {
		figures[c.peer+"-s"] = float64(2 * c.seconds)
	}
	return figures
}

func writePeersFile(b *testing.B, path string, text *bytes.Buffer) string {
	if err := os.WriteFile(path, text.Bytes(), 0o600); err != nil {
		b.Fatal(err)
	}
	return path
}

// writeForPLS writes METIS without weights, and those in a second file.
func writeForPLS(b *testing.B, in *instance.Instance) string {
	var rows, weights bytes.Buffer
	fmt.Fprintln(&rows, in.Vertices(), in.Edges())
	for v := range int32(in.Vertices()) {
		separator := ""
		for _, u := range in.Neighbors(v) {
			fmt.Fprint(&rows, separator, u+1)
			separator = " "
		}
		fmt.Fprintln(&rows)
		fmt.Fprintln(&weights, v, in.Weight(v))
	}
	path := filepath.Join(b.TempDir(), "input.graph")
	writePeersFile(b, path+".weights", &weights)
	return writePeersFile(b, path, &rows)
}

// writeForMoMC writes the graph whose cliques are wanted, as DIMACS.
func writeForMoMC(b *testing.B, in *instance.Instance, objective string) string {
	if objective == "set" {
		complement, err := in.Complement()
		if err != nil {
			b.Fatal(err)
		}
		in = complement
	}
	var text bytes.Buffer
	fmt.Fprintln(&text, "p edge", in.Vertices(), in.Edges())
	for u, v := range in.AllEdges() {
		fmt.Fprintln(&text, "e", u+1, v+1)
	}
	return writePeersFile(b, filepath.Join(b.TempDir(), "input.clq"), &text)
}
