package engine

import "time"

// The scale of hopes. A subsolver's share is in proportion to its score, and a forecast that
// the whole gap will close scores 1.
const (
	remoteHope = 0.001 // keeps a technique going, in case the graph surprises
	slightHope = 0.005 // for a trial, or a technique that another outdoes
	fairHope   = 0.025 // for a technique on a graph of its kind
	goodHope   = 0.1   // for one that makes progress which the gap does not show yet
	strongHope = 0.4   // for one that is likelier than any other to close the gap
)

// The score.
const (
	// gainWeight trades following the technique that gains against the hopes of the others.
	gainWeight = 0.2
	// A gain fades by this power of the subsolver's work: to an eighth when that has doubled.
	gainFading = 3
	// localShare of the threads goes to local search while it gains.
	localShare = 0.4
	// It counts as gaining until its work is so many times what it was at the last gain.
	localPatience = 3
	// After that it keeps this part of its hope, as it may gain again after a long wait.
	staleLocalPart = 0.5
	// fruitlessPart of the limit is how long a stage may hold the run with nothing to show.
	fruitlessPart = 0.1
	// forecastSlack is by how much a forecast may pass the limit, as it may be too high.
	forecastSlack = 1.5
	// With no limit, the horizon is so much work, or so many times the work so far.
	unlimitedHorizon = 1 << 31
	unlimitedGrowth  = 10
	// Before a forecast counts, the others get warmingPart of it, or mostWarming.
	warmingPart = 0.05
	mostWarming = 1 << 27
	// paceEvidence is the work after which a subsolver's own pace counts for half.
	paceEvidence = 1 << 24
)

// Tasks, in work for each thread. Longer ones synchronize less often, and react later.
const (
	shortestTask    = 1 << 16
	longestTask     = 1 << 23
	leastTaskPasses = 2  // over the graph, as synchronizing may take one
	tasksPerAge     = 16 // a task is this part of the search so far
	leastTasks      = 4  // and at most this part of its subsolver's work so far
	stepsPerTask    = 8  // more steps take up a free thread sooner
	// A subsolver in a serial phase saves up so many tasks for each other thread, to spend in its next parallel one.
	burstTasks = 8
	// workTime is about what a unit of work takes. It converts between the clock and counted work.
	workTime = 4 * time.Nanosecond
)

// The stages before the search.
const (
	// Reductions that were cut short go on if they had removed this part of the graph.
	worthReducing = 0.1
	// A dense graph seldom reduces, and the attempt can cost more than its search. It gets so
	// much work, and so many passes more.
	denseReductionWork   = 1 << 24
	denseReductionPasses = 8

	// Which components are small. More would prove more at once, but would delay the heuristics
	// on graphs that need them.
	smallVertices      = 400
	smallWholeVertices = 100 // for one that is most of the graph, which exact search takes up next anyway
	smallWork          = 1 << 25
	smallPerThread     = 64   // in a batch, at most; the first batch has one
	smallPart          = 0.75 // of the time that is left

	// restartAt is the part of a graph below which what is left is worth a new search.
	// Each restart costs the heuristics and the relaxation what they have learnt.
	restartAt = 0.6
)

// Memory.
const (
	// liveShare of the budget may be reserved. The rest is the garbage collector's room.
	liveShare    = 0.85
	runtimeBytes = 16 << 20
	// rowsShare is the most of the free memory that the relaxation's rows may take.
	rowsShare = 0.6
)

var (
	problemFootprint    = footprint{vertex: 50, edge: 24} // the instance and the LP's proof
	levelFootprint      = footprint{vertex: 40, edge: 16} // a kernel and the way back from it
	reductionFootprint  = footprint{vertex: 100, edge: 24}
	relaxationFootprint = footprint{vertex: 115, edge: 32} // without its rows
	blowUpFootprint     = footprint{vertex: 150, edge: 48}
)

// Local search.
const (
	// The heuristics keep their hope until they have made so many fruitless passes over the graph
	// for each vertex. Only on a small graph does it come to that, and by then they have the
	// optimum as a rule.
	fruitlessPasses = 50
	// heuristicsHope is above the relaxation's, as their first gain may be long in coming.
	heuristicsHope = 1.6 * fairHope
	// recombinePasses lie between two recombinations with the incumbent. One costs about ten.
	recombinePasses = 200
	// A small graph gets a search on each of several threads, as long as their graphs total
	// this size. On a larger one more searches take memory and find the same.
	searchesSize = 1 << 17
	// regionTrial is the passes over the graph that regions get to show a gain.
	regionTrial = 30
)

// Tabu search.
const (
	// It keeps its hope for so many fruitless passes over the graph for each vertex.
	tabuPatience = 3
	// It also loses it, and the heuristics get theirs back, if its own best set is still more than
	// fairShortfall below the incumbent after so many passes.
	tabuTrialPasses = 50
	fairShortfall   = 0.01
)

// The relaxation.
const (
	// firstReview is the passes over the graph after which its solution is of use.
	firstReview = 200
	// fixableShare of the vertices is enough for a restart, as reductions then take many more.
	fixableShare = 0.1
	// narrowGap is a part of the incumbent. On random graphs the relaxation stays further away.
	narrowGap = 0.03
	// It leads on a graph of leastLedVertices, if the limit allows it leadingPasses over the graph. That
	// is about twice what it takes to the end of the first dive. Local search then keeps ledShare.
	leastLedVertices = 5000
	leadingPasses    = 10_000
	ledShare         = 0.1
)

// Dives.
const (
	// The first waits for so many of the relaxation's rounds, and each next one for diveSpacing
	// times as many. Dives from one solution end nearly alike.
	firstDiveRound = 22
	diveSpacing    = 1.25
	// diveFading is the part of their hope that is left after each fruitless one.
	diveFading = 0.3
	// diveRowGrowth leaves a dive room for the cliques that it finds on its way.
	diveRowGrowth = 2.0
)

// The blow-up.
const (
	// It pays while it removes a vertex or an edge for so much work, after so many passes of grace.
	payingWork  = 4000
	gracePasses = 20
	// Exact search does not wait for a blow-up that has gone idle, unless the graph is past this
	// size, and so dear to hold twice.
	mostCopied = 1 << 21
)

// Exact search.
const (
	// hopefulGap is the widest gap, in mean weights, that search may close.
	hopefulGap = 60
	// A search on bit sets that is forecast to take less than shortSearch leaves CDCL and its walk a fair hope at most.
	shortSearch = 1 << 29
	// firstForecast is the work before the first. Each next one waits for the work to double.
	firstForecast = 1 << 21
	// firstPasses over any graph may find that a few branches solve it.
	firstPasses = 50
	// On a dense graph those come as soon as the others have had so many passes.
	denseWarmingPasses = 20
	// worthKeeping is the passes over the graph after which a search is worth its place in a proof.
	worthKeeping = 100
	// longestStep by the clock. Each step ends by leaving nodes open, which lengthens the proof.
	longestStep = 1 << 22
)

// The sparse clique search.
const (
	// firstCoreReview is the most work before it may hand its core to the other subsolvers.
	firstCoreReview = 1 << 26
	// mostCoreVertices keeps the core's complement within what exact search and the checker take.
	mostCoreVertices = 4096
	// ComplementBytes is about what the engine takes for each edge of a dense graph.
	ComplementBytes = 100
)

// Theta.
const (
	// Exact search makes short work of a smaller component than this.
	leastThetaVertices = 64
	// Theta plans on thetaShare of what is left of the run, and asks for up to thetaClaim. The
	// margin is wide, as a proof that the limit cuts short is worth nothing.
	thetaShare = 0.65
	thetaClaim = 0.9
	// A graph of up to so many vertices has its plan made at once, as that is cheap and may pay soon.
	quickPlanVertices = 10_000
	// Where exact search may close the gap, theta would then have been in vain. So it holds its
	// forecast back until only this many times its cost is left of the run.
	lastCall = 2.5
	// mostThetaGain is the most of the gap that it forecasts, as its bound is seldom tight.
	mostThetaGain = 0.9
	// comparePasses lie between two comparisons of the components' bounds.
	comparePasses = 64
)

// CDCL.
const (
	// The cliques' bound is near if the gap is a small part of it, or a few mean weights and a
	// larger part. Beyond that, cores take too long, and branch and bound is better.
	nearPart  = 0.02
	tightPart = 0.08
	tightGap  = 6
	// No more cores than this are worth a try against a better bound.
	behindGap = 32
	// The split into cliques is in vain on most graphs, and more so once it is this long.
	longSplit = 1 << 24
	// Among cliques of this mean size the walk is the likelier to win, and among smaller ones CDCL.
	largeCliques = 6
	// underdogsPart of the hope goes to the other.
	underdogsPart = 0.15
)

// By fit: the hope of the two searches, the work after which each one's fades, and to what.
var fits = [...]struct{ hope, patience, least float64 }{
	behindFit: {fairHope, 1 << 24, 0},
	bestFit:   {goodHope, 1 << 27, 0},
	tightFit:  {strongHope, 1 << 31, goodHope},
}

// The trial ahead of the reductions gets trialWork for each member of a known clique, which is
// enough for a relaxation that is nearly a set already. More would delay the other techniques
// on the graphs where it is not.
const (
	trialWork        = 200
	mostTrialMembers = 1 << 18
	trialSquares     = 1 << 18 // of the support that such work can lead to
)

// Where branch and cut starts. Wider limits take in graphs whose tree is out of reach, and
// cost the others the work of finding that out.
const (
	branchablePart = 0.15 // of the bound: the widest gap
	branchableGap  = 4    // and in members of a set, for each component
	// The support is the vertices to which the relaxation gives more than leastSupportValue.
	leastSupportValue = 0.01
	mostSupport       = 1000 // in one component
	mostSupportInAll  = 20_000
	// With n vertices and a support of k, a root takes about k (k^2 + pricingWork n) work.
	// The limit must allow leastRoots.
	pricingWork = 20
	leastRoots  = 8
)

// Evictions.
const (
	// A run of annealing is planned to take at most walkPart of what is left, as it gives
	// its result only at its end and shares the threads with others.
	walkPart = 1.0 / 3
	// After trialRuns it shows whether the walks can keep up with the other local searches.
	trialRuns = 10
	// More walks than mostWalks take memory and find the same.
	mostWalks = 8
	// walkBytes is what each one needs for a vertex.
	walkBytes = 16
)

// Whether a search is worth saving.
const (
	// A search of up to alwaysKept bytes is saved whatever its outlook. With less, the estimate
	// would come before there is a good incumbent.
	alwaysKept = 1 << 18
	// A search that cannot end is stopped at mostWasted bytes, which until then wait in a
	// temporary file in case a better incumbent changes its outlook.
	mostWasted = 1 << 26
)

// The bound by strips.
const (
	// A trial takes so many vertices, to forecast the gain and the work of a whole round. The
	// first waits for so many of the relaxation's rounds, as its prices are too rough before.
	trialVertices   = 2000
	firstStripRound = 20
	// The work for each vertex is at first guessed from the limit on states. The guess is raised
	// for a graph with more edges for each vertex than a lattice has.
	latticeEdges      = 4
	stripWorkPerState = 4
	// Each trial has boundingGrowth times the states of the last, and about stripWorkGrowth times the work.
	boundingGrowth  = 2
	stripWorkGrowth = 3
	// A whole round must promise worthBounding of the gap, and take at most stripBoundPart of the run.
	worthBounding  = 0.03
	stripBoundPart = 0.2
	// It begins when only lastStripCall times its work is left, if it promises lastCallLead times the
	// last fall of the linear bound, or sooner with earlyLead. It then scores wholeRoundGain, as its prices grow old.
	lastStripCall  = 1.7
	lastCallLead   = 1.5
	earlyLead      = 4
	wholeRoundGain = 0.9
	// A round waits until the run has done so many times its work since the last of its kind.
	wholeRoundWait = 3
	trialWait      = 8.0
	vainTrialWait  = 40.0 // after a trial that promised too little
)

// Strips.
const (
	// stripsRoom is the most of the free memory that the states of all threads' strips may take.
	stripsRoom = 0.25
	// leastStripStates is too few to be worth a round. Their memory is part of the footprint.
	leastStripStates = 64
	// The search by strips keeps its hope for so many rounds after a gain, or the start.
	hopefulRounds = 3
)

// The sweep.
const (
	// sweepRoom is the most of the free memory that the states of a sweep may take.
	sweepRoom = 0.5
	// A sweep waits while its forecast is this many times past the limit on work or on states.
	sweepDoubt = 10
	// A forecast may be several times too low, and a sweep that does not end gains nothing. So it
	// counts for the part of the work that is done, and at first for this.
	firstTrust = 0.15
	// The sweep is in sight if it forecasts to solve more than this part of the vertices in time.
	inSightPart = 0.5
	// Solved components are settled if they are this part of the graph, unless the next one
	// takes less than so many times the work so far. Each restart costs the others what they have learnt.
	worthSettling = 0.1
	worthWaiting  = 4
)

// Graphs that are made of large cliques.
const (
	// The other techniques take over once the temperature, times the size of the set, is so
	// small a part of the gap. Further stages would leave the core as it is.
	ripePart = 0.02
	// A core of up to tinyCore edges is theirs at once, if listing it costs less than a stage.
	tinyCore = 1 << 18
	// One of up to smallCore edges is listed as soon as the prices are ripe. A larger one waits until
	// the work so far is listingPasses over it, as it takes far more memory than its groups.
	smallCore     = 1 << 22
	largestCore   = 1 << 26
	listingPasses = 100

	// Where the prices leave at most packedGap of the bound, the general techniques keep generalPart of
	// their scores. What is left to gain there is for local search and the linear relaxation.
	packedGap   = 0.04
	generalPart = 0.15
	// Among more vertices in large cliques, tabu search would only take the time of the other local searches.
	mostPackedForTabu = 2000
)

// coreFootprint is what a listed core needs, with the heuristics and the relaxation.
var coreFootprint = footprint{vertex: 300, edge: 110}
