package engine

import (
	"context"
	"math"
	"sync/atomic"
	"testing"

	"example.com/mwvc/internal/graphs"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/solve/internal/levels"
)

// A scripted subsolver spends what it is given, and lowers the bound by so much in each task.
type scripted struct {
	prospect
	local     bool
	gainEach  int64
	onRun     func(ctx context.Context)
	spent     int64
	unclaimed int64
}

func (f *scripted) synchronize(s *shared, _ float64) prospect {
	s.Claim(s.Bound()-f.unclaimed, technique.Relaxation, nil)
	f.unclaimed = 0
	return f.prospect
}

func (f *scripted) run(ctx context.Context, work int64) int64 {
	if f.onRun != nil {
		f.onRun(ctx)
	}
	f.spent += work
	f.unclaimed += f.gainEach
	return work
}

func (f *scripted) stop() {}

// runScripted schedules some subsolvers on a graph whose gap is 1e9.
func runScripted(t *testing.T, options Options, scripts ...*scripted) {
	g := testgraph.Build([]int64{1e9, 1e9}, [][2]int32{{0, 1}})
	stack := levels.New(g, nil, func(technique.ID, technique.Entry) {})
	stack.Outermost().Offer(graphs.Set{true, false}, technique.Start)
	if options.Watch == nil {
		options.Watch = func(func()) bool { return true }
	}
	e := newEngine(t.Context(), stack, options)
	var kinds []kind
	for _, f := range scripts {
		kinds = append(kinds, kind{id: technique.Relaxation, local: f.local, start: func(*shared) subsolver { return f }})
	}
	e.root.start(kinds)
	e.schedule(t.Context(), e.root)
}

func TestTheScoreSharesOutTheWork(t *testing.T) {
	const work = 1e10
	fair := prospect{threads: 1, hope: fairHope}
	for name, c := range map[string]struct {
		threads     int
		first       scripted
		other       prospect
		least, most float64 // the first one's part of the work
	}{
		"equal hopes":                    {1, scripted{prospect: fair}, fair, 0.49, 0.51},
		"no threads":                     {1, scripted{prospect: prospect{hope: 1}}, fair, 0, 0},
		"a gain":                         {1, scripted{prospect: fair, gainEach: 5e5}, fair, 0.55, 0.9},
		"a forecast within the limit":    {1, scripted{prospect: prospect{1, remoteHope, 1, work / 100}}, fair, 0.93, 1},
		"a forecast past the limit":      {1, scripted{prospect: prospect{1, remoteHope, 1, work * 100}}, fair, 0, 0.05},
		"a partial gain beside a closer": {1, scripted{prospect: prospect{1, remoteHope, 0.8, work / 100}}, prospect{1, 0, 1, 1}, 0, 0.01},
		"a high hope fades":              {1, scripted{prospect: prospect{threads: 1, hope: goodHope}}, fair, 0.55, 0.68},
		"a local search that gains":      {1, scripted{prospect: fair, local: true, gainEach: 1}, prospect{1, 0, 1, 1}, localShare - 0.02, localShare + 0.02},
		"a local search that does not":   {1, scripted{prospect: fair, local: true}, prospect{1, 0, 1, 1}, 0, 0.05},
		"spare threads go to the wider":  {16, scripted{prospect: fair}, prospect{threads: 16, hope: remoteHope}, 0.06, 0.065},
	} {
		other := scripted{prospect: c.other}
		runScripted(t, Options{Work: work, Threads: c.threads}, &c.first, &other)
		total := float64(c.first.spent + other.spent)
		if part := float64(c.first.spent) / total; part < c.least || part > c.most || math.Abs(total/work-1) > 0.001 {
			t.Errorf("%s: the first has %.3f of %.4g, want %.3f to %.3f", name, part, total, c.least, c.most)
		}
	}
}

// The slow task ends only once the other subsolver has had many, so a scheduler that waited for it would hang.
func TestByTheClockNoTaskWaitsForAnother(t *testing.T) {
	released := make(chan struct{})
	var synchronized int
	slow := &scripted{prospect: prospect{threads: 1, hope: fairHope}, onRun: func(context.Context) { <-released }}
	quick := &scripted{prospect: slow.prospect}
	runScripted(t, Options{Threads: 2, Watch: func(func()) bool {
		synchronized++
		if synchronized == 20 {
			close(released)
		}
		return synchronized < 20
	}}, slow, quick)
	if slow.spent == 0 || quick.spent == 0 {
		t.Errorf("they spent %d and %d", slow.spent, quick.spent)
	}
}

func TestTasksKeepToTheThreadsAndPause(t *testing.T) {
	const threads = 5
	var busy atomic.Int32
	onRun := func(ctx context.Context) {
		own := int32(pool.Of(ctx).Threads())
		if now := busy.Add(own); now > threads {
			t.Errorf("%d threads are busy", now)
		}
		pool.Of(ctx).For(100, func(_, _ int) {})
		busy.Add(-own)
	}
	var scripts []*scripted
	for _, width := range []int{1, 2, threads} {
		scripts = append(scripts, &scripted{prospect: prospect{threads: width, hope: fairHope}, onRun: onRun})
	}
	calls := 0
	runScripted(t, Options{Threads: threads, Watch: func(pause func()) bool {
		calls++
		if calls%5 == 0 {
			pause()
			for _, f := range scripts {
				f.spent++ // The race detector objects if a task is still running.
			}
			if busy.Load() != 0 {
				t.Error("a task outlasted the pause")
			}
		}
		return calls < 40
	}}, scripts...)
}

func TestLocalSearchGivesWayToAForecastThatNeedsTheTime(t *testing.T) {
	level := &shared{engine: &engine{Options: Options{Work: 1000}}}
	for work, want := range map[float64]float64{100: localShare, 900: 0.1, 5000: localShare} {
		closer := &account{shared: level, prospect: prospect{threads: 1, gain: 1, work: work}}
		if got := fairShare([]*account{closer}); math.Abs(got-want) > 1e-9 {
			t.Errorf("beside a forecast of %g, the share is %g, want %g", work, got, want)
		}
	}
}
