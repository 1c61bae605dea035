package reduce

import "slices"

// dominate drops a neighbour u of the surveyed vertex v if v can replace u, and
// whatever else is in its way, at no loss.
func (r *reducer) dominate(v int32) bool {
	n, own := &r.around, r.weight[v]
	for i, u := range n.vertices {
		if n.weight[i] <= own && n.weigh(n.all()&^n.conflicts[i]) <= own {
			r.exclude(u, v)
			return true
		}
	}
	return false
}

// slowFailure is the work of one failed test from which it pays to try its witness on all the
// other neighbours. Less would do so on random graphs, where a test fails at once.
const slowFailure = 32

// dominateFromHub is dominate for a vertex with too many neighbours to survey. It drops all that v can replace.
//
// In a crowd, neighbours have nearly the same rows, and a test goes far before it fails. The
// vertex that it fails on then lies at the rim, and is a witness against many others too.
func (r *reducer) dominateFromHub(v int32) (dropped bool) {
	excess := -r.weight[v]
	candidates := r.near[:0]
	for _, u := range r.neighbors(v) {
		excess += r.weight[u]
		if r.weight[u] <= r.weight[v] {
			candidates = append(candidates, u)
		}
	}
	r.near = candidates
	r.meter.Spend(int(r.degree[v]))
	for len(candidates) > 0 {
		u := candidates[0]
		candidates = candidates[1:]
		replaces, witness, work := r.replaces(v, u, excess)
		if !r.meter.Spend(work) {
			break
		}
		if replaces {
			excess -= r.weight[u]
			r.exclude(u, v)
			dropped = true
		} else if witness >= 0 && work >= slowFailure && work*len(candidates) > 4*len(r.rows[witness]) {
			candidates = r.survivors(v, witness, candidates)
		}
	}
	return dropped
}

// survivors removes from some ascending neighbours of v those that it cannot replace because of
// one other: they are not joined to that witness, and weigh more than v together with it.
func (r *reducer) survivors(v, witness int32, candidates []int32) []int32 {
	row := r.rows[witness]
	r.meter.Spend(len(row) + len(candidates))
	room := r.weight[v] - r.weight[witness]
	return slices.DeleteFunc(candidates, func(u int32) bool {
		for len(row) > 0 && row[0] < u {
			row = row[1:]
		}
		joined := len(row) > 0 && row[0] == u
		return !joined && u != witness && r.weight[u] > room
	})
}

// replaces reports whether v weighs as much as its neighbour u and all its other neighbours that
// u lacks. V's neighbours outweigh it by excess. The witness is the one at which the test failed, or -1.
func (r *reducer) replaces(v, u int32, excess int64) (yes bool, witness int32, work int) {
	left := r.weight[v] - r.weight[u]
	if left < 0 {
		return false, -1, 1
	}
	row := r.rows[v]
	shared := r.rows[u]
	if searchCost*len(shared) < len(row) { // a pass over a hub's row for each neighbour would be quadratic
		for _, x := range shared {
			if _, found := slices.BinarySearch(row, x); found && r.has(x) {
				excess -= r.weight[x]
			}
		}
		return excess <= 0, -1, searchCost*len(shared) + 4
	}
	far := len(shared) > searchCost*len(row)
	for _, x := range row {
		at := 0
		if far {
			at, _ = slices.BinarySearch(shared, x)
			work += searchCost
		} else {
			for at < len(shared) && shared[at] < x {
				at++
			}
			work += 1 + at
		}
		if shared = shared[at:]; len(shared) > 0 && shared[0] == x {
			shared = shared[1:]
		} else if x != u && r.has(x) {
			left -= r.weight[x]
			if left < 0 {
				return false, x, work + 4
			}
		}
	}
	return true, -1, work + 4
}

func (r *reducer) exclude(chain ...int32) {
	r.log.Exclude(chain...)
	r.drop(chain[0])
}

// maxSure ends a chain that is unlikely to close.
const maxSure = 24

// excludeUnconfined drops u if supposing that every best set holds it leads to a
// contradiction (Xiao, Huang, Zhou and Ding, 2021). A vertex v beside the
// vertices that are sure to be in must be kept out by more than w(v) of its
// neighbours, which may make some of those sure too, or be impossible.
func (r *reducer) excludeUnconfined(u int32) bool {
	const isSure, isNear = 1, 2
	r.sure, r.near, r.chain = r.sure[:0], r.near[:0], append(r.chain[:0], u)
	suppose := func(s int32) {
		r.marks[s], r.sure = isSure, append(r.sure, s)
		for _, x := range r.neighbors(s) {
			if r.marks[x] == 0 {
				r.marks[x], r.near = isNear, append(r.near, x)
			}
		}
	}
	suppose(u)
	refuted := false
	for grew := true; grew && !refuted; {
		grew = false
		for i := 0; i < len(r.near) && !refuted && len(r.sure) <= maxSure; i++ {
			v := r.near[i]
			if r.marks[v] == isSure || r.degree[v] > maxLocalDegree {
				continue
			}
			row := r.neighbors(v)
			excess, heaviest := -r.weight[v], int64(0) // what v's neighbours can hold beyond w(v)
			for _, x := range row {
				if r.marks[x] != isNear {
					excess += r.weight[x]
					if r.marks[x] == 0 {
						heaviest = max(heaviest, r.weight[x])
					}
					if excess > heaviest {
						break
					}
				}
			}
			r.meter.Spend(4 + len(row)/2)
			if excess > heaviest {
				continue
			}
			r.chain, refuted, grew = append(r.chain, v), excess <= 0, true
			var forced [maxLocalDegree]int32
			found := forced[:0]
			for _, x := range row {
				if !refuted && r.marks[x] == 0 && r.weight[x] >= excess {
					found = append(found, x)
				}
			}
			for _, x := range found {
				if grew = grew && r.degree[x] <= maxLocalDegree; !grew {
					i = len(r.near)
					break
				}
				suppose(x)
			}
		}
	}
	for _, x := range r.sure {
		r.marks[x] = 0
	}
	for _, x := range r.near {
		r.marks[x] = 0
	}
	if refuted {
		r.exclude(r.chain...)
	}
	return refuted
}

// mergeTwin gives v the weight of another vertex with the same neighbours.
func (r *reducer) mergeTwin(v int32) bool {
	row := r.neighbors(v)
	if len(row) == 0 {
		return false
	}
	least := row[0]
	for _, u := range row {
		if r.degree[u] < r.degree[least] {
			least = u
		}
	}
	candidates := r.neighbors(least)
	candidates = candidates[:min(len(candidates), 4*maxLocalDegree)]
	r.meter.Spend(len(row) + len(candidates))
	for _, twin := range candidates {
		if twin != v && r.degree[twin] == r.degree[v] && slices.Equal(r.neighbors(twin), row) {
			r.merge(v, twin)
			return true
		}
	}
	return false
}

func (r *reducer) merge(v, twin int32) {
	r.log.Merge(v, twin)
	r.liftWith(v, twin)
	weight := r.weight[v] + r.weight[twin]
	r.drop(twin)
	r.setWeight(v, weight)
}
