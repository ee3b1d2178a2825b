package branchcut

import (
	"math"

	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// rounds is the state of a node's cutting loop.
type rounds struct {
	done, slow int
	value      float64 // the best before the last round
	paused     bool
	// reach is how many arcs one search for a cycle may read, in a sparse program.
	reach int
}

// cut solves the node's program, adding cuts for as long as they close the gap fast
// enough. It reports whether the node is open.
func (w *worker) cut(n *node) bool {
	ctx, r, root := w.tracker.Context(), &n.rounds, n.depth == 0
	if !r.paused {
		*r = rounds{value: math.Inf(-1), reach: max(r.reach, firstReach)}
	}
	r.paused = false
	for !r.paused {
		value, bound := n.lp.solve(w, w.room(n))
		n.bound = max(n.bound, n.reduced.Paid+bound)
		if n.bound >= w.tracker.Cutoff() || ctx.Err() != nil {
			return false
		}
		if w.stalled(n, value) {
			break
		}
		n.lp.Forget()
		if !n.lp.separate(w, n) {
			break
		}
		r.done++
		r.value, r.paused = max(r.value, value), root
	}
	return true
}

// stalled reports whether too many rounds have gained too little.
func (w *worker) stalled(n *node, value float64) bool {
	r, gap, unit := &n.rounds, float64(w.room(n)-1)-value, float64(w.unit)
	least, patience := nodeProgress*gap, 0
	switch _, isSparse := n.lp.(sparse); {
	case isSparse && n.depth == 0:
		least, patience = max(min(sparseProgress*gap, ampleGain*unit), leastGain*unit), sparsePatience
		if value-r.value > least {
			r.slow = 0 // The bound of a sparse program wavers, so only rounds in a row count.
		}
	case isSparse:
		least = max(min(sparseNodeProgress*gap, ampleGain*unit), leastGain*unit)
	case n.depth == 0:
		least, patience = rootProgress*gap, rootPatience
	}
	if value-r.value <= least {
		r.slow++
	}
	return r.slow > patience
}

// zeroHalf returns the cuts of that kind which follow from those of the node's program.
func (w *worker) zeroHalf(n *node, known []cuts.Cut) []cuts.Cut {
	if !w.config.Uses(solver.ZeroHalf) {
		return nil
	}
	w.steps += 2000 * len(known)
	return cuts.ZeroHalf(known, n.lp.X(), 10+n.reduced.N()/8)
}
