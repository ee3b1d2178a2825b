package portfolio

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/internal/branching"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/packing"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// fix solves what is left of the block once the packing's reduced costs have settled many
// vertices, and reports whether they have. That takes a gap below the cost of a vertex.
func (e *estimate) fix(steps int) bool {
	deleted, kept := e.ascent.Forced(e.Cutoff())
	if !e.Uses(solver.Fixing) || e.Stopped() || fixedShare*(len(deleted)+len(kept)) < e.g.N() {
		return false
	}
	rest, ok := reduce.Decide(e.Context(), e.g, e.Off, deleted, kept)
	if ok && fixedShare*(e.g.N()-rest.N()) < e.g.N() {
		return false
	}
	e.finishWith(rest, ok, steps)
	return true
}

// finishWith solves a graph that has all transversals below the cutoff, if there are any.
func (e *estimate) finishWith(rest reduce.Reduced, ok bool, steps int) {
	if !ok {
		e.Raise(e.Cutoff())
		return
	}
	e.solve(e.Restricted(rest.Costs, rest.Paid, rest.Complete), rest.Graph, steps)
}

// fallBack solves a block that is too large for the other engines. Without costs it runs the
// study's algorithm, which knows no signs. With them it branches, and starts afresh on each side.
func (e *estimate) fallBack() {
	if e.g.Costs != nil {
		e.branch()
		return
	}
	plain, origin, err := e.g.Unsigned()
	if err != nil {
		return // too many edges; the bounds may still meet
	}
	t := e.Reduced(nil, 0, func(solution []int32) []int32 {
		transversal := signed.Part{Vertices: origin}.Lift(nil, solution)
		slices.Sort(transversal)
		return slices.Compact(transversal)
	})
	variant := branching.VariantOf(algorithms.Options{Algorithm: algorithms.CSPLB2})
	variant.Values = 1 // The sides are alike.
	branching.Solve(t, packing.New(packing.Uniform(plain, packing.Unequal)), variant)
}

func (e *estimate) branch() {
	v := []int32{slices.MaxFunc(e.Best(), func(u, v int32) int { return e.g.Costs[u] - e.g.Costs[v] })}
	rest, _ := reduce.Decide(e.Context(), e.g, e.Off, nil, v)
	e.Explore(rest.Costs, rest.Paid, rest.Complete, func(t *incumbent.Tracker) { e.solve(t, rest.Graph, unlimited) })
	if !e.Stopped() {
		rest, ok := reduce.Decide(e.Context(), e.g, e.Off, v, nil)
		e.finishWith(rest, ok, unlimited)
	}
}
