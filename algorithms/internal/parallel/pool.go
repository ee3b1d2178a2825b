// Package parallel shares the work of a solve among its threads, by work stealing.
//
// A thread offers a task and goes on with another. If nobody has taken the offer
// by the time it is done, it does that too, so nothing waits for a thread that is
// asleep. An idle thread takes the oldest offer, which in a search is the largest.
package parallel

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// A Pool is the caller's goroutine and some helpers, which start as offers call for them.
// The nil Pool has no helpers, and runs all tasks in order.
type Pool struct {
	threads int
	helpers sync.WaitGroup
	busy    atomic.Int64 // threads at work on a task
	closed  atomic.Bool
	changed Condition

	mu      sync.Mutex
	started int // helpers
	offered uint64
	offers  []*offer // oldest first
}

type offer struct {
	number uint64
	task   func()
	done   atomic.Bool
}

// Threads returns how many threads a solve gets: those requested, up to one for
// each core. A request below 1 is for all.
func Threads(requested int) int {
	if cores := runtime.GOMAXPROCS(0); requested < 1 || requested > cores {
		return cores
	}
	return requested
}

// New returns a pool of the given threads, which must be closed.
func New(threads int) *Pool {
	if threads <= 1 {
		return nil
	}
	p := &Pool{threads: threads}
	p.busy.Store(1)
	return p
}

// Close ends the helpers. No task may be running.
func (p *Pool) Close() {
	if p != nil {
		p.closed.Store(true)
		p.changed.Signal()
		p.helpers.Wait()
	}
}

// Size returns the number of threads.
func (p *Pool) Size() int {
	if p == nil {
		return 1
	}
	return p.threads
}

// Idle returns about how many threads have nothing to do.
func (p *Pool) Idle() int {
	if p == nil {
		return 0
	}
	return p.threads - int(p.busy.Load())
}

// Both runs two tasks: at once if a thread falls idle in time, and otherwise in order.
func (p *Pool) Both(first, second func()) {
	if p == nil {
		first()
		second()
		return
	}
	o := p.post(second)
	first()
	if p.withdraw(o) {
		second()
		return
	}
	// An older offer could keep this thread for much longer than it has to wait.
	p.busy.Add(-1)
	p.serve(o.number, &o.done)
	p.busy.Add(1)
}

// Each runs the tasks 0 to n-1, and starts them in order.
func (p *Pool) Each(n int, task func(i int)) {
	var next atomic.Int64
	var work func(threads int)
	work = func(threads int) {
		if threads > 1 {
			p.Both(func() { work(threads - 1) }, func() { work(1) })
			return
		}
		for i := next.Add(1); i <= int64(n); i = next.Add(1) {
			task(int(i - 1))
		}
	}
	work(min(n, p.Size()))
}

func (p *Pool) post(task func()) *offer {
	p.mu.Lock()
	p.offered++
	o := &offer{number: p.offered, task: task}
	p.offers = append(p.offers, o)
	if p.started < p.threads-1 && int(p.busy.Load())+len(p.offers) > 1+p.started {
		p.started++
		p.helpers.Go(func() { p.serve(0, &p.closed) })
	}
	p.mu.Unlock()
	p.changed.Signal()
	return o
}

// withdraw reports whether the offer was still open.
func (p *Pool) withdraw(o *offer) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	for i, open := range slices.Backward(p.offers) {
		if open == o {
			p.offers = slices.Delete(p.offers, i, i+1)
			return true
		}
	}
	return false
}

// serve takes offers newer than the given one until it is told to stop. Waits
// thus lead to ever newer offers, and never round in a circle.
func (p *Pool) serve(after uint64, stop *atomic.Bool) {
	for {
		var o *offer
		p.changed.Await(func() bool {
			if stop.Load() {
				return true
			}
			o = p.take(after)
			return o != nil
		})
		if o == nil {
			return
		}
		o.task()
		p.busy.Add(-1)
		o.done.Store(true)
		p.changed.Signal()
	}
}

func (p *Pool) take(after uint64) *offer {
	p.mu.Lock()
	defer p.mu.Unlock()
	for i, o := range p.offers {
		if o.number > after {
			p.offers = slices.Delete(p.offers, i, i+1)
			p.busy.Add(1)
			return o
		}
	}
	return nil
}
