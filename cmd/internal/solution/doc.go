// Package solution reads and writes answers and certificates, and sees to it that none is lost.
//
// When [Files] finds an earlier result where the new one is to go, it has solve.Result.Adopt keep the
// cheaper cover and the stronger proof, whichever run each came from, and writes both files from
// those. It compares and writes under a lock, so that runs may share their files.
//
// A certificate replaces only one of the same instance, and nothing else replaces a certificate.
// What is in the way at the start is an error. What gets in the way later costs no work
// either: the result then goes to another name.
//
// A [Keeper] saves from time to time during a search.
package solution
