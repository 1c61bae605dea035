package solve_test

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var objectives = []instance.Objective{instance.Cover, instance.Set, instance.Clique}

// A statement is a small problem with every kind of constraint, for brute force.
type statement struct {
	weights        []*big.Rat
	edges          [][2]int32
	groups         [][]int32 // stand for some of the edges
	objective      instance.Objective
	inCover, inSet []int32
	countFirst     bool
	padding        int // vertices that are forced into the cover and weigh 0, and make a clique problem sparse
}

func randomStatement(r *rand.Rand) statement { return statementOfSize(r, 1+r.IntN(9), r.Float64()) }

func statementOfSize(r *rand.Rand, n int, density float64) statement {
	kind := r.IntN(5)
	s := statement{objective: objectives[r.IntN(len(objectives))], countFirst: r.IntN(3) == 0}
	if s.objective.OnComplement() && r.IntN(2) == 0 {
		s.padding = 130
	}
	for v := range int32(n) {
		text := fmt.Sprint(r.IntN(7) - 2)
		switch kind {
		case 0:
			text = "1"
		case 1:
			text = fmt.Sprintf("%d.%02d", r.IntN(20)-4, r.IntN(100))
		case 2: // tiers
			text = fmt.Sprintf("%de%d", r.IntN(5)-1, []int{-3, 0, 22, 22, 50}[r.IntN(5)])
		case 3: // a large amount, give or take
			text = new(big.Int).Add(must(instance.ParseDecimal(fmt.Sprint(r.IntN(3), "e25"))).Rat().Num(), big.NewInt(r.Int64N(9)-4)).String()
		}
		s.weights = append(s.weights, must(instance.ParseDecimal(text)).Rat())
		for u := range v + 1 {
			if r.Float64() < density && (u != v || r.IntN(10) == 0) {
				s.edges = append(s.edges, [2]int32{u, v})
			}
		}
		if r.IntN(12) == 0 {
			s.inCover = append(s.inCover, v)
		}
		if r.IntN(10) == 0 {
			s.inSet = append(s.inSet, v)
		}
	}
	return s
}

func (s statement) instance() (*instance.Instance, error) {
	weights, inCover := make([]instance.Decimal, len(s.weights)+s.padding), slices.Clone(s.inCover)
	for v := range weights {
		if v < len(s.weights) {
			weights[v] = must(instance.ParseDecimal(s.weights[v].FloatString(3)))
		} else {
			inCover = append(inCover, int32(v))
		}
	}
	edges := slices.DeleteFunc(slices.Clone(s.edges), func(e [2]int32) bool {
		return e[0] != e[1] && slices.ContainsFunc(s.groups, func(group []int32) bool { return slices.Contains(group, e[0]) && slices.Contains(group, e[1]) })
	})
	in := must(must(must(instance.New(make([]int64, len(weights)), edges)).WithGroups(s.groups)).WithWeights(weights))
	if s.countFirst {
		in = in.CountFirst()
	}
	return must(in.WithObjective(s.objective)).WithForced(inCover, s.inSet)
}

func (s statement) allows(set uint) bool {
	has := func(v int32) bool { return set>>v&1 == 1 }
	for v := range int32(len(s.weights)) {
		for u := range v + 1 {
			conflict := slices.Contains(s.edges, [2]int32{u, v}) != (u != v && s.objective.OnComplement())
			if conflict && has(u) && has(v) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(s.inCover, has) && !slices.ContainsFunc(s.inSet, func(v int32) bool { return !has(v) })
}

func (s statement) weigh(set uint) *big.Rat {
	sum := new(big.Rat)
	for v, w := range s.weights {
		if set>>v&1 == 1 {
			sum.Add(sum, w)
		}
	}
	return sum
}

// bestSets returns all of them, in ascending order.
func (s statement) bestSets() (best []uint) {
	for set := range uint(1) << len(s.weights) {
		if !s.allows(set) {
			continue
		}
		order := 1
		if best != nil {
			if order = bits.OnesCount(set) - bits.OnesCount(best[0]); order == 0 || !s.countFirst {
				order = s.weigh(set).Cmp(s.weigh(best[0]))
			}
		}
		if order > 0 {
			best = nil
		}
		if order >= 0 {
			best = append(best, set)
		}
	}
	return best
}

func maskOf(vertices []int32) (mask uint) {
	for _, v := range vertices {
		mask |= 1 << v
	}
	return mask
}

func TestObjectivesAndConstraintsAgainstBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 15))
	agreeWithBruteForce(t, r, *graphCount, randomStatement)
}

// agreeWithBruteForce solves so many statements in full, quickly and for all their optima.
func agreeWithBruteForce(t *testing.T, r *rand.Rand, count int, draw func(*rand.Rand) statement) {
	for range count {
		s := draw(r)
		best := s.bestSets()
		in, err := s.instance()
		if (err != nil) != (best == nil) {
			t.Fatalf("%+v: the error is %v, and the best sets are %b", s, err, best)
		}
		if err != nil {
			continue
		}
		result, _ := certified(t, in, solve.Options{Threads: 2})
		set, standing := in.Others(result.Cover), in.Standing(result.Cost, result.LowerBound)
		if !result.Optimal() || !slices.Contains(best, maskOf(set)) {
			t.Fatalf("%+v: got %+v, want one of %b", s, result, best)
		}
		weight, cost := s.weigh(best[0]), s.weigh(^best[0])
		if standing.Weight.Rat().Cmp(weight) != 0 || standing.UpperBound.Rat().Cmp(weight) != 0 || standing.Cost.Rat().Cmp(cost) != 0 || standing.LowerBound.Rat().Cmp(cost) != 0 {
			t.Fatalf("%+v: got %+v, want the weight %v and the cost %v", s, standing, weight, cost)
		}
		if count := len(in.Answer(result.Cover)); s.countFirst && (standing.Count != count || standing.CountBound != count) {
			t.Fatalf("%+v: got %+v, want the count %d", s, standing, count)
		}
		if s.objective.Maximises() && (!slices.Equal(result.Set, set) || result.Weight.Rat().Cmp(weight) != 0 || result.UpperBound.Cmp(result.Weight) != 0) {
			t.Fatalf("%+v: got %+v, want the weight %v", s, result, weight)
		}

		quick, _ := certified(t, in, solve.Options{Quick: true})
		early := in.Standing(quick.Cost, quick.LowerBound)
		if early.UpperBound.Rat().Cmp(weight) < 0 || quick.LPBound != nil && quick.LPBound.Cmp(quick.LowerBound) > 0 ||
			min(early.Count, early.CountBound) > standing.Count || max(early.Count, early.CountBound) < standing.Count {
			t.Fatalf("%+v: the quick result %+v, at %+v, rules out %+v", s, quick, early, standing)
		}

		count := 1 + r.IntN(8)
		optima := must(solve.ListOptima(t.Context(), in, result, count, solve.Options{Threads: 1}))
		listed := map[uint]bool{}
		for _, answer := range optima.Answers {
			if mask := maskOf(in.Others(in.Answer(answer))); slices.Contains(best, mask) {
				listed[mask] = true
			}
		}
		if want := min(count, len(best)); len(listed) != want || len(optima.Answers) != want || optima.More != (len(best) > count) || optima.Complete == optima.More {
			t.Fatalf("%+v: %d optima are %+v, of %b", s, count, optima, best)
		}
	}
}

// The engine on the built complement is the oracle, for the LP's figures too.
func TestSparseCliquesAgreeWithTheComplement(t *testing.T) {
	r := rand.New(rand.NewPCG(16, 16))
	for seed := range uint64(24) {
		n := 130 + r.IntN(60)
		g := sparse(seed, n, n+r.IntN(n*n/8))
		copy(g.Weight, testgraph.Weights(r, n))
		if seed%3 == 0 { // a vertex so heavy that the LP is not all halves
			g.Weight[0] = 1 + 2*slices.Max(g.Weight)*int64(n)
		}
		in := must(testgraph.Instance(g).WithObjective(instance.Clique))
		want := must(solve.Solve(t.Context(), must(testgraph.Instance(g).Complement()), solve.Options{Threads: 1}))
		got, _ := certified(t, in, solve.Options{Threads: 1 + r.IntN(3)})
		if !got.Optimal() || got.Cost.Cmp(want.Cost) != 0 || got.Proof != "neighbourhoods" {
			t.Fatalf("seed %d: got %v and %v by %s, want %v", seed, got.Cost, got.LowerBound, got.Proof, want.Cost)
		}
		if got.LPBound == nil && seed%3 == 0 {
			continue
		}
		if got.LPBound.Cmp(*want.LPBound) != 0 || got.RoundedCost.Cmp(*want.RoundedCost) != 0 {
			t.Errorf("seed %d: the LP gives %v and %v, want %v and %v", seed, got.LPBound, got.RoundedCost, want.LPBound, want.RoundedCost)
		}
	}
}

func TestEveryStopOfACliqueSearchIsCertifiedAndRepeats(t *testing.T) {
	in := must(testgraph.Instance(sparse(1, 400, 20_000)).WithObjective(instance.Clique))
	best, _ := certified(t, in, solve.Options{})
	open := 0
	for work := int64(1); work < 1e8; work *= 6 {
		options := solve.Options{Work: work, Threads: 3}
		result, first := certified(t, in, options)
		if _, second := certified(t, in, options); !slices.Equal(first, second) || result.UpperBound.Cmp(best.Weight) < 0 {
			t.Fatalf("work %d: the bound is %v for an optimum of %v, or two runs differ", work, result.UpperBound, best.Weight)
		}
		if !result.Optimal() {
			open++
		}
	}
	if started, _ := certified(t, in, solve.Options{Quick: true, Start: best.Set}); open == 0 || started.Weight.Cmp(best.Weight) != 0 {
		t.Errorf("%d runs were cut short; a start of %v became %v", open, best.Weight, started.Weight)
	}
}

func TestGapIsTheObjectivesOwn(t *testing.T) {
	in := must(testgraph.Instance(sparse(9, 1500, 6000)).WithObjective(instance.Set))
	gap := func(r *solve.Result) float64 { return float64(whole(r.UpperBound))/float64(whole(r.Weight)) - 1 }
	quick, _ := certified(t, in, solve.Options{Quick: true})
	wanted := 0.8 * gap(quick) // which the cover's gap is below already
	if result, _ := certified(t, in, solve.Options{Gap: wanted}); gap(result) > wanted || result.Optimal() {
		t.Errorf("asked for a gap of %g, got %g", wanted, gap(result))
	}
}

func TestStartsAreRecombined(t *testing.T) {
	half := sparse(3, 110, 500)
	best, _ := certified(t, must(testgraph.Instance(half).WithObjective(instance.Set)), solve.Options{})
	var shifted []int32
	for _, v := range best.Set {
		shifted = append(shifted, v+110)
	}
	in := must(testgraph.Instance(testgraph.Union(half, half)).WithObjective(instance.Set))
	for _, options := range []solve.Options{{Start: best.Set}, {Starts: [][]int32{shifted}}, {Start: best.Set, Starts: [][]int32{shifted}}} {
		options.Quick = true
		result, _ := certified(t, in, options)
		if both := options.Start != nil && options.Starts != nil; (whole(result.Weight) == 2*whole(best.Weight)) != both {
			t.Errorf("with both starts %v, the weight is %v, and a half's is %v", both, result.Weight, best.Weight)
		}
	}
}

func TestTiersKeepTheLPExact(t *testing.T) {
	triangle := must(instance.New(make([]int64, 3), [][2]int32{{0, 1}, {1, 2}, {0, 2}}))
	var weights []instance.Decimal
	for _, text := range []string{"100000000000000000000.5", "99999999999999999997", "100000000000000000000"} {
		weights = append(weights, must(instance.ParseDecimal(text)))
	}
	result, _ := certified(t, must(triangle.WithWeights(weights)), solve.Options{})
	if got := fmt.Sprint(result.LPBound, result.Cost, result.LowerBound); got != "149999999999999999998.75 199999999999999999997 199999999999999999997" {
		t.Errorf("the LP, cost and bound are %s", got)
	}
}

func TestTheRoundingNoteNamesPlacesThatFit(t *testing.T) {
	r, g := rand.New(rand.NewPCG(17, 17)), sparse(1, 40, 160)
	weights := make([]instance.Decimal, g.Vertices())
	for v := range weights {
		weights[v] = must(instance.ParseDecimal(fmt.Sprint(1 + 9*r.Float64())))
	}
	weights[0] = must(instance.ParseDecimal("0.012345678901234567"))
	in := must(testgraph.Instance(g).WithWeights(weights))
	result, _ := certified(t, in, solve.Options{})
	note, places := strings.Join(result.Notes, ";"), 0
	_, advice, _ := strings.Cut(note, "--decimals")
	if _, err := fmt.Sscan(advice, &places); err != nil || result.Optimal() || !strings.Contains(note, "e-1") {
		t.Fatalf("the note is %q", note)
	}
	if result, _ = certified(t, in.Round(places), solve.Options{}); !result.Optimal() || places < 14 {
		t.Errorf("at %d places the notes are %q", places, result.Notes)
	}
}

// A proof by neighbourhoods has the better bound here, but no kernel can be built from it.
func TestAKernelGoesOnFromAnUnfinishedClique(t *testing.T) {
	var edges [][2]int32
	for v := range int32(200) {
		for _, step := range []int32{1, 2, 5, 11, 23} {
			edges = append(edges, [2]int32{v, (v + step) % 200})
		}
	}
	in := must(must(instance.New(slices.Repeat([]int64{1}, 200), edges)).WithObjective(instance.Clique))
	stopped, stop := context.WithCancel(t.Context())
	stop()
	earlier := must(solve.Solve(stopped, in, solve.Options{KeepProof: true}))
	if earlier.Optimal() {
		t.Fatal("the first run is finished")
	}
	trail := must(solve.Reduce(t.Context(), in, solve.Options{Resume: earlier, Work: 1e4, Threads: 1}))
	if _, err := trail.Kernel(); err != nil {
		t.Error(err)
	}
}
