package proof

import (
	"errors"
	"maps"
	"slices"
)

// A Join gathers what the jobs of a split have done.
type Join struct {
	base       *State
	components []Component
	trees      map[*OpenNode]Tree // that take the places of the base's open nodes
	size       int
}

// NewJoin begins with the state of a split, which it does not change.
func NewJoin(base *State) *Join {
	j := &Join{base: base, trees: map[*OpenNode]Tree{}}
	if search := base.Search(); search != nil {
		j.components = search.Components
		j.size = search.Steps.Len()
	}
	return j
}

// ErrOtherSplit says that a proof is no job of the split, or is of another of its parts.
var ErrOtherSplit = errors.New("it is not of this split")

// Add takes the work of one job. Its proof is the split's, with a tree in the place of each open
// node of its part. After an error the join is as it was.
func (j *Join) Add(job Body, part int) error {
	d := newDecoder(job.Steps)
	d.weights()
	if d.place() != (Place{j.base.Split, part}) || *d.err != nil {
		return ErrOtherSplit
	}
	d = d.within(d.findSearch())
	d.section("kernel", 2)
	components := slices.Clone(j.components)
	trees := map[*OpenNode]Tree{}
	size := j.size
	for i := range components {
		c := &components[i]
		d.expect("part", 0)
		for k, node := range c.Open {
			d.discard(int64(node.Before.Len()))
			if node.Part != part {
				d.expect("open", 1)
				continue
			}
			began := d.offset
			trees[&c.Open[k]] = d.tree(node)
			size += d.offset - began
		}
		d.discard(int64(c.After.Len()))
		c.Sets = slices.Clip(c.Sets)
		d.closeComponent(c)
	}
	if *d.err != nil {
		return *d.err
	}
	if size > MostBytes {
		return errors.New("the proof would be past the checker's limit on size")
	}
	j.components = components
	j.size = size
	maps.Copy(j.trees, trees)
	return nil
}

// findSearch passes over the sections before the search, and returns the steps of that.
func (d *decoder) findSearch() *Log {
	for {
		found := d.at("note search")
		note := d.step(1).Numbers
		steps := d.skip(note[len(note)-1])
		if found || *d.err != nil {
			return steps
		}
	}
}

// State returns the split's state with the jobs' work in it. The search's bound and steps are still
// the split's, and so prove no more until the search has been rebuilt.
func (j *Join) State() *State {
	if j.base.Search() == nil {
		return j.base
	}
	search := *j.base.Search()
	search.Components = slices.Clone(j.components)
	for i := range search.Components {
		c := &search.Components[i]
		c.Tree = j.graft(c.Tree)
	}
	state := *j.base
	state.Levels = slices.Clone(state.Levels)
	state.Levels[len(state.Levels)-1].Search = &search
	return &state
}

// graft returns a tree with the jobs' trees in the places of its open nodes.
func (j *Join) graft(base Tree) Tree {
	joined := Tree{After: base.After.Draft()}
	keep := func(node OpenNode) {
		joined.After.Append(node.Before)
		node.Before = joined.After
		joined.Open = append(joined.Open, node)
		joined.After = joined.After.Draft()
	}
	for i, node := range base.Open {
		tree, searched := j.trees[&base.Open[i]]
		if !searched {
			keep(node)
			continue
		}
		joined.After.Append(node.Before)
		for _, inner := range tree.Open {
			keep(inner)
		}
		joined.After.Append(tree.After)
	}
	joined.After.Append(base.After)
	return joined
}
