// Package strip applies the sweep to a graph that is too wide for it, by cutting that into strips.
//
// A strip is a band of layers of a breadth-first search from a random root, as in Baker's scheme
// for planar graphs. Where it is too wide for its sweep, it is cut across. Each round cuts the
// graph anew, and the bands' thickness adapts so that few need that.
//
// An [Improver] holds a set fixed along the borders, and sweeps every strip with a beam that stays
// near the set. That allows strips twice as wide as an exact sweep does. It then keeps the changes that gain.
// As the borders move from round to round, that can shift whole domains of a lattice's pattern,
// which small exchanges cannot.
//
// A [Bounder] is a Lagrangian relaxation. The linear relaxation's rows that cross a border keep their
// multipliers, and take them off their members' weights. Each strip is then solved exactly
// for the weights that are left. Cut the path a-b-c-d of unit weights between b and c, with
// a multiplier of 1/2 on that edge: the strips give 1 each, and the bound is 2.5, or 2 in
// integers. This is never worse than the linear bound, and what is left of its gap is at the borders.
//
// Both need a graph whose layers are many, such as a lattice, a mesh or a map. [Suits] tells.
package strip
