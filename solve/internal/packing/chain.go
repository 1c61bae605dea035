package packing

import (
	"slices"

	"example.com/mwvc/internal/graphs"
)

// Chain returns a bound and a set in one pass over the groups, without regard to listed edges for
// the bound. They meet if the groups are linked like a tree, as the times of a schedule of intervals are.
//
// In the order of orderByOverlap, the vertices that are new in the last group are in no other.
// So that group can be paid what the heaviest of them is owed, at no loss, and so on
// backwards. Going forwards, each of those vertices then joins the set if it fits (Frank, 1975).
func (p *Packing) Chain() *Greedy {
	order, firstIn := p.orderByOverlap()
	result := &Greedy{groupPrices: make([]int64, len(p.Groups))}
	owed := slices.Clone(p.Graph.Weight)
	var chosen []int32
	for _, i := range slices.Backward(order) {
		var price int64
		var heaviest int32
		for _, v := range p.Groups[i] {
			if firstIn[v] == i && owed[v] > price {
				price = owed[v]
				heaviest = v
			}
		}
		if price == 0 {
			continue
		}
		for _, v := range p.Groups[i] {
			owed[v] = max(0, owed[v]-price)
		}
		result.groupPrices[i] = price
		result.Bound += price
		chosen = append(chosen, heaviest)
	}
	slices.Reverse(chosen)
	for v, amount := range owed {
		if amount > 0 { // It is in no group.
			result.Bound += amount
			chosen = append(chosen, int32(v))
		}
	}
	result.Set = p.Widened(graphs.Set{}, chosen)
	return result
}

// orderByOverlap puts next, each time, the group with the most members that are in earlier ones
// (maximum cardinality search: Tarjan and Yannakakis, 1984). It also returns each vertex's first group.
func (p *Packing) orderByOverlap() (order, firstIn []int32) {
	const none, placed = -1, -1
	firstIn = slices.Repeat([]int32{none}, p.Graph.Vertices())
	overlap := make([]int32, len(p.Groups))
	// A group enters a new stack whenever its overlap grows. Its older entries are passed over.
	stacks := [][]int32{graphs.Sequence(len(p.Groups))}
	for top := 0; top >= 0; {
		last := len(stacks[top]) - 1
		if last < 0 {
			top--
			continue
		}
		i := stacks[top][last]
		stacks[top] = stacks[top][:last]
		if overlap[i] == placed {
			continue
		}
		overlap[i] = placed
		order = append(order, i)
		for _, v := range p.Groups[i] {
			if firstIn[v] != none {
				continue
			}
			firstIn[v] = i
			for _, j := range p.groupsOf(v) {
				if overlap[j] == placed {
					continue
				}
				overlap[j]++
				if int(overlap[j]) == len(stacks) {
					stacks = append(stacks, nil)
				}
				stacks[overlap[j]] = append(stacks[overlap[j]], j)
				top = max(top, int(overlap[j]))
			}
		}
	}
	return order, firstIn
}
