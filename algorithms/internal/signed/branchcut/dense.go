package branchcut

import (
	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
	"github.com/graphsep/graphsep/algorithms/internal/signed/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/signed/simplex"
)

// A dense program is solved exactly, in time and memory that are quadratic.
type dense struct {
	*simplex.LP
	dual cuts.Dual
}

func (d *dense) Forced(room int) (ones, zeros []int32) { return d.dual.Forced(room) }

func (d *dense) solve(w *worker, room int) (value float64, bound int) {
	d.Solve(w.tracker.Context(), float64(room)-0.995, 100+20*len(d.X()))
	d.Prove(&d.dual)
	w.steps, d.Steps = w.steps+d.Steps, 0
	value = d.dual.Value()
	return value, cuts.Ceil(value)
}

func (d *dense) separate(w *worker, n *node) bool {
	if w.seen == nil {
		w.seen = map[uint64]bool{}
	}
	clear(w.seen)
	add := func(cut cuts.Cut, found bool) {
		if found && !w.seen[cut.Hash()] {
			w.seen[cut.Hash()] = true
			d.Add(cut)
		}
	}
	x, known, separator := d.X(), d.Cuts(), cuts.NewSeparator(n.reduced.Graph)
	// A vertex that has been searched counts as deleted for the later cycle searches:
	// they are shorter for it, and find other cycles.
	w.rest = append(w.rest[:0], x...)
	for v := int32(0); int(v) < len(x) && !w.tracker.Stopped(); v++ {
		add(separator.Clique(x, v))
		add(separator.Cycle(w.rest, v, 2*n.reduced.M()))
		w.rest[v] = 1
	}
	w.steps += arcSteps * separator.Steps
	if n.depth > 0 || n.rounds.done >= plainRounds || len(w.seen) == 0 {
		for _, cut := range w.zeroHalf(n, known) {
			add(cut, true)
		}
	}
	return len(w.seen) > 0
}

func (d *dense) restricted(w *worker, next reduce.Reduced) program {
	d.Restrict(w.tracker.Context(), next.Vertices, next.Deleted)
	return d
}

func (d *dense) fork(w *worker) program {
	other := &dense{LP: new(simplex.LP)}
	if last := len(w.spare) - 1; last >= 0 {
		other, w.spare = w.spare[last], w.spare[:last]
	}
	d.CopyTo(other.LP)
	return other
}
