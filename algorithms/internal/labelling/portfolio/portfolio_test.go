package portfolio_test

import (
	"cmp"
	"context"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/labellingtest"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/portfolio"
	"github.com/graphsep/graphsep/algorithms/internal/parallel"
	"github.com/graphsep/graphsep/algorithms/internal/settings"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
	"github.com/graphsep/graphsep/algorithms/mwc"
)

type setup struct {
	Threads  int
	Seed     uint64
	Settings *settings.Table // nil for the default
	Costs    graph.Costs
}

func run(tb testing.TB, tracker *incumbent.Tracker, g *graph.Graph, terminals []int32, options setup) algorithms.Result {
	pool := parallel.New(options.Threads, nil)
	defer pool.Close()
	portfolio.Solve(tracker, g, terminals, options.Costs, nil, solver.Env{Pool: pool, Seed: options.Seed, Table: cmp.Or(options.Settings, settings.Default())})
	result, err := tracker.Finish(func(solution []int32) error {
		_, err := mwc.Verify(g, terminals, solution)
		return err
	})
	require.NoError(tb, err)
	return result
}

// check solves with random settings, and decides both sides of the optimum.
func check(t *testing.T, rng *rand.Rand, g *graph.Graph, terminals []int32, optimum int) {
	options := setup{Threads: 1 + rng.IntN(3), Seed: rng.Uint64(), Settings: settings.Random(rng)}
	result := run(t, incumbent.New(t.Context(), algorithms.Options{}), g, terminals, options)
	require.Equal(t, algorithms.Optimal, result.Status, "seed %d", options.Seed)
	require.Len(t, result.Solution, optimum, "seed %d", options.Seed)

	budget := optimum - rng.IntN(2)
	result = run(t, incumbent.New(t.Context(), algorithms.Options{Budget: &budget}), g, terminals, options)
	require.Equal(t, budget < optimum, result.Status == algorithms.Infeasible, "seed %d", options.Seed)
	require.Equal(t, budget < optimum, result.Solution == nil, "seed %d", options.Seed)
	require.LessOrEqual(t, result.LowerBound, optimum, "seed %d", options.Seed)
}

func TestAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 1))
	for range 5000 {
		g, terminals := labellingtest.Draw(rng, 15)
		check(t, rng, g, terminals, brute.MWC(g, terminals))
	}
}

func TestAgreesWithTheStudysSolverOnLargerInstances(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 2))
	for i := range 500 {
		g, terminals := labellingtest.Draw(rng, 90)
		if i%2 == 0 {
			g, terminals = labellingtest.Mesh(rng, 7+rng.IntN(5), 3+rng.IntN(8))
		}
		want, err := mwc.Solve(t.Context(), g, terminals, algorithms.Options{Algorithm: algorithms.CSPLB2})
		require.NoError(t, err)
		check(t, rng, g, terminals, len(want.Solution))
	}
}

func TestOneThreadAndOneSeedGiveOneResult(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 3))
	for range 20 {
		g, terminals := labellingtest.Mesh(rng, 16, 16)
		solve := func() algorithms.Result {
			return run(t, incumbent.New(t.Context(), algorithms.Options{}), g, terminals, setup{Threads: 1, Seed: 4})
		}
		first, second := solve(), solve()
		require.Equal(t, first, second)
	}
}

// Meshes of this size are beyond the other solvers, so the two searches check each other.
func TestTablesAgreeWithBranching(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 4))
	for range 40 {
		g, terminals := labellingtest.Mesh(rng, 14, 10+rng.IntN(10))
		size := func(threads int, without ...string) int {
			options := setup{Threads: threads, Settings: settings.Without(append(without, "HalfIntegral", "Expansion", "Annealing")...)}
			result := run(t, incumbent.New(t.Context(), algorithms.Options{}), g, terminals, options)
			require.Equal(t, algorithms.Optimal, result.Status)
			return len(result.Solution)
		}
		require.Equal(t, size(2, "Elimination"), size(1))
	}
}

// Wherever the limit strikes, the bounds must enclose the optimum.
func TestInterruptedSolvesEncloseTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 5))
	for range 30 {
		g, terminals := labellingtest.Mesh(rng, 15, 10+rng.IntN(10))
		optimum := len(run(t, incumbent.New(t.Context(), algorithms.Options{}), g, terminals, setup{Threads: 1}).Solution)
		for limit := time.Microsecond; limit < 10*time.Millisecond; limit += limit/2 + time.Microsecond {
			ctx, cancel := context.WithTimeout(t.Context(), limit)
			options := setup{Threads: 1 + rng.IntN(2), Settings: settings.Random(rng)}
			result := run(t, incumbent.New(ctx, algorithms.Options{}), g, terminals, options)
			cancel()
			require.LessOrEqual(t, result.LowerBound, optimum, "seed %d", options.Seed)
			require.GreaterOrEqual(t, len(result.Solution), optimum, "seed %d", options.Seed)
		}
	}
}

func checkCosts(t *testing.T, g *graph.Graph, terminals []int32, options setup, optimum int) {
	require.NoError(t, brute.Agrees(optimum, algorithms.Options{Costs: options.Costs}, func(o algorithms.Options) (algorithms.Result, error) {
		return run(t, incumbent.New(t.Context(), o), g, terminals, options), nil
	}), "seed %d", options.Seed)
}

func TestAgreesWithBruteForceUnderCosts(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 5))
	for range 4000 {
		g, terminals := labellingtest.Draw(rng, 16)
		options := setup{1 + rng.IntN(2), rng.Uint64(), settings.Random(rng), brute.Costs(rng, g.N())}
		checkCosts(t, g, terminals, options, brute.MWCCosting(g, options.Costs, terminals, nil, nil))
	}
}

func TestTablesAgreeWithBranchingUnderCosts(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 6))
	for range 150 {
		g, terminals := labellingtest.Mesh(rng, 6+rng.IntN(3), 3+rng.IntN(5))
		options := setup{Costs: brute.Costs(rng, g.N()), Settings: settings.Without("Persistence", "LowDegree", "Fixing")}
		want := run(t, incumbent.New(t.Context(), algorithms.Options{Costs: options.Costs}), g, terminals, options)
		options.Settings = settings.Without("Elimination", "Expansion", "Annealing")
		checkCosts(t, g, terminals, options, want.Cost)
	}
}
