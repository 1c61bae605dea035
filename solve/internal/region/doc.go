// Package region improves an independent set by large neighbourhood search. It proves nothing.
//
// A region is a ball around a random vertex. With the set fixed outside it, the vertices that
// have no neighbour in the set out there form a small problem, which exact search solves. A
// region holds only vertices that the set or a relaxation has a use for, so it can be far wider
// than exact search could manage otherwise.
//
// Threads solve several regions of one set at the same time, and their moves are then made in a
// fixed order. Two regions may touch. On the path a-b-c-d with the set {a, d}, one may trade a
// for b and the other d for c. So a move throws out whatever is in its way, and is taken back
// unless it still gains.
//
// Regions pay on meshes and geometric graphs. On a random graph a ball is nearly a tree with
// most of its vertices blocked from outside, and little is gained.
package region
