package branchcut

import (
	"math"

	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// The part of the remaining gap that a round of cuts must close to earn another.
const (
	rootProgress = 0.02
	nodeProgress = 0.3
)

// rounds is the state of a node's cutting loop.
type rounds struct {
	done, slow int
	value      float64 // before the last round
	paused     bool
}

// cut solves the node's program, adding cuts for as long as they close the gap fast
// enough. It reports whether the node is open.
func (w *worker) cut(n *node) bool {
	ctx, r, root := w.tracker.Context(), &n.rounds, n.depth == 0
	if !r.paused {
		*r = rounds{value: math.Inf(-1)}
	}
	r.paused = false
	separator := cuts.NewSeparator(n.reduced.Graph)
	defer func() { w.steps += 20 * separator.Steps }()
	progress, patience := nodeProgress, 0
	if root {
		progress, patience = rootProgress, 2
	}
	for !r.paused {
		n.lp.Solve(ctx, float64(w.room(n))-0.995, 100+20*n.reduced.N())
		n.lp.Prove(&w.dual)
		value := w.dual.Value()
		n.bound = max(n.bound, n.reduced.Paid+cuts.Ceil(value))
		if n.bound >= w.tracker.Cutoff() || ctx.Err() != nil {
			return false
		}
		gap := float64(w.room(n)-1) - value
		if value-r.value <= progress*gap {
			r.slow++
		}
		if r.slow > patience {
			break
		}
		n.lp.Forget()
		if !w.separate(n, separator, !root || r.done > 2) {
			break
		}
		r.done++
		r.value, r.paused = value, root
	}
	return true
}

// separate adds violated cuts to the node's program, and reports whether there were any.
func (w *worker) separate(n *node, separator *cuts.Separator, zeroHalf bool) bool {
	if w.seen == nil {
		w.seen = map[uint64]bool{}
	}
	clear(w.seen)
	add := func(cut cuts.Cut, found bool) {
		if found && !w.seen[cut.Hash()] {
			w.seen[cut.Hash()] = true
			n.lp.Add(cut)
		}
	}
	x, size := n.lp.X(), n.reduced.N()
	var known []cuts.Cut
	if w.config.Uses(solver.ZeroHalf) {
		known = n.lp.Cuts()
	}
	// A vertex that has been searched counts as deleted for the later cycle searches:
	// they are shorter for it, and find other cycles.
	w.rest = append(w.rest[:0], x...)
	for v := int32(0); int(v) < size && !w.tracker.Stopped(); v++ {
		add(separator.Clique(x, v))
		add(separator.Cycle(w.rest, v, 2*n.reduced.M()))
		w.rest[v] = 1
	}
	if w.config.Uses(solver.ZeroHalf) && (zeroHalf || len(w.seen) == 0) {
		w.steps += 2000 * len(known)
		for _, cut := range cuts.ZeroHalf(known, x, 10+size/8) {
			add(cut, true)
		}
	}
	return len(w.seen) > 0
}
