// Package packing works on graphs that are made of large cliques, in time and memory that
// follow the cliques' sizes and not the edges. Seen so, the heaviest independent set is a set packing.
//
// # The bound
//
// Give each clique a price of 0 or more, and call a vertex's weight less its cliques' prices its
// rest. A set holds one member of a clique at most, so none weighs more than the prices plus
// the positive rests. Take bids of 5 for item a, 4 for item b and 7 for both. The prices 5 and
// 4 leave the rests 0, 0 and -2, and prove a bound of 9. They also show that a set with the third
// bid weighs at most 9 - 2. The vertices that are not ruled out in this way are the core.
//
// Steps that give one clique at a time its best price soon stall. So a [Pricing] smooths the
// bound by entropy at a temperature t (Haller and Savchynskyy). Each vertex has the share
// exp(rest / t), and a step sets one price so that the clique's shares sum to 1, as in
// Sinkhorn's scaling. As t falls, the bound nears that of the linear relaxation on the cliques,
// and ever fewer vertices have a share that matters. Where the graph comes as edges, cliques whose
// shares sum to more than 1 are found between the sweeps.
//
// Floating point only steers. [Prices] are integers over one denominator, and any prices give a true bound.
//
// # The set
//
// Rounding takes the vertices by falling rest, which is nearly optimal where the relaxation
// is nearly integral, as in tracking. Elsewhere a [Walk] anneals on all the vertices: where the gap
// is wide, the best sets have many that the prices think little of.
package packing
