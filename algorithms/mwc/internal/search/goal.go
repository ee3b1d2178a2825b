package search

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/graphsep/graphsep/algorithms/mwc/internal/anchored"
)

// A goal holds the best solution of one piece. Goals form a tree, along which
// solutions pass up and limits pass down, so that threads prune by each other's finds.
type goal struct {
	in *anchored.Instance
	// ceiling gives the size from which a solution is of no use to the caller.
	ceiling func() int
	// improved and raised, unless nil, hear of better solutions and bounds.
	improved func(names []int32)
	raised   func(lower int)
	lower    int // belongs to the goroutine that solves the piece

	size atomic.Int64
	mu   sync.Mutex
	best []int32 // by names in the input; nil before the first
}

func newGoal(in *anchored.Instance, ceiling func() int) *goal {
	g := &goal{in: in, ceiling: ceiling}
	g.size.Store(math.MaxInt32)
	return g
}

// Limit returns the size that a solution must stay below to be of interest.
func (g *goal) Limit() int { return min(int(g.size.Load()), g.ceiling()) }

// Offer takes a solution by the piece's own vertices.
func (g *goal) Offer(solution []int32) {
	if len(solution) < int(g.size.Load()) {
		g.offerNames(g.in.Lift([]int32{}, solution))
	}
}

// offerNames keeps the slice.
func (g *goal) offerNames(names []int32) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if len(names) < int(g.size.Load()) {
		g.best = names
		g.size.Store(int64(len(names)))
		if g.improved != nil {
			g.improved(names)
		}
	}
}

// Raise records a lower bound for the piece.
func (g *goal) Raise(lower int) {
	if lower > g.lower {
		if g.lower = lower; g.raised != nil {
			g.raised(lower)
		}
	}
}

// closed reports whether nothing is left to find.
func (g *goal) closed() bool { return g.lower >= g.Limit() }

func (g *goal) names() []int32 {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.best
}

// child returns the goal of a piece that the given deletions leave, beside other
// pieces that will cost at least later. If there are none, later is 0, and each
// solution of the child makes one of g.
func (g *goal) child(in *anchored.Instance, deleted []int32, later int) *goal {
	child := newGoal(in, func() int { return g.Limit() - len(deleted) - later })
	if later == 0 {
		child.improved = func(names []int32) { g.offerNames(slices.Concat(deleted, names)) }
	}
	return child
}
