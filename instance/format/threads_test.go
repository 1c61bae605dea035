package format_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
)

// These files span several rounds of batches, and have odd lines at which the threads must give way.
func TestThreadsReadTheSameGraph(t *testing.T) {
	const n, m = 3000, 70_000
	for _, c := range []struct {
		header, id string
		plain      string   // the layout of two ids
		odd        []string // other layouts of the same edge
	}{
		{"", "%d", "%s %s\n", []string{"%s   %s\n", "# so\n%s %s\n", "\n%s %s\r\n"}},
		{fmt.Sprintf("p edge %d %d\n", n, m), "%d", "e %s %s\n", []string{"c so\ne %s %s\n", "e\t%s %s\n"}},
		{"", "user%05d", "%s %s\n", []string{"\"%s\" %s\n", "# so\n%s %s\n"}},
		{"from,to,memo\n", "%d", "%s,%s,x\n", []string{"from,to,memo\n%s,%s,x\n", "%s,%s,\"" + strings.Repeat("1,2,x\n", 3000) + "\"\n"}},
	} {
		r := rand.New(rand.NewPCG(2, 2))
		ids := make([]string, n)
		for v := range ids {
			ids[v] = fmt.Sprintf(c.id, v+1)
		}
		edges := make([][2]int32, m)
		var text strings.Builder
		text.WriteString(c.header)
		for i := range edges {
			edges[i] = [2]int32{int32(i * n / m), r.Int32N(n)}
			layout := c.plain
			if i > m/2 && r.IntN(5000) == 0 {
				layout = c.odd[r.IntN(len(c.odd))]
			}
			fmt.Fprintf(&text, layout, ids[edges[i][0]], ids[edges[i][1]])
		}
		want := must(instance.New(slices.Repeat([]int64{1}, n), edges)).Hash()
		lines := strings.SplitAfter(text.String(), "\n")
		lines[m/3] = "7\n"
		damaged := strings.Join(lines, "")
		for _, threads := range []int{1, 3} {
			o := format.Options{Threads: threads}
			file, err := format.Read(strings.NewReader(text.String()), "g", o)
			if err != nil || file.Instance.Hash() != want || file.Instance.ID(n-1) != ids[n-1] {
				t.Errorf("%q on %d threads: another graph, or %v", c.plain, threads, err)
			}
			if got := outcome(damaged, o); !strings.HasPrefix(got, fmt.Sprintf("g:%d:", m/3+1)) {
				t.Errorf("%q on %d threads: got %.80q for a bad line %d", c.plain, threads, got, m/3+1)
			}
		}
	}
}
