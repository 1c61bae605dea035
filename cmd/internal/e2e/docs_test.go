//go:build unix

package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// prelude puts a script in front of mwvc that cuts every search short. Of two
// --time flags the last one counts.
const prelude = `set -e -o pipefail
mkdir .bin
cat > .bin/mwvc <<END
#!/bin/sh
case "\$*" in
	*--merge*) ;;
	solve\ * | gap\ *) set -- "\$@" --time 0.1 ;;
	bench\ *) set -- "\$@" --time 0.1 --grace 1m ;;
esac
exec "$(command -v mwvc)" "\$@"
END
chmod +x .bin/mwvc
PATH=$PWD/.bin:$PATH
go() { if [ "$1 $2" = "run ." ]; then mwvc "${@:3}"; fi; }
set -x
`

// commandsIn returns the commands of a page that are to be run.
func commandsIn(page string) (script string) {
	block := regexp.MustCompile("(?ms)(^<!-- not run: [^\n]+ -->\\s*)?^```(sh|bash|console)\n(.*?)^```")
	prompted := regexp.MustCompile(`(?m)^\$ ((?:.*\\\n)*.*\n)`)
	for _, match := range block.FindAllStringSubmatch(page, -1) {
		switch excuse, kind, text := match[1], match[2], match[3]; {
		case excuse != "", strings.HasPrefix(text, "#!"):
		case kind == "console":
			for _, command := range prompted.FindAllStringSubmatch(text, -1) {
				script += command[1]
			}
		default:
			script += text
		}
	}
	return script
}

func TestCommandsIn(t *testing.T) {
	page := "```sh\na\n```\n<!-- not run: slow -->\n```sh\nb\n```\n```console\n$ c \\\n d\noutput\n```\n```go\ne\n```\n"
	if got, want := commandsIn(page), "a\nc \\\n d\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func runExamples(t *testing.T, script string) {
	if testing.Short() {
		t.Skip("the examples take seconds")
	}
	for _, peer := range regexp.MustCompile(`\b(cbc|glpsol|highs|scip|parallel|jq)\b`).FindAllString(script, -1) {
		if _, err := exec.LookPath(peer); err != nil {
			t.Skipf("%s is not installed", peer)
		}
	}
	t.Parallel()
	shell := exec.Command("bash", "-c", prelude+script)
	shell.Dir = t.TempDir()
	if err := copyExamples(shell.Dir); err != nil {
		t.Fatal(err)
	}
	var trace strings.Builder
	shell.Stderr = &trace
	if err := shell.Run(); err != nil {
		t.Errorf("%v (see this package's doc for examples that cannot run)\n%s", err, &trace)
	}
	// Bench succeeds whatever its solvers do.
	if failed := regexp.MustCompile(`.* left\] .*: (invalid|crashed).*`).FindString(trace.String()); failed != "" {
		t.Error(failed)
	}
}

func TestDocumentedExamples(t *testing.T) {
	pages, _ := filepath.Glob(root + "/docs/*.md")
	top, _ := filepath.Glob(root + "/*.md")
	for _, path := range append(pages, top...) {
		page, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if script := commandsIn(string(page)); script != "" {
			t.Run(filepath.Base(path), func(t *testing.T) { runExamples(t, script) })
		}
	}
}

func help(t *testing.T, command string) string {
	text, err := exec.Command("mwvc", append(strings.Fields(command), "--help")...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestHelpExamples(t *testing.T) {
	for _, command := range []string{"", "solve", "lp", "gap", "verify", "judge", "convert", "gen", "bench", "split", "part", "merge", "kernel", "lift"} {
		t.Run("mwvc "+command, func(t *testing.T) {
			_, examples, _ := strings.Cut(help(t, command), "Examples:\n")
			examples, _, _ = strings.Cut(examples, "\n\n")
			if !strings.Contains(examples, "mwvc "+command) {
				t.Fatal("no example")
			}
			runExamples(t, examples)
		})
	}
}

func TestEveryFlagIsDocumented(t *testing.T) {
	read := func(name string) string {
		page, err := os.ReadFile(root + "/docs/" + name + ".md")
		if err != nil {
			t.Fatal(err)
		}
		return string(page)
	}
	commands := read("commands")
	_, reading, _ := strings.Cut(commands, "\n### Reading\n")
	reading, _, _ = strings.Cut(reading, "\n#")
	cluster := read("cluster")

	// The help lists flags under several headings, each flag at the start of a line.
	listed := regexp.MustCompile(`(?m)^ +(?:-\w, )?(--[a-z-]+)`)
	for command, text := range map[string]string{
		"solve": commands, "lp": commands, "gap": commands, "verify": commands, "gen": commands,
		"bench": read("bench") + reading, "convert": read("formats") + reading, "judge": read("contest"), "part": cluster,
		"split": cluster + commands, "merge": cluster + commands, "kernel": cluster + commands, "lift": cluster + commands,
	} {
		documented := regexp.MustCompile(`--[a-z-]+`).FindAllString(text, -1)
		flags := listed.FindAllStringSubmatch(help(t, command), -1)
		if len(flags) < 2 {
			t.Errorf("found %d flags in the help of %s", len(flags), command)
		}
		for _, match := range flags {
			if flag := match[1]; flag != "--help" && !slices.Contains(documented, flag) {
				t.Errorf("the docs lack %s %s", command, flag)
			}
		}
	}
}
