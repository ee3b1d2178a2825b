package solver

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
)

func accept([]int32) ([]int32, error) { return nil, nil }

func TestASolverThatDeletesAKeptVertexGivesNoAnswer(t *testing.T) {
	table := Table[int](Entry(algorithms.Auto, func(t *incumbent.Tracker, _ int, _ algorithms.Options) {
		t.OfferOptimum([]int32{1})
	}))
	_, err := table.Solve(t.Context(), 0, algorithms.Options{Keep: []int32{1}}, Task{Size: 2, Verify: accept})
	require.ErrorIs(t, err, algorithms.ErrInternal)
	require.ErrorContains(t, err, "kept vertex 1")

	huge := algorithms.Options{Costs: graph.Costs{graph.MaxTotal, 0}, Keep: []int32{0, 1}}
	_, err = table.Solve(t.Context(), 0, huge, Task{Size: 2, Verify: accept})
	require.ErrorContains(t, err, "too large to be exact")
}

func TestSolveEdgesRefusesTheOptionsOfVerticesAndFallsBackOnAllEdges(t *testing.T) {
	g := graph.Weighted{N: 2, Edges: []graph.WeightedEdge{{U: 0, V: 1, Weight: 3}}}
	solve := func(options algorithms.Options) (algorithms.Result, error) {
		return SolveEdges(t.Context(), g, options, func(*incumbent.Tracker, Env) {}, Task{Size: 1, Verify: accept})
	}
	_, err := solve(algorithms.Options{Keep: []int32{0}})
	require.ErrorContains(t, err, "are for deleting vertices")
	_, err = solve(algorithms.Options{Algorithm: algorithms.CSP})
	require.ErrorContains(t, err, "not defined for deleting edges")
	result, err := solve(algorithms.Options{})
	require.NoError(t, err)
	require.Equal(t, algorithms.Result{Status: algorithms.Feasible, Solution: []int32{0}, Cost: 3}, result)
}
