package mwc_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/mwc"
)

func exactSolvers() []algorithms.Options {
	solvers := []algorithms.Options{{Threads: 1}, {Threads: 3}}
	for _, algorithm := range []algorithms.Algorithm{algorithms.CSP, algorithms.CSPLB1, algorithms.CSPLB2, algorithms.CSPRed, algorithms.ImpSeps, algorithms.ImpSepsPlain} {
		solvers = append(solvers, algorithms.Options{Algorithm: algorithm}, algorithms.Options{Algorithm: algorithm, Components: true})
	}
	for _, algorithm := range []algorithms.Algorithm{algorithms.CSP, algorithms.CSPLB1, algorithms.CSPLB2} {
		solvers = append(solvers, algorithms.Options{Algorithm: algorithm, WheelsFirst: true},
			algorithms.Options{Algorithm: algorithm, WheelsFirst: true, Components: true})
	}
	return solvers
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

// pendantTerminals draws a random graph on n vertices, and adds terminals that
// share no neighbour, so that few instances are settled without a search.
func pendantTerminals(rng *rand.Rand, n int, degree float64) (g *graph.Graph, terminals []int32) {
	edges := slices.Collect(brute.Random(rng, n, degree/float64(n)).Edges())
	for i := range 2 + rng.IntN(n/2) {
		terminals = append(terminals, int32(n+i))
	}
	for v := range int32(n) {
		if rng.IntN(5) < 3 {
			edges = append(edges, graph.Edge{U: v, V: terminals[rng.IntN(len(terminals))]})
		}
	}
	return brute.Graph(n+len(terminals), edges), terminals
}

func smallInstance(seed uint64) (*graph.Graph, []int32) {
	rng := rand.New(rand.NewPCG(seed, 0))
	return pendantTerminals(rng, 2+rng.IntN(14), 1.5+4*rng.Float64())
}

func requireOptimum(t *testing.T, g *graph.Graph, terminals []int32, want int) {
	t.Helper()
	for _, options := range exactSolvers() {
		result, err := mwc.Solve(t.Context(), g, terminals, options)
		require.NoError(t, err, "%+v", options)
		require.False(t, result.Interrupted, "%+v", options)
		if want < 0 {
			require.Equal(t, algorithms.Infeasible, result.Status, "%+v", options)
			continue
		}
		require.Equal(t, algorithms.Optimal, result.Status, "%+v", options)
		require.Len(t, result.Solution, want, "%+v", options)
		require.Equal(t, want, result.LowerBound, "%+v", options)
	}
}

func TestNamedInstances(t *testing.T) {
	path := walks(5, []int32{0, 1, 2, 3, 4})
	for name, test := range map[string]struct {
		graph     *graph.Graph
		terminals []int32
		optimum   int
	}{
		"empty":              {walks(0), nil, 0},
		"no terminal":        {path, nil, 0},
		"one terminal":       {path, []int32{2}, 0},
		"repeated terminal":  {path, []int32{0, 4, 0}, 1},
		"isolated terminals": {walks(4), []int32{0, 1, 3}, 0},
		"adjacent terminals": {path, []int32{0, 3, 4}, -1},
		"loops":              {walks(3, []int32{0, 0, 1, 1, 2}), []int32{0, 2}, 1},
		"star":               {walks(4, []int32{1, 0, 2}, []int32{0, 3}), []int32{1, 2, 3}, 1},
		"three spokes":       {walks(6, []int32{3, 0, 1, 2, 0}, []int32{1, 4}, []int32{2, 5}), []int32{3, 4, 5}, 2},
	} {
		t.Run(name, func(t *testing.T) { requireOptimum(t, test.graph, test.terminals, test.optimum) })
	}
}

func TestEverySolverAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(2000) {
		g, terminals := smallInstance(seed)
		requireOptimum(t, g, terminals, brute.MWC(g, terminals))
	}
}

func TestSolversAgreeBeyondBruteForce(t *testing.T) {
	for seed := range uint64(100) {
		g, terminals := pendantTerminals(rand.New(rand.NewPCG(seed, 1)), 30, 3)
		result, err := mwc.Solve(t.Context(), g, terminals, algorithms.Options{})
		require.NoError(t, err)
		requireOptimum(t, g, terminals, len(result.Solution))
	}
}

func TestBudgetDecides(t *testing.T) {
	for seed := range uint64(300) {
		g, terminals := smallInstance(seed)
		optimum := brute.MWC(g, terminals)
		for _, options := range exactSolvers() {
			for _, budget := range []int{optimum - 1, optimum, optimum + 2} {
				options.Budget = &budget
				result, err := mwc.Solve(t.Context(), g, terminals, options)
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
		g, terminals := smallInstance(seed)
		optimum := brute.MWC(g, terminals)
		for _, options := range exactSolvers() {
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
			result, err := mwc.Solve(ctx, g, terminals, options)
			cancel()
			require.NoError(t, err)
			require.NotNil(t, result.Solution)
			require.LessOrEqual(t, result.LowerBound, optimum, "seed %d, %+v", seed, options)
			require.Equal(t, result.Status != algorithms.Optimal, result.Interrupted)
		}
	}
}

func TestPreprocessKeepsTheOptimum(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range uint64(2000) {
		g, terminals := smallInstance(seed)
		optimum := brute.MWC(g, terminals)
		for _, ctx := range []context.Context{t.Context(), ended} {
			reduced, err := mwc.Preprocess(ctx, g, terminals)
			require.NoError(t, err)
			require.Equal(t, optimum, brute.MWCWith(g, terminals, reduced.Deleted, reduced.Undeletable), "seed %d", seed)
			require.Equal(t, int(math.Ceil(reduced.LP)), reduced.LB1)
			require.IsNonDecreasing(t, []int{reduced.LB1, reduced.LB2, optimum}, "seed %d", seed)

			rest, err := mwc.Solve(t.Context(), reduced.Graph, reduced.Terminals, algorithms.Options{Algorithm: algorithms.ImpSeps})
			require.NoError(t, err)
			lifted, err := reduced.Lift(rest.Solution)
			require.NoError(t, err)
			require.Len(t, lifted, optimum, "seed %d", seed)
			_, err = mwc.Verify(g, terminals, lifted)
			require.NoError(t, err, "seed %d", seed)

			neighbours := 0
			for _, terminal := range reduced.Terminals {
				neighbours += reduced.Graph.Degree(terminal)
			}
			require.True(t, !reduced.Complete || float64(len(reduced.Deleted))+float64(neighbours)/2 == reduced.LP, "seed %d", seed)
		}
	}
}

func TestVerifyShowsAPathOrTheParts(t *testing.T) {
	for seed := range uint64(1000) {
		g, terminals := smallInstance(seed)
		parts, err := mwc.Verify(g, terminals, []int32{0, 1})
		if err == nil {
			for i, terminal := range terminals {
				require.Equal(t, int32(i), parts[terminal])
			}
			for edge := range g.Edges() {
				require.True(t, edge.U < 2 || parts[edge.U] == parts[edge.V], "seed %d", seed)
			}
			continue
		}
		var open *mwc.PathError
		require.ErrorAs(t, err, &open)
		first, last := open.Path[0], open.Path[len(open.Path)-1]
		require.NotEqual(t, first, last)
		require.Subset(t, terminals, []int32{first, last})
		for i, v := range open.Path[1:] {
			require.True(t, v >= 2 && g.HasEdge(open.Path[i], v), "seed %d", seed)
		}
	}
}

func TestBadInputIsAnError(t *testing.T) {
	g := walks(3, []int32{0, 1, 2})
	_, noGraph := mwc.Solve(t.Context(), nil, nil, algorithms.Options{})
	_, algorithm := mwc.Solve(t.Context(), g, nil, algorithms.Options{Algorithm: "simplex"})
	_, terminal := mwc.Solve(t.Context(), g, []int32{3}, algorithms.Options{})
	_, adjacent := mwc.Preprocess(t.Context(), g, []int32{0, 1})
	_, deleted := mwc.Verify(g, []int32{0, 2}, []int32{0})
	for want, err := range map[string]error{"nil": noGraph, "no algorithm": algorithm, "terminal 3": terminal, "adjacent": adjacent, "is a terminal": deleted} {
		assert.ErrorContains(t, err, want)
	}
}
