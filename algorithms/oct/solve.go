// Package oct solves Odd Cycle Transversal: it finds a smallest set of
// vertices without which a graph is bipartite. A vertex with a loop is in
// every solution.
package oct

import (
	"context"
	"errors"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/portfolio"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

var errNoGraph = errors.New("the graph is nil")

// Solve returns a cheapest odd cycle transversal of g, checked by Verify.
// If ctx ends first, it returns the best one found and a lower bound.
func Solve(ctx context.Context, g *graph.Graph, options algorithms.Options) (algorithms.Result, error) {
	if g == nil {
		return algorithms.Result{}, errNoGraph
	}
	return table().Solve(ctx, g, options, solver.Task{Size: g.N(), FirstFit: func() []int32 { return portfolio.FirstFit(signed.From(g), g.Loops()) },
		Verify: func(solution []int32) error {
			_, err := Verify(g, solution)
			return err
		}})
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

// solveAuto reduces and splits the graph, and gives each block to the engines that suit it.
func solveAuto(t *incumbent.Tracker, g *graph.Graph, options algorithms.Options) {
	portfolio.Auto(t, signed.From(g), g.Loops(), options)
}
