package engine

import (
	"context"
	"time"

	"example.com/mwvc/internal/allot"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
)

// A scheduler gives each free thread to the subsolver that is furthest behind its share. One
// that can use several threads may be given more while its task runs.
type scheduler struct {
	*engine
	level    *shared // the innermost graph's
	accounts []*account
	turns    allot.Allocator
	free     int // threads
	done     chan task
}

// A task is one stretch of a subsolver's work.
type task struct {
	account *account
	work    int64
	took    time.Duration // summed over its threads
}

// schedule runs the subsolvers of a level, and those of others beside them, until the run
// is no longer open or the level has a restart. Then it stops the level's, and restarts.
func (e *engine) schedule(ctx context.Context, level *shared, others ...*shared) {
	s := newScheduler(e, level, others)
	e.scheduler = s
	tasks, cancel := context.WithCancel(ctx)
	for s.synchronize(); level.restart == nil && e.open(ctx); s.synchronize() {
		s.dispatch(tasks)
		if s.free == e.Threads {
			e.finished = true
		} else if e.byClock() {
			s.collect(<-s.done)
		} else {
			s.collectAll()
		}
	}
	cancel()
	s.collectAll()
	e.scheduler = nil
	level.stop()
	e.blownUp = false
	if level.restart != nil {
		level.restart()
	}
}

func newScheduler(e *engine, level *shared, others []*shared) *scheduler {
	s := &scheduler{engine: e, level: level, free: e.Threads}
	s.turns.Burst = float64(burstTasks * (e.Threads - 1))
	s.accounts = append(s.accounts, level.accounts...)
	for _, other := range others {
		s.accounts = append(s.accounts, other.accounts...)
	}
	for _, a := range s.accounts {
		s.turns.Accounts = append(s.turns.Accounts, &a.turn)
	}
	s.done = make(chan task, len(s.accounts))
	return s
}

// synchronize does so for each subsolver that has no task.
func (s *scheduler) synchronize() {
	for _, a := range s.accounts {
		if a.threads.Load() == 0 {
			a.synchronize()
		}
	}
}

// pause waits for the running tasks, and takes their results. A nil scheduler has none.
func (s *scheduler) pause() {
	if s != nil && s.free < s.Threads {
		s.collectAll()
		s.synchronize()
	}
}

// length returns the work of a subsolver's task on each of its threads. Tasks are short at first, so
// that an easy graph is done at once, and grow so that synchronizing costs little.
func (s *scheduler) length(a *account) int64 {
	threads := int64(s.Threads)
	length := min(s.level.worked/threads/tasksPerAge, longestTask)
	// A subsolver with a small share would take long to save up for a long task. Only the
	// tasks of one batch must be equal, or its threads would wait.
	if s.byClock() || threads == 1 {
		length = min(length, int64(a.cost/leastTasks))
	}
	length = max(length, shortestTask, leastTaskPasses*size(s.level.Graph))
	return min(length, s.workLeft()/threads+1)
}

// dispatch gives out the free threads, and starts a task for each subsolver that had none.
func (s *scheduler) dispatch(ctx context.Context) {
	for i, share := range shares(s.accounts) {
		turn := &s.accounts[i].turn
		turn.Claim = func() float64 { return share }
		turn.Cost = float64(s.length(s.accounts[i]))
	}
	var starting []*account
	for ; s.free > 0; s.free-- {
		for _, a := range s.accounts {
			a.turn.Busy = int(a.threads.Load()) >= a.prospect.threads
		}
		next, found := s.turns.Next()
		if !found {
			break
		}
		a := s.accounts[next]
		a.turn.Credit -= a.turn.Cost
		a.advance += a.turn.Cost
		if a.threads.Add(1) == 1 {
			starting = append(starting, a)
		}
	}
	for _, a := range starting {
		length := int64(a.turn.Cost)
		go func() { s.done <- s.runTask(ctx, a, length) }()
	}
}

// runTask spends so much work on each of a subsolver's threads. By the clock, it runs for
// the time that this stands for, in steps between which it takes up more threads.
func (s *scheduler) runTask(ctx context.Context, a *account, length int64) task {
	t := task{account: a}
	step := func(work int64) (spent int64) {
		began := time.Now()
		threads := a.threads.Load()
		spent = a.subsolver.run(pool.New(int(threads)).In(ctx), work*int64(threads))
		t.work += spent
		t.took += time.Since(began) * time.Duration(threads)
		return spent
	}
	if !s.byClock() {
		step(length)
		return t
	}
	due := time.Now().Add(time.Duration(length) * workTime)
	clock := meter.New(ctx, meter.Unlimited)
	for going := true; going; {
		going = step(max(length/stepsPerTask, shortestTask)) > 0 && time.Now().Before(due) && !clock.Ended()
	}
	return t
}

// collect enters a task that is done, and frees its threads.
func (s *scheduler) collect(t task) {
	a := t.account
	cost := float64(t.work + 1)
	if s.byClock() {
		cost = float64(t.took/workTime + 1)
	}
	a.charge(t.work, cost)
	a.turn.Credit += a.advance - cost
	a.advance = 0
	s.free += int(a.threads.Swap(0))
	s.spent += max(t.work, 1)
	s.level.worked += t.work
	s.ledger.Add(a.id, technique.Entry{Time: t.took, Work: t.work})
}

// collectAll waits for every task. The order in which they end changes nothing.
func (s *scheduler) collectAll() {
	for s.free < s.Threads {
		s.collect(<-s.done)
	}
}
