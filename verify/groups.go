package verify

import (
	"fmt"
	"math"
	"slices"

	"example.com/mwvc/instance"
)

// A groupsBlock is the outermost block of a proof that begins with "groups". Its graph has
// the instance's weights but no rows, so it allows only steps that need no list of neighbours.
type groupsBlock struct {
	*block
	in    *instance.Instance
	edges *instance.Instance // those that are not from groups
}

// groups checks the outermost block on an instance whose edges are not listed, and returns its bound.
func (c *checker) groups(in *instance.Instance, weight []int64) int64 {
	g := newGraph(len(weight))
	copy(g.weight, weight)
	b := groupsBlock{&block{checker: c, graph: g, ceiling: math.MaxInt64}, in, in.WithoutGroups()}
	c.depth++
	for {
		switch word := c.step(); string(word) {
		case "pack":
			b.packOf(b.row)
		case "part":
			b.part()
		case "note":
			b.rest = nil
		case "end":
			b.conclude(b.total())
			return b.ceiling
		default:
			c.fail(fmt.Sprintf("%.40q is not a step on groups", word))
		}
	}
}

// row adds a group or a clique to paid, and returns its multiplier.
func (b groupsBlock) row(kind []byte, paid []int64) int64 {
	isGroup := string(kind) == "g"
	if !isGroup && string(kind) != "k" {
		b.fail(fmt.Sprintf("%.40q is not a row on groups", kind))
	}
	multiplier := b.amount()
	var members []int32
	if isGroup {
		place := b.amount()
		b.require(place < int64(len(b.in.Groups())), "there is no such group")
		members = b.in.Groups()[place]
		b.spend(len(members))
	} else {
		members = b.vertices()
		b.requireClique(members)
	}
	for _, v := range members {
		paid[v] = b.plus(paid[v], multiplier)
	}
	return multiplier
}

func (b groupsBlock) requireClique(vertices []int32) {
	for i, v := range vertices {
		b.poll()
		for _, u := range vertices[i+1:] {
			if !b.joined(v, u) {
				b.notAdjacent(v, u)
			}
		}
	}
}

// joined reports whether two distinct vertices have an edge, or share a group.
func (b groupsBlock) joined(u, v int32) bool {
	if _, found := slices.BinarySearch(b.edges.Neighbors(u), v); found {
		return true
	}
	few, many := b.in.GroupsOf(u), b.in.GroupsOf(v)
	if len(few) > len(many) {
		few, many = many, few
	}
	b.spend(len(few))
	return slices.ContainsFunc(few, func(group int32) bool {
		_, found := slices.BinarySearch(many, group)
		return found
	})
}

// part is the step of any other block. Its subgraph has all its edges listed.
func (b groupsBlock) part() {
	vertices := b.vertices()
	sub := b.restrict(vertices)
	b.require(sub.Listable() == nil, "the part has too many edges to list")
	b.require(vertexRoom*len(vertices)+2*sub.Edges() <= b.room, "the proof's graphs are past the limit on size"+liftable)
	weight := make([]int64, len(vertices))
	for i, v := range vertices {
		weight[i] = b.weight[v]
		b.drop(v)
	}
	b.sum = b.plus(b.sum, b.checker.block(listedGraph(sub, weight)))
}

// restrict returns the edges and groups on distinct vertices; vertices[i] becomes i.
func (b groupsBlock) restrict(vertices []int32) *instance.Instance {
	var edges [][2]int32
	var groups [][]int32
	placeOf := map[int32]int{}
	for i, v := range vertices {
		for _, u := range b.edges.Neighbors(v) {
			if b.marks[u] != 0 {
				edges = append(edges, [2]int32{int32(i), b.marks[u] - 1})
			}
		}
		b.marks[v] = int32(i + 1)
		for _, group := range b.in.GroupsOf(v) {
			place, met := placeOf[group]
			if !met {
				place = len(groups)
				placeOf[group] = place
				groups = append(groups, nil)
			}
			groups[place] = append(groups[place], int32(i))
		}
	}
	b.unmark(vertices)
	sub, err := instance.New(make([]int64, len(vertices)), edges)
	if err == nil {
		sub, err = sub.WithGroups(groups)
	}
	if err != nil {
		b.fail(err.Error())
	}
	return sub
}

// mostEdges bounds the edges of an instance, or of a part that can be listed, without listing any.
func mostEdges(in *instance.Instance) int {
	pairs := 0
	for _, group := range in.Groups() {
		pairs += len(group) * (len(group) - 1) / 2
	}
	return in.WithoutGroups().Edges() + min(pairs, instance.MaxListed)
}

// twoOfAGroup finds two members of one group that are both outside a cover.
func twoOfAGroup(in *instance.Instance, chosen []bool) (u, v int32, found bool) {
	for _, group := range in.Groups() {
		first := int32(-1)
		for _, v := range group {
			if chosen[v] {
				continue
			}
			if first >= 0 {
				return first, v, true
			}
			first = v
		}
	}
	return 0, 0, false
}
