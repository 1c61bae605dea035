package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "example.com/mwvc"

// floors lists the top-level folders from the top down. Each may import only those
// after it. The last two, which all share, may import each other.
var floors = []string{"", "cmd", "bench", "report", "solve", "improve", "verify", "bipartite", "flow", "instance", "internal"}

// list returns a field of each package, with the module's own going by their folder.
func list(t *testing.T, field string) map[string][]string {
	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .`+field+` " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	graph := map[string][]string{}
	for line := range strings.Lines(strings.ReplaceAll(string(listing), module, ".")) {
		paths := strings.Fields(line)
		graph[paths[0]] = paths[1:]
	}
	return graph
}

func isOurs(path string) bool { return strings.HasPrefix(path, ".") }

func folderOf(path string) string { return strings.Split(path+"/", "/")[1] }

func TestImportsRunDownwards(t *testing.T) {
	for from, imports := range list(t, "Imports") {
		floor := slices.Index(floors, folderOf(from))
		if floor < 0 {
			t.Errorf("%s is on no floor", from)
		}
		for _, to := range imports {
			switch {
			case isOurs(to) && folderOf(to) != "instance" && slices.Index(floors, folderOf(to)) < floor,
				isOurs(to) && folderOf(from) == "verify" && folderOf(to) != "verify" && to != "./instance" && to != "./internal/cholesky" && to != "./internal/pool",
				isOurs(to) && from == "./internal/cholesky" && to != "./internal/pool",
				to == "github.com/spf13/cobra" && from != "./cmd",
				to == "./internal/testgraph" && !strings.HasSuffix(from, "test"),
				to == "C":
				t.Errorf("%s must not import %s", from, to)
			}
		}
	}
}

func TestTheBasementHoldsOnlyWhatIsShared(t *testing.T) {
	users := map[string]map[string]bool{}
	for _, field := range []string{"Imports", "TestImports", "XTestImports"} {
		for from, imports := range list(t, field) {
			for _, to := range imports {
				if strings.HasPrefix(to, "./internal/") && to != from {
					if users[to] == nil {
						users[to] = map[string]bool{}
					}
					users[to][folderOf(from)] = true
				}
			}
		}
	}
	for path, folders := range users {
		if len(folders) == 1 && !folders["internal"] {
			t.Errorf("%s serves only %v, and belongs there", path, folders)
		}
	}
}

// The iterator that instance offers to users of yourbasic/graph is the one way in.
func TestCheckerAndEngineNeedFewModules(t *testing.T) {
	allowed := []string{"github.com/yourbasic/graph", "golang.org/x/sys/cpu", "github.com/KimMachineGun/automemlimit/memlimit", "github.com/pbnjay/memory"}
	graph := list(t, "Deps")
	for _, from := range []string{"./verify", "./flow", "./bipartite", "./improve", "./solve"} {
		if len(graph[from]) == 0 {
			t.Errorf("%s is not a package", from)
		}
		for _, to := range graph[from] {
			if host, _, _ := strings.Cut(to, "/"); !isOurs(to) && strings.Contains(host, ".") && !slices.Contains(allowed, to) {
				t.Errorf("%s must not depend on %s", from, to)
			}
		}
	}
}
