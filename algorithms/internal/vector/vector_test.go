package vector

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAddScaledRoundsAsTheGoLoopDoes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for n := range 40 {
		src, got := make([]float64, n+1), make([]float64, n)
		for i := range got {
			src[i], got[i] = rng.NormFloat64(), rng.NormFloat64()
		}
		want := slices.Clone(got)
		addScaledGo(want, src, 0.3)
		AddScaled(got, src, 0.3)
		require.Equal(t, want, got)
	}
}
