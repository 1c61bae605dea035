// Package report presents results: as JSON, as a gap table, and as contest scores.
//
// A [Row] is what is known of one instance. Its gap, (cost - bound) / |cost|,
// is the most that a better cover could save. [GapTable] writes rows as text,
// Markdown, CSV or LaTeX.
//
// [Score] and [TotalScoreJSON] apply the contest's rules. Scored against a proven
// bound instead of a reference cost, an answer gets a floor: no valid reference
// can give it less.
//
// All arithmetic is exact. Where a table must round, it rounds gaps up and
// scores down, so that it never claims more than was proved.
package report
