package engine

import (
	"context"

	"example.com/mwvc/improve"
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/levels"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/reduce"
	"example.com/mwvc/solve/internal/relax"
)

// Shared is the state that the subsolvers of one graph have in common. The level holds the
// incumbent and the bound. Only the scheduler's goroutine may use it. What a subsolver puts here
// is replaced and never changed, so another may keep it for its task.
type shared struct {
	*levels.Level
	*engine
	accounts   []*account
	meanWeight float64
	layered    bool  // the graph is like a lattice or a mesh, and can be cut into strips
	worked     int64 // by all subsolvers, those of earlier runs included
	reserved   int64 // the bytes that they hold
	stopped    bool  // this is their last synchronization

	// restart takes the stack to a smaller graph. The first to be set ends the search.
	restart func()

	// The relaxation's fractional solution, and how many there have been.
	solution  []float32
	solutions int
	// Its rounds so far, and by how much its bound fell between its last two reviews.
	rounds   int
	lastFall int64
	// relaxationLeads is set while that is the likeliest way to a better bound and, by dives, to a better set.
	relaxationLeads bool
	// If branch and cut wants the relaxation's rows, that posts a copy once.
	rowsWanted bool
	rows       []proof.Row
	// If its prices are wanted, it posts them once.
	pricesWanted bool
	prices       *relax.Prices
	// If theta lists the graph's components, the relaxation adds its bound on each.
	components     [][]int32
	componentParts []relax.Part

	// The blow-up's kernel once it is done, and until then whether that is worth waiting for.
	kernel       *reduce.Kernel
	kernelSteps  *proof.Log
	kernelIsNear bool

	sweepIsInSight bool    // the sweep forecasts to solve most of the graph in time, or has yet to look at a lattice
	formula        formula // that of the CDCL subsolver
	searchIsShort  bool    // exact search forecasts to end soon; only the root's is set
	tabuFit        float64 // how well the graph suits tabu search, if that runs
}

func (e *engine) newShared(level *levels.Level) *shared {
	mean := float64(graphs.Total(level.Graph)) / float64(level.Graph.Vertices())
	return &shared{Level: level, engine: e, meanWeight: mean}
}

// start opens an account for each kind that is switched on, suits the graph and fits in memory.
func (s *shared) start(kinds []kind) {
	s.accounts = []*account{}
	for _, k := range kinds {
		wanted := s.ledger.On(k.id) && (s.Part == 0 || k.id == technique.Exact) && (s.layered || !k.layered)
		if wanted && s.reserve(k.id, k.footprint.of(s.Graph)) {
			s.accounts = append(s.accounts, &account{kind: k, subsolver: k.start(s), shared: s})
		}
	}
}

// stop ends the subsolvers, takes their last results and frees their memory.
func (s *shared) stop() {
	for _, a := range s.accounts {
		a.subsolver.stop()
	}
	s.stopped = true
	for _, a := range s.accounts {
		a.synchronize()
	}
	s.accounts = nil
	s.release(s.reserved)
}

// gapInWeights returns what lies between the bound and the weight to beat, in mean weights.
func (s *shared) gapInWeights() float64 { return float64(s.Bound()-s.Target()) / s.meanWeight }

// isWideLattice reports whether the graph is like a lattice or a mesh that the sweep will not solve.
func (s *shared) isWideLattice() bool { return s.layered && !s.sweepIsInSight }

// gapIsNarrow reports whether the bounds have come near the incumbent, as they do on meshes and geometric graphs.
func (s *shared) gapIsNarrow() bool { return float64(s.gap()) <= narrowGap*float64(s.Target()) }

// takePrices returns those that the relaxation has posted, or else asks for some and returns nil.
func (s *shared) takePrices() *relax.Prices {
	prices := s.prices
	s.prices = nil
	s.pricesWanted = prices == nil
	return prices
}

// recombine offers a set that was made by improving an incumbent of some weight. If the
// incumbent has changed since, the two are joined, so that neither gain is lost.
func (s *shared) recombine(set graphs.Set, from int64, by technique.ID) {
	if _, weight := s.Best(); weight == from {
		s.Offer(set, by)
	} else {
		s.join(set, by)
	}
}

// join offers the best parts of a set and the incumbent together, and reports whether that gains.
func (s *shared) join(set graphs.Set, by technique.ID) bool {
	incumbent, before := s.Best()
	cover := improve.Recombine(context.Background(), s.Graph, incumbent.Cover(), set.Cover())
	s.Offer(graphs.Cover(cover).Set(), by)
	_, after := s.Best()
	return after > before
}
