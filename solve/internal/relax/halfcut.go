package relax

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"example.com/mwvc/internal/incidence"
	"example.com/mwvc/internal/meter"
)

// A {0,1/2}-cut is half the sum of some rows, rounded down. If their limits sum
// to an odd number, x violates it by (1 - cost)/2, where the cost is the rows'
// slack plus the distance from x to an integer at each vertex whose coefficient
// is odd. The search takes a small region of nearly tight rows and cancels the
// dearest odd coefficients by Gaussian elimination modulo 2.
type cutFamily struct {
	r           *Relaxation
	randomRoots // places in tight
	tightRows
}

// tightRows index the pool's nearly tight rows that have fractional members.
type tightRows struct {
	tight []int32 // their places in the pool
	slack []float32
	at    incidence.Index // the places in tight of each fractional vertex's rows
}

// A cutSearch is one thread's search for cuts.
type cutSearch struct {
	*finder
	*tightRows
	seen []bool // by place in tight: whether the region has met the row; all false between uses

	region     []int32 // places in tight
	columns    []int32 // the region's fractional vertices
	matrix     []parity
	cost       []float32 // by column
	candidates []candidate

	count   []int32 // by vertex: its coefficient in the sum; 0 between uses
	number  []int32 // by vertex: its column, or its name in a proof; -1 between uses
	touched []int32
	members []int32
}

const (
	rowWords    = 2
	columnWords = 4
	maxRows     = 64 * rowWords
	maxColumns  = 64 * columnWords

	// maxCoefficient keeps a row's sum in the core within an int64.
	maxCoefficient = 8
)

// What the search looks at. More of any finds further cuts, at a falling yield.
const (
	leastRows     = 16   // of a region
	rowsPerRoot   = 4    // a region is grown from one in so many rows with a multiplier
	mostSlack     = 0.3  // of a row that is summed
	longestParent = 1000 // the bytes of proof of a cut that is summed, which bounds their nesting
)

// Which cuts are kept. Weak ones slow each sweep and lengthen the proof.
const (
	cutsPerRegion = 2
	leastGain     = 0.1    // twice the violation
	leastDepth    = 0.0005 // the squared distance from x to the cut
)

// A parity is a sum of the region's rows, modulo 2.
type parity struct {
	columns [columnWords]uint64
	rows    [rowWords]uint64
	odd     bool // the limit, less the members at 1
}

func (p *parity) add(q *parity) {
	p.columns[0] ^= q.columns[0]
	p.columns[1] ^= q.columns[1]
	p.columns[2] ^= q.columns[2]
	p.columns[3] ^= q.columns[3]
	p.rows[0] ^= q.rows[0]
	p.rows[1] ^= q.rows[1]
	p.odd = p.odd != q.odd
}

type candidate struct {
	rows  [rowWords]uint64
	merit float32
}

func newCutFamily(r *Relaxation) family {
	return &cutFamily{r: r, randomRoots: randomRoots{random: r.random}}
}

func (c *cutFamily) newSearch(f *finder) func(int32, *meter.Meter) {
	s := &cutSearch{finder: f, tightRows: &c.tightRows}
	s.count = make([]int32, len(f.x))
	s.number = slices.Repeat([]int32{-1}, len(f.x))
	return s.search
}

// search looks for cuts in the region around a row.
func (s *cutSearch) search(root int32, m *meter.Meter) {
	s.growRegion(root, m)
	s.eliminate(m)
	slices.SortFunc(s.candidates, func(a, b candidate) int { return cmp.Compare(b.merit, a.merit) })
	for _, c := range s.candidates[:min(len(s.candidates), cutsPerRegion)] {
		s.offerCut(c.rows, m)
	}
}

// prepare indexes the tight rows.
func (c *cutFamily) prepare(m *meter.Meter) (roots int) {
	r := c.r
	n := len(r.x)
	c.tight = c.tight[:0]
	c.slack = c.slack[:0]
	c.roots = c.roots[:0]
	for i := range r.pool.rows {
		row := &r.pool.rows[i]
		members := r.pool.members(row)
		if row.violation > 0 || row.patch != nil && row.patch.block.Len() > longestParent || !slices.ContainsFunc(members, func(v int32) bool { return fractional(r.x[v]) }) {
			continue
		}
		if slack := float32(row.limit) - r.load(members); slack < mostSlack {
			if row.y > 0 && c.random.IntN(rowsPerRoot) == 0 {
				c.roots = append(c.roots, int32(len(c.tight)))
			}
			c.tight = append(c.tight, int32(i))
			c.slack = append(c.slack, max(slack, 0))
		}
	}
	var members []int32
	c.at.Build(n, len(c.tight), func(place int) []int32 {
		members = r.appendFractional(members[:0], &r.pool.rows[c.tight[place]])
		return members
	})
	m.Spend(n + len(r.pool.entries) + 4*c.at.Size())
	return len(c.roots)
}

// growRegion gathers rows in breadth-first order from the root.
func (s *cutSearch) growRegion(root int32, m *meter.Meter) {
	s.seen = slices.Grow(s.seen[:0], len(s.tight))[:len(s.tight)]
	s.region, s.columns = s.region[:0], s.columns[:0]
	size := leastRows + s.random.IntN(maxRows-leastRows+1)
	take := func(place int32) bool {
		members := s.pool.members(&s.pool.rows[s.tight[place]])
		m.Spend(3*len(members) + 4)
		for _, v := range members {
			if fractional(s.x[v]) && s.number[v] < 0 {
				if len(s.columns) == maxColumns {
					return false
				}
				s.number[v], s.columns = 0, append(s.columns, v)
			}
		}
		s.region = append(s.region, place)
		s.seen[place] = true
		return len(s.region) < size
	}
	for i, room := 0, take(root); room && i < len(s.columns); i++ {
		v := s.columns[i]
		for _, place := range s.at.Of(v) {
			if room && !s.seen[place] {
				room = take(place)
			}
		}
	}
	for _, place := range s.region {
		s.seen[place] = false
	}
}

func distanceToInteger(x float32) float32 { return min(x, 1-x) }

// eliminate lists the violated cuts that it meets in the region.
func (s *cutSearch) eliminate(m *meter.Meter) {
	slices.SortFunc(s.columns, func(u, v int32) int {
		return cmp.Compare(distanceToInteger(s.x[v]), distanceToInteger(s.x[u]))
	})
	slices.SortStableFunc(s.region, func(a, b int32) int { return cmp.Compare(s.slack[a], s.slack[b]) })
	s.cost, s.matrix, s.candidates = s.cost[:0], s.matrix[:0], s.candidates[:0]
	for j, v := range s.columns {
		s.number[v], s.cost = int32(j), append(s.cost, distanceToInteger(s.x[v]))
	}
	var pivot [maxColumns]uint8 // the matrix row that begins at each column, plus one
	var pivots [columnWords]uint64
	work := 30 * (len(s.columns) + len(s.region))
	for i, place := range s.region {
		row := &s.pool.rows[s.tight[place]]
		p := parity{odd: row.limit&1 == 1}
		p.rows[i/64] = 1 << (i % 64)
		for _, v := range s.pool.members(row) {
			if j := s.number[v]; j >= 0 {
				p.columns[j/64] ^= 1 << (j % 64)
			}
			p.odd = p.odd != (s.x[v] > 0.5)
		}
		work += int(row.to - row.from)
		first := -1
		for w := range p.columns {
			for p.columns[w]&pivots[w] != 0 {
				p.add(&s.matrix[pivot[64*w+bits.TrailingZeros64(p.columns[w]&pivots[w])]-1])
				work += 3
			}
			if first < 0 && p.columns[w] != 0 {
				first = 64*w + bits.TrailingZeros64(p.columns[w])
			}
		}
		s.matrix = append(s.matrix, p)
		if first >= 0 {
			pivot[first] = uint8(i + 1)
			pivots[first/64] |= 1 << (first % 64)
		}
		if p.odd {
			work += s.consider(&p)
		}
	}
	for _, v := range s.columns {
		s.number[v] = -1
	}
	m.Spend(work)
}

// consider lists the cut of p if x violates it enough, and returns the work.
func (s *cutSearch) consider(p *parity) (work int) {
	gain := float32(1)
	for w, word := range p.columns {
		for ; word != 0; word &= word - 1 {
			if gain -= s.cost[64*w+bits.TrailingZeros64(word)]; gain < leastGain {
				return 8
			}
		}
	}
	size := 0
	for w, word := range p.rows {
		for ; word != 0; word &= word - 1 {
			gain -= s.slack[s.region[64*w+bits.TrailingZeros64(word)]]
			size++
		}
	}
	if gain >= leastGain {
		s.candidates = append(s.candidates, candidate{p.rows, gain / float32(math.Sqrt(float64(size)))})
	}
	return 8 + size
}
