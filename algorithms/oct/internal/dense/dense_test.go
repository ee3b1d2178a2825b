package dense

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
)

func TestSolveMatchesBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		g := brute.Random(rng, rng.IntN(15), rng.Float64())
		tracker := incumbent.New(t.Context(), algorithms.Options{})
		Solve(tracker, g, 1, 0)
		result, err := tracker.Finish(func([]int32) error { return nil })
		require.NoError(t, err)
		require.Equal(t, algorithms.Optimal, result.Status)
		require.Len(t, result.Solution, brute.OCT(g))
		require.Equal(t, len(result.Solution), brute.OCTWith(g, result.Solution, nil))
	}
}
