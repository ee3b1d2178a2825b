package reduce

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/oct/internal/signed/signedtest"
)

func TestRulesKeepTheOptimum(t *testing.T) {
	for name, rules := range map[string]Rules{
		"low degree": LowDegree, "exchange": Exchange, "domination": Domination, "twins": Twins, "all": All,
	} {
		t.Run(name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, uint64(rules)))
			shrunk := 0
			for trial := range 5000 {
				g := signedtest.Random(rng, 13)
				kernel := Apply(t.Context(), g, rules)
				require.LessOrEqual(t, kernel.M(), g.M(), "trial %d", trial)
				require.Equal(t, signedtest.Optimum(g), len(kernel.Deleted)+signedtest.Optimum(kernel.Graph), "trial %d", trial)

				var some []int32
				for _, v := range rng.Perm(kernel.N()) {
					if !signedtest.Solves(kernel.Graph)(brute.Mask(some)) {
						some = append(some, int32(v))
					}
				}
				require.True(t, signedtest.Solves(g)(brute.Mask(kernel.Lift(kernel.Deleted, some))), "trial %d", trial)
				if kernel.M() < g.M() {
					shrunk++
				}
			}
			require.Greater(t, shrunk, 200, "the rule hardly ever applied")
		})
	}
}

func TestEndedContextLeavesTheGraph(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g := signedtest.Random(rand.New(rand.NewPCG(2, 0)), 20)
	require.Equal(t, g, Apply(ctx, g, All).Graph)
}
