// Package branch finds and proves the heaviest independent set of a graph by branch and cut.
// It is for gaps of a few percent, which the linear relaxation cannot close and clique covers
// cannot even reach.
//
// At each node, some vertices are taken and some dropped. The relaxation gives each of the
// others a value from 0 to 1, under rows that are cliques or cuts. A dual simplex solves it
// from the parent's basis. It holds only the rows that are nearly tight, and keeps the dense
// inverse of the tight ones, so with k of those a pivot takes about k^2 operations. That is
// quick for some hundreds, and is the package's limit at about 1,400.
//
// The simplex works in floats, and only steers. Its duals are rounded to integer multipliers
// y >= 0, and any such multipliers prove that no set outweighs the sum of y times the rows'
// limits, plus the weight that they leave unpaid. A node is closed only if that sum, in
// exact integers, is at most the level to beat. A vertex is dropped if it is overpaid by more
// than the sum has to spare. So a rounding error can cost nodes, but cannot make a proof false.
//
// Take a cycle of five vertices of weight 3, with its edges as rows and the level 6. The root
// has 1/2 everywhere, for 7.5. Taking a vertex leaves one edge, for 3 + 3. Dropping it leaves
// a path, which two edges with y = 3 pay for. Both children are closed, and 6 is the optimum.
//
// The vertex to branch on is chosen by reliability branching (Achterberg, Koch and Martin,
// 2005): by how far the bound fell when it was chosen before, or else by a few trial pivots.
// Sets come from one dive at the root, and from rounding each node's solution.
//
// A depth-first search proves nothing until it ends. So the tree is searched in passes, at levels
// that fall from the root's bound to the best set's weight. Each finished pass is a whole proof
// of its level, trains the choice of branch, and shows how fast the tree grows. The passes
// grow geometrically, so the last is most of the work. Components have trees of their own.
package branch
