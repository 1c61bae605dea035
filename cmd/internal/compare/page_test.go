package compare

import (
	"bytes"
	"context"
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"example.com/mwvc/bench"
)

const hostileName = `</svg><i id=x>$&"` + "\x1b"

func hostilePage(t *testing.T) string {
	t.Helper()
	results := append(sample(), result(hostileName, hostileName, bench.Feasible, "3", "1", 1))
	results[0].Note, results[0].SolverVersion = hostileName, hostileName
	var page strings.Builder
	if err := New(results).WritePage(&page); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func TestPageIsSelfContainedText(t *testing.T) {
	page := hostilePage(t)
	if found := regexp.MustCompile(`<i |\x1b|src=|href="[^#]|url\(|@import`).FindString(page); found != "" {
		t.Errorf("the page holds %q", found)
	}
	if plots := strings.Count(page, "<svg"); plots != 5 || strings.Count(page, "</svg>") != plots {
		t.Errorf("%d plots", plots)
	}
}

func TestPlotsSurviveOddResults(t *testing.T) {
	for _, results := range [][]bench.Result{
		{result("../"+hostileName, "ours", bench.Optimal, "5", "5", 0)},
		{result("a", "x", bench.Crashed, "", "", 0)},
		{result("a", "ours", bench.Optimal, "0", "0", 1), result("a", "x", bench.Feasible, "7", "", 1)},
		{result("a", "ours", bench.Feasible, "-5", "-9", 1), result("a", "x", bench.Feasible, "0", "", 1)},
		{result("a", "ours", bench.Feasible, "1e-300", "0", 1), result("a", "x", bench.Feasible, "1e300", "", 1e9)},
	} {
		plots := New(results).Plots()
		if len(plots) < 2 {
			t.Errorf("%d plots", len(plots))
		}
		for _, plot := range plots {
			err := xml.Unmarshal([]byte(plot.SVG), new(struct{}))
			if err != nil || regexp.MustCompile(`NaN|Inf`).MatchString(string(plot.SVG)) || !filepath.IsLocal(plot.Name) {
				t.Errorf("%s of %+v: %v", plot.Name, results, err)
			}
		}
	}
}

// probe clicks on titles, and leaves what it sees as the only text of the page.
const probe = `<script>
const runs = document.querySelector("#runs + div table"), seen = [];
for (const column of [3, 3, 1]) {
  runs.rows[0].cells[column].firstChild.click();
  seen.push(Array.from(runs.tBodies[0].rows, row => row.cells[column].textContent.replace(/^<.*/, "*")).join());
}
seen.push(Array.from(document.querySelectorAll("svg")).filter(svg => svg.getBoundingClientRect().height > 100).length);
seen.push(document.getElementById("x") === null);
document.documentElement.textContent = seen.join(" ");
</script>`

func TestPageInBrowser(t *testing.T) {
	browser, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not installed")
	}
	path := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(path, []byte(hostilePage(t)+probe), 0o666); err != nil {
		t.Fatal(err)
	}
	args := []string{"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + t.TempDir(), "--dump-dom"}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // without which it refuses to run as root
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	dom, err := exec.CommandContext(ctx, browser, append(args, path)...).Output()
	const want = "3,10,20,100,100,200, 200,100,100,20,10,3, *,liar,liar,ours,ours,peer,peer 5 true"
	if err != nil || !bytes.Contains(dom, []byte(want)) {
		t.Errorf("%v: %.500s", err, dom)
	}
}
