// Package exact finds a heaviest independent set exactly, and proves it so.
//
// Branch and reduce takes a vertex or leaves it out, reduces what is left,
// solves its components apart, and gives up on a branch whose bound cannot beat
// the best set known. Small or dense components go to a search on bit sets,
// whose nodes cost a fiftieth as much. Its proof is one line for each leaf: a
// search of bounded size, which the checker repeats.
//
// A [Frontier] is a search that threads share, and that can be saved and split.
//
// A node's bound is a cover by cliques, tightened by conflicts among them as in
// the MaxSAT reasoning of Li and Quan (2010). On a cycle a-b-c-d-e, cliques ab
// and cd cost 2, and e would make it 3. But a set with e lacks a and d, so it
// meets ab in b and then misses cd: e is paid for, and the bound stays 2.
//
// Where weights are equal, a node counts vertices. Its conflicts then pay for a
// whole clique at once, and it probes the cliques that are down to two members
// (Li, Jiang and Manyà, 2017). If the graph splits into large cliques, as that
// of a constraint problem does, all nodes inherit those. Once a better set must
// meet each of them, they are filtered by arc consistency (San Segundo, Furini,
// Álvarez and Pardalos, 2023). Forecasts of the search choose among these.
//
// A case that is too large for a leaf is first searched for automorphisms. If it
// has some, one branch stands for each orbit, and the proof states them.
//
// The time is exponential at worst. Thin graphs, such as pieces of meshes, fall
// at thousands of vertices; random ones at about two hundred. Depth and memory
// are bounded by constants, past which the search gives up.
package exact
