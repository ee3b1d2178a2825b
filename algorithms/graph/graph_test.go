package graph_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// A pairs is a graph as the set of its edges, each in both directions.
type pairs map[[2]int32]bool

func pairsOf(g *graph.Graph) pairs {
	set := pairs{}
	for v := range int32(g.N()) {
		for _, u := range g.Neighbors(v) {
			set[[2]int32{v, u}] = true
		}
	}
	for _, v := range g.Loops() {
		set[[2]int32{v, v}] = true
	}
	return set
}

func drawGraph(t *rapid.T) (*graph.Graph, pairs) {
	n := rapid.Int32Range(1, 12).Draw(t, "n")
	var edges []graph.Edge
	want := pairs{}
	for _, code := range rapid.SliceOf(rapid.Int32Range(0, n*n-1)).Draw(t, "edges") {
		u, v := code/n, code%n
		edges, want[[2]int32{u, v}], want[[2]int32{v, u}] = append(edges, graph.Edge{U: u, V: v}), true, true
	}
	g, err := graph.New(int(n), edges)
	require.NoError(t, err)
	return g, want
}

func TestNewMergesAndSorts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, want := drawGraph(t)
		require.Equal(t, want, pairsOf(g))
		require.Equal(t, len(want), 2*g.M()+len(g.Loops()))
		require.Len(t, slices.Collect(g.Edges()), g.M())
		for v := range int32(g.N()) {
			require.True(t, slices.IsSorted(g.Neighbors(v)))
			require.Equal(t, v != 0 && want[[2]int32{0, v}], g.HasEdge(0, v))
		}
	})
}

func TestComponentsPartitionTheEdges(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, want := drawGraph(t)
		got := pairs{}
		for _, c := range g.Components() {
			require.Len(t, c.Graph.Components(), 1)
			require.Equal(t, pairsOf(c.Graph), pairsOf(g.Induced(c.Vertices)))
			for p := range pairsOf(c.Graph) {
				got[[2]int32{c.Vertices[p[0]], c.Vertices[p[1]]}] = true
			}
		}
		require.Equal(t, want, got)
	})
}

func TestQuotientMergesAndDrops(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, edges := drawGraph(t)
		image := rapid.SliceOfN(rapid.Int32Range(-1, 5), g.N(), g.N()).Draw(t, "image")
		want := pairs{}
		for p := range edges {
			if u, v := image[p[0]], image[p[1]]; u >= 0 && v >= 0 && u != v {
				want[[2]int32{u, v}] = true
			}
		}
		q := g.Quotient(6, image)
		require.Equal(t, want, pairsOf(q))
		require.Len(t, want, 2*q.M())
	})
}

func TestNewRefusesVerticesOutOfRange(t *testing.T) {
	_, err := graph.New(2, []graph.Edge{{U: 0, V: 2}})
	require.ErrorContains(t, err, "outside")
	_, err = graph.New(-1, nil)
	assert.ErrorContains(t, err, "-1 vertices")
}
