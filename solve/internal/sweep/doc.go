// Package sweep finds a heaviest independent set by dynamic programming along an order of the
// vertices. Its time is linear in a graph's length and exponential in its width.
//
// The frontier is the vertices ahead that have a neighbour behind. All that the future needs
// to know of a set behind is its weight and which of those it blocks: that is a state. Each state
// leaves the next vertex out, and also takes it unless it is blocked. This is the exact decision
// diagram of Bergman, Cire, van Hoeve and Hooker, built one layer at a time.
//
// State A dominates state B if its lead in weight is at least the heaviest independent set among
// the vertices that only A blocks. Whatever completes B then completes A, less those vertices,
// to a set as heavy, and B is dropped. On a path a-b-c with weights 3, 2 and 4, sweeping a leaves
// (3, {b}) and (0, {}), and the first dominates the second because b weighs 2.
//
// Comparing all pairs would take quadratic time. But a step makes new cases of dominance mostly
// near its vertex, so it compares only states that agree outside a window around that vertex.
// Hashing finds these groups, and threads share them out. The proof lists the order and the
// windows, and the checker makes the same states again.
//
// A long sweep also prunes by a bound. A linear relaxation puts a price on each of some cliques,
// so that every vertex is paid for. A state can then gain no more than the prices of the cliques
// that have a vertex ahead which it does not block. If that cannot beat the best set known, it is dropped.
//
// With a [Sweep.Beam], only the most promising states are kept, and the sweep is a heuristic.
//
// An [Orderer] lays the graph out in the plane, and tries Sloan's ordering in many directions.
// A [Solver] sweeps the components that come out narrow. A sweep holds at most [MaxWidth]
// vertices on its frontier and [MaxStates] states. Weights must total less than 2^63.
package sweep
