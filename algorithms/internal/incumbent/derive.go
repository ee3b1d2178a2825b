package incumbent

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
)

// A Lift turns a solution of a derived instance into one of the instance that it came from.
type Lift func(solution []int32) []int32

// derive returns a tracker that shares only the context and the count of nodes.
func (t *Tracker) derive(costs graph.Costs) *Tracker {
	d := &Tracker{
		ctx: t.ctx, nodes: t.nodes, costs: costs,
		ceiling: func() int { return Unbounded }, floor: func() int { return 0 },
		improved: func([]int32) {}, raised: func(int) {},
	}
	d.upper.Store(Unbounded)
	return d
}

// Branch returns the tracker of a subproblem, beside which at least offset is to be
// paid. Lift, which adds at most offset, is nil if its solutions are only part of one of t.
func (t *Tracker) Branch(costs graph.Costs, offset int, lift Lift) *Tracker {
	d := t.derive(costs)
	d.ceiling = func() int { return t.Cutoff() - offset }
	if lift != nil {
		d.floor = func() int { return t.Lower() - offset }
		d.improved = func(solution []int32) { t.Offer(lift(solution)) }
	}
	return d
}

// Reduced is Branch for an instance whose optimum is that of t less offset. Its bounds are thus t's too.
func (t *Tracker) Reduced(costs graph.Costs, offset int, lift Lift) *Tracker {
	d := t.Branch(costs, offset, lift)
	d.raised = func(lower int) { t.Raise(lower + offset) }
	t.Raise(offset)
	return d
}

// Restricted is Reduced for an instance that has all solutions below t's cutoff, but maybe no others.
func (t *Tracker) Restricted(costs graph.Costs, offset int, lift Lift) *Tracker {
	d := t.Branch(costs, offset, lift)
	d.raised = func(lower int) { t.Raise(min(lower+offset, t.Cutoff())) }
	d.raised(0)
	return d
}

// GCD returns the greatest common divisor of two costs.
func GCD(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// InLowestTerms returns the costs divided by their greatest common divisor, or nil if all are equal, and a tracker for those.
func (t *Tracker) InLowestTerms() (*Tracker, graph.Costs) {
	unit := 0
	for _, cost := range t.costs {
		unit = GCD(unit, cost)
	}
	if unit == 0 {
		return t, t.costs
	}
	var costs graph.Costs
	if slices.Min(t.costs) < slices.Max(t.costs) {
		if unit == 1 {
			return t, t.costs
		}
		for _, cost := range t.costs {
			costs = append(costs, cost/unit)
		}
	}
	d := t.derive(costs)
	d.ceiling, d.floor = func() int { return (t.Cutoff() + unit - 1) / unit }, func() int { return (t.Lower() + unit - 1) / unit }
	d.improved, d.raised = t.Offer, func(lower int) { t.Raise(lower * unit) }
	return d, costs
}

// Below returns a tracker of the same instance that wants only solutions below a cost.
func (t *Tracker) Below(cutoff int) *Tracker {
	d := t.Reduced(t.costs, 0, slices.Clip)
	d.ceiling = func() int { return min(t.Cutoff(), cutoff) }
	return d
}

// Apart lets solve work on an instance of its own, and returns the optimum if that proves one.
func (t *Tracker) Apart(costs graph.Costs, solve func(*Tracker)) (solution []int32, optimal bool) {
	d := New(t.ctx, algorithms.Options{})
	defer d.cancel()
	d.nodes, d.costs = t.nodes, costs
	solve(d)
	return d.Best(), d.Lower() == d.Upper()
}

// A Sum adds up the solutions and bounds of independent pieces of an instance.
type Sum struct {
	whole *Tracker
	lower atomic.Int64

	mu        sync.Mutex
	solutions [][]int32 // the deletions, and a solution of each piece
	missing   int       // pieces without one
	// An offer of the whole takes time linear in size, so it waits until the
	// pieces that have improved since the last have earned as much credit.
	size, credit int
}

// Split starts the sum of the pieces that some deletions leave.
func (t *Tracker) Split(deleted []int32) *Sum {
	s := &Sum{whole: t, solutions: [][]int32{deleted}, size: len(deleted)}
	s.lower.Store(int64(t.costs.Sum(deleted)))
	return s
}

// Piece adds a piece of n vertices. All must be added before any is used.
func (s *Sum) Piece(n int, costs graph.Costs, lift Lift) *Tracker {
	d, i := s.whole.derive(costs), len(s.solutions)
	s.solutions, s.missing = append(s.solutions, nil), s.missing+1
	var own atomic.Int64 // the piece's part of s.lower
	d.ceiling = func() int {
		total := s.lower.Load() // In this order, a rise between the two loads can only loosen the ceiling.
		return s.whole.Cutoff() - int(total-own.Load())
	}
	d.raised = func(lower int) { s.whole.Raise(int(s.lower.Add(int64(lower) - own.Swap(int64(lower))))) }
	d.improved = func(solution []int32) {
		s.mu.Lock()
		if s.solutions[i] == nil {
			s.missing--
		}
		s.size, s.credit = s.size+len(solution)-len(s.solutions[i]), s.credit+8*n
		s.solutions[i] = append([]int32{}, lift(solution)...)
		due := s.credit >= s.size
		s.mu.Unlock()
		if due {
			s.Publish()
		}
	}
	return d
}

// Publish tells the whole all that is known.
func (s *Sum) Publish() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.missing == 0 {
		s.credit = 0
		s.whole.Offer(slices.Concat(s.solutions...))
	}
	s.whole.Raise(int(s.lower.Load()))
}
