// Package oct solves Odd Cycle Transversal: it finds a smallest set of
// vertices without which a graph is bipartite. A vertex with a loop is in
// every solution.
package oct

import (
	"context"
	"errors"
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/signed/anneal"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

var errNoGraph = errors.New("the graph is nil")

// Solve returns a smallest odd cycle transversal of g, checked by Verify.
// If ctx ends first, it returns the best one found and a lower bound.
func Solve(ctx context.Context, g *graph.Graph, options algorithms.Options) (algorithms.Result, error) {
	if g == nil {
		return algorithms.Result{}, errNoGraph
	}
	return table().Solve(ctx, g, options, firstFit, func(solution []int32) error {
		_, err := Verify(g, solution)
		return err
	})
}

// Algorithms lists those that Solve has.
func Algorithms() []algorithms.Description { return table().Describe() }

// table has an entry for each algorithm.
func table() solver.Table[*graph.Graph] {
	return slices.Concat(
		solver.Entry(algorithms.Auto, solveAuto),
		solver.Study(solveCSP),
	)
}

// firstFit is the answer of a solve that ended before it had one. It takes linear time.
func firstFit(g *graph.Graph) []int32 {
	rest := withoutLoops(g)
	search := anneal.New(rest.Graph, 0)
	search.Grow()
	return rest.Complete(search.Best())
}
