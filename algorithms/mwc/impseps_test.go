package mwc_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/labellingtest"
	"github.com/graphsep/graphsep/algorithms/mwc"
)

func TestApproxEnclosesTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 1))
	for range 3000 {
		g, terminals := labellingtest.Draw(rng, 13)
		optimum := brute.MWC(g, terminals)
		result, err := mwc.Solve(t.Context(), g, terminals, algorithms.Options{Algorithm: algorithms.Approx})
		require.NoError(t, err)
		require.LessOrEqual(t, result.LowerBound, optimum)
		require.LessOrEqual(t, len(result.Solution), (len(terminals)-1)*result.LowerBound)
	}
}

func TestCutSolversAnswerWhenInterrupted(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 2))
	interrupted := 0
	for i := range 3000 {
		g, terminals := labellingtest.Draw(rng, 13)
		ctx, cancel := context.WithCancel(t.Context())
		patience := rng.IntN(4)
		result, err := mwc.Solve(ctx, g, terminals, algorithms.Options{
			Algorithm:  []algorithms.Algorithm{algorithms.Approx, algorithms.ImpSeps, algorithms.Auto}[i%3],
			Components: i%2 == 0,
			Progress: func(algorithms.Bounds) {
				if patience--; patience < 0 {
					cancel()
				}
			},
		})
		cancel()
		require.NoError(t, err)
		require.NotNil(t, result.Solution)
		require.LessOrEqual(t, result.LowerBound, brute.MWC(g, terminals))
		if result.Interrupted {
			interrupted++
		}
	}
	require.Greater(t, interrupted, 100)
}
