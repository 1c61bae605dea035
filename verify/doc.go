// Package verify checks covers and certificates. It trusts nothing in a file, and refuses any
// sum that would overflow. It computes in integers, but for one factorisation, whose rounding
// errors have a proved bound. With the solver it shares only that (internal/cholesky), the
// instance as it was read, and a pool of threads.
//
// A certificate holds a cover and a proof. The vertices outside a cover are an
// independent set, so no cover costs less than the total weight minus alpha,
// the weight of the heaviest independent set. A proof bounds alpha from above
// in small steps, each of which the checker tests and then applies to its own
// copy of the graph. On a triangle with weights 2, 3 and 4,
//
//	charge 2 0 1 2
//	charge 1 1 2
//
// pays 2 and then 1 to cliques, of which a set holds one vertex at most. That
// leaves only vertex 2, with weight 1. So alpha is at most 2+1+1, and no cover
// costs less than 9-4 = 5.
//
// docs/certificate.md defines the format and its limits.
package verify
