package impseps_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/impseps"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/sample"
)

// solve starts from no incumbent, so that the search must find the optimum itself.
func solve(t *testing.T, g *graph.Graph, terminals []int32, components bool) algorithms.Result {
	tracker := incumbent.New(t.Context(), algorithms.Options{})
	impseps.Solve(tracker, g, terminals, components)
	result, err := tracker.Finish(func(solution []int32) error {
		_, err := mwc.Verify(g, terminals, solution)
		return err
	})
	require.NoError(t, err)
	require.Equal(t, algorithms.Optimal, result.Status)
	return result
}

func TestAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 1))
	for range 4000 {
		g, terminals := sample.Draw(rng, 14)
		optimum := brute.MWC(g, terminals)
		require.Len(t, solve(t, g, terminals, false).Solution, optimum)
		require.Len(t, solve(t, g, terminals, true).Solution, optimum)
	}
}

func TestComponentsKeepTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 2))
	for range 1500 {
		g, terminals := sample.Draw(rng, 45)
		require.Len(t, solve(t, g, terminals, true).Solution, len(solve(t, g, terminals, false).Solution))
	}
}

func TestNodesDoNotAllocate(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 3))
	for {
		g, terminals := sample.Draw(rng, 120)
		if solve(t, g, terminals, true).Nodes > 3000 {
			require.Less(t, testing.AllocsPerRun(1, func() { solve(t, g, terminals, true) }), 200.0)
			return
		}
	}
}
