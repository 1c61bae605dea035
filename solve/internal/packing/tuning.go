package packing

// The temperatures of a pricing, in mean weights.
const (
	// A hotter start has more vertices in its first sweeps, and a colder one takes more sweeps to settle.
	firstTemperature = 0.05
	// Below this the bound moves by less than a millionth.
	lastTemperature = 1e-5
	// A later cycle begins at this, where the shares are spread widely enough to show the missing cliques.
	reheatedTemperature = 0.02
	// cooling is the factor from stage to stage. Slower cooling gains less than longer stages do.
	cooling = 0.6
)

// One stage.
const (
	// faintness is by how many temperatures a vertex must be overpaid to sit a stage out.
	faintness = 11
	// stageSweeps trades the bound at each temperature against the time to get cold.
	stageSweeps = 50
	// A stage ends early once the mean step is below tolerance, in temperatures.
	tolerance = 0.003
	// overshoot lengthens each step. That speeds up slow drifts, and 2 would diverge.
	overshoot = 1.7
	// tighteningPasses take the smoothing's slack out of a stage's prices. A third gains little.
	tighteningPasses = 2
)

// The search for cliques among listed edges.
const (
	// Each stage has so many rounds, of so many passes over the graph. More find a better bound, and later.
	separationRounds = 2
	separationPasses = 2.0
	// A vertex with a lesser share is no root, and a clique with a lesser excess is no row.
	leastRootShare = 1e-3
	leastViolation = 0.02
	// A row with no price is kept while its load is above idleLoad, as finding it again costs more.
	idleLoad = 0.8
)

// What a graph is taken for.
const (
	// More samples tell better, and cost time on every graph.
	cliqueSamples = 48
	pairSamples   = 512
	// With smaller cliques than crowdedSize, or fewer edges, the relaxation finds its own rows in good time.
	crowdedSize        = 16
	leastCrowdedEdges  = 1 << 17
	mostCrowdedDensity = 0.25
	// Past cheapGreedyEdges, the greedy bound is tried only if most edges lie in a triangle.
	cheapGreedyEdges = 1 << 17
	leastGreedySize  = 2.8
)

// edgesPerRound is how many each vertex adds to the LP at a time. Fewer take more rounds.
const edgesPerRound = 3

// Annealing.
const (
	// The first run's heat, and the factor by which a rival's differs.
	firstHeat = 0.14
	heatStep  = 1.5
	// The temperature falls by annealingRange, where a set takes its shape, and to 0 in the last part.
	annealingRange = 2.5
	quenchPart     = 0.2
	descentSweeps  = 2
	// Runs of up to rivalSweeps have a rival. Longer ones would tell better, and cost twice as much.
	firstSweeps = 16
	rivalSweeps = 256
	mostSweeps  = 1 << 20
)

// Counted work.
const (
	membersPerWork = 2  // of a row, in a loop without branches
	rowWork        = 12 // a logarithm and an exponential
	searchCost     = 10 // one binary search, in steps of a merge
)
