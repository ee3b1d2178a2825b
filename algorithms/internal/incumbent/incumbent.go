// Package incumbent keeps the best solution and lower bound of one solve, and
// decides from them, the budget and the context when the solve is over.
package incumbent

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/graphsep/graphsep/algorithms"
)

// A Tracker is shared by all goroutines of a solve.
type Tracker struct {
	ctx      context.Context // ends with the caller's, or once the answer is known
	cancel   context.CancelFunc
	budget   *int
	progress func(algorithms.Bounds)
	cutoff   atomic.Int64
	nodes    atomic.Int64

	mu    sync.Mutex
	best  []int32 // nil before the first solution
	lower int
}

// New starts tracking a solve. The caller must end it with Finish.
func New(ctx context.Context, options algorithms.Options) *Tracker {
	t := &Tracker{budget: options.Budget, progress: options.Progress}
	t.ctx, t.cancel = context.WithCancel(ctx)
	t.cutoff.Store(math.MaxInt32)
	if t.budget != nil {
		t.cutoff.Store(int64(min(max(*t.budget, -1), math.MaxInt32-1)) + 1)
	}
	return t
}

// Context returns a context that ends when the solver should return.
func (t *Tracker) Context() context.Context { return t.ctx }

// Stopped reports whether Context has ended. It costs an atomic load.
func (t *Tracker) Stopped() bool { return t.ctx.Err() != nil }

// Cutoff returns the size that a solution must stay below to be of interest.
// A search that has ruled all those out ends with Raise(Cutoff()).
func (t *Tracker) Cutoff() int { return int(t.cutoff.Load()) }

// Count adds to the number of search nodes.
func (t *Tracker) Count(nodes int64) { t.nodes.Add(nodes) }

// Offer keeps a copy of the solution if it is the smallest so far.
func (t *Tracker) Offer(solution []int32) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.best != nil && len(solution) >= len(t.best) {
		return
	}
	t.best = append(make([]int32, 0, len(solution)), solution...)
	t.cutoff.Store(int64(min(t.Cutoff(), len(solution))))
	t.changed()
}

// Raise records that every solution has at least the given size.
func (t *Tracker) Raise(lower int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if lower > t.lower {
		t.lower = lower
		t.changed()
	}
}

// Best returns the smallest solution so far, or nil. The caller must not change it.
func (t *Tracker) Best() []int32 {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.best
}

// Lower returns the best lower bound so far.
func (t *Tracker) Lower() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.lower
}

func (t *Tracker) changed() {
	if t.progress != nil {
		bounds := algorithms.Bounds{Lower: t.lower, Upper: -1}
		if t.best != nil {
			bounds.Upper = len(t.best)
		}
		t.progress(bounds)
	}
	if t.answered() {
		t.cancel()
	}
}

func (t *Tracker) answered() bool {
	return t.lower >= t.Cutoff() || t.budget != nil && t.best != nil && len(t.best) <= *t.budget
}

// Finish ends the solve and returns its result. The best solution must pass
// verify and respect the lower bound; otherwise the solver has a fault, and
// Finish returns an error in place of a wrong answer.
func (t *Tracker) Finish(verify func(solution []int32) error) (algorithms.Result, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	result := algorithms.Result{
		Status:      algorithms.Unknown,
		LowerBound:  t.lower,
		Nodes:       t.nodes.Load(),
		Interrupted: t.Stopped() && !t.answered(),
	}
	t.cancel()
	if t.best != nil {
		slices.Sort(t.best)
		if err := verify(t.best); err != nil {
			return algorithms.Result{}, fmt.Errorf("internal error: the solver's solution is invalid: %w", err)
		}
		if t.lower > len(t.best) {
			return algorithms.Result{}, fmt.Errorf("internal error: lower bound %d exceeds a solution of size %d", t.lower, len(t.best))
		}
	}
	switch {
	case t.budget != nil && t.lower > *t.budget:
		result.Status = algorithms.Infeasible
	case t.best == nil || t.budget != nil && len(t.best) > *t.budget:
	case t.lower == len(t.best):
		result.Status, result.Solution = algorithms.Optimal, t.best
	default:
		result.Status, result.Solution = algorithms.Feasible, t.best
	}
	return result, nil
}
