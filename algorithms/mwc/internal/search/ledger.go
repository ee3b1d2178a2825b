package search

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/anchored"
)

// A ledger adds up the solutions and bounds of the input's pieces for the tracker.
type ledger struct {
	tracker *incumbent.Tracker
	lower   atomic.Int64

	mu      sync.Mutex
	parts   [][]int32 // the deletions, and a solution of each piece
	missing int       // pieces without one
	size    int
	// credit is the size of the pieces improved since the last offer. An offer
	// costs the size of the whole solution, so it waits until that is paid for.
	credit int
}

func newLedger(t *incumbent.Tracker, deleted []int32) *ledger {
	l := &ledger{tracker: t, parts: [][]int32{deleted}, size: len(deleted)}
	l.lower.Store(int64(len(deleted)))
	return l
}

// open adds a piece, and returns its goal. All must be added before any is used.
func (l *ledger) open(in *anchored.Instance) *goal {
	var own atomic.Int64 // the piece's part of l.lower
	g := newGoal(in, func() int {
		// In this order, a rise between the two loads can only loosen the ceiling.
		total := l.lower.Load()
		return l.tracker.Cutoff() - int(total-own.Load())
	})
	g.raised = func(lower int) { l.tracker.Raise(int(l.lower.Add(int64(lower) - own.Swap(int64(lower))))) }
	i := len(l.parts)
	l.parts, l.missing = append(l.parts, nil), l.missing+1
	g.improved = func(names []int32) {
		l.mu.Lock()
		if l.parts[i] == nil {
			l.missing--
		}
		l.size, l.credit, l.parts[i] = l.size+len(names)-len(l.parts[i]), l.credit+8*in.N(), names
		due := l.credit >= l.size
		if l.mu.Unlock(); due {
			l.publish()
		}
	}
	return g
}

// publish tells the tracker all that is known.
func (l *ledger) publish() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.missing == 0 {
		l.credit = 0
		l.tracker.Offer(slices.Concat(l.parts...))
	}
	l.tracker.Raise(int(l.lower.Load()))
}
