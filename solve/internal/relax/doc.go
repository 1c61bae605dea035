// Package relax bounds the heaviest independent set of a graph from above, by a
// linear relaxation that is much stronger than the one on edges.
//
// A row says that an independent set holds at most so many of some vertices: one
// of a clique, (k-1)/2 of a cycle of odd length k, or what follows from halving a
// sum of rows and rounding down (a {0,1/2}-cut). A cycle may pass through small
// cliques in place of vertices, which is what a lattice needs.
//
// Give each row a multiplier y >= 0 and let it pay y to each member. Then no set is
// heavier than the sum of y times the limits, plus the weight that is left unpaid. A
// cycle of five vertices of weight 3 is paid for by y = 3 on its own row, for a bound
// of 6; its edges can do no better than 7.5.
//
// Any multipliers give a true bound, and they are integers over one denominator
// throughout. So an error of the search can weaken the bound, but not falsify it.
//
// The search goes in rounds. One adds rows that the fractional solution x
// violates, moves each multiplier in turn to where its row is tight under a
// proximal term that holds x near its last value, keeps the multipliers if they
// are the best so far, and drops the rows that are of no use. It works only
// where x is still in motion. Time per round and memory are linear in the rows,
// and there is no simplex. Threads search for rows from different roots, and step
// rows that share no vertex at the same time.
//
// A dive goes on from the rows to a set: see [Prices.Dive].
//
// The relaxation is nearly exact on meshes and geometric graphs. On random
// graphs it closes half to three quarters of the edge LP's gap.
package relax
