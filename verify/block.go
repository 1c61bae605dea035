package verify

import (
	"fmt"
	"math"
	"slices"
)

type checker struct {
	*lines
	allowance
	depth       int
	list        []int32 // the vertices of the current line
	searches    *searches
	cliqueCover *cliqueCover // nil until it is needed
}

// A block bounds the heaviest independent set, alpha, of the graph that it
// began with. After every step that is at most ceiling, and at most the larger
// of floor and sum + alpha(graph).
type block struct {
	*checker
	*graph
	sum, floor, ceiling int64
	held                int // the room that it has taken
}

// block checks steps up to the matching "end", and returns their bound for g.
func (c *checker) block(g *graph) int64 {
	room := c.room
	defer func() { c.depth, c.room = c.depth-1, room }()
	c.depth++
	c.require(c.depth <= maxDepth, "blocks are nested past the limit of 10,000")
	b := &block{checker: c, graph: g, ceiling: math.MaxInt64}
	if g.branches > 0 {
		b.held = g.held
	}
	for {
		c.room, b.held, g.held = c.room+b.held-g.size, g.size, g.size
		c.require(c.room >= 0, "the proof's graphs are past the limit on size"+liftable)
		switch word := c.step(); string(word) {
		case "charge":
			b.charge()
		case "eliminate":
			b.eliminate()
		case "exclude":
			b.exclude()
		case "merge":
			b.merge()
		case "part":
			b.part()
		case "branch":
			b.branch()
		case "pack":
			b.pack()
		case "row":
			b.nameRow()
		case "goals":
			b.goals()
		case "tree":
			b.tree()
		case "dense":
			b.dense()
		case "count":
			b.count()
		case "greedy":
			b.greedy()
		case "open":
			b.amount()
			b.greedy()
		case "note":
			b.since(2)
			b.rest = nil
		case "theta":
			b.theta()
		case "prices", "sweep":
			b.sweep(word)
		case "end":
			b.conclude(b.total())
			return b.ceiling
		default:
			c.fail(fmt.Sprintf("%.40q is not a step", word))
		}
	}
}

func (b *block) total() (total int64) {
	b.spend(len(b.weight))
	for _, w := range b.weight {
		total = b.plus(total, max(w, 0))
	}
	return total
}

// conclude takes note that alpha(graph) is at most bound.
func (b *block) conclude(bound int64) {
	b.ceiling = min(b.ceiling, max(b.floor, b.plus(b.sum, bound)))
}

// part bounds some vertices apart from the rest. Forgetting the edges between
// the two can only raise alpha.
func (b *block) part() {
	vertices := b.vertices()
	sub := b.induce(vertices)
	for _, v := range vertices {
		b.drop(v)
	}
	b.sum = b.plus(b.sum, b.block(sub))
}

// branch bounds the sets that hold v, and goes on with those that do not.
func (b *block) branch() {
	v := b.vertex()
	taken := b.plus(b.sum, b.weight[v])
	b.try(func() {
		for _, u := range b.neighbors(v) {
			b.drop(u)
		}
		b.drop(v)
		b.taken = append(b.taken, v)
		b.floor = max(b.floor, b.plus(taken, b.block(b.graph)))
	})
	b.drop(v)
}

// vertex reads a vertex that is left in the graph.
func (b *block) vertex() int32 {
	v := b.amount()
	if v >= int64(len(b.weight)) || !b.has(int32(v)) {
		b.fail(fmt.Sprintf("no vertex %d is left in this block", v))
	}
	return int32(v)
}

// vertices reads the rest of the line as distinct vertices. The next call reuses the list.
func (b *block) vertices() []int32 {
	b.list = b.list[:0]
	for b.more() {
		b.list = append(b.list, b.vertex())
	}
	b.requireDistinct(b.list)
	return b.list
}

func (b *block) requireDistinct(vertices []int32) {
	for _, v := range vertices {
		b.require(b.marks[v] == 0, "a vertex is named twice")
		b.marks[v] = 1
	}
	b.unmark(vertices)
}

func (b *block) requireEdge(u, v int32) {
	if !b.adjacent(u, v) {
		b.notAdjacent(u, v)
	}
}

func (b *block) notAdjacent(u, v int32) {
	b.fail(fmt.Sprintf("vertices %d and %d are not adjacent", u, v))
}

// clique is vertices, for ones that must be adjacent to each other.
func (b *block) clique() []int32 {
	clique := b.vertices()
	slices.Sort(clique)
	for i, v := range clique {
		if len(clique) > 1000 {
			b.poll()
		}
		// Both lists ascend, so the next member is often the next neighbour.
		row := b.rows[v]
		for _, u := range clique[i+1:] {
			if len(row) == 0 || row[0] != u {
				at, found := slices.BinarySearch(row, u)
				if row = row[at:]; !found {
					b.notAdjacent(v, u)
				}
			}
			row = row[1:]
		}
	}
	return clique
}
