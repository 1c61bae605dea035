package sweep

import (
	"math/bits"

	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
)

// A layer holds the states between two steps, and the memory for making the next ones.
// Many states are dealt into shards of whole groups, which fit the cache and can be
// sifted side by side. The shards do not depend on the number of threads.
type layer struct {
	states []state
	dealt  []state // the same, shard by shard
	next   []state // what follows from dealt[i:j] begins at 2*i
	sieves []*sieve
}

// advance replaces the states by those after a step, and returns the effort of comparing them.
// It leaves the states as they were if that effort is too much, or if m runs out.
func (l *layer) advance(m *meter.Meter, at step) (effort int, ok bool) {
	l.next = resized(l.next, 2*len(l.states))
	if len(l.states) > 2*statesPerShard {
		return l.advanceInShards(m, at)
	}
	s := l.sievesFor(1)[0]
	count, ok := s.sift(at, l.states, l.next, at.effortLimit(len(l.states), len(l.states)))
	if !m.Spend(workOf(len(l.states), s.effort)) || !ok {
		return 0, false
	}
	l.states, l.next = l.next[:count], l.states
	return s.effort, true
}

func (l *layer) advanceInShards(m *meter.Meter, at step) (effort int, ok bool) {
	starts := l.deal(pool.Of(m.Context()), at.window)
	type outcome struct {
		count, effort int
		ok            bool
	}
	outcomes := make([]outcome, len(starts)-1)
	for first := 0; first < len(outcomes); first += shardsPerPause {
		batch := outcomes[first:min(first+shardsPerPause, len(outcomes))]
		threads := pool.Of(m.Context())
		sieves := l.sievesFor(threads.Threads())
		threads.For(len(batch), func(thread, i int) {
			from, to := starts[first+i], starts[first+i+1]
			count, ok := sieves[thread].sift(at, l.dealt[from:to], l.next[2*from:2*to], at.effortLimit(to-from, len(l.states)))
			batch[i] = outcome{count, sieves[thread].effort, ok}
		})
		for i, o := range batch {
			effort += o.effort
			if !m.Spend(workOf(starts[first+i+1]-starts[first+i], o.effort)) || !o.ok {
				return 0, false
			}
		}
	}
	places := make([]int, len(starts))
	for i, o := range outcomes {
		places[i+1] = places[i] + o.count
	}
	l.states = resized(l.states, places[len(outcomes)])
	pool.Of(m.Context()).For(len(outcomes), func(_, i int) {
		copy(l.states[places[i]:places[i+1]], l.next[2*starts[i]:])
	})
	return effort, true
}

// deal sorts the states into l.dealt by shard, and returns where each shard starts and the last ends.
func (l *layer) deal(threads *pool.Pool, window mask) []int {
	shards := 1 << bits.Len(uint(len(l.states)/statesPerShard))
	// The sieve's table goes by the hash's highest bits, so the shards must not.
	shardOf := func(s *state) int { return int(s.blocked.minus(window).hash()>>24) & (shards - 1) }
	const length = 8 * statesPerShard
	cursors := make([][]int, (len(l.states)+length-1)/length)
	threads.Ranges(len(l.states), length, func(_, from, to int) {
		counts := make([]int, shards)
		for i := from; i < to; i++ {
			counts[shardOf(&l.states[i])]++
		}
		cursors[from/length] = counts
	})
	starts := make([]int, shards+1)
	for shard := range shards {
		end := starts[shard]
		for _, cursor := range cursors {
			count := cursor[shard]
			cursor[shard] = end
			end += count
		}
		starts[shard+1] = end
	}
	l.dealt = resized(l.dealt, len(l.states))
	threads.Ranges(len(l.states), length, func(_, from, to int) {
		cursor := cursors[from/length]
		for i := from; i < to; i++ {
			shard := shardOf(&l.states[i])
			l.dealt[cursor[shard]] = l.states[i]
			cursor[shard]++
		}
	})
	return starts
}

func (l *layer) sievesFor(threads int) []*sieve {
	for len(l.sieves) < threads {
		l.sieves = append(l.sieves, new(sieve))
	}
	return l.sieves
}

func workOf(states, effort int) int { return workPerState*states + workPerEffort*effort }
