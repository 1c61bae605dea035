//go:build unix

package e2e

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// What an output flag may do to a file that is there.
type role int

const (
	certifies role = iota // keeps the best of a certificate of this instance, and needs --force for all else
	trails                // the same, but it cannot take in a better result
	writes                // replaces or adds to anything but a certificate
	evades                // keeps the best of a certificate of this instance, and writes beside all else
	gathers               // adds to its own kind only
)

// outputs has every flag and argument that names a file to write. Each line ends with that file.
var outputs = []struct {
	line string
	role role
}{
	{"solve g.txt --quick --cert out/g.cert", certifies},
	{"solve g.txt --work 1e4 --cert out/g.cert", certifies},
	{"gap g.txt --quick --out out # out/g.cert", certifies},
	{"merge g.txt parts --cert out/g.cert", certifies},
	{"lift g.txt trail kernel.answer --cert out/g.cert", certifies},
	{"solve --lines line.json --allow-files --quick # out/g.cert", certifies},
	{"kernel g.txt --trail out/g.cert", trails},
	{"solve g.txt --quick -o out/g.cert", writes},
	{"solve g.txt --quick --log out/g.cert", writes},
	{"solve g.txt --quick -o /dev/stdout >> out/g.cert", writes},
	{"solve --lines graph.json --quick --log out/g.cert", writes},
	{"solve --lines save.json --allow-files --quick # out/g.out.txt", writes},
	{"gap g.txt --quick --out out # out/g.out.txt", writes},
	{"gap g.txt --quick --html out/g.cert", writes},
	{"gap g.txt --quick --log out/g.cert", writes},
	{"split g.txt --parts 2 --out more --work 1 --log out/g.cert", writes},
	{"part parts 1 --work 1 --log out/g.cert", writes},
	{"merge g.txt parts -o out/g.cert", writes},
	{"kernel g.txt --trail other -o out/g.out.txt", writes},
	{"kernel g.txt --trail other --log out/g.cert", writes},
	{"lift g.txt trail kernel.answer -o out/g.cert", writes},
	{"convert g.txt out/g.out.txt", writes},
	{"gen tree -n 5 -o out/g.out.txt", writes},
	{"bench g.txt --solvers greedy --grace 1m --html out/g.cert", writes},
	{"bench g.txt --solvers greedy --grace 1m --plots out # out/profile-covers.svg", writes},
	{"bench g.txt --solvers greedy --grace 1m --out out # out/greedy/g.out.txt", writes},
	{"bench g.txt --solvers mwvc-quick --grace 1m --out out # out/mwvc-quick/g.cert", evades},
	{"bench g.txt --solvers greedy --grace 1m --results out/g.cert", gathers},
}

// existing has each kind of file that may be in the way, with the command that makes it.
var existing = []struct {
	name, make  string
	certificate bool
}{
	{"empty", ": > empty", false},
	{"graph", "cp g.txt graph", false},
	{"answer", "mwvc solve g.txt --quick -o answer", false},
	{"own", "mwvc solve g.txt --work 1e7 --threads 1 --cert own", true},
	{"own-packed", "gzip < own > own-packed", true},
	{"other-instance", "mwvc solve a.txt --cert other-instance", true},
	{"other-flags", "mwvc solve g.txt --quick --count-first --cert other-flags", true},
	{"other-objective", "mwvc solve g.txt --quick --objective clique --cert other-objective", true},
	{"later-version", "sed '1s/ .*/ 99/' own > later-version", true},
	{"cut-off", "head -n 20 own > cut-off", true},
	{"false-bound", "sed '$s/ / 9/' own > false-bound", true},
}

func TestEveryOutputAgainstEveryKindOfFile(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.run(0, `set -e; mkdir out
		mwvc gen random -n 200 --degree 55 -o g.txt
		mwvc split g.txt --parts 2 --out parts --work 1
		mwvc kernel g.txt --trail trail | mwvc solve --quick -o kernel.answer
		mwvc convert g.txt - --to json | tr -d '\n' > graph.json
		sed 's|^{|{"cert": "out/g.cert", |' graph.json > line.json
		sed 's|^{|{"save_graph": "out/g.out.txt", |' graph.json > save.json`)
	for _, kind := range existing {
		f.run(0, kind.make)
	}
	own := f.verified("g.txt own")
	targetOf := regexp.MustCompile(`out/\S+$`)
	for _, output := range outputs {
		target := filepath.Join(f.path, targetOf.FindString(output.line))
		command, _, _ := strings.Cut("mwvc "+output.line, " #")
		for _, kind := range existing {
			before, err := os.ReadFile(filepath.Join(f.path, kind.name))
			f.check(err)
			f.check(os.RemoveAll(filepath.Join(f.path, "out")))
			f.check(os.MkdirAll(filepath.Dir(target), 0o777))
			f.check(os.WriteFile(target, before, 0o666))

			isOwn := strings.HasPrefix(kind.name, "own")
			keepsBest := isOwn && (output.role == certifies || output.role == evades)
			if keepsBest || kind.name == "empty" || output.role == writes && !kind.certificate {
				f.run(0, command)
				if keepsBest {
					if now := f.verified("g.txt " + target); now.Cost > own.Cost || now.Bound < own.Bound {
						t.Errorf("%s over %s went from %v to %v", command, kind.name, own, now)
					}
				}
				continue
			}
			var message string
			if output.role == evades {
				f.run(0, command+" && mwvc verify g.txt out/*/rescued-*")
			} else {
				message = f.run(2, command)
			}
			if after, _ := os.ReadFile(target); !bytes.Equal(before, after) {
				t.Errorf("%s changed %s", command, kind.name)
			}
			if output.role == certifies || output.role == trails {
				if !strings.Contains(message, "--force") {
					t.Errorf("%s over %s: %s", command, kind.name, message)
				}
				f.run(0, command+" --force && mwvc verify g.txt out/g.cert")
			}
		}
	}
}

// A new flag that names a file must be put in the table above, or among the inputs here.
func TestTheTableHasEveryOutputFlag(t *testing.T) {
	inputs := []string{"--start", "--weights", "--ids", "--in-cover", "--in-set", "--config"}
	f := newFolder(t)
	fileFlag := regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+) file `)
	for _, command := range regexp.MustCompile(`(?m)^  (\w+) {2,}`).FindAllStringSubmatch(f.run(0, "mwvc --help"), -1) {
		for _, flag := range fileFlag.FindAllStringSubmatch(f.run(0, "mwvc help "+command[1]), -1) {
			tried := slices.Contains(inputs, flag[2])
			for _, output := range outputs {
				tried = tried || strings.HasPrefix(output.line, command[1]) && strings.Contains(output.line, cmp.Or(flag[1], flag[2])+" out/")
			}
			if !tried {
				t.Errorf("%s %s is not tried", command[1], flag[2])
			}
		}
	}
}

func TestARefusalNamesTheFlagsOfTheCertificate(t *testing.T) {
	f := newFolder(t)
	f.run(0, `mkdir private; echo a > private/keep; printf 'A,B,r\na,b,0.9\nb,c,0.2\n' > pairs.csv
		mwvc solve pairs.csv --ends A,B --where 'r>0.5' --in-set private/keep --count-first --objective set --cert proof && ! grep private proof`)
	const want = "it was made with --objective set --count-first --ends A,B --in-set keep --where 'r>0.5'"
	for status, line := range map[int]string{1: "mwvc verify pairs.csv --ends A,B proof", 2: "mwvc solve pairs.csv --ends A,B --cert proof"} {
		if message := f.run(status, line); !strings.Contains(message, want) {
			t.Errorf("%s: %s", line, message)
		}
	}
}

func TestADeadReaderCostsNoSave(t *testing.T) {
	f := newFolder(t)
	for _, flags := range []string{"--work 1e6 --log - -o cover --cert proof", "--quick -o /dev/stdout --cert proof", "--quick -o cover --cert -"} {
		reader, writer, err := os.Pipe()
		f.check(err)
		f.check(reader.Close())
		cmd := f.command("rm -f cover proof; exec mwvc solve big.txt " + flags)
		cmd.Stdout = writer
		cmd.Stderr = writer
		if status := exitStatus(cmd.Run()); status != 0 && status != 141 {
			t.Errorf("%s: exit status %d", flags, status)
		}
		f.check(writer.Close())
		for _, name := range regexp.MustCompile(`cover|proof`).FindAllString(flags, -1) {
			f.run(0, "mwvc verify big.txt "+name)
		}
	}
	if output := f.run(0, "mwvc gen tree -n 100000 | head -c 1"); output != "1" {
		t.Errorf("got %q, want only the first byte", output)
	}
}
