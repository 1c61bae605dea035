package relax

import (
	"math/bits"
	"slices"

	"example.com/mwvc/internal/incidence"
	"example.com/mwvc/internal/meter"
)

// A bundle is what two cliques of the pool have in common. An independent set holds one of its
// members at most, so a bundle can take a vertex's place on an odd cycle, as long as it makes
// a clique with the one before it and with the one after. On a lattice the fractional solution
// evades the plain cycles by spreading over such bundles.
//
// A bundler lists the bundles of fractional vertices, and numbers them after the vertices.
type bundler struct {
	r       *Relaxation
	bundles rowList
	number  map[uint64]int32 // of each bundle, by the hash of its members

	cliques   rowList // the fractional members of the pool's nearly tight cliques, in ascending order
	cliquesOf incidence.Index
	shared    []uint64 // by clique: what it has of the one in hand; all 0 between those
	met       []int32
	subsets   []subset
	scratch   []int32
}

// A subset is a vertex or a bundle within one clique.
type subset struct {
	places uint64 // of its members in the clique
	number int32
	load   float32
}

// A clique is searched for bundles if it has at most largestBundled fractional members, and those
// are in at most mostCrowding cliques in all. A dense part has so many bundles that they would starve the search.
const (
	largestBundled = 64
	mostCrowding   = 80
)

func newBundler(r *Relaxation) *bundler {
	return &bundler{r: r, number: map[uint64]int32{}}
}

// list finds the bundles for the present x. It calls join for each bundle and each
// other bundle or vertex that lie apart in one clique and leave less than so much slack.
func (b *bundler) list(m *meter.Meter, mostSlack float32, join func(u, v int32, slack float32)) {
	b.bundles.clear()
	clear(b.number)
	b.listCliques(m, mostSlack)
	for i := 0; i < len(b.cliques.rows) && !m.Out(); i++ {
		clique := b.cliques.members(&b.cliques.rows[i])
		if !m.Spend(len(clique)) || b.isCrowded(clique) {
			continue
		}
		b.listSubsets(m, clique)
		for j := len(clique); j < len(b.subsets); j++ {
			bundle := b.subsets[j]
			for _, other := range b.subsets[:j] {
				if slack := 1 - bundle.load - other.load; slack < mostSlack && bundle.places&other.places == 0 {
					join(bundle.number, other.number, slack)
				}
			}
			m.Spend(30 + 2*j)
		}
	}
}

func (b *bundler) listCliques(m *meter.Meter, mostSlack float32) {
	r := b.r
	b.cliques.clear()
	for i := range r.pool.rows {
		found := &r.pool.rows[i]
		if !found.isClique() || found.to-found.from < 3 {
			continue
		}
		b.scratch = r.appendFractional(b.scratch[:0], found)
		m.Spend(3 * int(found.to-found.from))
		if size := len(b.scratch); size >= 3 && size <= largestBundled && 1-r.load(b.scratch) < mostSlack {
			slices.Sort(b.scratch)
			b.cliques.add(row{}, b.scratch)
		}
	}
	m.Spend(len(r.pool.rows))
	b.shared = make([]uint64, len(b.cliques.rows))
	b.cliquesOf.Build(len(r.x), len(b.cliques.rows), func(i int) []int32 { return b.cliques.members(&b.cliques.rows[i]) })
	m.Spend(len(r.x)/2 + 2*len(b.cliques.entries))
}

func (b *bundler) isCrowded(clique []int32) bool {
	crowding := 0
	for _, v := range clique {
		crowding += len(b.cliquesOf.Of(v))
	}
	return crowding > mostCrowding
}

// listSubsets lists a clique's vertices, and then its bundles.
func (b *bundler) listSubsets(m *meter.Meter, clique []int32) {
	b.subsets = b.subsets[:0]
	b.met = b.met[:0]
	for place, v := range clique {
		b.subsets = append(b.subsets, subset{1 << place, v, b.r.x[v]})
		for _, other := range b.cliquesOf.Of(v) {
			if b.shared[other] == 0 {
				b.met = append(b.met, other)
			}
			b.shared[other] |= 1 << place
		}
		m.Spend(2 + 2*len(b.cliquesOf.Of(v)))
	}
	for _, other := range b.met {
		places := b.shared[other]
		b.shared[other] = 0
		size := bits.OnesCount64(places)
		listed := func(s subset) bool { return s.places == places }
		if size > 1 && size < len(clique) && !slices.ContainsFunc(b.subsets[len(clique):], listed) {
			b.subsets = append(b.subsets, b.bundleAt(clique, places))
		}
	}
}

// bundleAt returns the bundle at some places of a clique, and gives it a number if it has none.
func (b *bundler) bundleAt(clique []int32, places uint64) subset {
	members := b.scratch[:0]
	for rest := places; rest != 0; rest &= rest - 1 {
		members = append(members, clique[bits.TrailingZeros64(rest)])
	}
	b.scratch = members
	key := hashOf(members)
	number, known := b.number[key]
	if !known || !slices.Equal(members, b.members(number)) {
		number = int32(len(b.r.x) + len(b.bundles.rows))
		b.number[key] = number
		b.bundles.add(row{}, members)
	}
	return subset{places, number, b.r.load(members)}
}

func (b *bundler) members(number int32) []int32 {
	return b.bundles.members(&b.bundles.rows[int(number)-len(b.r.x)])
}

// appendMembers appends to a list the members of a bundle, or else the vertex that has its number.
func (b *bundler) appendMembers(list []int32, number int32) []int32 {
	if int(number) < len(b.r.x) {
		return append(list, number)
	}
	return append(list, b.members(number)...)
}
