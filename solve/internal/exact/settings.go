package exact

import (
	"math"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/proof"
)

// settings steer the leaves of one dense graph.
type settings struct {
	bias     int64     // see orderer
	patience int       // see cliqueCover.pay
	counting *counting // nil if the nodes weigh their vertices
}

// counting is the settings of nodes that count their vertices. See classCover.
type counting struct {
	unit      int64 // what each vertex counts as
	uneven    bool  // some weigh more
	partition partition
	cliqueOf  []int32 // the same partition, by vertex of positive weight
}

func (s settings) partition() partition {
	if s.counting == nil {
		return nil
	}
	return s.counting.partition
}

// prove begins the step that has these settings.
func (s settings) prove(log *proof.Log) {
	if s.counting == nil {
		log.Dense(s.bias, s.patience)
	} else {
		log.Count(s.counting.unit, s.counting.cliqueOf)
	}
}

// savedSettings is the reverse of prove. It reports false for a step that does not fit the graph.
func savedSettings(g *instance.Graph, step proof.Step) (s settings, ok bool) {
	if step.Words == "dense" {
		if len(step.Numbers) != 2 || step.Numbers[0] > slices.Max(biases) {
			return s, false
		}
		return settings{bias: step.Numbers[0], patience: int(step.Numbers[1])}, true
	}
	if len(step.Numbers) == 0 || step.Numbers[0] == 0 || g.Vertices() == 0 {
		return s, false
	}
	cliqueOf := step.Vertices(1)
	if len(cliqueOf) > 0 {
		positive := slices.DeleteFunc(slices.Clone(g.Weight), func(weight int64) bool { return weight <= 0 })
		if len(cliqueOf) != len(positive) || g.Vertices() > maxNodeVertices || slices.Min(cliqueOf) < 0 || int(slices.Max(cliqueOf)) >= g.Vertices() {
			return s, false
		}
	}
	return countingSettings(g.Weight, step.Numbers[0], cliqueOf), true
}

// countingSettings returns the settings of a count step. The partition may be empty.
func countingSettings(weights []int64, unit int64, cliqueOf []int32) settings {
	c := &counting{unit: unit, uneven: slices.Max(weights) > unit, cliqueOf: cliqueOf}
	if len(cliqueOf) > 0 {
		c.partition = newPartition(weights, cliqueOf)
	}
	return settings{bias: 1, counting: c}
}

// commonWeight returns the weight that nearly all vertices of a graph have, or 0 if there is none
// or counting is switched off.
func commonWeight(m *meter.Meter, g *instance.Graph) int64 {
	// This is Boyer and Moore's vote, which a majority wins.
	var unit int64
	votes := 0
	for _, weight := range g.Weight {
		if votes == 0 {
			unit = weight
		}
		if weight == unit {
			votes++
		} else {
			votes--
		}
	}
	others := 0
	for _, weight := range g.Weight {
		if weight != unit {
			others++
		}
	}
	if others > mostUncommon || others*uncommonPart > len(g.Weight) || !technique.Of(m.Context()).On(technique.Counting) {
		return 0
	}
	return unit
}

// usual returns the settings that suit most graphs like g.
func usual(m *meter.Meter, g *instance.Graph) settings {
	if unit := commonWeight(m, g); unit > 0 {
		return countingSettings(g.Weight, unit, nil)
	}
	return usualWeighing(g)
}

// usualWeighing is usual, for nodes that weigh their vertices. Conflicts pay where few pairs are
// joined, and favouring heavy vertices where many are.
func usualWeighing(g *instance.Graph) settings {
	switch n := float64(g.Vertices()); {
	case !IsDense(g):
		return settings{bias: 1, patience: 1}
	case float64(len(g.Head)) < conflictShare*n*n:
		return settings{bias: 4, patience: 1}
	}
	return settings{bias: 4}
}

// A tuner compares settings by forecasts of a dense graph's whole search.
type tuner struct {
	*searcher
	root *denseCase // which has the best settings so far
	beam int
	work float64 // that they are forecast to take
}

func (t *tuner) forecast() float64 {
	return t.leaves.forecast([]*denseCase{t.root}, t.floor, t.beam, false)
}

// try keeps some settings if they are forecast to take less work.
func (t *tuner) try(other settings) {
	was := t.root.settings
	t.root.settings = other
	if work := t.forecast(); work < t.work && !t.meter.Out() {
		t.work = work
	} else {
		t.root.settings = was
	}
}

// tune picks the settings of a dense graph.
func (s *searcher) tune(root *denseCase, g *instance.Graph) {
	began := s.meter.Spent()
	t := &tuner{searcher: s, root: root, beam: leastBeam}
	t.work = t.forecast()
	trialWork := float64(s.meter.Spent() - began + 1)
	if root.counting != nil && g.Vertices() <= maxNodeVertices && t.work > partitionWork*float64(len(g.Head)) {
		t.tryPartition()
	}
	if t.work < symmetryHorizon {
		root.symmetryEffort = int64(min(symmetryPart*t.work, mostSymmetryEffort))
	}
	beam := int(min(mostBeam, leastBeam*min(mostTuning, tuningPart*t.work)/trialWork))
	if math.IsInf(t.work, 1) || beam < leastBeam && t.work < mostTuning/tuningPart || root.counting != nil && !root.counting.uneven {
		return
	}
	if beam >= 2*leastBeam {
		t.beam = beam
		t.work = t.forecast()
	}
	if root.counting != nil {
		t.try(usualWeighing(g))
	}
	if root.counting == nil {
		t.tryWeighings()
	}
}

// tryPartition does so if large cliques close most of the gap that greedy ones leave.
func (t *tuner) tryPartition() {
	g := &t.root.matrix
	cliqueOf := findPartition(t.meter, g)
	if cliqueOf == nil {
		return
	}
	other := countingSettings(g.weight, t.root.counting.unit, cliqueOf)
	t.leaves.settings = t.root.settings
	floor := t.floor - t.root.at.offset
	gap := other.partition().bound(g, g.all) - floor
	switch {
	case float64(gap) > partitionGap*float64(t.leaves.quickBound(g, g.all)-floor):
	case t.work > distantWork:
		// No forecast is asked for, as one better set may shorten this search a million times.
		t.root.settings = other
		t.work = t.forecast()
	default:
		t.try(other)
	}
}

func (t *tuner) tryWeighings() {
	first := t.root.settings
	weights := t.root.matrix.weight
	for _, bias := range biases {
		if bias != first.bias && slices.Max(weights) > slices.Min(weights) {
			t.try(settings{bias: bias, patience: t.root.patience})
		}
	}
	for _, patience := range patiences {
		if patience == first.patience+1 || patience == first.patience-1 || patience > 1 && t.root.patience == 1 {
			t.try(settings{bias: t.root.bias, patience: patience})
		}
	}
}
