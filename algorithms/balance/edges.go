package balance

import (
	"context"
	"io"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/edges/frustration"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// SolveEdges is Solve for a cheapest set of edges, by their indices, checked by VerifyEdges.
// An edge costs its weight without the sign, so with weights of 1 and -1 the optimum is
// the frustration index. It takes neither Costs nor Keep.
func SolveEdges(ctx context.Context, g graph.Weighted, options algorithms.Options) (algorithms.Result, error) {
	if err := g.Check(); err != nil {
		return algorithms.Result{}, err
	}
	run := func(t *incumbent.Tracker, env solver.Env) { frustration.Solve(t, g, env) }
	return solver.SolveEdges(ctx, g, options, run, edgeTask(g))
}

// WriteEdgeModel writes the model that SolveEdges does for a proof.
func WriteEdgeModel(w io.Writer, g graph.Weighted) error {
	if err := g.Check(); err != nil {
		return err
	}
	return solver.WriteModel(w, algorithms.Options{Costs: g.Costs()}, edgeTask(g))
}

func edgeTask(g graph.Weighted) solver.Task {
	return solver.Task{
		Size:   len(g.Edges),
		Verify: func(solution []int32) ([]int32, error) { return solver.Sides(VerifyEdges(g, solution)) },
		Model:  func() *proof.Model { return proof.Frustration(g) },
	}
}
