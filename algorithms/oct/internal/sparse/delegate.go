package sparse

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
)

// delegate runs an engine that reports to a tracker of its own, starting from the
// best transversal so far. If origin is not nil, it maps the engine's vertices to ours.
func (e *estimate) delegate(origin []int32, engine func(t *incumbent.Tracker)) {
	if over(e) {
		return
	}
	lift := func(transversal []int32) []int32 {
		if origin == nil {
			return transversal
		}
		lifted := make([]int32, len(transversal))
		for i, v := range transversal {
			lifted[i] = origin[v]
		}
		slices.Sort(lifted)
		return slices.Compact(lifted)
	}
	options := algorithms.Options{Progress: func(b algorithms.Bounds) { e.Raise(b.Lower) }}
	best := e.incumbent()
	if budget := e.Cutoff() - 1; budget < len(best)-1 {
		options.Budget = &budget
	}
	t := incumbent.New(e.Context(), options)
	t.Offer(best)
	t.Raise(e.Lower())
	engine(t)
	e.Offer(lift(t.Best()))
	if result, err := t.Finish(unchecked); err == nil {
		e.Count(result.Nodes)
	}
}
