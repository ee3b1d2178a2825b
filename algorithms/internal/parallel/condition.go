package parallel

import (
	"sync"
	"sync/atomic"
)

// spins is how often a waiting thread looks before it sleeps: for some hundred
// microseconds, which is longer than most waits and about what waking it costs.
const spins = 1 << 19

// A Condition tells waiting threads that something has changed. The zero value is ready.
type Condition struct {
	version atomic.Uint64
	mu      sync.Mutex
	changed sync.Cond
}

// Signal makes every Await look again.
func (c *Condition) Signal() {
	c.mu.Lock()
	c.version.Add(1)
	c.mu.Unlock()
	c.changed.Broadcast()
}

// Await calls done until it returns true. Whoever brings that about must Signal afterwards.
func (c *Condition) Await(done func() bool) {
	for seen := c.version.Load(); !done(); seen = c.version.Load() {
		for left := spins; left > 0 && c.version.Load() == seen; {
			left--
		}
		c.mu.Lock()
		if c.changed.L == nil {
			c.changed.L = &c.mu
		}
		for c.version.Load() == seen {
			c.changed.Wait()
		}
		c.mu.Unlock()
	}
}
