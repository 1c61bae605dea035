package sweep

// Work, in the meter's units.
const (
	workPerStep   = 200
	workPerState  = 10
	workPerEffort = 2
	// typicalWork is that of one state in one step, with its comparisons.
	typicalWork = 40
)

// Windows. A wider one leaves fewer states, and takes more comparisons for each.
const (
	// firstReach is the vertices beyond the neighbours in the first window.
	firstReach = 8
	// effortPerDoubling is the effort wanted for each state, for each doubling of their number.
	effortPerDoubling = 1
	// arcsPerState bounds the search for a window, which would cost more than it saves on few states.
	arcsPerState = 4
)

// Shards.
const (
	// statesPerShard trades the cost of dealing against a sieve that fits the cache.
	statesPerShard = 4096
	// shardsPerPause trades the threads that a step can use against the delay of a stop.
	shardsPerPause = 128
)

// Orders.
const (
	// smoothings of a coordinate straighten its level lines, at a pass over the graph each.
	smoothings = 8
	// firstPull weighs going in one direction against keeping the frontier small for now.
	firstPull = 0.4
	// angleSpread is by how much, in radians, an order near the best turns away from it.
	angleSpread = 0.15
	// Past the scouting, one try in straightEvery is straight. The others bend the best order
	// within about bendRadius edges of a vertex.
	straightEvery = 4
	bendRadius    = 4.5
	// entropyFactor is fitted to the states that were counted on lattices and meshes.
	entropyFactor = 0.42
	// trustedStates is how many counted states weigh as much in a forecast as the guess.
	trustedStates = 10_000

	// The search for an order may take orderingPart of the sweep's work, and mostTries.
	// Whether a graph is narrow is judged after scoutingTries.
	orderingPart  = 0.1
	scoutingTries = 12
	mostTries     = 400
	// No further try will save a graph whose first order is past one of these.
	hopelessWidth  = 2 * MaxWidth
	hopelessStates = 1e13
	// No order is tried if a breadth-first search finds so many vertices at one distance.
	hopelessLayer = 4 * MaxWidth
	// A component with fewer vertices than leastLength times its width is left to branch and
	// bound, which is then the faster, unless its sweep is trifling work.
	leastLength = 3
	trifling    = 1 << 19
	// optimism is the factor by which the guess for a scouted graph may yet fall.
	optimism = 8
)

// Pruning by the bound.
const (
	// A sweep gets prices if its guess is worthPricing. They may take pricingPart of that, and mostPricing.
	worthPricing = 1 << 24
	pricingPart  = 0.03
	mostPricing  = 1 << 28
	// pricingSlice is their work between two pauses.
	pricingSlice = 1 << 18
	// A pruning costs about as much as a step. If it drops under one state in fruitfulPruning,
	// the steps to the next one double, up to longestInterval, and else they halve.
	fruitfulPruning  = 8
	shortestInterval = 2
	longestInterval  = 32
)

// Beams.
const (
	// A beam is narrowed once it has beamSlack times its states, as that costs half as much as a step.
	beamSlack     = 1.25
	workPerRating = 15
	// beamSample is about how many states' promises are sorted to find those that stay.
	beamSample = 128
)
