// Package balance splits a signed graph into two camps, by deleting the cheapest
// vertices or edges. An edge of positive weight asks for the same camp, and one of negative
// weight for different camps. A graph that allows this is balanced.
package balance

import (
	"context"
	"io"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/portfolio"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// Solve returns a cheapest set of vertices without which g is balanced, checked by Verify.
// Of the weights it heeds only the signs. If ctx ends first, it returns the best set found
// and a lower bound. If the kept vertices are not balanced, the status is Infeasible.
func Solve(ctx context.Context, g graph.Weighted, options algorithms.Options) (algorithms.Result, error) {
	if err := g.Check(); err != nil {
		return algorithms.Result{}, err
	}
	return table().Solve(ctx, g, options, task(g, options))
}

// WriteModel writes the model that Solve does for a proof, given the same Costs and Keep.
func WriteModel(w io.Writer, g graph.Weighted, options algorithms.Options) error {
	if err := g.Check(); err != nil {
		return err
	}
	return solver.WriteModel(w, options, task(g, options))
}

func task(g graph.Weighted, options algorithms.Options) solver.Task {
	return solver.Task{
		Size:     g.N,
		FirstFit: func() []int32 { return portfolio.FirstFit(signed.FromEdges(g)) },
		Verify:   func(solution []int32) ([]int32, error) { return solver.Sides(Verify(g, solution)) },
		Model:    func() *proof.Model { return proof.Balance(g, options.Costs, options.Keep) },
	}
}

// Algorithms lists those that Solve has.
func Algorithms() []algorithms.Description { return table().Describe() }

func table() solver.Table[graph.Weighted] {
	return solver.Entry(algorithms.Auto, func(t *incumbent.Tracker, g graph.Weighted, options algorithms.Options) {
		merged, loops := signed.FromEdges(g)
		portfolio.Auto(t, merged, loops, options)
	})
}
