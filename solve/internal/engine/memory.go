package engine

import (
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
)

// A footprint estimates memory, in bytes for each vertex and each edge. The budget goes by
// estimates and not by the heap's size, so that a run with a work limit repeats.
type footprint struct{ vertex, edge int64 }

func (f footprint) of(g *instance.Graph) int64 {
	return f.vertex*int64(g.Vertices()) + f.edge*int64(g.Edges())
}

// room returns the bytes of the budget that are not reserved.
func (e *engine) room() int64 {
	if e.Memory == 0 {
		return meter.Unlimited
	}
	return max(0, int64(liveShare*float64(e.Memory))-e.memory)
}

// fits reports whether there is room for so many bytes. If not, the log says that the technique is left out.
func (e *engine) fits(id technique.ID, bytes int64) bool {
	if bytes > e.room() {
		e.ledger.Log.Info("left out", "technique", id.String(), "reason", "it does not fit the memory budget",
			"needs_mb", bytes>>20+1, "free_mb", e.room()>>20)
		return false
	}
	return true
}

// reserve sets memory aside for a technique, if it fits, until release or the end of this graph's search.
func (s *shared) reserve(id technique.ID, bytes int64) bool {
	if !s.fits(id, bytes) {
		return false
	}
	s.reserved += bytes
	s.memory += bytes
	return true
}

func (s *shared) release(bytes int64) {
	s.reserved -= bytes
	s.memory -= bytes
}
