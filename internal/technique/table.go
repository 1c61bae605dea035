// Package technique names the engine's methods, and keeps the ledger of one run:
// which are switched off, what each has cost and earned, and the log.
package technique

import (
	"fmt"
	"slices"
	"strings"
)

// An ID is a technique's place in the table.
type ID uint8

// The table. A part follows the technique that it belongs to.
var (
	LP    = always("lp", "the first bound and cover")
	Start = always("start", "the cover that the user or an earlier run gave")
	Swaps = whole("swaps", "small exchanges that improve the first cover")

	Neighbourhoods = always("neighbourhoods", "the heaviest clique of a sparse graph, from each vertex's later neighbours")

	Reductions = whole("reductions", "rules that shrink the graph to a kernel")
	Heavy      = part("heavy", "takes a vertex that outweighs its neighbours")
	Simplicial = part("simplicial", "removes a vertex whose neighbours are a clique")
	Domination = part("domination", "drops a vertex that a neighbour can replace")
	Struction  = part("struction", "replaces a vertex and its neighbours by fewer vertices")
	Twins      = part("twins", "merges vertices with the same neighbours")
	Unconfined = part("unconfined", "drops a vertex that some best set avoids")
	Crowns     = part("crowns", "settles the LP's zeros and ones")
	Separators = part("separators", "replaces a small side that up to three vertices cut off")

	BlowUp     = whole("blow-up", "structions that enlarge the graph, so that it then shrinks further")
	Components = whole("components", "solves small components at once, on all threads")

	Prices    = whole("prices", "a bound by the prices of cliques")
	Evictions = whole("evictions", "annealing on large cliques")

	Heuristics    = whole("heuristics", "local search for cheaper covers")
	MaxSum        = part("max-sum", "message passing, for graphs with few short cycles")
	Rounding      = part("rounding", "rounds the relaxation's solution")
	Reheating     = part("reheating", "short annealing from the best cover, for meshes and geometric graphs")
	EdgeWeighting = part("edge-weighting", "a walk that penalises bare edges, for dense and planted graphs")
	Iteration     = part("iteration", "iterated local search, which forces a vertex in and judges that after the swaps that follow")

	Regions = whole("regions", "solves a region exactly, with the rest fixed")

	Tabu = whole("tabu", "tabu search and vertex penalties on bit sets, for dense graphs")

	Relaxation = whole("relaxation", "a linear bound with rows beyond the edges")
	Cliques    = part("cliques", "rows from cliques that are grown greedily")
	OddCycles  = part("odd-cycles", "rows from odd cycles")
	HalfCuts   = part("half-cuts", "rows from {0,1/2}-cuts")
	Fixing     = part("fixing", "drops vertices by reduced cost")

	Dives = whole("dives", "leads the relaxation's solution to a set, by making each vertex heavier as its value grows")

	Theta = whole("theta", "a semidefinite bound, for graphs with a wide gap")

	Learning = whole("learning", "clause learning, where a split into cliques nearly meets the cover")
	Choices  = whole("choices", "local search that keeps one vertex of each of those cliques")

	Sweep      = whole("sweep", "dynamic programming along a narrow component")
	Strips     = whole("strips", "sweeps strips of a wide graph, with the set fixed between them")
	StripBound = whole("strip-bound", "bounds a wide graph by sweeping strips, whose borders the relaxation prices")

	BranchAndCut = whole("branch-and-cut", "branch and bound with the linear relaxation at each node, for narrow gaps")

	Exact    = whole("exact", "branch and bound")
	Counting = part("counting", "stronger bounds at its nodes, where weights are equal")
	Symmetry = part("symmetry", "one branch for a whole orbit of vertices")
)

// A Technique is a row of the table.
type Technique struct {
	Name, Purpose string
	Whole         ID // that it is a part of, or else itself
	Switch        bool
}

var table []Technique

func add(t Technique) ID {
	table = append(table, t)
	return ID(len(table) - 1)
}

func always(name, purpose string) ID { return add(Technique{name, purpose, ID(len(table)), false}) }
func whole(name, purpose string) ID  { return add(Technique{name, purpose, ID(len(table)), true}) }
func part(name, purpose string) ID {
	return add(Technique{name, purpose, table[len(table)-1].Whole, true})
}

// All returns the table, by ID.
func All() []Technique { return table }

func (id ID) String() string { return table[id].Name }

// Switches lists the names of the techniques that can be turned off.
func Switches() (names []string) {
	for _, t := range table {
		if t.Switch {
			names = append(names, t.Name)
		}
	}
	return names
}

// A Set holds techniques.
type Set uint64

// Has reports whether id is in the set.
func (s Set) Has(id ID) bool { return s>>id&1 == 1 }

// Parse returns the named techniques and their parts. Each must have a switch.
func Parse(names []string) (s Set, err error) {
	for _, name := range names {
		named := slices.IndexFunc(table, func(t Technique) bool { return t.Switch && strings.EqualFold(t.Name, strings.TrimSpace(name)) })
		if named < 0 {
			return 0, fmt.Errorf("no technique %q can be turned off: want some of %s", name, strings.Join(Switches(), ", "))
		}
		for id, t := range table {
			if id == named || t.Whole == ID(named) {
				s |= 1 << id
			}
		}
	}
	return s, nil
}

// Named returns the technique of a name that a proof has. One that is no longer
// in the table counts as an earlier run's work.
func Named(name string) ID {
	if id := slices.IndexFunc(table, func(t Technique) bool { return t.Name == name }); id >= 0 {
		return ID(id)
	}
	return Start
}
