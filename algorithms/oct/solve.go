// Package oct solves Odd Cycle Transversal: it finds a smallest set of
// vertices without which a graph is bipartite. A vertex with a loop is in
// every solution.
package oct

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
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
	return table().Solve(ctx, g, options, task(g, options))
}

// WriteModel writes the model that Solve does for a proof, given the same Costs and Keep.
func WriteModel(w io.Writer, g *graph.Graph, options algorithms.Options) error {
	if g == nil {
		return errNoGraph
	}
	return solver.WriteModel(w, options, task(g, options))
}

func task(g *graph.Graph, options algorithms.Options) solver.Task {
	return solver.Task{
		Size:     g.N(),
		FirstFit: func() []int32 { return portfolio.FirstFit(signed.From(g), g.Loops()) },
		Verify:   func(solution []int32) ([]int32, error) { return solver.Sides(Verify(g, solution)) },
		Model:    func() *proof.Model { return proof.Balance(g.Weighted(-1), options.Costs, options.Keep) },
	}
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
