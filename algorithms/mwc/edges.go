package mwc

import (
	"cmp"
	"context"
	"io"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/edges/multiway"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// SolveEdges is Solve for a cheapest set of edges, by their indices, checked by VerifyEdges.
// An edge costs its weight without the sign. It takes neither Costs nor Keep.
func SolveEdges(ctx context.Context, g graph.Weighted, terminals []int32, options algorithms.Options) (algorithms.Result, error) {
	if err := cmp.Or(g.Check(), checkAmong(g.N, terminals)); err != nil {
		return algorithms.Result{}, err
	}
	run := func(t *incumbent.Tracker, env solver.Env) { multiway.Solve(t, g, terminals, env) }
	return solver.SolveEdges(ctx, g, options, run, edgeTask(g, terminals))
}

// WriteEdgeModel writes the model that SolveEdges does for a proof.
func WriteEdgeModel(w io.Writer, g graph.Weighted, terminals []int32) error {
	if err := cmp.Or(g.Check(), checkAmong(g.N, terminals)); err != nil {
		return err
	}
	return solver.WriteModel(w, algorithms.Options{Costs: g.Costs()}, edgeTask(g, terminals))
}

func edgeTask(g graph.Weighted, terminals []int32) solver.Task {
	return solver.Task{
		Size:   len(g.Edges),
		Verify: func(solution []int32) ([]int32, error) { return VerifyEdges(g, ascending(terminals), solution) },
		Model:  func() *proof.Model { return proof.EdgeCut(g, terminals) },
	}
}

// VerifyEdges is Verify for a solution that lists the indices of edges. It refuses the graphs that SolveEdges does.
func VerifyEdges(g graph.Weighted, terminals, solution []int32) (parts []int32, err error) {
	if err := cmp.Or(g.Check(), g.Costs().Check(len(g.Edges))); err != nil {
		return nil, err
	}
	deleted, err := sets.Checked("edge", len(g.Edges), solution)
	if err != nil {
		return nil, err
	}
	staying := make([]graph.Edge, 0, len(g.Edges)-len(solution))
	for i, e := range g.Edges {
		if e.Weight != 0 && !deleted[i] {
			staying = append(staying, graph.Edge{U: e.U, V: e.V})
		}
	}
	rest, err := graph.New(g.N, staying)
	if err != nil {
		return nil, err
	}
	return Verify(rest, terminals, nil)
}
