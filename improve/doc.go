// Package improve makes covers and makes them cheaper. It proves nothing.
//
// [Round] takes every vertex that the LP gives a half or more, which costs at
// most twice the optimum. [Repair] completes any set into a cover and drops what
// is redundant, and [Swap] makes small exchanges until none gains.
//
// [Recombine] joins two covers. The vertices that just one of them has induce a
// bipartite graph, so the best choice among those is a minimum cut. On the path
// a-b-c-d with weights 5, 1, 1, 5, the covers {a, c} and {b, d} both cost 6, and
// recombine to {b, c} for 2. So a new cover is of use even if it is dearer than
// the best.
//
// A [Search] makes such new covers for as long as it is run, by reinforced
// max-sum (best where short cycles are few), reheating (meshes and geometric
// graphs), edge weighting (unweighted and planted graphs), iterated local search
// (small graphs whose degrees differ widely), and rounding a relaxation's solution. Each
// technique's share of the work follows what it has lately gained.
//
// A cover is a []bool by vertex. Inside, the work is on its complement, an
// independent set. Memory is linear in the graph.
package improve
