package impseps_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/labellingtest"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/impseps"
)

var variants = []impseps.Variant{{}, {Components: true}, {Refined: true}, {Components: true, Refined: true}}

// solve starts from no incumbent, so that the search must find the optimum itself.
func solve(t *testing.T, g *graph.Graph, terminals []int32, variant impseps.Variant) algorithms.Result {
	tracker := incumbent.New(t.Context(), algorithms.Options{})
	impseps.Solve(tracker, g, terminals, variant)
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
		g, terminals := labellingtest.Draw(rng, 14)
		optimum := brute.MWC(g, terminals)
		for _, variant := range variants {
			require.Len(t, solve(t, g, terminals, variant).Solution, optimum, variant)
		}
	}
}

func TestVariantsKeepTheOptimumAndRefiningSavesNodes(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 2))
	nodes := map[bool]int64{}
	for range 1500 {
		g, terminals := labellingtest.Draw(rng, 45)
		optimum := len(solve(t, g, terminals, variants[0]).Solution)
		for _, variant := range variants {
			result := solve(t, g, terminals, variant)
			require.Len(t, result.Solution, optimum, variant)
			nodes[variant.Refined] += result.Nodes
		}
	}
	require.Less(t, nodes[true], nodes[false])
}

func TestNodesDoNotAllocate(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 3))
	for {
		g, terminals := labellingtest.Draw(rng, 120)
		if solve(t, g, terminals, variants[3]).Nodes > 3000 {
			require.Less(t, testing.AllocsPerRun(1, func() { solve(t, g, terminals, variants[3]) }), 200.0)
			return
		}
	}
}
