package branchcut

import (
	"sync/atomic"

	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
)

// A depth-first search raises no bound until it ends. So where the gap is wide, it first looks for a
// transversal at the bound, then a vertex above, and so on. The trees grow so fast that the last dwarfs the rest.

type deepening struct {
	// target is the cost below which the present tree looks, and stride how many typical vertices that is above the last.
	target atomic.Int64
	stride int
	root   *node
	// work and lastWork are the steps of the present tree, and of the one before.
	work, lastWork int
}

// cutoff returns the cost that a transversal of the present tree must stay below.
func (s *Search) cutoff() int { return min(s.tracker.Cutoff(), int(s.target.Load())) }

// aim sets the target of the next tree, given a lower bound.
func (s *Search) aim(lower int) {
	target := incumbent.Unbounded
	if (s.tracker.Cutoff()-lower)/s.unit > max(wideGap, s.stride) {
		target = lower + s.stride*s.unit
	}
	s.target.Store(int64(target))
}

// plant keeps the root, which has all its cuts, for the later trees.
func (w *worker) plant(n *node) {
	root := *n
	root.lp, w.root, w.stride, w.work = n.lp.fork(w), &root, 1, 0
	w.aim(max(n.bound, w.tracker.Lower()))
}

// regrow returns the first nodes of the next tree. Where the trees grow slowly, it takes longer strides.
func (s *Search) regrow() []*node {
	if s.work < leastGrowth*s.lastWork {
		s.stride++
	}
	s.work, s.lastWork = 0, s.work
	s.aim(s.lower)
	w, root := &worker{Search: s}, *s.root
	root.lp, root.bound = root.lp.fork(w), s.lower
	return w.branch(&root)
}
