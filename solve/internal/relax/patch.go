package relax

import "example.com/mwvc/solve/internal/proof"

// A patch is the proof of a row that is neither a clique nor a cycle.
// It never changes, so pools share it.
type patch struct {
	vertices     []int32 // all that the block needs, members or not
	coefficients []int64
	block        proof.Log // proves the row's limit, with vertices[i] called i
}

// bytes estimates the memory of a patch, which may be nil.
func (p *patch) bytes() int64 {
	if p == nil {
		return 0
	}
	const overhead, perVertex = 160, 18
	return int64(overhead + perVertex*len(p.vertices) + p.block.Len()*3/2)
}

// write writes the row with the multiplier y. It calls v number(v), unless
// number is nil, and leaves a clique's member out if that is negative.
func (r *row) write(log *proof.Log, y int64, members []int32, number []int32) {
	if r.patch != nil {
		members = r.patch.vertices
	}
	if number != nil {
		members = renumber(make([]int32, 0, len(members)), members, number)
	}
	switch {
	case r.patch != nil:
		log.Patch(y, members, r.patch.coefficients)
		log.Append(&r.patch.block)
	case r.limit == 1:
		log.Clique(y, members...)
	default:
		log.Cycle(y, members)
	}
}

// renumber appends to list the numbers of those vertices that have one.
func renumber(list, vertices, number []int32) []int32 {
	for _, v := range vertices {
		if number[v] >= 0 {
			list = append(list, number[v])
		}
	}
	return list
}

// isClique reports whether any part of the row is a row too, by the same proof.
func (r *row) isClique() bool { return r.patch == nil && r.limit == 1 }

// needs returns the vertices that the row's proof names.
func (p *rowList) needs(r *row) []int32 {
	if r.patch != nil {
		return r.patch.vertices
	}
	return p.members(r)
}
