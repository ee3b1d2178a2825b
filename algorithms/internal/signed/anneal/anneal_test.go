package anneal

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/signedtest"
)

func TestEveryStartAndRunGivesATransversal(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for trial := range 1000 {
		g := signedtest.Random(rng, 14)
		s := New(g, uint64(trial))
		s.Grow()
		require.NoError(t, signedtest.Verifier(g)(s.Best()), "trial %d", trial)
		s.MoveTo(s.Best())
		s.Run(t.Context(), Hot, 5000, 0)
		require.NoError(t, signedtest.Verifier(g)(s.Best()), "trial %d", trial)
		require.Len(t, s.Best(), signedtest.Optimum(g), "trial %d", trial)
	}
}

func TestRoundKeepsAnIntegralSolution(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for trial := range 1000 {
		g := signedtest.Random(rng, 10)
		all := signedtest.Transversals(g)
		given := all[rng.IntN(len(all))]
		x := make([]float64, g.N())
		for v := range x {
			x[v] = float64(given >> v & 1)
		}
		s := New(g, 0)
		s.Round(x)
		require.NoError(t, signedtest.Verifier(g)(s.Best()), "trial %d", trial)
		require.Zero(t, brute.Mask(s.Best())&^given, "trial %d", trial)
	}
}

func TestGrowIsNotMisledByStrayEdges(t *testing.T) {
	const side, stray = 100, 20
	rng := rand.New(rand.NewPCG(3, 0))
	var edges []graph.Edge
	for v := range int32(side * side) {
		if v%side > 0 {
			edges = append(edges, graph.Edge{U: v, V: v - 1})
		}
		if v >= side {
			edges = append(edges, graph.Edge{U: v, V: v - side})
		}
	}
	for range stray {
		edges = append(edges, graph.Edge{U: rng.Int32N(side * side), V: rng.Int32N(side * side)})
	}
	s := New(signed.From(brute.Graph(side*side, edges)), 0)
	s.Grow()
	require.LessOrEqual(t, len(s.Best()), stray)
}
