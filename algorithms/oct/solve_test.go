package oct_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/oct"
)

var solvers = []algorithms.Options{
	{Threads: 1},
	{Threads: 3},
	{Algorithm: algorithms.CSP},
	{Algorithm: algorithms.CSPLB1},
	{Algorithm: algorithms.CSPLB2},
	{Algorithm: algorithms.CSPLB2, Components: true},
	{Algorithm: algorithms.CSPLB2, WheelsFirst: true},
	{Algorithm: algorithms.CSPRed},
}

// walks returns the graph whose edges join consecutive vertices of each list.
func walks(n int, lists ...[]int32) *graph.Graph {
	var edges []graph.Edge
	for _, list := range lists {
		for i := 1; i < len(list); i++ {
			edges = append(edges, graph.Edge{U: list[i-1], V: list[i]})
		}
	}
	return brute.Graph(n, edges)
}

// smallGraph draws a graph for brute force, now and then with a loop.
func smallGraph(seed uint64) *graph.Graph {
	rng := rand.New(rand.NewPCG(seed, 0))
	n := 1 + rng.IntN(15)
	var edges []graph.Edge
	for edge := range brute.Random(rng, n, 0.1+0.7*rng.Float64()*rng.Float64()).Edges() {
		edges = append(edges, edge)
	}
	if v := rng.Int32N(int32(8 * n)); int(v) < n {
		edges = append(edges, graph.Edge{U: v, V: v})
	}
	return brute.Graph(n, edges)
}

func requireOptimum(t *testing.T, g *graph.Graph, want int) {
	t.Helper()
	for _, options := range solvers {
		result, err := oct.Solve(t.Context(), g, options)
		require.NoError(t, err, "%+v", options)
		require.Equal(t, algorithms.Optimal, result.Status, "%+v", options)
		require.Len(t, result.Solution, want, "%+v", options)
		require.Equal(t, want, result.LowerBound, "%+v", options)
		require.False(t, result.Interrupted, "%+v", options)
	}
}

func TestNamedGraphs(t *testing.T) {
	for name, test := range map[string]struct {
		graph   *graph.Graph
		optimum int
	}{
		"empty":             {walks(0), 0},
		"zero value":        {&graph.Graph{}, 0},
		"isolated vertices": {walks(5), 0},
		"even cycle":        {walks(4, []int32{0, 1, 2, 3, 0}), 0},
		"odd cycle":         {walks(5, []int32{0, 1, 2, 3, 4, 0}), 1},
		"loop":              {walks(2, []int32{0, 1, 1}), 1},
		"bow tie":           {walks(5, []int32{0, 1, 2, 0, 3, 4, 0}), 1},
		"two triangles":     {walks(7, []int32{0, 1, 2, 0}, []int32{4, 5, 6, 4}), 2},
		"K5":                {walks(5, []int32{0, 1, 2, 3, 4, 0, 2, 4, 1, 3, 0}), 3},
		"Petersen":          {walks(10, []int32{0, 1, 2, 3, 4, 0, 5, 7, 9, 6, 8, 5}, []int32{1, 6}, []int32{2, 7}, []int32{3, 8}, []int32{4, 9}), 3},
	} {
		t.Run(name, func(t *testing.T) { requireOptimum(t, test.graph, test.optimum) })
	}
}

func TestEverySolverAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(2000) {
		g := smallGraph(seed)
		requireOptimum(t, g, brute.OCT(g))
	}
}

func TestSolversAgreeBeyondBruteForce(t *testing.T) {
	for seed := range uint64(100) {
		g := brute.Random(rand.New(rand.NewPCG(seed, 1)), 40, 0.09)
		result, err := oct.Solve(t.Context(), g, algorithms.Options{})
		require.NoError(t, err)
		requireOptimum(t, g, len(result.Solution))
	}
}

func TestBudgetDecides(t *testing.T) {
	for seed := range uint64(300) {
		g := smallGraph(seed)
		optimum := brute.OCT(g)
		for _, options := range solvers {
			for _, budget := range []int{optimum - 1, optimum, optimum + 2} {
				options.Budget = &budget
				result, err := oct.Solve(t.Context(), g, options)
				require.NoError(t, err)
				require.Equal(t, budget < optimum, result.Status == algorithms.Infeasible, "seed %d, %+v", seed, options)
				require.Equal(t, budget < optimum, result.Solution == nil, "seed %d, %+v", seed, options)
				require.LessOrEqual(t, len(result.Solution), max(budget, 0))
				require.LessOrEqual(t, result.LowerBound, optimum)
			}
		}
	}
}

func TestAnEndedContextLeavesASolutionAndABound(t *testing.T) {
	for seed := range uint64(300) {
		g := smallGraph(seed)
		optimum := brute.OCT(g)
		for _, options := range solvers {
			ctx, cancel := context.WithCancel(t.Context())
			reports := seed % 4
			if reports == 0 {
				cancel()
			}
			options.Progress = func(algorithms.Bounds) {
				if reports--; reports == 0 {
					cancel()
				}
			}
			result, err := oct.Solve(ctx, g, options)
			cancel()
			require.NoError(t, err)
			require.NotNil(t, result.Solution)
			require.LessOrEqual(t, result.LowerBound, optimum, "seed %d, %+v", seed, options)
			require.Equal(t, result.Status != algorithms.Optimal, result.Interrupted)
		}
	}
}

func TestPreprocessKeepsTheOptimum(t *testing.T) {
	for seed := range uint64(1000) {
		g := smallGraph(seed)
		reduced, err := oct.Preprocess(t.Context(), g)
		require.NoError(t, err)
		optimum := brute.OCT(g)
		require.Equal(t, optimum, brute.OCTWith(g, reduced.Deleted, reduced.Undeletable), "seed %d", seed)
		require.Equal(t, optimum, len(reduced.Deleted)+brute.OCT(reduced.Graph), "seed %d", seed)
		require.Len(t, g.Loops(), reduced.LB2)
		for _, component := range reduced.Graph.Components() {
			require.Positive(t, brute.OCT(component.Graph), "seed %d keeps a bipartite component", seed)
		}
	}
}

func TestVerifyShowsAnOddCycleOrTheSides(t *testing.T) {
	for seed := range uint64(1000) {
		g := smallGraph(seed)
		sides, err := oct.Verify(g, []int32{0})
		if err == nil {
			for edge := range g.Edges() {
				require.NotEqual(t, sides[edge.U], sides[edge.V])
			}
			continue
		}
		var odd *oct.OddCycleError
		require.ErrorAs(t, err, &odd)
		require.Equal(t, 1, len(odd.Cycle)%2)
		require.NotContains(t, odd.Cycle, int32(0))
		for i, v := range odd.Cycle {
			w := odd.Cycle[(i+1)%len(odd.Cycle)]
			require.True(t, g.HasEdge(v, w) || v == w && v == g.Loops()[0], "seed %d", seed)
		}
	}
}

func TestBadInputIsAnError(t *testing.T) {
	g := walks(2)
	_, noGraph := oct.Solve(t.Context(), nil, algorithms.Options{})
	_, algorithm := oct.Solve(t.Context(), g, algorithms.Options{Algorithm: algorithms.ImpSeps})
	_, threads := oct.Solve(t.Context(), g, algorithms.Options{Threads: -1})
	_, outside := oct.Verify(g, []int32{2})
	_, twice := oct.Verify(g, []int32{1, 1})
	for want, err := range map[string]error{"nil": noGraph, "no algorithm": algorithm, "threads": threads, "not in the graph": outside, "twice": twice} {
		assert.ErrorContains(t, err, want)
	}
}
