package levels

import (
	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/packing"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/reduce"
)

// Saved has the states that an earlier run kept on a level. A subsolver clears the one that it takes up.
type Saved struct {
	Relaxation *proof.Relaxation
	Search     *proof.Search
}

// Resume rebuilds the levels and the claims that Prove wrote to go on from, and sets the states
// aside for the subsolvers. The stack must have one level, and a set as good as it had then.
func (s *Stack) Resume(saved []proof.Level) error {
	for _, level := range saved {
		if err := s.innermost.resume(level); err != nil {
			return err
		}
		if level.Inner != nil {
			if err := s.descend(level.Inner); err != nil {
				return err
			}
		}
	}
	return nil
}

func (l *Level) resume(saved proof.Level) error {
	for _, c := range saved.Claims {
		l.Claim(c.Bound, technique.Named(c.By), c.Steps.AppendTo)
	}
	if r := saved.Relaxation; r != nil {
		if err := r.Check(l.Graph.Vertices()); err != nil {
			return err
		}
		l.Claim(r.Bound, technique.Relaxation, r.Steps.AppendTo)
		l.Keep(State{By: technique.Relaxation, Bound: r.Bound, Write: r.Steps.AppendTo})
	}
	if search := saved.Search; search != nil {
		l.Claim(search.Bound, technique.Exact, func(log *proof.Log) { log.Apart(l.Graph, search.Steps.AppendTo) })
		l.Keep(State{By: technique.Exact, Bound: search.Bound, Write: search.Steps.AppendTo, Search: search})
	}
	l.Saved = Saved{Relaxation: saved.Relaxation, Search: saved.Search}
	return nil
}

// descend opens the next level.
func (s *Stack) descend(saved *proof.Descent) error {
	l := s.innermost
	kernel, err := reduce.Replay(l.Graph, saved.Moves)
	if err != nil {
		return err
	}
	var groups *packing.Packing
	if l.Unlisted {
		kernel.Graph, groups, err = l.list(kernel.Names)
		if err != nil {
			return err
		}
	}
	by := technique.Named(saved.By)
	l.Claim(saved.Bound, by, nil)
	l.fixed = saved.Bound
	l.floor = saved.Floor
	if technique.All()[by].Whole != technique.Reductions && by != technique.BlowUp {
		s.searched = true
	}
	s.enter(kernel.Graph, kernel.Names, saved.Steps, kernel.Offset, kernel.Project(l.set), kernel.Lift, by)
	l.inner.keepCore(groups)
	return nil
}

// Lift turns an independent set of the innermost graph into one of the outermost. It changes nothing.
func (s *Stack) Lift(set graphs.Set) graphs.Set { return s.outermost.liftFromInnermost(set) }

func (l *Level) liftFromInnermost(set graphs.Set) graphs.Set {
	if l.inner == nil {
		return set
	}
	return l.lift(l.inner.liftFromInnermost(set))
}
