// Package engine narrows the gap between the incumbent and the bound of a [levels.Stack],
// by sharing one pool of threads and one memory budget among many techniques.
//
// [Run] reduces the innermost graph and solves its small components. What is left goes to the
// subsolvers, which follow the design of OR-Tools' CP-SAT. Each is one technique that runs in
// short tasks. Between two tasks it synchronizes: it gives its sets and bounds to the shared
// state, takes the incumbent from there, and says what it expects of more work. When a
// subsolver can make the graph much smaller, the stack takes that graph and all begins again.
//
// One score decides which subsolver gets the next free thread. It adds three estimates of the
// part of the gap that the subsolver will close: see [account.score]. For example, a relaxation
// that has gained nothing lately scores 0.025, and an exact search that is forecast to end
// within the limit scores 1, so the exact search gets 40 tasks for each one of the other's.
//
// Under a time limit the subsolvers run freely, and a thread that is done takes the next task
// at once. Under a work limit they run in batches, and synchronize in a fixed order when the
// whole batch is done. A task touches nothing but its own subsolver, so that result does not
// depend on the threads' timing.
package engine
