package verify

// orbits lists each vertex's orbit under some automorphisms of the open vertices' graph.
// The vertices of one orbit share a list. Removing a whole orbit keeps them automorphisms.
type orbits []*[]int

// join merges two vertices' orbits, the smaller into the larger.
func (o orbits) join(u, v int) {
	small, large := o[u], o[v]
	if small == large {
		return
	}
	if len(*small) > len(*large) {
		small, large = large, small
	}
	for _, x := range *small {
		o[x] = large
	}
	*large = append(*large, *small...)
}

// symmetries reads the current line and the symmetry lines that follow it.
func (b *block) symmetries(t *denseTree, open bitSet) orbits {
	b.since(3)
	b.require(open.count() <= maxNodeVertices, "a symmetry has more than 4,096 open vertices")
	group := make(orbits, len(t.weight))
	for v := range shared(open, open) {
		group[v] = &[]int{v}
	}
	for more := true; more; more = b.nextIs("symmetry") {
		image := b.automorphism(t, open)
		for v := range shared(open, open) {
			group.join(v, image[v])
		}
	}
	return group
}

// automorphism reads the image of each open vertex. A permutation of a finite graph that takes
// edges to edges takes the other pairs to such pairs too.
func (b *block) automorphism(t *denseTree, open bitSet) (image []int) {
	b.spend(len(t.weight))
	image = make([]int, len(t.weight))
	hit := make(bitSet, t.words)
	for v := range shared(open, open) {
		image[v] = b.openVertex(t, open)
		b.require(!hit.has(image[v]), "a symmetry is not a permutation")
		b.require(t.weight[v] == t.weight[image[v]], "a symmetry changes a weight")
		hit.add(image[v])
	}
	for v := range shared(open, open) {
		if image[v] == v {
			continue // Its edges to the vertices that move are tested from their ends.
		}
		row := t.row(image[v])
		kept := true
		for u := range shared(open, t.row(v)) {
			kept = kept && row.has(image[u])
		}
		b.require(kept, "a symmetry does not keep an edge")
	}
	return image
}

// orbit reads a whole orbit. Each set that holds one of it has an image that holds the first.
func (b *block) orbit(t *denseTree, open bitSet, group orbits) []int {
	b.require(group != nil, "an orbit has no symmetry before it")
	orbit := []int{b.openVertex(t, open)}
	named := make(bitSet, t.words)
	named.add(orbit[0])
	for b.more() {
		v := b.openVertex(t, open)
		b.require(!named.has(v), "a vertex is named twice")
		b.require(group[v] == group[orbit[0]], "the vertices are not in one orbit")
		named.add(v)
		orbit = append(orbit, v)
	}
	b.require(len(orbit) == len(*group[orbit[0]]), "the orbit is not whole")
	return orbit
}
