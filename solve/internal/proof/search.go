package proof

import (
	"maps"
	"slices"
)

// A Search is an unfinished branch and bound, on the components of a kernel.
type Search struct {
	Claim
	Worked     int64  // by all subsolvers of its level
	Reductions *Log   // the steps that lead to the kernel, without the one that enters it
	Moves      []Move // the same, with that one
	Components []Component
}

// A Component is the search of one component.
type Component struct {
	Vertices []int32
	Tree
	Floor int64     // no closed node has a heavier set
	Sets  [][]int32 // the best that each run has found
}

// A Tree is the steps of a search, cut at its open nodes.
type Tree struct {
	Open  []OpenNode
	After *Log // the steps after the last of them
}

// An OpenNode is a subproblem that is yet to be searched.
type OpenNode struct {
	Before *Log  // the steps since the open node before it
	Part   int   // of a split; 0 for none
	Path   *Move // the last move on the way to it; nil for the root
	dense  bool  // it is a case of a dense step
}

// A Move is a step on the way to a graph, by its effect on the graph before.
type Move struct {
	Kind     MoveKind
	Step     Step    // for Reduce and Dense
	Vertices []int32 // for Take, Drop, Settle and Enter
	Set      []int32 // for Settle, by place in Vertices
	Previous *Move   // in a tree, where paths share their beginnings
}

// A MoveKind says what a move does.
type MoveKind uint8

const (
	Reduce MoveKind = iota // applies a reduction
	Take                   // puts a vertex in the set
	Drop                   // leaves vertices out
	Settle                 // removes a solved component
	Enter                  // goes on with some vertices alone, numbered anew
	Dense                  // begins a search on bit sets
	Greedy                 // concludes the quick bound, which then holds for all nodes below
)

// OpenParts lists the parts of a split that have open nodes.
func (s *Search) OpenParts() []int {
	parts := map[int]bool{}
	for _, c := range s.Components {
		for _, node := range c.Open {
			parts[node.Part] = true
		}
	}
	delete(parts, 0)
	return slices.Sorted(maps.Keys(parts))
}

func (d *decoder) search(s *Search) {
	note, steps := d.section("kernel", 2)
	s.Worked = note.Numbers[0]
	s.Moves = d.within(steps).reduction()
	s.Reductions = steps.slice(0, int(min(note.Numbers[1], int64(steps.Len()))))
	for d.at("part") {
		c := Component{Vertices: d.step(0).Vertices(0)}
		c.Tree = d.tree(OpenNode{})
		d.closeComponent(&c)
		s.Components = append(s.Components, c)
	}
	d.expect("end", 0)
}

// closeComponent reads the notes that follow a component's tree.
func (d *decoder) closeComponent(c *Component) {
	c.Floor = max(c.Floor, d.expect("note floor", 1).Numbers[0])
	c.Sets = append(c.Sets, d.expect("note set", 0).Vertices(0))
	d.expect("end", 0)
}

// A treeDecoder copies a search's steps, and notes the path to each open node.
type treeDecoder struct {
	*decoder
	Tree // whose After has the steps since the last open node
}

// tree reads the steps that have taken the place of an open node.
func (d *decoder) tree(root OpenNode) Tree {
	t := &treeDecoder{decoder: d}
	t.After = d.text.Draft()
	if root.dense {
		t.denseCase(root.Path)
	} else {
		t.block(root.Path)
	}
	return t.Tree
}

// copyLine is take, for a line that the tree keeps.
func (t *treeDecoder) copyLine() { t.After.line(t.take()) }

// copyStep is step, for a line that the tree keeps.
func (t *treeDecoder) copyStep(numbers int) Step {
	t.After.line(t.peek())
	return t.step(numbers)
}

func (t *treeDecoder) leaveOpen(path *Move, dense bool) {
	node := OpenNode{Before: t.After, Path: path, dense: dense}
	node.Part = int(t.step(1).Numbers[0])
	t.Open = append(t.Open, node)
	t.After = t.After.Draft()
}

// block reads steps up to a block's end. It returns the set that a note gives, if any.
func (t *treeDecoder) block(path *Move) (set []int32) {
	for t.more() && !t.at("end") && !t.at("note floor") {
		if t.at("open") {
			t.leaveOpen(path, false)
			continue
		}
		switch s := t.copyStep(0); s.Words {
		case "greedy":
			path = &Move{Kind: Greedy, Previous: path}
		case "note set":
			set = s.Vertices(0)
		case "dense", "count":
			t.denseCase(&Move{Kind: Dense, Step: s, Previous: path})
		case "branch":
			t.block(&Move{Kind: Take, Vertices: s.Vertices(0), Previous: path})
			t.copyLine()
			path = &Move{Kind: Drop, Vertices: s.Vertices(0), Previous: path}
		case "part":
			vertices := s.Vertices(0)
			solved := t.block(&Move{Kind: Enter, Vertices: vertices, Previous: path})
			t.copyLine()
			path = &Move{Kind: Settle, Vertices: vertices, Set: solved, Previous: path}
		default:
			path = &Move{Kind: Reduce, Step: s, Previous: path}
		}
	}
	return set
}

// denseCase reads one case of a dense step.
func (t *treeDecoder) denseCase(path *Move) {
	for {
		switch {
		case t.at("open"):
			t.leaveOpen(path, true)
			return
		case t.at("greedy"):
			t.copyLine()
			path = &Move{Kind: Greedy, Previous: path}
		case t.at("take"):
			vertices := t.copyStep(1).Vertices(0)
			t.denseCase(&Move{Kind: Take, Vertices: vertices, Previous: path})
			path = &Move{Kind: Drop, Vertices: vertices, Previous: path}
		case t.at("symmetry"):
			t.copyLine()
		case t.at("orbit"):
			orbit := t.copyStep(1).Vertices(0)
			t.denseCase(&Move{Kind: Take, Vertices: orbit[:1], Previous: path})
			path = &Move{Kind: Drop, Vertices: orbit, Previous: path}
		case t.at("search"):
			t.copyLine()
			return
		default:
			t.fail("expected a case")
			return
		}
	}
}
