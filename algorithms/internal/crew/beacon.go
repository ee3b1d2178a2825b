package crew

import (
	"sync"
	"sync/atomic"
)

// spins is how often a waiting thread looks before it sleeps: for some hundred
// microseconds, which is longer than most waits and about what waking it costs.
const spins = 1 << 19

// A Beacon tells waiting threads that something has changed. The zero value is ready.
type Beacon struct {
	version atomic.Uint64
	mu      sync.Mutex
	changed sync.Cond
}

// Signal makes every Await look again.
func (b *Beacon) Signal() {
	b.mu.Lock()
	b.version.Add(1)
	b.mu.Unlock()
	b.changed.Broadcast()
}

// Await calls done until it returns true. Whoever brings that about must Signal afterwards.
func (b *Beacon) Await(done func() bool) {
	for seen := b.version.Load(); !done(); seen = b.version.Load() {
		for left := spins; left > 0 && b.version.Load() == seen; {
			left--
		}
		b.mu.Lock()
		if b.changed.L == nil {
			b.changed.L = &b.mu
		}
		for b.version.Load() == seen {
			b.changed.Wait()
		}
		b.mu.Unlock()
	}
}
