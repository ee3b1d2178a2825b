package labelling_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/internal/labelling/labellingtest"
)

func TestRecolourKeepsTheOptimumAndFoldBoundsIt(t *testing.T) {
	rng := rand.New(rand.NewPCG(10, 1))
	saved := 0
	for range 3000 {
		in, optimum := labellingtest.Anchored(rng, 14)
		recoloured := in.Recolour()
		require.Equal(t, optimum, labellingtest.Optimum(recoloured, nil))
		solution, _ := recoloured.Complete(nil)
		require.Len(t, solution, labellingtest.Optimum(in, solution))
		require.LessOrEqual(t, labellingtest.Optimum(in.Fold(2), nil), optimum)
		saved += in.Labels() - recoloured.Labels()
	}
	require.Greater(t, saved, 1000)
}
