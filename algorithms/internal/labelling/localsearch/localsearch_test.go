package localsearch_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/internal/labelling/labellingtest"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/localsearch"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/reduce"
)

func TestExpandFindsGoodSolutions(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 1))
	misses := 0
	for i := range 3000 {
		in, optimum := labellingtest.Anchored(rng, 14)
		var avoid []int32
		for _, v := range rng.Perm(in.N())[:rng.IntN(in.N()+1)] {
			avoid = append(avoid, int32(v))
		}
		start, _ := in.Complete(avoid)
		require.Len(t, start, labellingtest.Optimum(in, start))
		better := localsearch.Expand(t.Context(), in, start, 0, i%3, rng)
		require.Len(t, better, labellingtest.Optimum(in, better))
		require.LessOrEqual(t, len(better), len(start))
		again, _ := in.Complete(better)
		require.Subset(t, better, again)
		if len(better) > optimum {
			misses++
		}
	}
	require.Less(t, misses, 60)
}

func TestAnnealFindsGoodSolutions(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 2))
	pieces, misses := 0, 0
	for range 1500 {
		whole, _ := labellingtest.Anchored(rng, 14)
		for _, in := range reduce.New(whole).Pieces() {
			better := localsearch.Anneal(t.Context(), in, in.Anchored(), 2000, 0.3, rng)
			require.Len(t, better, labellingtest.Optimum(in, better))
			require.LessOrEqual(t, len(better), len(in.Anchored()))
			if pieces++; len(better) > labellingtest.Optimum(in, nil) {
				misses++
			}
		}
	}
	require.Less(t, misses, pieces/5)
}
