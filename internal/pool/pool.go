// Package pool lends a run's threads to parallel loops.
//
// A [Pool] reaches the stages in their context. The goroutine that calls [Pool.For] is one of
// its threads, and the loop borrows as many of the others as are idle. So loops may nest, and
// together never use more threads than the pool has.
//
// Which thread runs which iteration depends on timing. A result repeats if each iteration
// writes only what belongs to it, and the caller combines the outcomes in order.
package pool

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// A Pool is a fixed number of threads. It needs no closing, as a thread lives only during a loop.
type Pool struct {
	threads int
	idle    atomic.Int32
}

// New returns a pool of so many threads, or for 0 of one for each core.
func New(threads int) *Pool {
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	p := &Pool{threads: threads}
	p.idle.Store(int32(threads - 1))
	return p
}

type contextKey struct{}

// In returns a context that carries the pool.
func (p *Pool) In(ctx context.Context) context.Context {
	return context.WithValue(ctx, contextKey{}, p)
}

var serial = New(1)

// Of returns the context's pool, or else one of a single thread.
func Of(ctx context.Context) *Pool {
	if p, ok := ctx.Value(contextKey{}).(*Pool); ok {
		return p
	}
	return serial
}

// Threads returns the pool's size, whether its threads are idle or not.
func (p *Pool) Threads() int { return p.threads }

// For calls body for each i from 0 to n-1, and returns when all calls have. They start in
// ascending order, and none may wait for a later one. Calls that overlap in time have
// different values of thread, below Threads, which can select scratch space.
func (p *Pool) For(n int, body func(thread, i int)) {
	if p.threads == 1 || n == 1 {
		for i := range n {
			body(0, i)
		}
		return
	}
	var started atomic.Int64
	serve := func(thread int) {
		for i := int(started.Add(1)) - 1; i < n; i = int(started.Add(1)) - 1 {
			body(thread, i)
		}
	}
	var helpers sync.WaitGroup
	for thread := 1; thread < min(n, p.threads) && p.borrow(); thread++ {
		helpers.Go(func() {
			serve(thread)
			p.idle.Add(1)
		})
	}
	serve(0)
	helpers.Wait()
}

// Ranges is For over the consecutive ranges of a given length that make up 0 to n-1.
// The last may be shorter.
func (p *Pool) Ranges(n, length int, body func(thread, from, to int)) {
	p.For((n+length-1)/length, func(thread, i int) {
		body(thread, i*length, min((i+1)*length, n))
	})
}

// borrow takes an idle thread, if there is one.
func (p *Pool) borrow() bool {
	for {
		idle := p.idle.Load()
		if idle == 0 {
			return false
		}
		if p.idle.CompareAndSwap(idle, idle-1) {
			return true
		}
	}
}
