package engine

import (
	"context"

	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/exact"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/reduce"
)

// blowUp is the subsolver that reduces the graph as far as it can. Its kernel is denser, which
// slows the heuristics. So it takes the graph's place only if it is much smaller, and otherwise
// serves exact search alone.
type blowUp struct {
	job    *meter.Job // nil once it is done
	kernel *reduce.Kernel
	steps  *proof.Log
}

func newBlowUp(s *shared) subsolver {
	g := s.Graph
	b := &blowUp{steps: s.stack.Draft()}
	if !s.blownUp && !exact.IsDense(g) && s.reserve(technique.BlowUp, blowUpFootprint.of(g)) {
		b.job = meter.Start(func(m *meter.Meter) { b.kernel = reduce.Squeeze(m, g, b.steps) })
	}
	return b
}

func (b *blowUp) synchronize(s *shared, _ float64) prospect {
	if b.job == nil {
		s.kernelIsNear = false
		b.post(s)
		return prospect{}
	}
	hope := remoteHope
	if b.job.Spent() < gracePasses*size(s.Graph)+payingWork*b.job.Gained() {
		hope = goodHope
	} else if s.gapInWeights() < hopefulGap {
		hope = fairHope
	}
	s.kernelIsNear = hope > remoteHope || size(s.Graph) > mostCopied
	return prospect{threads: 1, hope: hope}
}

// post shares the kernel once, and asks for a restart on it if it is small enough.
func (b *blowUp) post(s *shared) {
	if b.kernel == nil || s.kernel == b.kernel || s.restart != nil {
		return
	}
	s.kernel = b.kernel
	s.kernelSteps = b.steps
	s.ledger.Log.Info("blow-up", "vertices", b.kernel.Graph.Vertices(), "edges", b.kernel.Graph.Edges())
	if float64(size(b.kernel.Graph)) < restartAt*float64(size(s.Graph)) {
		s.restart = func() {
			s.stack.EnterKernel(b.kernel, b.steps, technique.BlowUp)
			s.blownUp = true
		}
	}
}

func (b *blowUp) run(ctx context.Context, work int64) int64 {
	if b.job == nil {
		return 0
	}
	spent, returned := b.job.Run(ctx, work)
	if returned {
		b.job = nil
	}
	return spent
}

func (b *blowUp) stop() {
	b.job.Stop()
	b.job = nil
}
