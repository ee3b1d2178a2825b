package search

import "sync/atomic"

// A crew lends out the threads of a solve. It holds a token for each idle one.
type crew chan struct{}

func newCrew(threads int) crew {
	c := make(crew, threads)
	for range threads - 1 {
		c <- struct{}{}
	}
	return c
}

// both runs two tasks, at once if a thread is idle and otherwise in order.
func (c crew) both(first, second func()) {
	select {
	case <-c:
	default:
		first()
		second()
		return
	}
	// Whoever ends first gives up a thread, and the other's goes on with the caller.
	ended, done := make(chan struct{}, 1), make(chan struct{})
	end := func() {
		select {
		case ended <- struct{}{}:
			c <- struct{}{}
		default:
		}
	}
	go func() {
		second()
		end()
		close(done)
	}()
	first()
	end()
	<-done
}

// each runs the tasks 0 to n-1 on all threads that are idle, and starts them in order.
func (c crew) each(n int, task func(i int)) {
	var next atomic.Int64
	var work func(hands int)
	work = func(hands int) {
		if hands > 1 {
			c.both(func() { work(1) }, func() { work(hands - 1) })
			return
		}
		for i := next.Add(1); i <= int64(n); i = next.Add(1) {
			task(int(i - 1))
		}
	}
	work(min(n, cap(c)))
}
