package relax

import "example.com/mwvc/internal/meter"

// On a regular mesh, x and the multipliers circle round the optimum in long waves that hardly die
// down. Their mean over some rounds is then much nearer to it, and the search restarts from there,
// as in PDLP (Applegate et al., 2021).
//
// An average holds the means of x. Those of the multipliers are in their rows.
type average struct {
	rounds int // since the means began
	x      []float32
	unpaid []int64 // what the mean multipliers leave; only scratch space
}

const (
	// The means are tried after leastAveraged rounds. Fewer seldom span a wave.
	leastAveraged = 5
	// If they are no better, they begin anew once they also span this part of all the rounds.
	averagedPart = 0.3
)

// average takes a round into the means, and restarts from them if they prove a better bound than that round.
func (r *Relaxation) average(m *meter.Meter) {
	a := &r.mean
	if a.x == nil {
		a.x = make([]float32, len(r.x))
		a.unpaid = make([]int64, len(r.x))
	}
	a.rounds++
	for v, x := range r.x {
		a.x[v] += (x - a.x[v]) / float32(a.rounds)
	}
	for i := range r.pool.rows {
		row := &r.pool.rows[i]
		row.mean += (row.y - row.mean) / int64(a.rounds)
	}
	work := len(r.x) + len(r.pool.rows)
	if a.rounds >= leastAveraged {
		work += 2*len(r.pool.rows) + len(r.pool.entries)
		if r.tryMeans() || float64(a.rounds-leastAveraged) >= averagedPart*float64(r.rounds.round) {
			a.rounds = 0
		}
	}
	m.Spend(work)
}

// tryMeans reports whether they were better, and have replaced x and the multipliers.
func (r *Relaxation) tryMeans() bool {
	a := &r.mean
	for v, weight := range r.g.Weight {
		a.unpaid[v] = weight * r.denominator
	}
	for i := range r.pool.rows {
		if row := &r.pool.rows[i]; row.mean > 0 {
			for _, v := range r.pool.members(row) {
				a.unpaid[v] -= row.mean
			}
		}
	}
	present := r.value()
	r.swapMeans()
	if r.value() < present {
		r.keepIfBest()
		return true
	}
	r.swapMeans()
	return false
}

func (r *Relaxation) swapMeans() {
	r.x, r.mean.x = r.mean.x, r.x
	r.unpaid, r.mean.unpaid = r.mean.unpaid, r.unpaid
	for i := range r.pool.rows {
		row := &r.pool.rows[i]
		row.y, row.mean = row.mean, row.y
	}
}
