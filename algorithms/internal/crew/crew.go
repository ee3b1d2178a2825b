// Package crew shares the work of a solve among its threads, by work stealing.
//
// A thread offers a task and goes on with another. If nobody has taken the offer
// by the time it is done, it does that too, so nothing waits for a thread that is
// asleep. An idle thread takes the oldest offer, which in a search is the largest.
package crew

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// A Crew is the caller's goroutine and some helpers, which start as offers call for them.
// The nil Crew has no helpers, and runs all tasks in order.
type Crew struct {
	threads int
	helpers sync.WaitGroup
	busy    atomic.Int64 // threads at work on a task
	closed  atomic.Bool
	changed Beacon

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

// New returns a crew of the given threads, which must be closed.
func New(threads int) *Crew {
	if threads <= 1 {
		return nil
	}
	c := &Crew{threads: threads}
	c.busy.Store(1)
	return c
}

// Close ends the helpers. No task may be running.
func (c *Crew) Close() {
	if c != nil {
		c.closed.Store(true)
		c.changed.Signal()
		c.helpers.Wait()
	}
}

// Idle returns about how many threads have nothing to do.
func (c *Crew) Idle() int {
	if c == nil {
		return 0
	}
	return c.threads - int(c.busy.Load())
}

// Both runs two tasks: at once if a thread falls idle in time, and otherwise in order.
func (c *Crew) Both(first, second func()) {
	if c == nil {
		first()
		second()
		return
	}
	o := c.post(second)
	first()
	if c.withdraw(o) {
		second()
		return
	}
	// An older offer could keep this thread for much longer than it has to wait.
	c.busy.Add(-1)
	c.serve(o.number, &o.done)
	c.busy.Add(1)
}

// Each runs the tasks 0 to n-1, and starts them in order.
func (c *Crew) Each(n int, task func(i int)) {
	var next atomic.Int64
	var work func(hands int)
	work = func(hands int) {
		if hands > 1 {
			c.Both(func() { work(hands - 1) }, func() { work(1) })
			return
		}
		for i := next.Add(1); i <= int64(n); i = next.Add(1) {
			task(int(i - 1))
		}
	}
	if c == nil {
		work(1)
	} else {
		work(min(n, c.threads))
	}
}

func (c *Crew) post(task func()) *offer {
	c.mu.Lock()
	c.offered++
	o := &offer{number: c.offered, task: task}
	c.offers = append(c.offers, o)
	if c.started < c.threads-1 && int(c.busy.Load())+len(c.offers) > 1+c.started {
		c.started++
		c.helpers.Go(func() { c.serve(0, &c.closed) })
	}
	c.mu.Unlock()
	c.changed.Signal()
	return o
}

// withdraw reports whether the offer was still open.
func (c *Crew) withdraw(o *offer) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	for i, open := range slices.Backward(c.offers) {
		if open == o {
			c.offers = slices.Delete(c.offers, i, i+1)
			return true
		}
	}
	return false
}

// serve takes offers newer than the given one until it is told to stop. Waits
// thus lead to ever newer offers, and never round in a circle.
func (c *Crew) serve(after uint64, stop *atomic.Bool) {
	for {
		var o *offer
		c.changed.Await(func() bool {
			if stop.Load() {
				return true
			}
			o = c.take(after)
			return o != nil
		})
		if o == nil {
			return
		}
		o.task()
		c.busy.Add(-1)
		o.done.Store(true)
		c.changed.Signal()
	}
}

func (c *Crew) take(after uint64) *offer {
	c.mu.Lock()
	defer c.mu.Unlock()
	for i, o := range c.offers {
		if o.number > after {
			c.offers = slices.Delete(c.offers, i, i+1)
			c.busy.Add(1)
			return o
		}
	}
	return nil
}
