package strip

// Which graphs are cut. With fewer layers, nearly every vertex would be at a border.
const leastLayers = 10

// FirstBoundingStates is a Bounder's first limit. More allow wider strips, whose rounds take longer.
const FirstBoundingStates = 2048

// An Improver's beams.
const (
	// They have firstBeam states, and beamGrowth times as many after patience rounds without a gain.
	firstBeam  = 128
	beamGrowth = 2
	patience   = 2
	// Their strips have up to beamWidth vertices on the frontier, and begin beamThickness times as
	// thick as exact ones. Wider ones would not fit the sweep, and narrower ones gain less.
	beamWidth     = 110
	beamThickness = 4
	// The loss for a blocked vertex, as a part of its weight, is densityLoss times the part of all
	// weight that the set holds. For a member it is memberLoss more.
	densityLoss = 0.5
	memberLoss  = 0.4
)

// The bands. Thicker ones have fewer borders between them, and need more cuts across.
const (
	// The first thickness, in layers, is leastThickness plus firstThickness over the square of one more
	// than the mean degree. That fits where the thickness settles on lattices and meshes.
	leastThickness = 1.5
	firstThickness = 600
	// The bands thicken while the cuts across are less than this part of the borders between them, and else thin.
	acrossPart = 0.25
	// mostChange of the thickness in one round, as a factor.
	mostChange = 1.25
)

const (
	// A strip is halved without a try if its order's guess is this many times past the limit.
	hopeless = 100
	// A sweep that fails is cut where it last had this part of the limit, where the cut is shorter.
	calmPart = 0.125
	// On one thread, a Bounder takes its bands in about serialBatches. More threads need larger ones.
	serialBatches = 6
	// sliceWork is what each thread does between two pauses.
	sliceWork = 1 << 19
)
