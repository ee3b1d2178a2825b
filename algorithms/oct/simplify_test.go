package oct_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/oct"
)

// gluedPieces returns small random graphs that share a few vertices each with those before them.
func gluedPieces(rng *rand.Rand, n int) *graph.Graph {
	var edges []graph.Edge
	for used := 1; used < n; {
		var piece []int32
		for _, v := range rng.Perm(used)[:min(used, 1+rng.IntN(3))] {
			piece = append(piece, int32(v))
		}
		for range min(n-used, 1+rng.IntN(5)) {
			piece, used = append(piece, int32(used)), used+1
		}
		bipartite := rng.IntN(2) == 0
		for e := range brute.Random(rng, len(piece), 0.5+rng.Float64()/2).Edges() {
			if !bipartite || (e.U+e.V)%2 == 1 {
				edges = append(edges, graph.Edge{U: piece[e.U], V: piece[e.V]})
			}
		}
	}
	return brute.Graph(n, edges)
}

func TestSimplifyKeepsTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	var removed, forced, marked int
	for round := range 8000 {
		var g *graph.Graph
		switch round % 4 {
		case 0:
			g = brute.Random(rng, rng.IntN(13), rng.Float64())
		case 1:
			g = nearlyBipartite(rng, 6+rng.IntN(16), 2+rng.IntN(5))
		default:
			g = gluedPieces(rng, 4+rng.IntN(14))
		}
		ctx := t.Context()
		if round%5 == 0 {
			ctx = &countdown{ctx, rng.IntN(120)}
		}
		s, err := oct.Simplify(ctx, g)
		require.NoError(t, err)
		requireEquivalent(t, rng, g, &s.Reduction)
		require.Equal(t, g.N(), len(s.Removed)+len(s.Deleted)+s.Graph.N())
		require.LessOrEqual(t, s.Graph.M(), g.M())
		require.ElementsMatch(t, slices.Concat(s.Removed, s.Marked), s.Undeletable)
		require.True(t, s.Complete || round%5 == 0)
		removed, forced, marked = removed+len(s.Removed), forced+len(s.Deleted), marked+len(s.Marked)
	}
	require.Greater(t, min(removed, forced, marked), 500)
}

func TestSimplifyRules(t *testing.T) {
	// No rule fits the octahedron, on the vertices 0 to 5, in which 0 and 3 are not adjacent.
	var octahedron []graph.Edge
	for u := range int32(6) {
		octahedron = append(octahedron, graph.Edge{U: u, V: (u + 1) % 6}, graph.Edge{U: u, V: (u + 2) % 6})
	}
	k33 := []int32{6, 9, 6, 10, 6, 11, 7, 9, 7, 10, 7, 11, 8, 9, 8, 10, 8, 11}
	for _, c := range []struct {
		name            string
		pairs           []int32
		removed, marked int
		deleted         []int32
	}{
		{name: "nothing"},
		{name: "bipartite component", pairs: k33, removed: 6},
		{name: "tree", pairs: []int32{0, 6, 6, 7, 6, 8}, removed: 3},
		{name: "bipartite behind a cut vertex", pairs: append([]int32{0, 6, 0, 7}, k33...), removed: 6},
		{name: "odd cycle through a cut vertex", pairs: append([]int32{0, 6, 0, 9}, k33...), deleted: []int32{0}},
		{name: "long even path", pairs: []int32{0, 6, 6, 7, 7, 8, 8, 3}, removed: 2, marked: 1},
		{name: "four-cycle", pairs: []int32{0, 6, 6, 3, 0, 7, 7, 3}, removed: 1, marked: 1},
		{name: "bipartite between two vertices", pairs: append([]int32{0, 6, 0, 7, 3, 7, 3, 8}, k33...), removed: 5, marked: 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			edges, n := slices.Clone(octahedron), int32(6)
			for pair := range slices.Chunk(c.pairs, 2) {
				edges, n = append(edges, graph.Edge{U: pair[0], V: pair[1]}), max(n, pair[0]+1, pair[1]+1)
			}
			s, err := oct.Simplify(t.Context(), brute.Graph(int(n), edges))
			require.NoError(t, err)
			if c.deleted != nil {
				require.Subset(t, s.Deleted, c.deleted)
				return
			}
			require.Empty(t, s.Deleted)
			require.Len(t, s.Removed, c.removed)
			require.Len(t, s.Marked, c.marked)
		})
	}
}

func ExampleSimplify() {
	// No separator splits a clique, but the vertex cover rules solve it.
	var edges []graph.Edge
	for u := range int32(6) {
		for v := range u {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
	}
	g, _ := graph.New(6, edges)
	s, _ := oct.Simplify(context.Background(), g)
	fmt.Println(len(s.Deleted), "deleted,", len(s.Removed), "removed,", s.Graph.N(), "left")
	// Output: 4 deleted, 2 removed, 0 left
}
