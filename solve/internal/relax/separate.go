package relax

import (
	"context"
	"math/rand/v2"

	"example.com/mwvc/internal/allot"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
)

// A family looks for violated rows of one kind, by searches that each begin at a root.
type family interface {
	// prepare sets up for the present x, and returns how many roots there are.
	prepare(m *meter.Meter) (roots int)
	nextRoot() int32
	// newSearch returns one thread's search. Several run at once, so it may write only
	// to its finder and to what belongs to its root.
	newSearch(f *finder) func(root int32, m *meter.Meter)
}

var families = []struct {
	id    technique.ID
	start func(*Relaxation) family
	from  int // the first round in which x is good enough for it
}{
	{technique.Cliques, newCliqueFamily, 0},
	{technique.OddCycles, newCycleFamily, 2},
	{technique.HalfCuts, newCutFamily, 8},
}

const (
	// firstCredit is the passes over the graph that the first cliques may take.
	firstCredit = 50
	// Separation gets twice the work of the rest of a round, and earlyPasses over the
	// graph divided by the round's number.
	earlyPasses = 20
	// earnedShare of it goes by gain. The rest lets each family find out if its time has come.
	earnedShare = 0.88
	// untriedClaim hastens a family's first turn.
	untriedClaim = 10
	// batchWork is what each thread does before the rows that all have found join the pool.
	// More makes threads wait less for each other, and find more rows twice.
	batchWork = 1 << 17
)

// A separator is a family at work.
type separator struct {
	family
	allot.Account
	id      technique.ID
	finders []*finder
	setup   int64   // the work of its last prepare; -1 before the first
	gain    float64 // of the round's rows: the sum of their multipliers times violations
}

// A finder is one thread's part of a separator. It keeps its rows apart until the batch is done.
type finder struct {
	*Relaxation
	random *rand.Rand
	search func(root int32, m *meter.Meter)
	roots  []int32
	found  rowList
	spent  int64
}

// offer keeps a row if x violates it and the pool lacks it, and returns it or nil.
func (f *finder) offer(members []int32, limit int32) *row {
	if f.load(members)-float32(limit) < minViolation || f.violated.has(members) {
		return nil
	}
	return f.found.add(row{limit: limit}, members)
}

func (r *Relaxation) startSeparators(ledger *technique.Ledger) {
	r.funds.Earned = earnedShare
	for _, f := range families {
		if !ledger.On(f.id) {
			continue
		}
		s := &separator{family: f.start(r), id: f.id, setup: -1}
		s.Claim = func() float64 {
			switch {
			case r.rounds.round < f.from:
				return 0
			case s.setup < 0:
				return untriedClaim
			}
			return 1
		}
		r.separators = append(r.separators, s)
		r.funds.Accounts = append(r.funds.Accounts, &s.Account)
	}
	r.funds.Grant(firstCredit * float64(len(r.g.Head)+len(r.x)))
}

// separate lets each family spend its credit.
func (r *Relaxation) separate(m *meter.Meter) {
	for i, s := range r.separators {
		if s.Credit <= 2*float64(max(s.setup, 0)) || r.isFull() {
			continue
		}
		began := m.Spent()
		roots := s.prepare(m)
		s.setup = m.Spent() - began
		// A first turn may have no credit left by now, and a family that finds nothing waits long for its next.
		r.searchRoots(m, uint8(i), roots, began+max(int64(s.Credit), 2*s.setup))
		r.funds.Charge(&s.Account, float64(m.Spent()-began))
		s.Credit = min(s.Credit, 0)
		technique.Of(m.Context()).Add(s.id, technique.Entry{Work: m.Spent() - began})
	}
}

// searchRoots deals a separator's roots to the threads in batches, until the meter has counted up to an end.
func (r *Relaxation) searchRoots(m *meter.Meter, family uint8, roots int, end int64) {
	r.parallel = true
	defer func() { r.parallel = false }()
	s := r.separators[family]
	began := m.Spent()
	each := 1 // roots for a thread in a batch
	for searched := 0; searched < roots && m.Spent() < end && !r.isFull() && m.Spend(1); {
		finders := r.findersOf(s, pool.Of(m.Context()).Threads())
		for _, f := range finders {
			f.roots = f.roots[:0]
			for ; len(f.roots) < each && searched < roots; searched++ {
				f.roots = append(f.roots, s.nextRoot())
			}
		}
		pool.Of(m.Context()).For(len(finders), func(_, i int) { finders[i].run() })
		var work int64
		for _, f := range finders {
			r.adopt(&f.found, family)
			work += f.spent
		}
		m.Spend(int(work))
		workPerRoot := (m.Spent()-began)/int64(searched) + 1
		batch := min(batchWork, (end-m.Spent())/int64(len(finders)))
		each = max(1, min(2*each, int(batch/workPerRoot)))
	}
}

// findersOf returns so many of a separator's finders, and makes those that it lacks.
func (r *Relaxation) findersOf(s *separator, count int) []*finder {
	for len(s.finders) < count {
		f := &finder{Relaxation: r, random: rand.New(rand.NewPCG(r.random.Uint64(), 0))}
		f.search = s.newSearch(f)
		s.finders = append(s.finders, f)
	}
	return s.finders[:count]
}

// run searches the finder's roots. That is short, and so is never paused.
func (f *finder) run() {
	m := meter.New(context.Background(), meter.Unlimited)
	f.found.clear()
	for _, root := range f.roots {
		m.Spend(1)
		f.search(root, m)
	}
	f.spent = m.Spent()
}

// fund shares out the next round's separation, given the work of the rest of this one
// and what it took off the bound. The ledger divides that by the families' gains.
func (r *Relaxation) fund(ledger *technique.Ledger, work, lowered int64) {
	var total float64
	for _, s := range r.separators {
		total += s.gain
	}
	for _, s := range r.separators {
		if s.gain > 0 {
			ledger.Add(s.id, technique.Entry{Bound: int64(float64(lowered) * s.gain / total)})
			// The first rounds gain a million times what later ones do, so each round counts as 1.
			r.funds.Reward(&s.Account, s.gain/total)
		}
		s.gain = 0
	}
	r.funds.Grant(2*float64(work) + float64(len(r.g.Head))*earlyPasses/float64(r.rounds.round))
}

// randomRoots are the roots of a family that takes them in random order.
type randomRoots struct {
	random *rand.Rand
	roots  []int32
}

func (r *randomRoots) nextRoot() int32 {
	i := r.random.IntN(len(r.roots))
	last := len(r.roots) - 1
	root := r.roots[i]
	r.roots[i] = r.roots[last]
	r.roots = r.roots[:last]
	return root
}
