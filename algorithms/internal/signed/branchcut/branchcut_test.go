package branchcut

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/parallel"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/narrow"
	"github.com/graphsep/graphsep/algorithms/internal/signed/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/signed/signedtest"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

func configs(t *testing.T) map[string]Config {
	blocks := func(g *signed.Graph) ([]int32, bool) {
		return narrow.Solve(t.Context(), g, narrow.Plan(t.Context(), g, 3<<10))
	}
	return map[string]Config{
		"plain":        {Settings: solver.Settings{Off: reduce.Rules | solver.ZeroHalf | solver.Annealing}},
		"zero-half":    {Settings: solver.Settings{Off: reduce.Rules | solver.Annealing}},
		"blocks":       {Settings: solver.Settings{Off: reduce.Rules | solver.ZeroHalf | solver.Annealing}, Blocks: blocks},
		"rules":        {Settings: solver.Settings{Off: solver.ZeroHalf | solver.Annealing}},
		"sparse":       {Settings: solver.Settings{Off: solver.Tableau | solver.Annealing}, Blocks: blocks},
		"sparse plain": {Settings: solver.Settings{Off: solver.Tableau | reduce.Rules | solver.ZeroHalf | solver.Annealing}},
		"all":          {Settings: solver.Settings{Off: solver.Annealing}, Blocks: blocks},
	}
}

// requireOptimum also asks for one vertex less than the optimum and for the optimum
// itself. Without rounding to find it, a bound that is too bold then shows.
func requireOptimum(t *testing.T, g *signed.Graph, optimum int, config Config, threads int) (nodes int64) {
	t.Helper()
	less := optimum - 1
	config.Pool = parallel.New(threads)
	defer config.Pool.Close()
	for _, budget := range []*int{nil, &optimum, &less} {
		tracker := incumbent.New(t.Context(), algorithms.Options{Budget: budget})
		search := New(tracker, g, nil, config)
		search.tableaus = threads - 1
		for !tracker.Stopped() && tracker.Lower() < tracker.Cutoff() {
			search.Run(1 << 20)
		}
		result, err := tracker.Finish(signedtest.Verifier(g))
		require.NoError(t, err)
		if budget == &less {
			require.Equal(t, algorithms.Infeasible, result.Status)
		} else {
			require.Len(t, result.Solution, optimum)
			require.NotNil(t, result.Solution)
		}
		nodes += result.Nodes
	}
	return nodes
}

func TestSearchAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for trial := range 400 {
		g := signedtest.Random(rng, 15)
		if trial%4 == 0 {
			g = signedtest.Glued(rng, 16)
		}
		optimum := signedtest.Optimum(g)
		for _, config := range configs(t) {
			if trial%3 == 0 {
				config.Off &^= solver.Annealing
			}
			requireOptimum(t, g, optimum, config, 1+trial%2)
		}
	}
}

// Graphs that brute force can solve seldom need a branch.
func TestSearchAgreesWithTheDynamicProgramme(t *testing.T) {
	for name, config := range configs(t) {
		t.Run(name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(2, 0))
			var branches int64
			for trial := range 30 {
				g := signed.From(brute.Random(rng, 36, 0.14))
				if want, ok := narrow.Solve(t.Context(), g, narrow.Plan(t.Context(), g, math.MaxInt32>>8)); ok {
					branches += requireOptimum(t, g, len(want), config, 1+trial%3)
				}
			}
			require.Greater(t, branches, int64(50))
		})
	}
}
