// Package tabu looks for heavy independent sets of dense graphs, by local search on bit sets.
// It proves nothing.
//
// A vertex outside the set is blocked by its neighbours inside. One with no blocker can be
// added, and one with a single blocker can be swapped for it. In a dense graph such
// candidates are few, but each move changes the counts of blockers at a large part of all
// vertices. So the counts are sliced by bit: the lowest bits of 64 counts share a word, the
// next bits another, and a move adds a row of the adjacency matrix to them as a circuit would.
//
// A [Walk] alternates between two searches.
//
// Tabu search makes the best add, swap or drop, even at a loss, and forbids a vertex that
// has left to come back for a few moves (Wu, Hao and Glover, 2012). Where weights are equal,
// it trades two members for one vertex in place of a drop (Jin and Hao, 2015). Now and then
// it forces a random vertex in.
//
// Dynamic local search grows one set after another, always by the candidate of least penalty.
// Each finished set raises the penalties of its members, and all penalties decay (Pullan and
// Hoos, 2006). So every vertex gets its turn, which finds a set that is hidden among the
// vertices of high degree, where any greedy rule leads away from it.
//
// The adjacency matrix takes n * n / 8 bytes, and the walks of one graph share it.
package tabu
