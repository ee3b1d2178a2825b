// Package portfolio is the auto solver for Multiway Cut. It reduces the input to independent pieces, gives each
// to the cheapest method that can finish it, and leaves the rest to package search, with the labelling relaxation.
package portfolio

import (
	"context"
	"math/rand/v2"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/search"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

type portfolio struct {
	solver.Env
	ctx   context.Context
	costs graph.Costs // of the input
}

// Solve offers t a cheapest multiway cut below its cutoff, or proves that there is none.
// The terminals must be distinct and not adjacent. Input is the graph as a proof sees it, or nil.
func Solve(
	t *incumbent.Tracker, g *graph.Graph, terminals []int32, costs graph.Costs, input *proof.Vertices, env solver.Env,
) {
	s := &portfolio{env, t.Context(), costs}
	end := t.Time(incumbent.Rules)
	left := s.simplify(reduce.FromTerminals(g, terminals, costs, input), t.Cutoff())
	end()
	reduced := search.Pruned
	if left != nil {
		reduced = s.reduction(left, nil, func(i int, place *search.Node) search.Subproblem {
			return s.newRoot(left.pieces[i], place, rand.New(rand.NewPCG(s.Seed, uint64(i))))
		})
	}
	search.New(t, reduced, env, search.Config{Unit: costs.Median(), Levels: costs == nil && env.Use.Levels}).Run(nil)
}
