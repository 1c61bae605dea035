package engine

import (
	"context"

	"example.com/mwvc/internal/technique"
)

// A subsolver is one technique at work on one graph. No two of its methods run at once.
type subsolver interface {
	// synchronize gives to the shared state and takes from it, and says what more work
	// would bring. It comes before each task and after it, and at other times too, so
	// it must be quick when nothing has changed. Left is about the work that the subsolver could
	// still do if it had all the threads to the limit; it is infinite if there is no limit.
	synchronize(s *shared, left float64) prospect
	// run spends about so much work in all, on the threads of the context's pool, and returns
	// what it spent. That is 0 if it has nothing to do before it synchronizes. Other subsolvers
	// run and synchronize meanwhile, so it must not touch the shared state.
	run(ctx context.Context, work int64) (spent int64)
	// stop ends any paused job. One last call of synchronize follows.
	stop()
}

// A prospect is what a subsolver expects of more work.
type prospect struct {
	// threads is the most that it can use. With 0 it gets no task.
	threads int
	// hope is its chance of gaining on such a graph, on the scale in tuning.go.
	hope float64
	// A subsolver whose gain comes all at once can forecast it: the part of the gap that it
	// will close, after so much more work.
	gain, work float64
}

// A kind is a row in a list of subsolvers.
type kind struct {
	id    technique.ID
	start func(s *shared) subsolver
	// footprint is the memory that it needs from the start. It may reserve more later.
	footprint footprint
	// local marks a local search. Together those keep a fair share while they gain.
	local bool
	// general marks a technique that seldom adds to what large cliques give: see [account.score].
	general bool
	// layered marks one that works only on a graph that can be cut into strips.
	layered bool
}

// subsolvers work on the innermost graph. They synchronize in this order, and the
// earlier ones have the first claim on memory.
var subsolvers = []kind{
	{id: technique.Heuristics, start: newHeuristics, footprint: footprint{vertex: 80, edge: 44}, local: true},
	{id: technique.Tabu, start: newTabuSearch, local: true},
	{id: technique.Evictions, start: newCrowdEvictions, local: true},
	{id: technique.Prices, start: newPricing},
	{id: technique.Relaxation, start: newRelaxation, footprint: relaxationFootprint},
	{id: technique.Dives, start: newDives},
	{id: technique.Regions, start: newRegions, footprint: footprint{vertex: 8}, local: true},
	{id: technique.BlowUp, start: newBlowUp, general: true},
	{id: technique.Exact, start: newExactSearch, footprint: footprint{vertex: 60, edge: 24}, general: true},
	{id: technique.Sweep, start: newSweeper, footprint: footprint{vertex: 100, edge: 8}},
	{id: technique.Strips, start: newStripSearch, footprint: footprint{vertex: 100, edge: 16}, local: true, layered: true},
	{id: technique.StripBound, start: newStripBound, footprint: footprint{vertex: 150, edge: 24}, layered: true},
	{id: technique.BranchAndCut, start: newBranchAndCut},
	{id: technique.Theta, start: newTheta, general: true},
	{id: technique.Learning, start: newCDCL, footprint: footprint{vertex: 60, edge: 16}},
	{id: technique.Choices, start: newChoiceWalk},
}

// rootSubsolvers work on the graph as it was before reductions, which can hide its cliques.
var rootSubsolvers = []kind{
	{id: technique.Evictions, start: newEvictions, local: true},
	{id: technique.Learning, start: newCDCL, footprint: footprint{vertex: 60, edge: 16}},
	{id: technique.Choices, start: newChoiceWalk},
}

// packingSubsolvers work on a graph that is made of large cliques, ahead of all the others.
var packingSubsolvers = []kind{
	{id: technique.Prices, start: newPricing},
	{id: technique.Evictions, start: newEvictions, local: true},
}
