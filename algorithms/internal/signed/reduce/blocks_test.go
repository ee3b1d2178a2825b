package reduce

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/internal/settings"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/signedtest"
)

func smallest(g *signed.Graph) (transversal []int32) {
	best := slices.MinFunc(signedtest.Transversals(g), func(a, b uint64) int { return brute.Cost(g.Costs, a) - brute.Cost(g.Costs, b) })
	for ; best != 0; best &= best - 1 {
		transversal = append(transversal, int32(bits.TrailingZeros64(best)))
	}
	return transversal
}

func TestPeelKeepsTheOptimumWhateverIsDeclined(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	for trial := range 2000 {
		g := signedtest.Priced(rng, signedtest.Glued(rng, 13))
		blocks := g.Blocks()
		reduced := Peel(t.Context(), g, blocks[:max(len(blocks)-rng.IntN(2), 0)], func(g *signed.Graph) ([]int32, bool) {
			return smallest(g), rng.IntN(6) > 0
		})
		solution := reduced.Complete(smallest(reduced.Graph))
		require.NoError(t, signedtest.Verifier(g)(solution), "trial %d", trial)
		require.Equal(t, signedtest.Optimum(g), g.Costs.Sum(solution), "trial %d", trial)
		require.Equal(t, signedtest.Optimum(g), reduced.Paid+signedtest.Optimum(reduced.Graph), "trial %d", trial)
	}
}

func TestDecideKeepsTheOptimumOfTheBranch(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 0))
	for trial := range 3000 {
		g := signedtest.Priced(rng, signedtest.Random(rng, 12))
		var decided [8][]int32
		for v := range int32(g.N()) {
			i := rng.IntN(len(decided))
			decided[i] = append(decided[i], v)
		}
		deleted, kept := decided[0], decided[1]
		want := brute.Cheapest(g.Costs, (1<<g.N()-1)&^brute.Mask(kept), brute.Mask(deleted), signedtest.Solves(g))
		reduced, ok := Decide(t.Context(), g, settings.Default(), deleted, kept, nil)
		require.Equal(t, want >= 0, ok, "trial %d", trial)
		if ok {
			require.Equal(t, want, reduced.Paid+signedtest.Optimum(reduced.Graph), "trial %d", trial)
		}
	}
}
