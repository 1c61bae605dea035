package branch

import (
	"math"
	"math/bits"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/solve/internal/proof"
)

// A pack is the simplex's dual solution, rounded to integers over a denominator. Its sums
// are the checker's, and all that the search concludes rests on them alone.
type pack struct {
	*simplex
	finest      int64 // the largest denominator at which no sum overflows
	denominator int64
	multiples   []proof.Multiple // by the node's numbers of the rows
	overpaid    []int64          // by open vertex; negative for weight that is unpaid
	total       int64            // the bound on the open vertices, times denominator
}

func newPack(s *simplex) *pack {
	weightBits := bits.Len64(uint64(graphs.Total(s.graph)))
	return &pack{simplex: s, finest: 1 << min(60-weightBits, finestBits), overpaid: make([]int64, s.graph.Vertices())}
}

// round takes the duals, coarsely but so that the bound loses about precision at most.
func (p *pack) round(precision float64) {
	p.denominator = 1
	for p.denominator < p.finest && float64(len(p.tight)) > precision*float64(p.denominator) {
		p.denominator *= 2
	}
	open := p.open()
	for _, v := range open {
		p.overpaid[v] = -p.graph.Weight[v] * p.denominator
	}
	p.multiples = p.multiples[:0]
	p.total = 0
	work := 3 * len(open)
	// No coefficient is above its row's limit, so the budget also bounds what a vertex is paid.
	budget := float64(1 << 61)
	for c, i := range p.tight {
		r := &p.rows[i]
		amount := math.Round(p.dual[c] * p.unit * float64(p.denominator))
		if !(amount > 0 && amount*float64(r.Limit) < budget) {
			continue
		}
		budget -= amount * float64(r.Limit)
		multiplier := int64(amount)
		for _, v := range r.live {
			p.overpaid[v] += multiplier
		}
		p.total += multiplier * int64(r.room)
		p.multiples = append(p.multiples, proof.Multiple{Row: i, Multiplier: multiplier})
		work += len(r.live)/2 + 20
	}
	for _, v := range open {
		p.total += max(0, -p.overpaid[v])
	}
	p.meter.Spend(work)
}

// proven returns the most that a set of the node can weigh, with the taken vertices.
func (p *pack) proven() int64 { return p.weight + p.total/p.denominator }

// fix drops the open vertices that are in no set heavier than level, and returns how many.
func (p *pack) fix(level int64) (dropped int) {
	enough := p.total - (level-p.weight+1)*p.denominator
	for at := p.opened - 1; at >= 0; at-- {
		if v := p.order[at]; max(p.overpaid[v], 0) > enough {
			p.drop(v)
			dropped++
		}
	}
	return dropped
}

// write writes the pack of a node that has all of the graph open, with its rows in full.
func (p *pack) write(log *proof.Log) {
	log.Pack(p.denominator)
	for _, m := range p.multiples {
		log.Row(m.Multiplier, p.rows[m.Row].Row)
	}
	log.Done()
}
