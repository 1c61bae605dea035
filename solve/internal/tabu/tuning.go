package tabu

// The graphs that suit the search.
const (
	// maxVertices bounds the matrix, at 50 MB.
	maxVertices = 20_000
	// Below leastDegree so many vertices are candidates that a search on lists is quicker.
	leastDegree = 16
	// The same holds once a row has more than so many words for each neighbour.
	wordsPerNeighbour = 2
	// One walk must get all of a set right at once, so its chances fade past this many members.
	// At twice as many it is left out.
	largeSet = 400
)

// Runs. Each has its own settings.
const (
	// The work of a run doubles from the first to the longest. Longer ones go deeper, and shorter ones try more settings.
	firstRun   = 1 << 15
	longestRun = 1 << 22
	// trialShare of the tabu runs try new settings.
	trialShare = 0.4
	// A run of dynamic local search follows each tabu run, with this part of its work.
	penaltyPart = 0.3
	// moveWork is the work of a move beyond its words and candidates.
	moveWork = 16
)

// Tabu search draws its settings from these ranges. A longer tenure or more kicks roam
// further, and less of either digs deeper.
var (
	swapTenures         = span{3, 7}
	equalDropTenures    = span{2, 6}
	weightedDropTenures = span{10, 30}
	kickIntervals       = span{40, 4000}
)

// dropDiscount divides the loss of a drop, as that frees more vertices than a swap does.
// More breaks up good sets, and less circles among swaps.
const dropDiscount = 2

// Dynamic local search.
const (
	// mostSwaps ends the walk along a plateau. More finishes each set better, and makes fewer.
	mostSwaps = 50
	// The penalties decay at the rate that leaves this share of the vertices with one, as
	// in phased local search (Pullan, 2006). More spreads the sets more evenly.
	penalizedShare = 0.75
)
