package engine

import (
	"context"
	"errors"
	"maps"
	"slices"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/solve/internal/exact"
	"example.com/mwvc/solve/internal/levels"
	"example.com/mwvc/solve/internal/proof"
	"example.com/mwvc/solve/internal/reduce"
)

// save writes the steps of the search so far, which use up the graph.
func (x *exactSearch) save(log *proof.Log) {
	k := x.search
	log.Section(log.Written(func(log *proof.Log) {
		log.Append(k.steps)
		log.Part(k.kernel.Names)
	}), "kernel", x.worked, int64(k.steps.Len()))
	for _, c := range k.components {
		log.Part(c.vertices)
		c.Save(log)
		log.End()
	}
	log.End()
}

// OpenParts lists the parts of a split that have open nodes.
func (x *exactSearch) OpenParts() []int {
	parts := map[int]bool{}
	for _, c := range x.search.components {
		c.OpenParts(parts)
	}
	return slices.Sorted(maps.Keys(parts))
}

// rebuildSearch replays the search that the innermost level has saved, if any, for its subsolver to take up.
func (e *engine) rebuildSearch() error {
	level := e.stack.Innermost()
	saved := level.Saved.Search
	if saved == nil {
		return nil
	}
	kernel, err := reduce.Replay(level.Graph, saved.Moves)
	if err != nil {
		return err
	}
	var all []int32
	for _, c := range saved.Components {
		all = append(all, c.Vertices...)
	}
	slices.Sort(all)
	if !slices.Equal(all, graphs.Sequence(kernel.Graph.Vertices())) {
		return errors.New("the components of the search are not those of its kernel")
	}

	k := &kernelSearch{kernel: kernel, steps: saved.Reductions, target: level.Target(), hasNews: true}
	inducer := graphs.NewInducer(kernel.Graph)
	for _, c := range saved.Components {
		frontier, err := exact.Resume(inducer.Induce(c.Vertices), c, e.stack.Draft())
		if err != nil {
			return err
		}
		frontier.Confine(e.Part)
		k.components = append(k.components, component{frontier, c.Vertices})
		k.openSize += size(frontier.Graph())
	}
	k.advance()
	e.rebuilt = k
	return nil
}

// resume takes up the search that rebuildSearch has left for this level, if any.
func (x *exactSearch) resume(s *shared) {
	if s.Saved.Search == nil {
		return
	}
	s.ledger.Log.Info("resumed", "technique", technique.Exact.String())
	x.search = s.rebuilt
	x.resumed = true
	x.kept = true
	x.split = s.Part != 0
	s.worked = s.Saved.Search.Worked
	s.kernel = x.search.kernel
	s.kernelSteps = x.search.steps
	s.Saved.Search = nil
	s.rebuilt = nil
}

// Split cuts what is open of a stack's search into parts, for runs with Options.Part.
func Split(ctx context.Context, stack *levels.Stack, parts int) error {
	return changeSearch(ctx, stack, func(k *kernelSearch) {
		dealt := 0
		for _, c := range k.components[k.solved:] {
			dealt = c.Split(ctx, parts, dealt)
		}
	})
}

// Conclude gives a stack the set and the bound that follow from its saved search, without searching.
func Conclude(ctx context.Context, stack *levels.Stack) error {
	return changeSearch(ctx, stack, func(*kernelSearch) {})
}

// changeSearch lets a function change the search that the innermost level keeps, or else a new one.
func changeSearch(ctx context.Context, stack *levels.Stack, change func(*kernelSearch)) error {
	e := newEngine(ctx, stack, Options{Threads: 1})
	s := e.newShared(stack.Innermost())
	x, live := s.Search().(*exactSearch)
	if !live {
		if err := e.rebuildSearch(); err != nil {
			return err
		}
		x = newExactSearch(s).(*exactSearch)
	}
	s.worked = max(s.worked, x.worked)
	x.split = true
	x.synchronize(s, 0)
	k := x.search
	if k.solved < len(k.components) {
		x.takeIncumbent()
	}
	change(k)
	x.kept = true
	k.current = k.solved
	k.hasNews = true
	k.advance()
	x.synchronize(s, 0)
	if k.solved == len(k.components) {
		s.restart()
	}
	return nil
}
