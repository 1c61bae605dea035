package exact

// The choice between branch and reduce and a search on bit sets.
const (
	// Graphs this small or this dense are searched on bit sets: reductions find nothing in them.
	smallVertices = 60
	denseShare    = 0.1
	// On others a leaf should take about trialWork for each vertex and edge, which is
	// some ten nodes of branch and reduce, and is dropped at overrun times that.
	trialWork = 400
	overrun   = 8
	// firstWidth is where searcher.width starts.
	firstWidth = 4
	// A sparse graph of up to forecastVertices gets the forecast of a search on bit sets. That
	// takes over if it is under shortSearch, or under takeOver times what branch and reduce has spent.
	forecastVertices = 1500
	takeOver         = 3
	shortSearch      = 1 << 26
)

// leafWork is the most that a leaf may take, which is lost if it is not enough. A case is
// tried as a leaf if those before it at its depth took under a quarter of that. Smaller
// leaves make a longer proof, and larger ones delay a pause.
const leafWork = 1 << 23

// The effort of a search for symmetries is this part of the work that is forecast, up to a limit.
// There is none past the horizon, where even a large group would not bring the end in sight.
const (
	symmetryPart       = 0.04
	mostSymmetryEffort = 1 << 25
	symmetryHorizon    = 1 << 40
)

// Forecasts.
const (
	// firstWork goes on a dense graph before it is worth a forecast.
	firstWork = 1 << 20
	// A forecast follows from leastBeam to mostBeam nodes on each level. Within
	// that, each setting's trial gets the tuningPart of the work that is forecast.
	leastBeam  = 12
	mostBeam   = 300
	tuningPart = 0.008
	// mostTuning is the work of one trial, since the search may be hopeless.
	mostTuning = 1 << 24
	// It looks for symmetries on so many levels, and for so much work. With less it is too gloomy.
	symmetricDepth = 2
	symmetricWork  = 1 << 25
	// A forecast past hopeless, which is months, is cut short.
	hopeless = 1 << 50
)

// The settings that are tried for nodes that weigh. The bias may be at most 7, or a score could overflow.
var (
	biases    = []int64{1, 4, 7}
	patiences = []int{0, 1, maxNodeVertices}
)

// conflictShare of all pairs is the density past which weighted conflicts seldom repay the search for them.
const conflictShare = 0.45

// Nodes that count.
const (
	// They are used where so few vertices, and so small a part, differ from the common weight.
	// Each heavier one costs a branch.
	mostUncommon = 24
	uncommonPart = 10
	// A node branches on all the rest once it has failed to refute so many vertices, each with
	// so many probes. More makes fewer and dearer nodes. The checker has the same values.
	conflictPatience = 3
	probesPerVertex  = 3
	// A partition is looked for if the search is forecast to take partitionWork for each arc,
	// and tried if it leaves at most partitionGap of a greedy cover's gap. It is used without a
	// trial if the forecast is past distantWork.
	partitionWork = 300
	partitionGap  = 0.3
	distantWork   = 1 << 32
	// mostPartitionWork is enough for a few thousand vertices.
	mostPartitionWork = 1 << 27
	// cliqueTrials trades the size of its cliques against the time to find them.
	cliqueTrials = 12
)
