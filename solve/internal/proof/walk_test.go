package proof_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"sort"
	"strconv"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/verify"
)

// The solver never writes most sequences of steps, so a walk draws them at random, and keeps each
// that the checker allows. It then closes every block with the least bound that an exact search
// passes, so that no slack in the rest of the proof can hide a false step.

// In a form, ";" ends a line, and walk.fill replaces the letters that stand for numbers.
var (
	blockForms = []string{
		"charge # E", "charge # v v v", "eliminate v", "exclude v v", "exclude v v v", "exclude v v v v", "merge v v",
		"pack 1;k # E;k # E;fix #", "pack 2;o # v v v;k # E;done", "pack 1;patch 1 v # v # v #;eliminate 0;end;fix #",
		"goals;k # E;k # v;suppose G G;core 1;done", "goals;k # v;k # v;k # v;suppose G G;core 1;suppose G G;core 1;done",
		"goals;k # v;k # v;suppose G G;lemma 1 v v;lemma 0 v;core 1;done",
		"tree #", "tree # #", "tree # # #", "tree # # # # #",
		"greedy", "open 0", "dense 1 1;search L", "dense 4 0;take v;search L;greedy;take v;open 0;search L",

		"row k 1 E", "row k # v v v", "row o 1 v v v", "row patch 1 W;dense 1 1;search L;end",
		"row patch 1 W;dense 1 1;search L;end;branch v;pack 1;use 0 1;done;end;pack 1;use 0 1;done",
		"pack 1;use i 1;done", "row k 1 E;pack 2;use i # 0 #;k # E;fix L", "row patch 1 W;greedy;end;charge # E;pack 1;use 0 1;done",

		"sweep v;state #;done", "sweep v v;state # v;state #;done", "sweep v v;sweep v;state # v;state # v;state #;done",
		"A;state L;done", "sweep v;state # N;state #;done",
		"prices 2;k # E;sweep v;prune L;done", "prices 1;k # E;k # E;sweep v;prune L;sweep v;prune L;state L;done",
		"prices 1;k # E;k # E;prune L;A;state L;done",

		"count #;search L", "count # C;search L", "count 1 C;greedy;take v;open 0;search L",
		"count 1;symmetry P;orbit O;search L;search L", "dense 1 1;symmetry P;orbit O;open 0;greedy;orbit O;open 0;open 0",
		"dense 1 1;symmetry P;symmetry P;orbit O;search L;open 0",
	}
	blockOpeners = []string{"branch v", "part S"}
	groupForms   = []string{"pack 1;g # i;g # i;done", "pack 2;g # i;k # E;fix L", "pack 1;k # v v v;g # i;fix L"}
)

type walk struct {
	t       testing.TB
	random  *rand.Rand
	in      *instance.Instance
	header  string // the certificate's second line
	weights []int64
	optimum int64

	steps   string
	open    int            // blocks within the outermost
	images  []int          // of the last symmetry
	allowed map[string]int // how often each form was
}

// newWalk draws a small graph. A sixth of them also have groups, and a sixth ask for a clique.
func newWalk(t testing.TB, seed uint64) *walk {
	w := &walk{t: t, random: rand.New(rand.NewPCG(seed, 2)), steps: "unit 1", allowed: map[string]int{}}
	g := drawGraph(w.random)
	w.weights = g.Weight
	w.in = testgraph.Instance(g)
	w.header = "instance " + w.in.Hash()
	var err error
	switch seed % 6 {
	case 0:
		groups := [][]int32{{0, 1}, {w.vertex(), w.vertex(), w.vertex()}, {w.vertex(), w.vertex(), w.vertex(), w.vertex()}}
		w.in, err = w.in.WithGroups(groups)
		w.header = "groups " + w.in.GroupsHash()
	case 1:
		w.in, err = w.in.WithObjective(instance.Clique)
		w.header = "cliques " + w.in.Hash()
	}
	if err != nil {
		t.Fatal(err)
	}
	conflicts, err := w.in.Conflicts()
	if err != nil {
		t.Fatal(err)
	}
	w.optimum = testgraph.Optimum(conflicts.Graph(w.weights))
	return w
}

// drawGraph returns a random graph, or one that rotations and mirrors keep or all but keep.
func drawGraph(random *rand.Rand) *instance.Graph {
	n := 4 + random.IntN(6)
	weights := slices.Repeat([]int64{1 + random.Int64N(2)}, n)
	var edges [][2]int32
	circular := random.IntN(2) == 0
	for range 1 + random.IntN(2) {
		step := 1 + random.IntN(n-1)
		for v := range n {
			if !circular {
				step = 1 + random.IntN(n-1)
				weights[v] = random.Int64N(5)
			}
			edges = append(edges, [2]int32{int32(v), int32((v + step) % n)})
		}
	}
	switch random.IntN(4) {
	case 0:
		edges = edges[1:]
	case 1:
		weights[0] += 2
	}
	return testgraph.Build(weights, edges)
}

func (w *walk) vertex() int32 { return w.random.Int32N(int32(len(w.weights))) }

func (w *walk) total() int64 { return graphs.Total(&instance.Graph{Weight: w.weights}) }

func words[T int | int32](list []T) string { return strings.Trim(fmt.Sprint(list), "[]") }

// fill returns a form with numbers for its letters.
func (w *walk) fill(form string) string {
	n := len(w.weights)
	var last int32 // vertex that was drawn
	fields := strings.Fields(strings.ReplaceAll(form, ";", " ; "))
	for i, field := range fields {
		var list []int
		switch field {
		case "v": // a vertex, perhaps one that a step has added
			last = w.random.Int32N(int32(n + 1))
			list = []int{int(last)}
		case "G": // a goal, unless a step has added vertices
			list = []int{n + w.random.IntN(3)}
		case "i": // a named row or a group
			list = []int{w.random.IntN(3)}
		case "#": // about a weight
			list = []int{w.random.IntN(2 + int(slices.Max(w.weights)))}
		case "L": // the weight of the heaviest set at first, or less
			alpha := int(w.total() - w.optimum)
			list = []int{alpha - w.random.IntN(2)*w.random.IntN(alpha+1)}
		case "N": // the neighbours that the last vertex had at first
			fields[i] = words(w.in.Neighbors(last % int32(n)))
			continue
		case "E": // the ends of an edge that there was at first, or a lone vertex
			list = []int{int(w.vertex())}
			if row := w.in.Neighbors(int32(list[0])); len(row) > 0 {
				list = append(list, int(row[w.random.IntN(len(row))]))
			}
		case "A": // a line of a sweep for each of the first vertices, with a window
			order := w.random.Perm(n)
			var lines []string
			for at := range order {
				lines = append(lines, "sweep "+words(order[at:at+1+w.random.IntN(n-at)]))
			}
			fields[i] = strings.Join(lines, " ; ")
			continue
		case "S": // some vertices
			list = w.random.Perm(n)[:w.random.IntN(n+1)]
			slices.Sort(list)
		case "W": // each vertex with its first weight
			for v, weight := range w.weights {
				list = append(list, v, int(weight))
			}
		case "C": // a partition into runs of up to two
			for v := range n {
				list = append(list, v-v%2*w.random.IntN(2))
			}
		case "P": // a rotation or a mirror
			shift := w.random.IntN(n)
			sign := 1 - 2*w.random.IntN(2)
			for v := range n {
				list = append(list, (n+shift+sign*v)%n)
			}
			w.images = list
		case "O": // a cycle of that, perhaps with a stranger in place of its last vertex
			for v := int(w.vertex()); !slices.Contains(list, v); v = w.images[v] {
				list = append(list, v)
			}
			if w.random.IntN(4) == 0 {
				list[len(list)-1] = int(w.vertex())
			}
		default:
			continue
		}
		fields[i] = words(list)
	}
	return strings.ReplaceAll(strings.Join(strings.Fields(strings.Join(fields, " ")), " "), " ; ", ";")
}

// passes reports whether the checker allows some steps. It fails the test if they prove too much.
func (w *walk) passes(steps string) bool {
	text := strings.Replace(testgraph.Certificate(w.in, steps, 0), "instance "+w.in.Hash(), w.header, 1)
	report, err := verify.Options{Threads: 1}.Check(w.t.Context(), w.in, strings.NewReader(text))
	if _, refused := err.(*verify.Error); err != nil && !refused {
		w.t.Fatalf("%v is no refusal", err)
	}
	if err == nil && report.LowerBound.Rat().Num().Int64() > w.optimum {
		w.t.Fatalf("weights %v, edges %v, optimum %d: a bound of %v from\n%s", w.weights, testgraph.Edges(w.in.Graph(w.weights)), w.optimum, report.LowerBound, text)
	}
	return err == nil
}

func (w *walk) mayAdd(step string, opened int) bool {
	return w.passes(w.steps + ";" + step + strings.Repeat(";end", w.open+opened))
}

// try adds a step that opens so many blocks, if the checker allows it.
func (w *walk) try(form string, opened int) bool {
	step := w.fill(form)
	if !w.mayAdd(step, opened) {
		return false
	}
	w.steps += ";" + step
	w.open += opened
	w.allowed[form]++
	return true
}

// tryOne gives one of some forms a few draws.
func (w *walk) tryOne(forms []string, opened int) bool {
	form := forms[w.random.IntN(len(forms))]
	for range 4 {
		if w.try(form, opened) {
			return true
		}
	}
	return false
}

// block draws some steps of the innermost block, and then bounds what is left of it exactly.
func (w *walk) block(length int) {
	for range length {
		if w.random.IntN(6) > 0 {
			w.tryOne(blockForms, 0)
		} else if w.tryOne(blockOpeners, 1) {
			w.innerBlock(length / 2)
		}
	}
	search := func(bound int) string { return fmt.Sprint("dense 1 1;search ", bound) }
	alpha := sort.Search(63, func(bound int) bool { return w.mayAdd(search(bound), 0) })
	w.steps += ";" + search(alpha)
}

func (w *walk) innerBlock(length int) {
	w.block(length)
	w.steps += ";end"
	w.open--
}

func (w *walk) groups() {
	for range 3 {
		w.tryOne(groupForms, 0)
	}
	if w.random.IntN(2) == 0 && w.try("part S", 1) {
		w.innerBlock(2)
	}
	var left []int
	for _, v := range w.random.Perm(len(w.weights)) {
		if w.mayAdd("part "+strconv.Itoa(v), 1) {
			left = append(left, v)
		}
	}
	if w.try("part "+words(left), 1) {
		w.innerBlock(2)
	}
}

func (w *walk) cliques() {
	w.try("order "+words(w.random.Perm(len(w.weights))[w.random.IntN(2):]), 0)
	for range 2 {
		if w.try("among S", 1) {
			w.innerBlock(2)
		}
	}
	for place := range w.weights {
		if w.try("first "+strconv.Itoa(place), 1) {
			w.innerBlock(0)
		}
	}
}

// run draws a whole proof.
func (w *walk) run() {
	switch form, _, _ := strings.Cut(w.header, " "); form {
	case "groups":
		w.groups()
	case "cliques":
		w.cliques()
	default:
		w.block(1 + w.random.IntN(10))
	}
	if !w.passes(w.steps) {
		w.t.Fatalf("the checker refuses the whole of steps that it allowed one by one: %s", w.steps)
	}
}

func TestRandomStepsProveNothingFalse(t *testing.T) {
	// Each check leaves a few large buffers, whose collection would take most of the time.
	defer debug.SetGCPercent(debug.SetGCPercent(2000))
	allowed := map[string]int{}
	for seed := range uint64(1200) {
		w := newWalk(t, seed)
		w.run()
		maps.Copy(allowed, w.allowed)
	}
	for _, form := range slices.Concat(blockForms, blockOpeners, groupForms, []string{"among S"}) {
		if allowed[form] == 0 {
			t.Errorf("%s was never allowed", form)
		}
	}
}

func FuzzDrawnSteps(f *testing.F) {
	for seed := range uint8(90) {
		w := newWalk(f, uint64(seed))
		w.run()
		f.Add(seed, w.steps)
	}
	f.Fuzz(func(t *testing.T, seed uint8, steps string) {
		newWalk(t, uint64(seed)).passes(steps)
	})
}
