package pool

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
)

func TestRangesVisitEachIndexOnce(t *testing.T) {
	for _, threads := range []int{1, 3, 32} {
		for _, n := range []int{0, 1, 7, 1000} {
			visits := make([]int, n)
			inUse := make([]atomic.Bool, threads)
			New(threads).Ranges(n, 7, func(thread, from, to int) {
				if inUse[thread].Swap(true) {
					t.Errorf("two calls at once are on thread %d", thread)
				}
				for i := from; i < to; i++ {
					visits[i]++
				}
				runtime.Gosched()
				inUse[thread].Store(false)
			})
			for i, count := range visits {
				if count != 1 {
					t.Fatalf("%d threads: %d of %d was visited %d times", threads, i, n, count)
				}
			}
		}
	}
}

func TestNestedLoopsKeepToThePool(t *testing.T) {
	const threads = 3
	p := Of(New(threads).In(t.Context()))
	var running atomic.Int32
	p.For(2, func(_, _ int) {
		p.For(200, func(_, _ int) {
			if now := running.Add(1); now > threads {
				t.Errorf("%d calls are running", now)
			}
			runtime.Gosched()
			running.Add(-1)
		})
	})
	// All threads are back, or these calls would wait for each other for ever.
	var all sync.WaitGroup
	all.Add(threads)
	p.For(threads, func(_, _ int) {
		all.Done()
		all.Wait()
	})
}
