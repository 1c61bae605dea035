package engine

import (
	"context"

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

// load takes up a saved search. It is for use in [proof.Guard].
func (x *exactSearch) load(s *shared, text *proof.Reader) {
	note, steps := text.Section("kernel")
	k := &kernelSearch{kernel: reduce.ReadKernel(s.Graph, steps.Read()), steps: steps, target: s.Target(), hasNews: true}
	steps.Rewind(int(note.Numbers[1]))
	s.worked = note.Numbers[0]
	s.kernel = k.kernel
	s.kernelSteps = steps
	for inducer := graphs.NewInducer(k.kernel.Graph); text.At("part"); text.Expect("end") {
		vertices := text.Expect("part").Vertices(0)
		c := component{exact.NewFrontier(inducer.Induce(vertices), make(graphs.Set, len(vertices)), steps.Draft()), vertices}
		c.Load(map[int]*proof.Reader{0: text})
		c.Confine(s.Part)
		k.components = append(k.components, c)
		k.openSize += size(c.Graph())
	}
	k.advance()
	x.search = k
	x.resumed = true
	x.kept = true
	x.split = s.Part != 0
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

// Join gives the search of a stack that was split what the parts' runs have done.
func Join(ctx context.Context, stack *levels.Stack, parts map[int]*proof.Log) error {
	return changeSearch(ctx, stack, func(k *kernelSearch) {
		texts := map[int]*proof.Reader{}
		for part, search := range parts {
			texts[part] = search.Read()
			texts[part].Section("kernel")
		}
		expect := func(word string) {
			for _, text := range texts {
				text.Expect(word)
			}
		}
		for _, c := range k.components {
			expect("part")
			c.Load(texts)
			expect("end")
		}
	})
}

// changeSearch lets a function change the search that the innermost level has saved, or else a new one.
func changeSearch(ctx context.Context, stack *levels.Stack, change func(*kernelSearch)) error {
	return proof.Guard(func() {
		s := newEngine(ctx, stack, Options{Threads: 1}).newShared(stack.Innermost())
		x := newExactSearch(s).(*exactSearch)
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
	})
}

// resume gives a subsolver the state that was saved for it, if there is one.
func (s *shared) resume(by technique.ID, load func(*proof.Reader)) {
	if saved := s.Saved(by); saved != nil {
		s.ledger.Log.Info("resumed", "technique", by.String())
		load(saved.Read())
	}
}
