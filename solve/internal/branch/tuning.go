package branch

// The simplex's tolerances, for values from 0 to 1 and for costs whose mean is 1. Wider ones
// weaken the bound, and narrower ones have it pivot on rounding errors. None can make a proof false.
const (
	primalTolerance   = 1e-7
	dualTolerance     = 1e-10
	pivotTolerance    = 1e-7
	zeroTolerance     = 1e-11 // below which an entry of the inverse is passed over
	integralTolerance = 1e-5
	leastNorm         = 1e-4 // keeps an updated norm positive
	mostDrift         = 1e-6 // of the duals, before the inverse is built anew

	// perturbation is the most that a cost is raised by, as a part of itself. It breaks the
	// ties on which the simplex would stall, and adds less than one to any set's weight.
	perturbation = 1e-5
	// mostPivots for each row end a solve that stalls all the same.
	mostPivots = 50
)

// The rows of the linear program. Each one slows every pivot, and each change costs pivots.
const (
	leastViolation = 0.02 // for a row to enter
	shedSlack      = 0.1  // for one to leave
	// So many enter at a time, and one more for every rowsGrowth that are in.
	rowsPerRound = 40
	rowsGrowth   = 4
)

// The choice of a branch. More probing makes the tree smaller, and its nodes dearer.
const (
	reliable    = 1    // observations of each child, after which a vertex is not probed
	lookahead   = 4    // vertices in a row that are no better end the choice
	probePivots = 20   // for one child
	leastFall   = 1e-4 // of the gap: what a child counts for at least, so that the other one still matters
)

// The rounding of the duals, in units of weight.
const (
	// roundingShare of the gap may be lost at a node. Less lengthens the proof's numbers.
	roundingShare = 0.002
	// The simplex goes on until it is cutoffMargin below the weight that would beat the
	// level, and a node that it closes is rounded to finePrecision if need be.
	cutoffMargin  = 0.1
	finePrecision = 0.05
	finestBits    = 24 // of a denominator
)

// The passes. Longer steps waste less on passes that the last one supersedes, and leave a
// weaker bound if the limit comes first.
const (
	firstStep      = 0.2 // of the gap
	passGrowth     = 6   // of the nodes, from one pass to the next
	lastPassGrowth = 60  // up to which the next pass goes all the way to the target
	// A pass with tellingNodes shows how the tree grows, which is taken to be by leastGrowth or more.
	tellingNodes = 16
	leastGrowth  = 1.5
	// forecastDamping allows for the growth's slowing as the pseudocosts improve.
	forecastDamping = 0.7
	// Until a pass tells, the work is taken to grow by this power of the depth below the root.
	youngGrowth = 3
)

// Limits. A component that is past the first or the second is given up.
const (
	mostEntries      = 1 << 21 // of the inverse, at which a pivot takes a millisecond
	mostDepth        = 3000    // taken vertices; the checker allows 10,000 nested blocks
	mostMembers      = 1 << 22 // of a tree's rows together, which the checker must have room for
	mostSavedEntries = 1 << 23 // of the inverses on the way to a node; deeper ones start from a worse basis
)

// Estimates of work and memory.
const (
	entriesPerWork   = 10 // of the inverse, which is worked on by vector instructions
	treeSetupWork    = 2000
	entriesPerSquare = 2 // of the inverse, for the square of the vertices with a positive value
	usualDepth       = 12
	bytesPerVertex   = 200
	bytesPerEdge     = 16
)
