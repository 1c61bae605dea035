//go:build unix

package e2e

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const (
	families     = 24
	variantCount = 6000
)

// simulateFamilies writes cohort.ped and cohort.map, and returns the most samples of which no two
// are related. A family is one person, or two parents and their children, numbered from 1. Every
// tenth variant nearly repeats the one before, and all others are independent.
func (f folder) simulateFamilies() (unrelated int) {
	r := rand.New(rand.NewPCG(1, 1))
	founder := func(int) byte { return "AC"[r.IntN(2)] }
	haplotype := func(draw func(variant int) byte) []byte {
		alleles := make([]byte, variantCount)
		for i := range alleles {
			alleles[i] = draw(i)
			if i%10 == 9 && r.IntN(50) > 0 {
				alleles[i] = alleles[i-1]
			}
		}
		return alleles
	}
	var ped, positions strings.Builder
	for family := 1; family <= families; family++ {
		var members [][2][]byte
		for range []int{1, 3, 4, 5}[family%4] {
			var person [2][]byte
			for side := range person {
				draw := founder
				if len(members) >= 2 {
					draw = func(variant int) byte { return members[side][r.IntN(2)][variant] }
				}
				person[side] = haplotype(draw)
			}
			members = append(members, person)
			fmt.Fprintf(&ped, "%d %d 0 0 1 -9", family, len(members))
			for i := range variantCount {
				ped.Write([]byte{' ', person[0][i], ' ', person[1][i]})
			}
			ped.WriteByte('\n')
		}
		unrelated += min(len(members), 2)
	}
	for i := range variantCount {
		fmt.Fprintf(&positions, "%d rs%d 0 %d\n", 1+i/1000, i, 1+1000*(i%1000))
	}
	f.check(os.WriteFile(filepath.Join(f.path, "cohort.ped"), []byte(ped.String()), 0o666))
	f.check(os.WriteFile(filepath.Join(f.path, "cohort.map"), []byte(positions.String()), 0o666))
	return unrelated
}

func (f folder) wantLines(want int, name string) {
	f.Helper()
	text, err := os.ReadFile(filepath.Join(f.path, name))
	f.check(err)
	if got := strings.Count(string(text), "\n"); got != want {
		f.Errorf("%s has %d lines, want %d", name, got, want)
	}
}

// PLINK writes the tables, takes the answers as they are, and then finds nothing but a header to write.
func TestPLINK(t *testing.T) {
	for _, program := range []string{"plink1.9", "plink2"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip(program, "is not installed")
		}
	}
	t.Parallel()
	f := folder{t, t.TempDir()}
	run := func(script string) {
		t.Helper()
		f.run(0, `set -e; plink1.9() { command plink1.9 "$@" --memory 700 --threads 1; }; plink2() { command plink2 "$@" --memory 700 --threads 1; }`+"\n"+script)
	}
	unrelated := f.simulateFamilies()
	run("plink1.9 --file cohort --make-bed --out cohort")

	readme, err := os.ReadFile(root + "/README.md")
	f.check(err)
	recipe := regexp.MustCompile("(?s)```sh\n(plink2 .*?)```").FindSubmatch(readme)
	if recipe == nil {
		t.Fatal("the README has no recipe that begins with plink2")
	}
	run(string(recipe[1]))
	f.wantLines(unrelated, "unrelated.fam")
	run("plink2 --bfile unrelated --make-king-table --king-table-filter 0.0884 --out left")
	f.wantLines(1, "left.kin0")
	run("plink1.9 --bfile cohort --keep keep.txt --make-just-fam --out kept")
	f.wantLines(unrelated, "kept.fam")
	if message := f.run(2, "mwvc solve pairs.kin0 --objective set"); !strings.Contains(message, "--ids") {
		t.Errorf("a set without all the samples: %s", message)
	}

	run(`plink1.9 --bfile cohort --genome --missing --out all
		mwvc solve all.genome --where 'PI_HAT>0.25' --weights all.imiss --weight-column N_GENO -o remove.txt
		plink1.9 --bfile cohort --remove remove.txt --genome --min 0.25 --make-just-fam --out one
		plink2 --bfile cohort --remove remove.txt --make-just-fam --out two
		cmp <(tr ' ' '\t' <one.fam) two.fam`)
	f.wantLines(unrelated, "one.fam")
	f.wantLines(1, "one.genome")

	run(`plink2 --bfile cohort --make-king --king-cutoff 0.0884 --out triangle
		mwvc solve triangle.king --format matrix --where 'value>=0.0884' --ids triangle.king.id --objective set -o king.txt
		plink2 --bfile cohort --keep king.txt --make-king-table --king-table-filter 0.0884 --make-just-fam --out king
		mwvc verify pairs.kin0 triangle.king.cutoff.in.id --ids cohort.fam --objective set
		plink1.9 --bfile cohort --make-rel --out triangle
		mwvc solve triangle.rel --format matrix --where 'value>0.2' --ids triangle.rel.id --objective set -o rel.txt`)
	f.wantLines(unrelated, "king.fam")
	f.wantLines(1, "king.kin0")
	f.wantLines(unrelated, "rel.txt")

	run(`plink1.9 --bfile cohort --r2 --ld-window-r2 0.5 --out linked
		mwvc solve linked.ld --ids cohort.bim --objective set -o extract.txt
		mwvc solve linked.ld -o exclude.txt`)
	for _, program := range []string{"plink1.9", "plink2"} {
		for _, flag := range []string{"extract", "exclude"} {
			run(fmt.Sprintf("%s --bfile cohort --%s %[2]s.txt --make-bed --out thin; plink1.9 --bfile thin --r2 --ld-window-r2 0.5 --out thin", program, flag))
			f.wantLines(variantCount-variantCount/10, "thin.bim")
			f.wantLines(1, "thin.ld")
		}
	}
}
