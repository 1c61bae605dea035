// Package flow finds maximum flows and minimum cuts, in exact 64-bit integers.
//
// A [Network] is any directed graph with a source and a sink. It is solved by
// push-relabel (Goldberg and Tarjan, 1988), in polynomial time and linear memory,
// from both ends. A round labels the vertices by a search back from the deficits,
// widest arcs first, and sweeps all excess down those labels at once. The next
// round sweeps the deficits to the excess. Amounts merge as they go, so the flow
// is settled between near vertices first and far ones last, and a grid of a million
// nearly equal capacities takes about ten rounds.
//
// A [Symmetric] network is the bipartite one in which each vertex of an undirected
// graph sends to its neighbours and receives from them, up to one capacity. On a
// triangle with capacities 1, each vertex sends a unit to the next: the value is 3.
// It need not be built: a flow is an amount on each edge, and a vertex's slack is
// its capacity less the amounts on its edges. A search for augmenting paths waits
// on memory at every step, so nearly all the flow is found without one:
//
//  1. Passes over the edges minimise the total slack, by the method of multipliers.
//     The edges lie in tiles that fit the cache, and the passes use all threads.
//     Some 30 to 100 of them leave about a thousandth of the flow to be found.
//  2. The amounts are rounded, and the errors cancelled along a spanning forest.
//  3. Search trees (Boykov and Kolmogorov, 2004) find what is missing, and the cut,
//     in about one pass over the graph. The network is its own mirror image, so the
//     trees from the source are also those from the sink.
//
// Only the last step has to be right: the others hand it a flow, however poor.
//
// Passes move flow a few edges at a time, and search trees take quadratic time where
// it has far to go: on lines and lattices whose neighbours have nearly equal
// capacities. Those are built out in breadth-first order for push-relabel. The search
// for that order comes first, and on other graphs gives up after a few thousand
// vertices. Push-relabel also takes over if the trees use up a fixed amount of work
// for each arc, so the time is always polynomial.
//
// Nothing overflows within the limits that each type states.
package flow
