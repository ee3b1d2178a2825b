// Package incumbent is the one way for a solver to report a solution or a bound.
//
// A Tracker holds the cheapest solution and the best lower bound of one instance. A
// solver that reduces, splits or branches derives a tracker for each smaller instance.
// Solutions then pass up to the input's tracker and cutoffs pass down, so that all
// engines and threads prune by each other's finds.
package incumbent

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
)

// Unbounded is above the cost of every solution.
const Unbounded = math.MaxInt >> 3

// A Tracker may be shared by goroutines.
type Tracker struct {
	ctx    context.Context // ends with the caller's, or once the answer is known
	cancel context.CancelFunc
	nodes  *atomic.Int64
	budget *int
	costs  graph.Costs

	// ceiling and floor give the cutoff and the bound that follow from other trackers.
	ceiling, floor func() int
	// improved and raised pass news on. They are called under mu.
	improved func(solution []int32)
	raised   func(lower int)

	upper, lower atomic.Int64
	mu           sync.Mutex
	best         []int32 // nil before the first solution; never changed in place
}

// New starts tracking a solve. The caller must end it with Finish.
func New(ctx context.Context, options algorithms.Options) *Tracker {
	t := (&Tracker{nodes: new(atomic.Int64)}).derive(options.Costs)
	t.ctx, t.cancel = context.WithCancel(ctx)
	if t.budget = options.Budget; t.budget != nil {
		t.ceiling = func() int { return min(max(*t.budget, -1), Unbounded-1) + 1 }
	}
	t.raised = func(int) {
		if options.Progress != nil {
			bounds := algorithms.Bounds{Lower: t.Lower(), Upper: -1}
			if t.best != nil {
				bounds.Upper = t.Upper()
			}
			options.Progress(bounds)
		}
		if t.answered() {
			t.cancel()
		}
	}
	t.improved = func([]int32) { t.raised(0) }
	return t
}

// Context returns a context that ends when the solver should return.
func (t *Tracker) Context() context.Context { return t.ctx }

// Stopped reports whether Context has ended. It costs an atomic load.
func (t *Tracker) Stopped() bool { return t.ctx.Err() != nil }

// Done reports whether the instance needs no more work, or may have no more.
func (t *Tracker) Done() bool { return t.Lower() >= t.Cutoff() || t.Stopped() }

// Cutoff returns the cost that a solution must stay below to be of interest.
// A search that has ruled all those out ends with Raise(Cutoff()).
func (t *Tracker) Cutoff() int { return min(t.Upper(), t.ceiling()) }

// Upper returns the cost of Best, or Unbounded.
func (t *Tracker) Upper() int { return int(t.upper.Load()) }

// Lower returns the best lower bound so far.
func (t *Tracker) Lower() int { return max(int(t.lower.Load()), t.floor()) }

// Best returns the cheapest solution so far, or nil. The caller must not change it.
func (t *Tracker) Best() []int32 {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.best
}

// Count adds to the number of search nodes.
func (t *Tracker) Count(nodes int64) { t.nodes.Add(nodes) }

// Offer keeps a copy of the solution if it is the cheapest so far.
func (t *Tracker) Offer(solution []int32) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if cost := t.costs.Sum(solution); cost < t.Upper() {
		t.best = append(make([]int32, 0, len(solution)), solution...)
		t.upper.Store(int64(cost))
		t.improved(t.best)
	}
}

// OfferOptimum is Offer for a solution that is known to be cheapest.
func (t *Tracker) OfferOptimum(solution []int32) {
	t.Offer(solution)
	t.Raise(t.costs.Sum(solution))
}

// Raise records that every solution has at least the given cost.
func (t *Tracker) Raise(lower int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if int64(lower) > t.lower.Load() {
		t.lower.Store(int64(lower))
		t.raised(lower)
	}
}

func (t *Tracker) answered() bool {
	return t.Lower() >= t.Cutoff() || t.budget != nil && t.best != nil && t.Upper() <= *t.budget
}

// Finish ends the solve and returns its result. The best solution must pass
// verify and respect the lower bound; otherwise the solver has a fault, and
// Finish returns an error in place of a wrong answer.
func (t *Tracker) Finish(verify func(solution []int32) error) (algorithms.Result, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	lower, upper := t.Lower(), t.Upper()
	result := algorithms.Result{Status: algorithms.Unknown, LowerBound: lower, Nodes: t.nodes.Load(), Interrupted: t.Stopped() && !t.answered()}
	t.cancel()
	if t.best != nil {
		slices.Sort(t.best)
		if err := verify(t.best); err != nil {
			return algorithms.Result{}, fmt.Errorf("internal error: the solver's solution is invalid: %w", err)
		}
		if lower > upper {
			return algorithms.Result{}, fmt.Errorf("internal error: lower bound %d exceeds a solution of cost %d", lower, upper)
		}
	}
	switch {
	case t.budget != nil && lower > *t.budget:
		result.Status = algorithms.Infeasible
	case t.best == nil || t.budget != nil && upper > *t.budget:
	case lower == upper:
		result.Status, result.Solution, result.Cost = algorithms.Optimal, t.best, upper
	default:
		result.Status, result.Solution, result.Cost = algorithms.Feasible, t.best, upper
	}
	return result, nil
}
