package levels

import (
	"slices"

	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/proof"
)

// A State is a subsolver's progress on the innermost level, as steps that a later run can go on from.
type State struct {
	By    technique.ID
	Bound int64 // that the steps conclude, or a higher one
	Write func(*proof.Log)
	// Search is set for an exact search, whose steps use up the graph and so come last.
	Search Search
}

// A Search is an exact search, under way or as it was saved.
type Search interface {
	// OpenParts lists the parts of a split that have open nodes.
	OpenParts() []int
}

// Keep has a state written with an unfinished proof, in place of the technique's last.
func (l *Level) Keep(state State) {
	l.states = append(l.statesBut(state.By), state)
}

// Forget leaves a technique's state out of the proof. If the bound is the technique's, the steps so far stay.
func (l *Level) Forget(by technique.ID) {
	l.states = l.statesBut(by)
	if c := &l.stack.claim; c.level == l && c.by == by && c.prove != nil {
		c.prove = l.stack.drafts.Written(c.prove).AppendTo
	}
}

func (l *Level) statesBut(by technique.ID) []State {
	return slices.DeleteFunc(l.states, func(state State) bool { return state.By == by })
}

// Search returns the search that the level keeps, or nil.
func (l *Level) Search() Search {
	for _, state := range l.states {
		if state.Search != nil {
			return state.Search
		}
	}
	return nil
}

// Resumed reports whether an earlier run's state of any of some techniques waits on this level.
func (l *Level) Resumed(by ...technique.ID) bool {
	return l.Saved.Search != nil && slices.Contains(by, technique.Exact) ||
		l.Saved.Relaxation != nil && slices.Contains(by, technique.Relaxation)
}

// ProofSize returns the bytes of the steps that lead to the innermost level.
func (s *Stack) ProofSize() (size int) {
	for l := s.outermost; l.inner != nil; l = l.inner {
		size += l.steps.Len()
	}
	return size
}

// Prove writes the steps of the outermost block: the best claim, and the steps that lead to it.
// To go on from, they also have notes, all the levels, and the workers' states.
func (s *Stack) Prove(log *proof.Log, toGoOn bool) { s.prove(s.outermost, log, toGoOn) }

func (s *Stack) prove(l *Level, log *proof.Log, toGoOn bool) {
	c := s.claim
	if !toGoOn {
		if c.level == l && c.prove != nil {
			c.prove(log)
		} else if l.inner != nil && (c.level != l || l.by == technique.Fixing) {
			log.Append(l.steps)
			s.prove(l.inner, log, toGoOn)
			log.End()
		}
		return
	}
	kept := func(state State) bool { return state.By == c.by && state.Bound <= c.bound }
	if c.level == l && c.prove != nil && !slices.ContainsFunc(l.states, kept) {
		log.Section(log.Written(c.prove), "claim "+c.by.String(), c.bound)
	}
	for _, state := range l.states {
		if state.Search == nil {
			log.Section(log.Written(state.Write), "state "+state.By.String(), state.Bound)
		}
	}
	for _, state := range l.states {
		if state.Search != nil {
			log.Section(log.Written(state.Write), "search "+state.By.String(), state.Bound)
		}
	}
	if l.inner != nil {
		log.Section(l.steps, "level "+l.by.String(), l.fixed, l.floor)
		s.prove(l.inner, log, toGoOn)
		log.End()
	}
}
