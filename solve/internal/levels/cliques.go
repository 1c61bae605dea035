package levels

// Give tells a level of some cliques of its graph. They take the place of any from outside.
func (l *Level) Give(cliques [][]int32) { l.given = cliques }

// HasCliques reports whether any were given to this level, or to one outside it.
func (l *Level) HasCliques() bool { return l.giver() != nil }

// giver returns the nearest level, from this one outwards, that was given cliques, or nil.
func (l *Level) giver() (nearest *Level) {
	for outer := l.stack.outermost; outer != l.inner; outer = outer.inner {
		if len(outer.given) > 0 {
			nearest = outer
		}
	}
	return nearest
}

// Cliques returns what is left in the level's graph of those that were given, where
// that is more than an edge. No reduction takes an edge from between two vertices that it keeps.
func (l *Level) Cliques() [][]int32 {
	outer := l.giver()
	if outer == nil {
		return nil
	}
	cliques := outer.given
	for ; outer != l; outer = outer.inner {
		place := make([]int32, outer.Graph.Vertices()) // one more than the number inside
		for v, name := range outer.inner.names {
			if int(name) < len(place) {
				place[name] = int32(v + 1)
			}
		}
		var inside [][]int32
		for _, clique := range cliques {
			var left []int32
			for _, v := range clique {
				if place[v] > 0 {
					left = append(left, place[v]-1)
				}
			}
			if len(left) > 2 {
				inside = append(inside, left)
			}
		}
		cliques = inside
	}
	return cliques
}
