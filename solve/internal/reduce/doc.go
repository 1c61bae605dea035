// Package reduce shrinks a graph to a kernel, with a proof and a way back.
//
// Each rule changes the graph so that its heaviest independent set, alpha,
// falls by a known amount. A leaf of weight 3 on a vertex of weight 5, say, goes
// away with 3 taken off that vertex and off alpha; a set of the rest is lifted
// by adding the leaf unless the vertex is in. [Kernel.Lift] does so for any
// independent set of the kernel, best or not.
//
// A work queue drives the local rules, lowest degrees first: heavy and
// simplicial vertices, domination, twins, and the struction, which includes the
// folding of degree 2. Unconfined vertices, the LP's crowns and the small sides
// of separators are found by passes over the graph. The cyclic blow-up tries
// structions that enlarge the graph, and undoes those that do not pay. No rule
// brings the total weight to 2^60.
package reduce
