// Package proof writes certificates, and reads back the state that an unfinished one holds.
// docs/certificate.md defines each step. Package verify checks them, and uses nothing from here.
//
// A proof bounds the heaviest independent set of a graph from above. A block numbers its
// graph's vertices from 0, so a [Log] can take its steps apart from the rest and be appended
// where they belong.
//
// An unfinished proof is also a checkpoint. Its notes mark the steps of each level and of each
// subsolver, and its search has an "open" step for each node that is left. [Body.Decode] turns
// that into a [State], and is the only code outside the checker that reads steps.
//
// The checker passes over notes, and checking a search takes as long as searching. So an
// unfinished proof has a seal: a keyed hash that only this user can make. See [Trust].
package proof
