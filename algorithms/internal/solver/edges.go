package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

// SolveEdges is Table.Solve for a problem that deletes edges, and has only Auto. To delete all is a solution.
// The task needs no FirstFit.
func SolveEdges(ctx context.Context, g graph.Weighted, options algorithms.Options,
	run func(*incumbent.Tracker, Env), task Task,
) (algorithms.Result, error) {
	switch {
	case options.Costs != nil || len(options.Keep) > 0:
		return algorithms.Result{}, errors.New(
			"costs and kept vertices are for deleting vertices: an edge costs its weight")
	case cmp.Or(options.Algorithm, algorithms.Auto) != algorithms.Auto:
		return algorithms.Result{}, fmt.Errorf(
			"%s is not defined for deleting edges: use %s", options.Algorithm, algorithms.Auto)
	}
	options.Costs = g.Costs()
	auto := func(t *incumbent.Tracker, _ graph.Weighted, options algorithms.Options) {
		env := NewEnv(t, options)
		defer env.Pool.Close()
		run(t, env)
	}
	task.FirstFit = func() []int32 { return sets.All(len(g.Edges)) }
	return Table[graph.Weighted](Entry(algorithms.Auto, auto)).Solve(ctx, g, options, task)
}
