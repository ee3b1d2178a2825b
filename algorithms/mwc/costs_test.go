package mwc_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/labellingtest"
	"github.com/graphsep/graphsep/algorithms/mwc"
)

func TestCostsAndKeptVerticesAgreeWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(14, 1))
	for range 3000 {
		g, terminals := labellingtest.Draw(rng, 16)
		options := brute.Options(rng, g.N())
		require.NoError(t, brute.Agrees(brute.MWCCosting(g, options.Costs, terminals, nil, options.Keep), options,
			func(o algorithms.Options) (algorithms.Result, error) { return mwc.Solve(t.Context(), g, terminals, o) }))
	}
}

// A kept vertex with many neighbours is priced, where one with few is bypassed.
func TestAKeptHubStays(t *testing.T) {
	const spokes = 40
	var edges []graph.Edge
	for v := range int32(spokes) {
		edges = append(edges, graph.Edge{U: v, V: spokes}, graph.Edge{U: v, V: spokes + 1 + v%4})
	}
	result, err := mwc.Solve(t.Context(), brute.Graph(spokes+5, edges), []int32{41, 42, 43, 44}, algorithms.Options{Keep: []int32{spokes}})
	require.NoError(t, err)
	require.Equal(t, []int{30, 30}, []int{result.LowerBound, result.Cost})
}
