// Package symmetry finds automorphisms of a weighted graph, for orbital branching.
//
// If an automorphism takes u to v, each independent set with u has an image with v that
// weighs the same. So a search that has tried the sets with v may drop v's whole orbit
// (Ostrowski, Linderoth, Rossi and Smriglio, 2011). Graphs of codes and designs have groups
// of hundreds or thousands, and their search shrinks by about as much.
//
// The method is McKay's individualisation and refinement (1981). Each vertex has a colour, at
// first its weight. Refinement replaces it by a hash of itself and the neighbours' colours,
// until no class splits. An automorphism keeps colours, so on most graphs that ends with
// every vertex alone, and there is none. Otherwise u gets a new colour in one copy and v in
// another, both are refined, and so on until the colours of the copies spell out a permutation.
//
// Each permutation is tested edge by edge, so a collision of hashes can lose a symmetry
// but never invent one. The work is bounded, so the group that is found may be a subgroup.
package symmetry
